/** The parity of a code that is given by its checks: a sum of its matrix's columns. */
import { range } from '../../../algebra/integers.js';
import { chunks } from '../../../algebra/lists.js';
import { flipped } from '../../../hardware/logic.js';
import { Tally } from '../../../hardware/part.js';
import { valueOf } from '../../../netlist/ir.js';
import { beatsOf } from '../../../stream/stream.js';
import type { ParityMap } from '../../encoder/divisor.js';
import { finished, type ParityMethod } from '../../encoder/parity.js';
import { binaryPart, bitsOf, symbolsOf } from '../bch/bits.js';
import { accumulated, bitOf, columnStreamOf, matrixOf, sumOf, type CheckedCode } from './columns.js';

export interface ParityColumns extends ParityMap {
  /** For each bit of `depth` interleaved messages as they come, the bits of their parity that it adds to. */
  columnsOf(depth: number): bigint[];
}

export function parityColumns({
  columns,
  dataBits,
  parityBits,
  extended,
  inverted,
  symbolBits: size,
}: CheckedCode): ParityColumns {
  const parity = beatsOf(parityBits + Number(extended), size);
  // Each parity bit is in one check, besides an extended code's last.
  const checkOf = columns
    .slice(dataBits, dataBits + parityBits)
    .map((column) => range(parityBits).find((row) => bitOf(column, row))!);
  const own = columns.slice(0, dataBits).map((column) => {
    const bits = checkOf.map((row) => bitOf(column, row));
    return valueOf(extended ? [...bits, bits.reduce((weight, bit) => weight ^ bit, 1)] : bits);
  });
  const columnsOf = (depth: number): bigint[] =>
    chunks(own, size).flatMap((symbol) =>
      range(depth).flatMap((word) =>
        symbol.map((column) =>
          sumOf(
            range(parity).map(
              (at) => BigInt.asUintN(size, column >> BigInt(at * size)) << BigInt((at * depth + word) * size),
            ),
          ),
        ),
      ),
    );
  const ofOnes = sumOf(own);
  return {
    symbolBits: size,
    message: dataBits / size,
    parity,
    columnsOf,
    entry(dft, depth, lanes) {
      // A symbol's first bit is its highest.
      const inPorts = <T>(bits: readonly T[]): T[] => chunks(bits, size).flatMap((symbol) => symbol.reverse());
      const { rows } = matrixOf(inPorts(columnsOf(depth).slice(-lanes * size)), depth * parity * size);
      const spec = { name: 'checks', comment: 'The parity of a message.' };
      const [from, to] = [lanes, depth * parity].map((count) => range(count).fill(size));
      return binaryPart(dft, spec, { columns: lanes * size, rows: inPorts(rows) }, from, to);
    },
    // Inverting the message and then the parity adds a constant, which makes the parity of all ones all ones.
    finish: (assembly, sums) =>
      symbolsOf(
        flipped(assembly, 'inverted_parity', bitsOf(sums), (at) => inverted && !bitOf(ofOnes, at)),
        size,
      ),
  };
}

/** `depthLimit` is in gates. */
export const byColumns =
  (depthLimit: number): ParityMethod<ParityColumns> =>
  (_, code, depth, lanes) => {
    const { symbolBits: size } = code;
    const stream = columnStreamOf(
      { columns: code.columnsOf(depth), width: depth * code.parity * size },
      lanes * size,
      depthLimit,
    );
    return {
      tally: new Tally(),
      build: (assembly, beat) =>
        finished(assembly, code, symbolsOf(accumulated(assembly, stream, bitsOf(beat.data), beat), size), depth),
    };
  };
