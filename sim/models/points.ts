/** A polynomial at any points, term by term, and its coefficients from its values, by Newton's divided differences. */
import type { PointsTask, Specification } from '../../generator/options/types.js';
import { GoldenField } from './field.js';
import { scattered } from './matrix.js';
import { plainModel, type GoldenModel } from './model.js';

function interpolated(field: GoldenField, points: readonly number[], values: readonly number[]): number[] {
  const terms = [...values];
  const { length } = points;
  for (let order = 1; order < length; order++) {
    for (let at = length - 1; at >= order; at--)
      terms[at] = field.times(terms[at] ^ terms[at - 1], field.inverse(points[at] ^ points[at - order]));
  }
  // The nested form is multiplied out from the inside.
  for (let order = length - 2; order >= 0; order--)
    for (let at = order; at < length - 1; at++) terms[at] ^= field.times(terms[at + 1], points[order]);
  return terms;
}

export function pointsModel(specification: Specification): GoldenModel {
  const { inputs, outputs } = specification;
  const { points, inverse } = specification.task as PointsTask;
  const field = new GoldenField(specification);
  if (inverse) {
    return plainModel((vector) => {
      const coefficients = interpolated(field, points, scattered(vector, inputs, points.length));
      return outputs.map((degree) => coefficients[degree]);
    }, inputs.length);
  }
  return plainModel((vector) => {
    const sums = outputs.map(() => 0);
    vector.forEach((coefficient, at) => {
      for (let k = 0; k < sums.length && coefficient !== 0; k++)
        sums[k] ^= field.times(coefficient, field.power(points[outputs[k]], inputs[at]));
    });
    return sums;
  }, inputs.length);
}
