/** Benches and proofs see every interface as two streams, under the names that `handshake` uses. */
import { gcd, range } from '../generator/algebra/integers.js';
import type { Generated } from '../generator/designs/generate.js';
import { framingOf } from '../generator/designs/kinds/index.js';
import { beatsToLast, dataWidth, type Framing } from '../generator/stream/ports.js';
import { isCodec, isShards, passesBeatsOn } from '../generator/options/symbols.js';
import type { CodecTask, Design } from '../generator/options/types.js';
import { fullShapeOf } from '../generator/options/word-shapes.js';
import { runOf } from '../generator/stream/stream.js';
import { portsOf } from '../generator/hdl/ports.js';

const ROLES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    ['data', 'valid', 'ready', 'last', 'keep', 'user'].flatMap((signal) => [
      [`s_axis_t${signal}`, `in_${signal}`],
      [`m_axis_t${signal}`, `out_${signal}`],
    ]),
  ),
  in_erased: 'in_user',
  out_status: 'out_user',
};

export interface Side {
  readonly symbols: number;
  /** Of all the channels. A port holds them one after another, and so does a vector. */
  readonly lanes: number;
  readonly channels: number;
  /** From one tlast to the next. */
  readonly beats: number;
  readonly frames: number;
  readonly width: number;
  readonly reversed: boolean;
}

export interface Streams {
  /** The bits of a symbol. */
  readonly m: number;
  /** The bits from one symbol of a beat to the next. */
  readonly laneBits: number;
  readonly input: Side;
  readonly output: Side;
  /** The design's port for each role that it has. */
  readonly ports: Readonly<Record<string, string | undefined>>;
  /** A beat goes on from one vector to the next. */
  readonly gapless: boolean;
  /** tlast may come on any beat, and each beat holds whole vectors. `beats` and `frames` are then those of one beat. */
  readonly anyLength: boolean;
  /** Set if frames vary in shape. The sides are then those of the full shape. */
  readonly varying: Framing['varying'];
  /** The latency is counted from a frame's first beat. Unless it is gapless, each beat leaves without waiting for the rest. */
  readonly forwards: boolean;
  /** The input's ready must not follow the output's within a cycle. */
  readonly registeredReady: boolean;
}

export function streamsOf({ design, netlist, report }: Generated): Streams {
  const { beat, task } = design;
  const framing = framingOf(design);
  const { m, channels, anyLength } = framing;
  const gapless = framing.gapless || anyLength;
  const side = ({ length: symbols }: readonly number[], channels: number, reversed: boolean): Side => ({
    symbols,
    lanes: beat === undefined ? symbols : beat * channels,
    channels,
    beats: anyLength ? 1 : beatsToLast(framing, symbols / channels),
    frames: gapless ? runOf(symbols / channels, framing.beat).frames : 1,
    width: beat === undefined ? symbols * m : dataWidth(framing, channels),
    reversed,
  });
  return {
    m,
    laneBits: framing.laneBits,
    input: side(design.inputs, channels.input, framing.reverseInputs),
    output: side(design.outputs, channels.output, framing.reverseOutputs),
    ports: Object.fromEntries(portsOf(netlist).map(({ name }) => [ROLES[name] ?? name, name])),
    gapless,
    anyLength,
    varying: framing.varying,
    forwards: (passesBeatsOn(task) || isShards(task)) && beat !== undefined,
    registeredReady:
      !design.options.alwaysReady &&
      (Boolean(design.options.skid) || report.fold === 'stream' || (isCodec(task) && beat !== undefined)),
  };
}

/** The position of a lane's symbol in the vectors from one tlast to the next, or undefined past their end. */
export function symbolAt(side: Side, beat: number, lane: number): number | undefined {
  const { symbols, frames, lanes, channels, reversed } = side;
  const [ownLanes, ownSymbols] = [lanes / channels, symbols / channels];
  const [channel, sent] = [Math.floor(lane / ownLanes), beat * ownLanes + (lane % ownLanes)];
  if (lane >= lanes || sent >= frames * ownSymbols) return undefined;
  const position = Math.floor(sent / ownSymbols) * symbols + channel * ownSymbols + (sent % ownSymbols);
  return reversed ? symbols - 1 - position : position;
}

/** Which bit of those vectors a bit of the data port carries, or undefined where it is padding. */
export function bitAt({ m, laneBits }: Streams, side: Side, beat: number, bit: number): number | undefined {
  const symbol = symbolAt(side, beat, Math.floor(bit / laneBits));
  return symbol === undefined || bit % laneBits >= m ? undefined : symbol * m + (bit % laneBits);
}

/** Whether a byte of the output holds part of a symbol. */
export const isKept = (streams: Streams, last: boolean, byte: number): boolean =>
  range(8).some(
    (bit) => bitAt(streams, streams.output, last ? streams.output.beats - 1 : 0, 8 * byte + bit) !== undefined,
  );

/** The fewest frames, of at least `frames`, after which both sides have had a tlast. */
export function inWholeRuns({ input, output }: Streams, frames: number): number {
  const period = (input.frames * output.frames) / gcd(input.frames, output.frames);
  return period * Math.ceil(frames / period);
}

/** Like `bitAt`, for a beat that is counted from reset. */
export function frameBitAt(
  streams: Streams,
  side: Side,
  beat: number,
  bit: number,
): { frame: number; bit: number } | undefined {
  const place = bitAt(streams, side, beat % side.beats, bit);
  if (place === undefined) return undefined;
  const bits = side.symbols * streams.m;
  return { frame: Math.floor(beat / side.beats) * side.frames + Math.floor(place / bits), bit: place % bits };
}

/** The levels of tkeep and tuser that give a frame the full shape, by role and bit. Bits that are left out may be anything. */
export function fullShapeLevels(streams: Streams, { task }: Design): [role: string, bit: number, high: boolean][] {
  const { varying, input, laneBits } = streams;
  if (!varying) return [];
  const { erasures } = task as CodecTask;
  const { parity } = fullShapeOf(task as CodecTask);
  const isFilled = (byte: number): boolean =>
    symbolAt(input, input.beats - 1, Math.floor((8 * byte) / laneBits)) !== undefined;
  type Level = [string, number, boolean];
  return [
    ...range(varying.readsKeep ? input.width / 8 : 0).map((byte): Level => ['in_keep', byte, isFilled(byte)]),
    ...range(varying.countBits).map((bit): Level => [
      'in_user',
      (erasures ? input.lanes : 0) + bit,
      ((parity >> bit) & 1) === 1,
    ]),
  ];
}
