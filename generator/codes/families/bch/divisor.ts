/**
 * The generator of a BCH code. A parity that is padded to whole symbols is the remainder by the generator times a power
 * of x. An extended code's is nearly the remainder by the generator times x + 1.
 */
import { range } from '../../../algebra/integers.js';
import { chunks } from '../../../algebra/lists.js';
import { transposeMatrix } from '../../../algebra/matrix.js';
import { flipped } from '../../../hardware/logic.js';
import type { Stage } from '../../../hardware/part.js';
import { constant, valueOf, ZERO } from '../../../netlist/ir.js';
import { rootCosets } from '../../../options/bch-options.js';
import type { Bch } from '../../../options/types.js';
import type { Transform } from '../../../transforms/transform.js';
import {
  DIVISION,
  FEEDBACK,
  INTERPOLATION,
  lagrange,
  remainders,
  withRoots,
  type Divisor,
} from '../../encoder/divisor.js';
import { binaryPart, bitsOf, symbolsOf } from './bits.js';
import { bitHorner } from './syndromes.js';

const onesOf = (bits: readonly number[]): number[] => range(bits.length).filter((at) => bits[at]);

export function bchDivisor(transform: Transform, bch: Bch, lowestFirst: boolean): Divisor {
  const { field, kernel, n } = transform;
  const { t, dataBits, parityBits, extended, inverted } = bch;
  const size = bch.symbolBits;
  const checks = parityBits + Number(extended);
  const parity = Math.ceil(checks / size);
  const [width, padding] = [parity * size, parity * size - checks];
  const cosets = [...rootCosets(n, t), ...(extended ? [[0]] : [])];
  const roots = cosets.flat().map((exponent) => field.power(kernel, exponent));
  const polynomialOf = (some: readonly number[]): bigint => valueOf(withRoots(transform, some).reverse());
  const [generator, divisor] = [polynomialOf(roots.slice(0, parityBits)), polynomialOf(roots) << BigInt(padding)];

  /** The remainder once these bits, highest first, have come. Bit 0 of it is the highest too. */
  const remainderOf = (bits: readonly number[]): number[] => {
    const rest = bits.reduce((before, bit) => {
      const shifted = (before << 1n) ^ (BigInt(bit) << BigInt(width));
      return shifted >> BigInt(width) ? shifted ^ divisor : shifted;
    }, 0n);
    return constant(rest, width).toReversed();
  };
  // x^n is 1, so these zeros after a message divide it by x to the word's length.
  const shift = range(lowestFirst ? n - dataBits - parityBits : 0).fill(0);
  const remainderOfSymbol = (symbol: number, after: readonly number[]): number[] =>
    symbolsOf(remainderOf([...constant(symbol, size).toReversed(), ...after]), size).map((bits) =>
      Number(valueOf(bits)),
    );
  const reduced = (symbol: number): number[] => remainderOfSymbol(symbol, []);
  const symbolWidths = (count: number): number[] => range(count).fill(size);

  // The remainder's last bit is already right. If it is one, the generator's higher terms must be added to the other
  // bits.
  const lacking = constant(extended ? (generator ^ 1n) << BigInt(padding) : 0, width).toReversed();
  const extend = (bits: readonly number[]): number[] => bits.map((bit, at) => bit ^ (bits[checks - 1] & lacking[at]));

  const finish: Stage = (assembly, remainder) => {
    const bits = bitsOf(remainder);
    const lacked = lacking.map((lacks) => (lacks ? bits[checks - 1] : ZERO));
    const plain = assembly.xor('extended_parity', bits, lacked);
    if (!inverted) return symbolsOf(plain, size);
    // Inverting the message and then the parity adds a constant, which makes the parity of all ones all ones.
    const ofOnes = extend(remainderOf([...range(dataBits).fill(1), ...shift]));
    return symbolsOf(
      flipped(assembly, 'inverted_parity', plain, (at) => ofOnes[at] === 0),
      size,
    );
  };

  const dividing =
    (spec: typeof DIVISION, after: readonly number[]): Divisor['entry'] =>
    (dft, depth, lanes) => {
      const byBit = range(size).map((bit) => remainders(reduced, remainderOfSymbol(1 << bit, after), depth, lanes));
      const columns = range(lanes).flatMap((lane) =>
        byBit.map((rows) => onesOf(rows[lane].flatMap((symbol) => constant(symbol, size)))),
      );
      const matrix = transposeMatrix({ columns: depth * width, rows: columns });
      return binaryPart(dft, spec, matrix, symbolWidths(lanes), symbolWidths(depth * parity));
    };

  return {
    symbolBits: size,
    message: dataBits / size,
    parity,
    finish: extended || inverted ? finish : undefined,
    entry: dividing(DIVISION, shift),
    feedback: shift.length > 0 ? dividing(FEEDBACK, []) : undefined,
    horner: (dft) =>
      bitHorner(
        dft,
        { length: dataBits / size, size, origin: checks + shift.length },
        cosets.map(([leader]) => leader),
      ),
    // The value at a leader stands for those at its conjugates, so each term of Lagrange's formula becomes a trace.
    interpolation(dft) {
      const widths = cosets.map(([leader]) => (leader === 0 ? 1 : field.m));
      const columns = cosets.flatMap((coset, k) => {
        const basis = lagrange(transform, roots, field.power(kernel, coset[0]));
        const traceOf = (x: number): number => coset.reduce((total, _, at) => total ^ field.conjugate(x, at), 0) & 1;
        return range(widths[k]).map((bit) => {
          const bits = range(width).map((at) => traceOf(field.multiply(basis[at] ?? 0, 1 << bit)));
          return onesOf(chunks(bits, size).flatMap((symbol) => symbol.reverse()));
        });
      });
      const matrix = transposeMatrix({ columns: width, rows: columns });
      return binaryPart(dft, INTERPOLATION, matrix, widths, symbolWidths(parity));
    },
  };
}
