import { chunks } from '../algebra/lists.js';
import { isConstant, type Signal } from '../netlist/ir.js';
import { laterReady, type Block } from './stream.js';

/** Its ready comes from a register. It catches the one beat that is sent in the cycle in which its sink stops. */
export const SKID_BUFFER: Block = {
  latency: 0,
  interval: 1,
  connect(builder, input) {
    const { ready, accept } = laterReady(builder, 'skid_ready');
    const comment = 'The skid buffer. It holds a beat that was not taken, so that ready is a register upstream.';
    const empty = builder.control('skid_empty', 1, comment, { resetValue: 1n });
    const [isEmpty] = empty.value;
    const [valid] = builder.or('skid_valid', builder.not('skid_full', [isEmpty]), [input.valid]);
    empty.drive(builder.or('skid_drains', builder.not('skid_idle', [valid]), [ready]));
    input.accept(isEmpty);
    const held = (name: string, signal: Signal): Signal => {
      const open = signal.filter((net) => !isConstant(net));
      const spare = builder.state(`skid_${name}`, open.length, { comment });
      const now = builder.mux(`offered_${name}`, isEmpty, open, spare.value);
      spare.drive(now);
      let next = 0;
      return signal.map((net) => (isConstant(net) ? net : now[next++]));
    };
    const data = chunks(held('data', input.data.flat()), input.data[0].length);
    return { data, user: held('user', input.user), valid, last: held('last', [input.last])[0], accept };
  },
};
