/** The ports of a top module, around a block. */
import { range } from '../algebra/integers.js';
import { chunks } from '../algebra/lists.js';
import { allZero } from '../hardware/logic.js';
import type { Builder } from '../netlist/builder.js';
import { ONE, resized, ZERO, type Net, type Signal } from '../netlist/ir.js';
import { frameTracker, unchecked, type FramedStream } from './framing.js';
import { beatsOf, chained, lastLanesOf, runOf, type Block, type Stream } from './stream.js';

/** How vectors cross the ports. Every interface but `axis` takes a vector as one beat. */
export interface Framing {
  /** The bits of a symbol. */
  readonly m: number;
  /** Symbols a beat, and the bits from one to the next. */
  readonly beat: number;
  readonly laneBits: number;
  /**
   * A port holds a beat of each channel, one after another. Inside the design, a lane holds its symbol of every channel.
   * `beat`, `inputs` and `outputs` count the symbols of one channel.
   */
  readonly channels: { readonly input: number; readonly output: number };
  readonly inputs: number;
  readonly outputs: number;
  /** Highest index first. */
  readonly reverseInputs: boolean;
  readonly reverseOutputs: boolean;
  readonly tkeep: boolean;
  /** The sink never waits, and has no ready. */
  readonly alwaysReady: boolean;
  /** A frame may start in any lane, and tlast ends a run of them. */
  readonly gapless: boolean;
  /** A frame has any number of beats, and each beat stands alone. `inputs` and `outputs` are then those of a beat. */
  readonly anyLength: boolean;
  /** The bits of tuser that say which shards are missing. */
  readonly patternBits: number;
  /** Side bands: a flag for each output that is zero, a flag for each input that is erased, and statuses. */
  readonly roots: boolean;
  readonly erasures: boolean;
  readonly statusBits: number;
  /** The core's side band ends with a flag for each lane that holds a symbol. */
  readonly marksLanes: boolean;
  /** Each symbol that leaves the core has its error above it. */
  readonly errors: boolean;
  /** Set if frames vary in shape. `inputs` and `outputs` are then those of the full shape. */
  readonly varying?: { readonly longestInput: number; readonly readsKeep: boolean; readonly countBits: number };
}

export const dataWidth = ({ beat, laneBits }: Pick<Framing, 'beat' | 'laneBits'>, channels = 1): number =>
  8 * Math.ceil((channels * beat * laneBits) / 8);

/** From the symbols of a port, channel after channel, to its lanes. */
const lanesOf = (symbols: readonly Signal[], lanes: number): Signal[] =>
  range(lanes).map((lane) => symbols.filter((_, at) => at % lanes === lane).flat());

/** The beats from one tlast to the next, on the side whose frames have so many symbols. */
export const beatsToLast = ({ beat, gapless }: Framing, symbols: number): number =>
  gapless ? runOf(symbols, beat).beats : beatsOf(symbols, beat);

const [VECTORS_IN, VECTORS_OUT] = [{ channel: 'Vectors in' }, { channel: 'Vectors out' }];
const [FRAMES_IN, FRAMES_OUT] = [{ channel: 'Frames in' }, { channel: 'Frames out' }];

export interface VectorSignals {
  readonly valid: boolean;
  readonly inReady: boolean;
  readonly outReady: boolean;
}

/** `comb`, `valid` and `handshake`. The block's side band is the root flags, or a decoder's statuses. */
export function vectorPorts(builder: Builder, block: Block, framing: Framing, has: VectorSignals): void {
  const { m, inputs, channels } = framing;
  const output = block.connect(builder, {
    valid: has.valid ? builder.input('in_valid', 1, VECTORS_IN)[0] : ONE,
    data: lanesOf(chunks(builder.input('in_data', channels.input * inputs * m, VECTORS_IN), m), inputs),
    user: framing.erasures ? builder.input('in_erased', inputs, VECTORS_IN) : [],
    last: ONE,
    accept: (ready) => has.inReady && builder.output('in_ready', [ready], VECTORS_IN),
  });
  output.accept(has.outReady ? builder.input('out_ready', 1, VECTORS_OUT)[0] : ONE);
  const packed = (from: number): Signal => output.data.flatMap((symbol) => symbol.slice(from, from + m));
  if (has.valid) builder.output('out_valid', [output.valid], VECTORS_OUT);
  builder.output('out_data', packed(0), VECTORS_OUT);
  if (framing.roots) builder.output('out_roots', output.user, VECTORS_OUT);
  if (framing.statusBits > 0) builder.output('out_status', output.user, VECTORS_OUT);
  if (framing.errors) builder.output('out_errors', packed(m), VECTORS_OUT);
}

