/** Benches and proofs see every interface as two streams, under the names that `handshake` uses. */
import { gcd, range } from '../generator/algebra/integers.js';
import type { Generated } from '../generator/designs/generate.js';
import { framingOf } from '../generator/designs/kinds/index.js';
import { beatsToLast, dataWidth, type Framing } from '../generator/stream/ports.js';
import { isCodec } from '../generator/options/symbols.js';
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
  readonly lanes: number;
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
  readonly gapless: boolean;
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
  const { m } = framing;
  const side = (symbols: number, reversed: boolean): Side => ({
    symbols,
    lanes: beat ?? symbols,
    beats: beatsToLast(framing, symbols),
    frames: framing.gapless ? runOf(symbols, framing.beat).frames : 1,
    width: beat === undefined ? symbols * m : dataWidth(framing),
    reversed,
  });
  return {
    m,
    laneBits: framing.laneBits,
    input: side(framing.inputs, framing.reverseInputs),
    output: side(framing.outputs, framing.reverseOutputs),
    ports: Object.fromEntries(portsOf(netlist).map(({ name }) => [ROLES[name] ?? name, name])),
    gapless: framing.gapless,
    varying: framing.varying,
    forwards: task.kind === 'encoder' && beat !== undefined,
    registeredReady:
      !design.options.alwaysReady &&
      (Boolean(design.options.skid) || report.fold === 'stream' || (isCodec(task) && beat !== undefined)),
  };
}

/** The position of a lane's symbol in the vectors from one tlast to the next, or undefined past their end. */
export function symbolAt({ symbols, frames, lanes, reversed }: Side, beat: number, lane: number): number | undefined {
  const sent = beat * lanes + lane;
  return lane >= lanes || sent >= frames * symbols ? undefined : reversed ? symbols - 1 - sent : sent;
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
