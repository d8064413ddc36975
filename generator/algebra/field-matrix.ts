import type { Field } from './field.js';
import { range } from './integers.js';

/** A matrix over a field, row by row. */
export type FieldMatrix = readonly (readonly number[])[];

/** By Gauss-Jordan elimination. A singular matrix has none. */
export function invertMatrix(field: Field, matrix: FieldMatrix): number[][] | undefined {
  const size = matrix.length;
  const rows = matrix.map((row, at) => [...row, ...range(size).map((column) => Number(column === at))]);
  for (let column = 0; column < size; column++) {
    const found = rows.findIndex((row, at) => at >= column && row[column] !== 0);
    if (found < 0) return undefined;
    const pivot = rows[found].map((entry, _, row) => field.divide(entry, row[column]));
    rows[found] = rows[column];
    rows.forEach((row, at) => {
      rows[at] = at === column ? pivot : row.map((entry, other) => entry ^ field.multiply(row[column], pivot[other]));
    });
  }
  return rows.map((row) => row.slice(size));
}

/** For each point, the polynomial that is 1 there and 0 at the others, lowest degree first. */
export function lagrangePolynomials(field: Field, points: readonly number[]): number[][] {
  const vanishing = points.reduce(
    (product, point) => [0, ...product].map((lower, degree) => lower ^ field.multiply(point, product[degree] ?? 0)),
    [1],
  );
  return points.map((point) => {
    const quotient = points.map(() => 0);
    for (let degree = points.length - 1, carry = 0; degree >= 0; degree--)
      quotient[degree] = carry = vanishing[degree + 1] ^ field.multiply(carry, point);
    const scale = evaluatePolynomial(field, quotient, point);
    return quotient.map((coefficient) => field.divide(coefficient, scale));
  });
}

export const evaluatePolynomial = (field: Field, coefficients: readonly number[], point: number): number =>
  coefficients.reduceRight((value, coefficient) => field.multiply(value, point) ^ coefficient, 0);
