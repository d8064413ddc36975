/**
 * Points that are a subspace in counting order, and the polynomials that vanish on its first 2^i points. Products of those
 * polynomials are the basis of Lin, Chung and Han (2014), in which the additive FFT has the shape of a radix-2 FFT.
 */
import { polynomialBasis, Span } from '../algebra/bases.js';
import type { Field } from '../algebra/field.js';
import { combine, range, widthOf } from '../algebra/integers.js';

/** Point k is `offset`, plus `basis[b]` for each bit b that is set in k. */
export interface Subspace {
  readonly field: Field;
  readonly offset: number;
  /** It goes on past the points, to span the field. */
  readonly basis: readonly number[];
}

/** The subspace that starts with these points, if one does. */
export function subspaceOf(field: Field, points: readonly number[]): Subspace | undefined {
  const [offset] = points;
  const own = range(widthOf(points.length - 1)).map((bit) => points[2 ** bit] ^ offset);
  if (points.some((point, at) => point !== (offset ^ combine(own, at)))) return undefined;
  return { field, offset, basis: new Span([...own, ...polynomialBasis(field.m)]).basis };
}

/** W_i, which is linear: it is x^(2^i), plus `taps[j]` x^(2^j) for each j below i. */
export interface VanishingPolynomial {
  readonly taps: readonly number[];
  /** Its value at `basis[i]`. */
  readonly scale: number;
  /** W_i(x) over that value. */
  normalised(x: number): number;
}

/** W_0 is x, and W_(i+1) is W_i (W_i + scale). */
export function vanishingPolynomials({ field, basis }: Subspace, count: number): VanishingPolynomial[] {
  let coefficients = [1];
  return range(count).map((level) => {
    const own = coefficients;
    const at = (x: number): number =>
      own.reduce((value, coefficient, j) => value ^ field.multiply(coefficient, field.conjugate(x, j)), 0);
    const scale = at(basis[level]);
    coefficients = [0, ...own].map((lower, j) => field.multiply(lower, lower) ^ field.multiply(scale, own[j] ?? 0));
    return { taps: own.slice(0, -1), scale, normalised: (x) => field.divide(at(x), scale) };
  });
}
