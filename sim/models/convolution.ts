/** A cyclic convolution, product by product. */
import type { Specification } from '../../generator/options/types.js';
import { GoldenField } from './field.js';
import { plainModel, type GoldenModel } from './model.js';

/** A symbol, and its position in its own factor. */
type Factor = readonly [position: number, symbol: number];

/** What one symbol of each factor adds to the result. Its position is -1 if that output has no port. */
export function productTerms(specification: Specification): (a: Factor, b: Factor) => Factor {
  const { n, inputs, outputs } = specification;
  const field = new GoldenField(specification);
  const positions = new Int32Array(n).fill(-1);
  outputs.forEach((index, position) => (positions[index] = position));
  return ([i, a], [j, b]) => [positions[(inputs[i] + inputs[j]) % n], field.times(a, b)];
}

export function convolutionModel(specification: Specification): GoldenModel {
  const { inputs, outputs } = specification;
  const termOf = productTerms(specification);
  const half = inputs.length / 2;
  return plainModel((vector) => {
    const sums = outputs.map(() => 0);
    for (let i = 0; i < half; i++) {
      for (let j = 0; j < half && vector[i] !== 0; j++) {
        const [position, product] = termOf([i, vector[i]], [j, vector[half + j]]);
        if (position >= 0) sums[position] ^= product;
      }
    }
    return sums;
  }, inputs.length);
}
