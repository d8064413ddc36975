/** Benches and proofs see every interface as two streams, under the names that `handshake` uses. */
import { range } from '../generator/algebra/integers.js';
import type { Generated } from '../generator/designs/generate.js';
import { framingOf } from '../generator/designs/kinds/index.js';
import { dataWidth } from '../generator/stream/ports.js';
import { beatsOf } from '../generator/stream/stream.js';
import { portsOf } from '../generator/hdl/ports.js';

const ROLES: Readonly<Record<string, string>> = Object.fromEntries(
  ['data', 'valid', 'ready', 'last', 'keep', 'user'].flatMap((signal) => [
    [`s_axis_t${signal}`, `in_${signal}`],
    [`m_axis_t${signal}`, `out_${signal}`],
  ]),
);

export interface Side {
  readonly symbols: number;
  readonly lanes: number;
  readonly beats: number;
  readonly width: number;
  readonly reversed: boolean;
}

export interface Streams {
  readonly m: number;
  /** The bits from one symbol of a beat to the next. */
  readonly laneBits: number;
  readonly input: Side;
  readonly output: Side;
  /** The design's port for each role that it has. */
  readonly ports: Readonly<Record<string, string | undefined>>;
  /** Each beat leaves without waiting for the rest of its frame, and the latency is counted from the first. */
  readonly forwards: boolean;
  /** The input's ready must not follow the output's within a cycle. */
  readonly registeredReady: boolean;
}

export function streamsOf({ design, netlist, report }: Generated): Streams {
  const { m, beat, task } = design;
  const framing = framingOf(design);
  const side = (symbols: number, reversed: boolean): Side => ({
    symbols,
    lanes: beat ?? symbols,
    beats: beatsOf(symbols, framing.beat),
    width: beat === undefined ? symbols * m : dataWidth(framing),
    reversed,
  });
  return {
    m,
    laneBits: framing.laneBits,
    input: side(framing.inputs, framing.reverseInputs),
    output: side(framing.outputs, framing.reverseOutputs),
    ports: Object.fromEntries(portsOf(netlist).map(({ name }) => [ROLES[name] ?? name, name])),
    forwards: task.kind === 'encoder',
    registeredReady:
      !design.options.alwaysReady &&
      (Boolean(design.options.skid) || report.fold === 'stream' || task.kind === 'encoder' || task.kind === 'decoder'),
  };
}

/** The position in the vector of a lane's symbol, or undefined past the end of the frame. */
export function symbolAt({ symbols, lanes, reversed }: Side, beat: number, lane: number): number | undefined {
  const sent = beat * lanes + lane;
  return lane >= lanes || sent >= symbols ? undefined : reversed ? symbols - 1 - sent : sent;
}

/** Which bit of the vector a bit of the data port carries, or undefined where it is padding. */
export function bitAt({ m, laneBits }: Streams, side: Side, beat: number, bit: number): number | undefined {
  const symbol = symbolAt(side, beat, Math.floor(bit / laneBits));
  return symbol === undefined || bit % laneBits >= m ? undefined : symbol * m + (bit % laneBits);
}

/** Whether a byte of the output holds part of a symbol. */
export const isKept = (streams: Streams, last: boolean, byte: number): boolean =>
  range(8).some(
    (bit) => bitAt(streams, streams.output, last ? streams.output.beats - 1 : 0, 8 * byte + bit) !== undefined,
  );
