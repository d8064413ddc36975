/** A code's generator polynomial, as the linear maps that an encoder is built from. */
import { range } from '../../algebra/integers.js';
import type { TransformRequest } from '../../dft/architecture.js';
import { BLOCK_ARCHITECTURES } from '../../dft/best-block.js';
import type { Part, Stage } from '../../hardware/part.js';
import type { Code, CodecTask } from '../../options/types.js';
import type { Transform } from '../../transforms/transform.js';
import { fieldHorner, type Horner } from '../horner.js';
import { matrixPart } from '../linear.js';

/** What an encoder of whole messages needs of a code. `dft` is the transform from a word to its syndromes. */
export interface ParityMap {
  readonly symbolBits: number;
  /** The symbols of a word's message, and of its remainder. */
  readonly message: number;
  readonly parity: number;
  /** From `lanes` symbols at the end of `depth` interleaved messages to what they add to the remainder. */
  entry(dft: TransformRequest, depth: number, lanes: number): Part;
  /** From a word's remainder to its parity, where they differ. */
  readonly finish?: Stage;
}

/**
 * Remainders are highest degree first. A message that comes lowest degree first is the low end of a word of the reversed
 * code, so it enters the remainder times x^-k, where any other enters times x^r.
 */
export interface Divisor extends ParityMap {
  /** The same as `entry` for the symbols that leave the top of the remainder, unless it is the same. */
  readonly feedback?: ParityMap['entry'];
  /** For a message's values at the roots, and from those to its remainder. */
  horner(dft: TransformRequest): Horner;
  interpolation(dft: TransformRequest): Part;
}

export const DIVISION = { name: 'divide', comment: 'What one beat adds to the remainder.' };
export const FEEDBACK = { name: 'reduce', comment: 'What the symbols that leave the top of the remainder add to it.' };
export const INTERPOLATION = {
  name: 'interpolate',
  comment: "A word's parity, from its message's values at the roots.",
};

/** The product of x + each root, highest degree first. */
export const withRoots = ({ field }: Transform, roots: readonly number[]): number[] =>
  roots.reduce(
    (product, root) =>
      [...product, 0].map((coefficient, at) => coefficient ^ field.multiply(product[at - 1] ?? 0, root)),
    [1],
  );

export const rootsOf = ({ field, kernel }: Transform, { nroots, fcr }: Code): number[] =>
  range(nroots).map((k) => field.power(kernel, fcr + k));

/** The polynomial that is one at `node` and zero at the other nodes. Highest degree first. */
export function lagrange(transform: Transform, nodes: readonly number[], node: number): number[] {
  const { field } = transform;
  const others = withRoots(transform, nodes.toSpliced(nodes.indexOf(node), 1));
  const value = others.reduce((total, coefficient) => field.multiply(total, node) ^ coefficient, 0);
  return others.map((coefficient) => field.multiply(coefficient, field.power(value, -1)));
}

/**
 * What a symbol adds to the remainder, for each of the `lanes` places before the message's end. `reduced` is what a
 * symbol adds as it leaves the top, and `last` what this one adds in the last place. A frame of I words is a multiple of g(x^I), so that is all that changes for one.
 */
export function remainders(
  reduced: (symbol: number) => readonly number[],
  last: readonly number[],
  depth: number,
  lanes: number,
): number[][] {
  const spread = (terms: readonly number[]): number[] => terms.flatMap((term) => [...range(depth - 1).fill(0), term]);
  const rows = [spread(last)];
  while (rows.length < lanes) {
    const [top, ...rest] = rows.at(-1)!;
    rows.push(spread(reduced(top)).map((term, at) => (rest[at] ?? 0) ^ term));
  }
  return rows.reverse();
}

const byRows = (columns: readonly (readonly number[])[]): number[][] =>
  columns[0].map((_, row) => columns.map((column) => column[row]));

/** That of a Reed-Solomon code over GF(2^m). */
export function fieldDivisor(code: CodecTask, m: number): Divisor {
  const { length, nroots, puncture, layout } = code;
  /** For each root, the remainder that is x^shift there and zero at the others. */
  const interpolated = (transform: Transform, shift: number): number[][] => {
    const { field } = transform;
    const roots = rootsOf(transform, code);
    return roots.map((root) =>
      lagrange(transform, roots, root).map((coefficient) => field.multiply(coefficient, field.power(root, shift))),
    );
  };
  const dividing =
    ({ name, comment }: typeof DIVISION, isShifted: boolean): ParityMap['entry'] =>
    (dft, depth, lanes) => {
      const { transform } = dft;
      const [, ...lower] = withRoots(transform, rootsOf(transform, code));
      const reduced = (symbol: number): number[] => lower.map((term) => transform.field.multiply(symbol, term));
      const last = isShifted
        ? byRows(interpolated(transform, nroots - length)).map((terms) => terms.reduce((a, b) => a ^ b))
        : lower;
      return matrixPart(dft, name, comment, byRows(remainders(reduced, last, depth, lanes)));
    };
  return {
    symbolBits: m,
    message: length - nroots,
    parity: nroots,
    entry: dividing(DIVISION, layout.lowestFirst),
    ...(layout.lowestFirst && {
      feedback: dividing(FEEDBACK, false),
      // The punctured symbols are now the highest, and must come last.
      finish: (_, remainder) => [...remainder.slice(puncture), ...remainder.slice(0, puncture)],
    }),
    horner: (dft) =>
      fieldHorner({ ...dft, transform: { ...dft.transform, inputs: range(length - nroots) } }, BLOCK_ARCHITECTURES),
    interpolation(dft) {
      // Each value is multiplied by a power of its root, which shifts the message to its place beside the parity.
      const columns = interpolated(dft.transform, layout.lowestFirst ? nroots - length : nroots);
      return matrixPart(dft, INTERPOLATION.name, INTERPOLATION.comment, byRows(columns));
    },
  };
}
