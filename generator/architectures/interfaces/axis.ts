/** AXI4-Stream around a core: frames are gathered in one shift register and sent from another. */
import { range } from '../../algebra/integers.js';
import { chunks } from '../../algebra/lists.js';
import type { Builder } from '../../netlist/builder.js';
import { ONE, ZERO, zeros, type Net, type Signal } from '../../netlist/ir.js';
import { reachesLastBeat } from './beat-counter.js';
import { isRoot, placeCore, type Core } from './core.js';

export interface Framing {
  readonly m: number;
  /** Symbols a beat. */
  readonly beat: number;
  readonly inputs: number;
  readonly outputs: number;
  /** Highest index first. */
  readonly reverseInputs: boolean;
  readonly reverseOutputs: boolean;
  readonly roots: boolean;
}

export const beatsOf = (symbols: number, beat: number): number => Math.ceil(symbols / beat);

export const dataWidth = (beat: number, m: number): number => 8 * Math.ceil((beat * m) / 8);

export function wrapAxis(builder: Builder, core: Core, framing: Framing): void {
  const { m, beat } = framing;
  const lanes = chunks(builder.input('s_axis_tdata', dataWidth(beat, m)).slice(0, beat * m), m).slice(
    0,
    framing.inputs,
  );
  const [valid, last, outputReady] = ['s_axis_tvalid', 's_axis_tlast', 'm_axis_tready'].map(
    (name) => builder.input(name, 1)[0],
  );
  const ready = builder.wire('input_ready', 1);
  const advance = builder.wire('advance', 1);

  const frame = trackFrames(builder, beatsOf(framing.inputs, beat), valid, last, ready.value[0], core.streams);
  const complete = builder.reduce('and', 'frame_complete', [valid, last, frame.atLast]);
  const results = placeCore(builder, core, {
    symbols: core.streams ? lanes : gather(builder, framing, lanes, valid, frame.atLast),
    control: { valid: complete, advance: advance.value[0], beat: valid, started: frame.started, last: frame.atLast },
  });
  const sent = send(builder, framing, results.symbols, results.done, outputReady);

  advance.drive(
    core.latency === 0
      ? [sent.free]
      : builder.or('output_free', builder.not('core_empty', [results.done]), [sent.free]),
  );
  const coreReady = builder.and('core_ready', [results.idle], advance.value);
  // Only the last beat enters the core; the others go to the buffer whatever the core is doing.
  ready.drive(
    core.streams ? coreReady : builder.or('beat_wanted', builder.not('gathering', [frame.atLast]), coreReady),
  );

  builder.output('s_axis_tready', ready.value);
  builder.output('m_axis_tdata', [...sent.lanes.flat(), ...zeros(dataWidth(beat, m) - sent.lanes.length * m)]);
  builder.output('m_axis_tvalid', [sent.valid]);
  builder.output('m_axis_tlast', [sent.last]);
  builder.output('frame_error', [frame.error]);
  if (framing.roots) builder.output('out_roots', laneRoots(builder, framing, sent));
}

interface Frame {
  /** The beat on offer should be its frame's last. */
  readonly atLast: Net;
  /** The beat on offer is not its frame's first. */
  readonly started: Net;
  readonly error: Net;
}

function trackFrames(builder: Builder, beats: number, valid: Net, last: Net, ready: Net, wantsStarted: boolean): Frame {
  const [taken] = builder.and('beat_taken', [valid], [ready]);
  const onBeat = { enable: taken, reset: true };
  const dropping = builder.state('dropping', 1, onBeat);
  const inFrame = builder.not('in_frame', dropping.value);
  const lastFlag = beats > 1 ? builder.state('at_last_beat', 1, onBeat) : undefined;
  const [atLast] = lastFlag?.value ?? inFrame;
  const overdue = lastFlag ? builder.or('overdue', dropping.value, [atLast]) : [ONE];
  dropping.drive(builder.and('still_dropping', overdue, builder.not('not_tlast', [last])));
  const misplaced = builder.and('tlast_misplaced', builder.xor('tlast_differs', [last], [atLast]), inFrame);
  const [error] = builder.register('frame_dropped', builder.and('bad_beat_taken', misplaced, [taken]), { reset: true });
  if (!lastFlag) return { atLast, started: ZERO, error };
  const [proceed] = builder.not('frame_goes_on', builder.or('frame_ends', overdue, [last]));
  lastFlag.drive([reachesLastBeat(builder, 'input_beat', beats, taken, proceed)]);
  return { atLast, started: wantsStarted ? builder.register('frame_started', [proceed], onBeat)[0] : ZERO, error };
}

