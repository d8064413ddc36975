/** `--fold mvp`: the paper's own fold. A few Four-Russians units take the matrices in turn, steered by a table. */
import { range } from '../../algebra/integers.js';
import { chunks } from '../../algebra/lists.js';
import { Tally } from '../../hardware/part.js';
import { unfolded, type TransformRequest, type Datapath } from '../architecture.js';
import { chainTally, unfoldedChain, type CfftChain } from '../cfft-chain.js';
import { convolveAll } from '../convolutions.js';
import { postAdditions, preAdditions, type NetworkPlan } from '../structured/addition-network.js';
import { fourRussiansPart } from '../structured/mvp.js';
import { rotate, share } from './ring.js';

export function foldProducts(
  request: TransformRequest,
  cfft: CfftChain,
  plan: NetworkPlan,
  parallel: number,
): Datapath {
  const { m } = request.transform.field;
  const { steps, lanes } = share(plan.matrices.length, parallel);
  if (steps === 1) return unfolded(request, unfoldedChain(cfft, m), lanes);
  const matricesByLane = range(lanes).map((lane) => plan.matrices.filter((_, r) => r % lanes === lane));
  const units = matricesByLane.map((matrices, lane) => fourRussiansPart(`mvp_unit${lane}`, matrices, plan, m));
  const network = new Tally();
  network.additions = plan.pre.left.length + plan.post.left.length;
  units.forEach(({ tally }, lane) => network.include(tally, matricesByLane[lane].length));
  return {
    tally: chainTally(cfft, network),
    interval: steps,
    latency: steps,
    endsInRegisters: false,
    copies: lanes,
    build(assembly, inputs, sequencer) {
      const operands = preAdditions(plan, m)(
        assembly,
        convolveAll(cfft.units)(assembly, cfft.before(assembly, inputs)),
      );
      const phases = range(steps).map((step) => [sequencer.phase(step)]);
      const results = rotate(assembly, chunks(operands, plan.columns), {
        name: 'products',
        steps,
        lanes,
        first: sequencer.phase(0),
        inPlace: !request.pipelined,
        units: (items) => items.map((x, lane) => assembly.place(`mvp_unit${lane}`, units[lane], [...x, ...phases])),
      });
      const outputs = postAdditions(plan, m)(assembly, results.flat());
      return cfft.after?.(assembly, outputs) ?? outputs;
    },
  };
}
