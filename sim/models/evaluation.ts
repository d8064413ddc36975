/** The definitions of the transform, the syndromes and the Chien search, written out. Each evaluates a polynomial. */
import type { CodeTask, DftTask, Specification } from '../../generator/options/types.js';
import { counting, fromDual, GoldenField } from './field.js';
import type { GoldenModel, Vector } from './model.js';

/** Its terms have these degrees, and the points are these powers of alpha. */
function evaluation(
  specification: Specification,
  degrees: readonly number[],
  exponents: readonly number[],
): GoldenModel {
  const { task } = specification;
  const field = new GoldenField(specification);
  const points = exponents.map((exponent) => field.reduced(exponent));
  const addTerm = (sums: number[], position: number, symbol: number): number[] => {
    const coefficient = task.kind !== 'dft' && task.dualBasis ? fromDual(symbol) : symbol;
    if (coefficient === 0) return sums;
    for (let k = 0; k < points.length; k++)
      sums[k] ^= field.times(coefficient, field.alphaTo(points[k] * degrees[position]));
    return sums;
  };
  const nothing = (): number[] => points.map(() => 0);
  const transform = (vector: Vector): number[] =>
    vector.reduce((sums, symbol, position) => addTerm(sums, position, symbol), nothing());
  return {
    transform,
    run: (vector) => ({ symbols: transform(vector), statuses: [] }),
    response: (position, symbol) => addTerm(nothing(), position, symbol),
  };
}

export function transformModel(specification: Specification): GoldenModel {
  const { m, n, inputs, outputs } = specification;
  const { inverse, root } = specification.task as DftTask;
  return evaluation(
    specification,
    inputs,
    outputs.map((j) => (inverse ? -1 : 1) * root * ((2 ** m - 1) / n) * j),
  );
}

export function syndromesModel(specification: Specification): GoldenModel {
  const { length, nroots, fcr, prim } = specification.task as CodeTask;
  const order = 2 ** specification.m - 1;
  return evaluation(
    specification,
    counting(length),
    counting(nroots).map((k) => (prim % order) * ((fcr + k) % order)),
  );
}

export function chienModel(specification: Specification): GoldenModel {
  const { length, nroots, prim } = specification.task as CodeTask;
  return evaluation(
    specification,
    counting((nroots >> 1) + 1),
    counting(length).map((i) => -prim * i),
  );
}
