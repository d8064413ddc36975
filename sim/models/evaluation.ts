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
    const coefficient = 'dualBasis' in task && task.dualBasis ? fromDual(symbol) : symbol;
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

/** Cooley and Tukey's decimation in time, with twiddle factors. The kernel is alpha^step. */
function decimated(field: GoldenField, values: readonly number[], step: number): number[] {
  const { length } = values;
  if (length === 1) return [...values];
  let radix = 3;
  while (length % radix !== 0) radix += 2;
  const sums = counting(length).fill(0);
  for (let phase = 0; phase < radix; phase++) {
    const part = decimated(
      field,
      counting(length / radix).map((at) => values[at * radix + phase]),
      field.reduced(step * radix),
    );
    const twiddle = field.reduced(step * phase);
    for (let k = 0; k < length; k++) sums[k] ^= field.times(part[k % part.length], field.alphaTo(twiddle * k));
  }
  return sums;
}

/** Past this many products, the definition takes too long. */
const MOST_PRODUCTS = 2 ** 24;

export function transformModel(specification: Specification): GoldenModel {
  const { m, n, inputs, outputs } = specification;
  const { inverse, root } = specification.task as DftTask;
  const step = (inverse ? -1 : 1) * root * ((2 ** m - 1) / n);
  const definition = evaluation(
    specification,
    inputs,
    outputs.map((j) => step * j),
  );
  if (inputs.length * outputs.length <= MOST_PRODUCTS) return definition;
  const field = new GoldenField(specification);
  const transform = (vector: Vector): number[] => {
    const values = counting(n).fill(0);
    inputs.forEach((index, position) => (values[index] = vector[position]));
    const all = decimated(field, values, field.reduced(step));
    return outputs.map((index) => all[index]);
  };
  return { ...definition, transform, run: (vector) => ({ symbols: transform(vector), statuses: [] }) };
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
