/**
 * Wang and Zhu's algorithm, for comparison only. It reduces a polynomial modulo the sparse polynomials that vanish on ever
 * smaller cosets of subspaces, until each remainder is one value.
 */
import type { Field } from '../algebra/field.js';
import { range } from '../algebra/integers.js';
import { buildProgram, NOTHING, type Program, type Value } from '../optimiser/program.js';

/** For each dimension d, the coefficients of x^(2^k) in the polynomial that vanishes on the symbols below 2^d. */
function subspacePolynomials(field: Field): number[][] {
  const polynomials = [[1]];
  for (let dimension = 0; dimension < field.m; dimension++) {
    const last = polynomials[dimension];
    const step = linearisedAt(field, last, 1 << dimension);
    polynomials.push(
      [...last, 0].map((coefficient, k) => field.multiply(coefficient, step) ^ field.conjugate(last[k - 1] ?? 0, 1)),
    );
  }
  return polynomials;
}

const linearisedAt = (field: Field, coefficients: readonly number[], x: number): number =>
  coefficients.reduce((total, coefficient, k) => total ^ field.multiply(coefficient, field.conjugate(x, k)), 0);

/** The DFT of length 2^m - 1. */
export function wangZhuProgram(field: Field, kernel: number): Program {
  const polynomials = subspacePolynomials(field);
  return buildProgram(field.order, (builder, f) => {
    const values: Value[] = [];
    const reduce = (remainder: readonly Value[], dimension: number, offset: number): void => {
      if (dimension === 0) return void (values[offset] = remainder[0]);
      const half = 2 ** (dimension - 1);
      const divisor = polynomials[dimension - 1];
      const [here, step] = [offset, half].map((x) => linearisedAt(field, divisor, x));
      // The low half becomes the remainder for the first coset, and the high half the quotient.
      const divided = [...remainder];
      for (let at = 2 * half - 1; at >= half; at--) {
        const subtract = (degree: number, coefficient: number): void =>
          void (divided[at - half + degree] = builder.add(
            divided[at - half + degree],
            builder.multiply(divided[at], coefficient),
          ));
        divisor.slice(0, -1).forEach((coefficient, k) => subtract(2 ** k, coefficient));
        subtract(0, here);
      }
      const low = divided.slice(0, half);
      reduce(low, dimension - 1, offset);
      reduce(
        low.map((value, at) => builder.add(value, builder.multiply(divided[half + at], step))),
        dimension - 1,
        offset + half,
      );
    };
    reduce([...f, NOTHING], field.m, 0);
    return range(field.order).map((j) => values[field.power(kernel, j)]);
  });
}
