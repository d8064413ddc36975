/** Gearboxes between a bus and a whole vector. Each is one shift register for each lane. */
import { range } from '../algebra/integers.js';
import { chunks } from '../algebra/lists.js';
import { run } from '../hardware/counters.js';
import type { Builder } from '../netlist/builder.js';
import { ONE } from '../netlist/ir.js';
import { countBeats, type FramedStream } from './framing.js';
import { beatsOf, laterReady, type Block, type Stream } from './stream.js';

/** Offers the whole frame while its last beat is on offer. */
export const gatherer = (symbols: number, reversed: boolean): Block<FramedStream> => ({
  latency: 0,
  interval: 1,
  connect(builder, { data: lanes, valid, position: { atLast, complete }, accept }) {
    const m = lanes[0].length;
    const stored = beatsOf(symbols, lanes.length) - 1;
    const [gathering] = builder.not('gathering', [atLast]);
    const enable = stored > 0 ? builder.and('store_beat', [valid], [gathering])[0] : ONE;
    const comment = "The frame's earlier beats, the first in the low bits.";
    const earlier = lanes.map((symbol, lane) => {
      const { value, drive } = builder.state(`frame_lane${lane}`, stored * m, { enable, comment });
      drive([...value, ...symbol].slice(m));
      return chunks(value, m);
    });
    const data = range(symbols).map(
      (at) => earlier[at % lanes.length][Math.floor(at / lanes.length)] ?? lanes[at % lanes.length],
    );
    return {
      data: reversed ? data.reverse() : data,
      user: [],
      valid: complete,
      last: ONE,
      // Only the last beat must wait; the others go to the buffer whatever the sink is doing.
      accept: (ready) => accept(builder.or('beat_wanted', [gathering], [ready])[0]),
    };
  },
});

/** Holds a frame's last beat back until `interval` cycles after that of the frame before. */
export const pacer = (interval: number): Block<FramedStream, FramedStream> => ({
  latency: 0,
  interval,
  connect(builder, input) {
    const { ready, accept } = laterReady(builder, 'paced_ready');
    const taken = builder.wire('frame_taken', 1);
    const pause = run(
      builder,
      'pause',
      taken.value[0],
      interval - 1,
      'The last frame is still leaving, so the next may not end yet.',
    );
    const [mayGo] = builder.not('may_go', builder.and('too_soon', [pause.step], [input.position.atLast]));
    const [valid, complete] = [input.valid, input.position.complete].map(
      (flag, at) => builder.and(at ? 'paced_complete' : 'paced_valid', [flag], [mayGo])[0],
    );
    taken.drive(builder.and('frame_in', [complete], [ready]));
    input.accept(builder.and('paced_in', [mayGo], [ready])[0]);
    return { ...input, valid, accept, position: { ...input.position, complete } };
  },
});

/** Sends a whole vector, `lanes` symbols a beat. The lanes that a short last beat leaves empty are zero. */
export function serialiser(symbols: number, lanes: number, reversed: boolean, stalls: boolean): Block {
  const beats = beatsOf(symbols, lanes);
  return {
    latency: Number(beats > 1),
    interval: beats,
    connect(builder, input) {
      const data = reversed ? input.data.toReversed() : input.data;
      return beats === 1 ? { ...input, data } : send(builder, { ...input, data }, lanes, beats, stalls);
    },
  };
}

function send(builder: Builder, input: Stream, lanes: number, beats: number, stalls: boolean): Stream {
  const m = input.data[0].length;
  const { ready, accept } = stalls ? laterReady(builder, 'sender_ready') : { ready: ONE, accept: () => undefined };
  const moves = builder.wire('sender_moves', Number(stalls));
  const [enable = ONE] = moves.value;
  const comment = 'A beat is on offer, and it is the last of its frame.';
  const [sending, last] = ['sending', 'sending_last'].map((name) => builder.control(name, 1, comment, { enable }));
  const empty = builder.not('sender_empty', sending.value);
  moves.drive(builder.or('sender_may_move', empty, [ready]));
  const [load] = builder.or('sender_loads', empty, last.value);
  const [shift] = builder.and('sender_shifts', sending.value, builder.not('before_last_out', last.value));
  sending.drive(builder.or('sending_next', [shift], [input.valid]));
  input.accept(stalls ? builder.or('sender_free', empty, builder.and('last_taken', last.value, [ready]))[0] : ONE);
  last.drive([countBeats(builder, 'output', beats, enable, shift).due]);
  const data = range(lanes).map((lane) => {
    const loaded = input.data.filter((_, at) => at % lanes === lane).flat();
    const { value, drive } = builder.state(`send_lane${lane}`, loaded.length, {
      enable,
      comment: 'The beats still to send, the next in the low bits.',
    });
    // Only a lane that a short last beat leaves empty must run out to zeros.
    const top = loaded.length < beats * m ? builder.mask(`send_top${lane}`, load, loaded.slice(-m)) : loaded.slice(-m);
    drive([...builder.mux(`send_next${lane}`, load, loaded.slice(0, -m), value.slice(m)), ...top]);
    return value.slice(0, m);
  });
  return { data, user: [], valid: sending.value[0], last: last.value[0], accept };
}
