/** The columns of a code's checks in the order that its bits come, and their sums on a stream. */
import { range } from '../../../algebra/integers.js';
import type { BinaryMatrix } from '../../../algebra/matrix.js';
import type { Assembly } from '../../../hardware/part.js';
import { ZERO, type Signal } from '../../../netlist/ir.js';
import { checkColumnsOf } from '../../../options/check-options.js';
import type { Bch, CodecTask } from '../../../options/types.js';
import type { MachineInput } from '../../../stream/core.js';
import { beatsOf } from '../../../stream/stream.js';
import { beatFlags } from '../../adapters/layout/masking.js';

export interface CheckedCode extends Bch {
  /** For each bit of a word, with the message first and no padding. */
  readonly columns: readonly bigint[];
  /** The bits of a column. */
  readonly width: number;
}

export function checkedCodeOf({ bch, layout }: CodecTask): CheckedCode {
  const { dataBits, parityBits, extended } = bch!;
  const all = checkColumnsOf(bch!);
  const inOrder = (from: number, to: number): bigint[] =>
    layout.lowestFirst ? all.slice(from, to).reverse() : all.slice(from, to);
  const columns = [
    ...inOrder(0, dataBits),
    ...inOrder(dataBits, dataBits + parityBits),
    ...all.slice(dataBits + parityBits),
  ];
  return { ...bch!, columns, width: parityBits + Number(extended) };
}

export function withParityFirst(code: CheckedCode): CheckedCode {
  const { columns, dataBits, parityBits } = code;
  const end = dataBits + parityBits;
  return { ...code, columns: [...columns.slice(dataBits, end), ...columns.slice(0, dataBits), ...columns.slice(end)] };
}

export const bitOf = (column: bigint | undefined, row: number): number => Number(((column ?? 0n) >> BigInt(row)) & 1n);

export const sumOf = (columns: readonly bigint[]): bigint => columns.reduce((total, column) => total ^ column, 0n);

export const matrixOf = (columns: readonly bigint[], width: number): BinaryMatrix => ({
  columns: columns.length,
  rows: range(width).map((row) => range(columns.length).filter((at) => bitOf(columns[at], row))),
});

export interface ColumnStream {
  readonly columns: readonly bigint[];
  readonly width: number;
  /** The bits of a beat, and the beats of a frame. A bit past the columns is in no check. */
  readonly lanes: number;
  readonly beats: number;
  /** In gates. */
  readonly depthLimit: number;
}

export const columnStreamOf = (
  code: Pick<CheckedCode, 'columns' | 'width'>,
  lanes: number,
  depthLimit: number,
): ColumnStream => ({
  ...code,
  lanes,
  beats: beatsOf(code.columns.length, lanes),
  depthLimit,
});

/** The column of each lane in the beat number `index`. */
export function columnsAt(
  assembly: Assembly,
  { columns, width, lanes, beats, depthLimit }: ColumnStream,
  index: Signal,
): Signal[] {
  const flagOf = beatFlags(assembly, 'column_bit', { index, depthLimit });
  return range(lanes).map((lane) =>
    range(width).map((row) => flagOf(range(beats).map((beat) => bitOf(columns[beat * lanes + lane], row)))),
  );
}

/** The sum of the columns whose bits are high, from the cycle after a frame's last beat until the next is taken. */
export function accumulated(
  assembly: Assembly,
  stream: ColumnStream,
  bits: Signal,
  { valid, started, index }: Pick<MachineInput, 'valid' | 'started' | 'index'>,
): Signal {
  const { value, drive } = assembly.state('checks', stream.width, {
    enable: valid,
    comment: 'The checks of the bits so far.',
  });
  const terms = columnsAt(assembly, stream, index).map((column, lane) =>
    assembly.mask(`column${lane}`, bits[lane] ?? ZERO, column),
  );
  drive(
    assembly.xor('checks_next', assembly.mask('checks_carried', started, value), assembly.sum('beat_checks', terms)),
  );
  return value;
}
