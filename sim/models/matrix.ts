/** A matrix times a vector, and the solution of linear equations. */
import type { MatrixTask, Specification } from '../../generator/options/types.js';
import { counting, GoldenField } from './field.js';
import { plainModel, type GoldenModel } from './model.js';

export type Rows = readonly (readonly number[])[];

export const dot = (field: GoldenField, row: readonly number[], vector: readonly number[]): number =>
  row.reduce((sum, entry, at) => sum ^ field.times(entry, vector[at]), 0);

export interface Equations {
  /** The rows that do not depend on those before them. */
  readonly independent: readonly number[];
  /** The x for which each of those rows times x is its entry of `values`. There must be as many as x has symbols. */
  solve(values: readonly number[]): number[];
}

/** Brings the rows to triangular form one at a time, and solves by substitution. */
export function equationsOf(field: GoldenField, rows: Rows): Equations {
  const reduced: { source: number; row: number[]; lead: number; factors: number[] }[] = [];
  rows.forEach((given, source) => {
    const row = [...given];
    const factors = reduced.map((earlier) => {
      const factor = field.times(row[earlier.lead], field.inverse(earlier.row[earlier.lead]));
      if (factor !== 0) earlier.row.forEach((entry, at) => (row[at] ^= field.times(factor, entry)));
      return factor;
    });
    const lead = row.findIndex((entry) => entry !== 0);
    if (lead >= 0) reduced.push({ source, row, lead, factors });
  });
  return {
    independent: reduced.map(({ source }) => source),
    solve(values) {
      const sides: number[] = [];
      for (const { source, factors } of reduced) sides.push(values[source] ^ dot(field, factors, sides));
      const x = rows[0].map(() => 0);
      for (let at = reduced.length - 1; at >= 0; at--) {
        const { row, lead } = reduced[at];
        x[lead] = field.times(sides[at] ^ dot(field, row, x), field.inverse(row[lead]));
      }
      return x;
    },
  };
}

/** The symbols at their indices, among zeros. */
export function scattered(symbols: readonly number[], indices: readonly number[], length: number): number[] {
  const all = counting(length).fill(0);
  indices.forEach((index, at) => (all[index] = symbols[at]));
  return all;
}

export function matrixModel(specification: Specification): GoldenModel {
  const { n, inputs, outputs } = specification;
  const { rows, inverse } = specification.task as MatrixTask;
  const field = new GoldenField(specification);
  const equations = inverse ? equationsOf(field, rows) : undefined;
  return plainModel((vector) => {
    const x = scattered(vector, inputs, n);
    const y = equations?.solve(x) ?? rows.map((row) => dot(field, row, x));
    return outputs.map((index) => y[index]);
  }, inputs.length);
}