/** The whole vector, in port order, while the last beat is on offer. */
function gather(
  builder: Builder,
  { m, beat, inputs, reverseInputs }: Framing,
  lanes: readonly Signal[],
  valid: Net,
  atLast: Net,
): Signal[] {
  const stored = beatsOf(inputs, beat) - 1;
  const enable = stored > 0 ? builder.and('store_beat', [valid], builder.not('before_last', [atLast]))[0] : ONE;
  const earlier = lanes.map((symbol, lane) => {
    const { value, drive } = builder.state(`frame_lane${lane}`, stored * m, { enable });
    drive([...value, ...symbol].slice(m));
    return chunks(value, m);
  });
  const symbols = range(inputs).map((at) => earlier[at % beat][Math.floor(at / beat)] ?? lanes[at % beat]);
  return reverseInputs ? symbols.reverse() : symbols;
}

interface Sent {
  readonly lanes: readonly Signal[];
  readonly valid: Net;
  readonly last: Net;
  /** A result can be taken from the core on this edge. */
  readonly free: Net;
}

function send(
  builder: Builder,
  { m, beat, outputs, reverseOutputs }: Framing,
  results: readonly Signal[],
  done: Net,
  ready: Net,
): Sent {
  const symbols = reverseOutputs ? results.toReversed() : results;
  const beats = beatsOf(outputs, beat);
  if (beats === 1) return { lanes: symbols, valid: done, last: ONE, free: ready };

  const moves = builder.wire('output_moves', 1);
  const enable = moves.value[0];
  const sending = builder.state('sending', 1, { enable, reset: true });
  const last = builder.state('sending_last', 1, { enable, reset: true });
  const empty = builder.not('sender_empty', sending.value);
  moves.drive(builder.or('sender_moves', empty, [ready]));
  const [load] = builder.or('sender_loads', empty, last.value);
  const [shift] = builder.and('sender_shifts', sending.value, builder.not('before_last_out', last.value));
  sending.drive(builder.or('sending_next', [shift], [done]));
  last.drive([reachesLastBeat(builder, 'output_beat', beats, enable, shift)]);
  const lanes = range(beat).map((lane) => {
    const loaded = symbols.filter((_, at) => at % beat === lane).flat();
    const { value, drive } = builder.state(`send_lane${lane}`, loaded.length, { enable });
    // Only a lane that a short last beat leaves empty must run out to zeros.
    const top = loaded.length < beats * m ? builder.mask(`send_top${lane}`, load, loaded.slice(-m)) : loaded.slice(-m);
    drive([...builder.mux(`send_next${lane}`, load, loaded.slice(0, -m), value.slice(m)), ...top]);
    return value.slice(0, m);
  });
  const [free] = builder.or('sender_free', empty, builder.and('last_taken', last.value, [ready]));
  return { lanes, valid: sending.value[0], last: last.value[0], free };
}

/** One flag a lane, low in the lanes that a short last beat leaves empty. */
function laneRoots(builder: Builder, { beat, outputs }: Framing, { lanes, last }: Sent): Signal {
  const lastLanes = outputs - (beatsOf(outputs, beat) - 1) * beat;
  return range(beat).map((lane) => {
    if (lane >= lanes.length) return ZERO;
    return isRoot(builder, `root${lane}`, lane < lastLanes ? lanes[lane] : [...lanes[lane], last]);
  });
}
