import type { Field } from './field.js';
import { range } from './integers.js';
import { degree } from './polynomial.js';

/** The span over GF(2) of up to 31 independent vectors, which can give any member's coordinates. */
export class Span {
  readonly basis: number[] = [];
  private readonly pivots: ({ vector: number; coordinates: number } | undefined)[] = [];

  constructor(vectors: readonly number[] = []) {
    for (const vector of vectors) this.add(vector);
  }

  /** Extends the basis, unless `vector` is in the span already. */
  add(vector: number): boolean {
    const { rest, coordinates } = this.reduce(vector);
    if (rest === 0) return false;
    this.pivots[degree(rest)] = { vector: rest, coordinates: coordinates | (1 << this.basis.length) };
    this.basis.push(vector);
    return true;
  }

  /** Bit i is the coefficient of basis vector i. */
  coordinates(vector: number): number {
    const { rest, coordinates } = this.reduce(vector);
    if (rest !== 0) throw new RangeError(`0x${vector.toString(16)} is outside the span`);
    return coordinates;
  }

  private reduce(vector: number): { rest: number; coordinates: number } {
    let rest = vector;
    let coordinates = 0;
    for (let pivot; rest !== 0 && (pivot = this.pivots[degree(rest)]); rest ^= pivot.vector) {
      coordinates ^= pivot.coordinates;
    }
    return { rest, coordinates };
  }
}

export const isIndependent = (vectors: readonly number[]): boolean => new Span(vectors).basis.length === vectors.length;

export const polynomialBasis = (m: number): number[] => range(m).map((bit) => 1 << bit);

/** Every product of one element from each list; `inner` varies fastest. */
export const productBasis = (field: Field, outer: readonly number[], inner: readonly number[]): number[] =>
  outer.flatMap((a) => inner.map((b) => field.multiply(a, b)));

/**
 * Up to `limit` normal bases of GF(2^size) over GF(2^base), each with relative trace 1. The search starts at
 * element number `from`, and no two results are rotations of each other.
 */
export function normalBases(field: Field, size: number, base: number, limit: number, from = 0): number[][] {
  const below = range(base).map((power) => field.subfieldElement(base, power));
  const seen = new Set<number>();
  const found: number[][] = [];
  for (let index = 0; index < 2 ** size - 1 && found.length < limit; index++) {
    const element = field.subfieldElement(size, from + index);
    const conjugates = range(size / base).map((step) => field.conjugate(element, step * base));
    if (seen.has(element) || conjugates.reduce((a, b) => a ^ b) !== 1) continue;
    if (!isIndependent(productBasis(field, conjugates, below))) continue;
    for (const conjugate of conjugates) seen.add(conjugate);
    found.push(conjugates);
  }
  return found;
}