/** AXI4-Stream. The block is given checked frames, with no lane that a frame never fills. */
export function axisPorts(builder: Builder, block: Block<FramedStream>, framing: Framing): void {
  const { m, beat, laneBits, channels, inputs, varying } = framing;
  const width = dataWidth(framing, channels.input);
  const lanes = framing.gapless ? beat : Math.min(beat, varying?.longestInput ?? inputs);
  const tdata = builder.input('s_axis_tdata', width, FRAMES_IN);
  const [[valid], [last]] = ['s_axis_tvalid', 's_axis_tlast'].map((name) => builder.input(name, 1, FRAMES_IN));
  const [ready] = framing.alwaysReady ? [ONE] : builder.input('m_axis_tready', 1, FRAMES_OUT);
  const keep = framing.tkeep ? builder.input('s_axis_tkeep', width / 8, FRAMES_IN) : [];
  const flagBits = framing.erasures ? beat : 0;
  const userBits = flagBits + (varying?.countBits ?? framing.patternBits);
  const tuser = userBits > 0 ? builder.input('s_axis_tuser', userBits, FRAMES_IN) : [];
  let error = ZERO;
  const onError = (pulse: Net): Net => (error = pulse);
  const shape = { keep: varying?.readsKeep ? keep : [], count: tuser.slice(flagBits) };
  const framer =
    varying || framing.anyLength
      ? unchecked(shape, varying && onError)
      : frameTracker(beatsToLast(framing, inputs), onError);
  const symbols = range(channels.input * beat).map((at) => tdata.slice(at * laneBits, at * laneBits + m));
  const output = chained(framer, block).connect(builder, {
    data: lanesOf(symbols, beat).slice(0, lanes),
    user: tuser.slice(0, Math.min(flagBits, lanes)),
    valid,
    last,
    accept: (net) => builder.output('s_axis_tready', [net], FRAMES_IN),
  });
  output.accept(ready);

  const packed = (from: number): Signal =>
    resized(
      range(channels.output).flatMap((channel) =>
        output.data.flatMap((lane) => resized(lane.slice(from + channel * m, from + (channel + 1) * m), laneBits)),
      ),
      dataWidth(framing, channels.output),
    );
  builder.output('m_axis_tdata', packed(0), FRAMES_OUT);
  builder.output('m_axis_tvalid', [output.valid], FRAMES_OUT);
  builder.output('m_axis_tlast', [output.last], FRAMES_OUT);
  builder.output('frame_error', [error], FRAMES_IN);
  if (framing.roots) builder.output('out_roots', laneRoots(builder, framing, output), FRAMES_OUT);
  if (framing.tkeep) builder.output('m_axis_tkeep', keptBytes(builder, framing, output), FRAMES_OUT);
  if (framing.statusBits > 0) builder.output('m_axis_tuser', output.user.slice(0, framing.statusBits), FRAMES_OUT);
  if (framing.errors) builder.output('out_errors', packed(m), FRAMES_OUT);
}

/** One flag a lane, low in the lanes that a short last beat leaves empty. */
function laneRoots(builder: Builder, { beat, outputs }: Framing, { data, last }: Stream): Signal {
  return range(beat).map((lane) => {
    if (lane >= data.length) return ZERO;
    return allZero(builder, `root${lane}`, lane < lastLanesOf(outputs, beat) ? data[lane] : [...data[lane], last]);
  });
}

function keptBytes(builder: Builder, framing: Framing, { last, user }: Stream): Signal {
  const { beat, outputs, laneBits, channels } = framing;
  if (framing.marksLanes)
    return range(dataWidth(framing) / 8).map(
      (byte) => user[framing.statusBits + Math.floor((8 * byte) / laneBits)] ?? ZERO,
    );
  const [always, ever] = [lastLanesOf(outputs, beat), Math.min(beat, outputs)].map(
    (lanes) => dataWidth({ beat: lanes, laneBits }, channels.output) / 8,
  );
  const [notLast] = always < ever ? builder.not('full_beat', [last]) : [ZERO];
  return range(dataWidth(framing, channels.output) / 8).map((byte) =>
    byte < always ? ONE : byte < ever ? notLast : ZERO,
  );
}
