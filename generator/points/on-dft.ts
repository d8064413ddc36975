/** Evaluation at any points is part of a DFT: the one whose length is that of the smallest subgroup with the points in it. */
import type { Field } from '../algebra/field.js';
import { gcd, range } from '../algebra/integers.js';
import { distinct, groupBy } from '../algebra/lists.js';
import type { Datapath } from '../dft/architecture.js';
import { zeros } from '../netlist/ir.js';
import type { Transform } from '../transforms/transform.js';

/** Each list is of positions, whose symbols are added. */
export interface DftView {
  readonly transform: Transform;
  /** For each input of the transform, among the design's inputs. */
  readonly feeds: readonly (readonly number[])[];
  /** For each output of the design, among the transform's outputs and among the design's inputs. */
  readonly results: readonly { readonly transformed: readonly number[]; readonly passed: readonly number[] }[];
}

const SHORTEST_DFT = 3;

/** The subgroup is the powers of generator^step. */
const stepOf = (field: Field, points: readonly number[]): number =>
  points.reduce((step, point) => (point === 0 ? step : gcd(step, field.log(point))), field.order);

const positionOf = (values: readonly number[], value: number): number[] =>
  [values.indexOf(value)].filter((at) => at >= 0);

/** On the subgroup x^n is 1, so degrees count modulo n. The value at zero is the constant term. */
export function evaluationView(
  field: Field,
  degrees: readonly number[],
  points: readonly number[],
): DftView | undefined {
  const step = stepOf(field, points);
  const n = field.order / step;
  if (n < SHORTEST_DFT) return undefined;
  const feeds = groupBy(range(degrees.length), (at) => degrees[at] % n);
  const outputs = points.filter((point) => point !== 0).map((point) => field.log(point) / step);
  let next = 0;
  return {
    transform: { field, n, kernel: field.power(field.generator, step), inputs: [...feeds.keys()], outputs },
    feeds: [...feeds.values()],
    results: points.map((point) =>
      point === 0 ? { transformed: [], passed: positionOf(degrees, 0) } : { transformed: [next++], passed: [] },
    ),
  };
}

/**
 * From the values at the points that are `given`, the rest being zero. `points` must fill their subgroup. With zero among
 * them, the inverse DFT gives f[0] + f[n] in place of f[0], and f[0] is the value at zero.
 */
export function interpolationView(
  field: Field,
  points: readonly number[],
  given: readonly number[],
  degrees: readonly number[],
): DftView | undefined {
  const step = stepOf(field, points);
  const n = field.order / step;
  const hasZero = points.includes(0);
  const isTransformed = (degree: number): boolean => degree > 0 || !hasZero;
  const feeds = range(given.length).filter((at) => given[at] !== 0);
  const outputs = distinct(degrees.filter(isTransformed).map((degree) => degree % n));
  if (n < SHORTEST_DFT || points.length - Number(hasZero) < n || feeds.length === 0 || outputs.length === 0)
    return undefined;
  const inputs = feeds.map((at) => field.log(given[at]) / step);
  const positions = new Map(outputs.map((index, at) => [index, at]));
  return {
    transform: { field, n, kernel: field.power(field.generator, -step), inputs, outputs },
    feeds: feeds.map((at) => [at]),
    results: degrees.map((degree) => ({
      transformed: isTransformed(degree) ? [positions.get(degree % n)!] : [],
      passed: degree % n === 0 ? positionOf(given, 0) : [],
    })),
  };
}

/** The design's ports are the transform's own. */
export const isTransformAlone = ({ feeds, results }: DftView, inputs: number): boolean =>
  feeds.length === inputs &&
  results.every(({ transformed, passed }) => transformed.length === 1 && passed.length === 0);

export const aroundTransform = ({ transform, feeds, results }: DftView, inner: Datapath): Datapath => ({
  ...inner,
  build(assembly, inputs, sequencer) {
    const fed = feeds.map((positions, at) =>
      assembly.sum(
        `f${transform.inputs[at]}`,
        positions.map((position) => inputs[position]),
      ),
    );
    const outputs = inner.build(assembly, fed, sequencer);
    const comment = 'The symbol for the point zero, which waits while the others are transformed.';
    const waited = new Map(
      distinct(results.flatMap(({ passed }) => passed)).map((position) => [
        position,
        range(Math.ceil(inner.latency / inner.interval)).reduce(
          (symbol, turn) =>
            assembly.register(`at_zero${turn}`, symbol, { enable: sequencer.token(turn * inner.interval), comment }),
          inputs[position],
        ),
      ]),
    );
    return results.map(({ transformed, passed }, at) =>
      assembly.sum(`y${at}`, [
        zeros(transform.field.m),
        ...transformed.map((position) => outputs[position]),
        ...passed.map((position) => waited.get(position)!),
      ]),
    );
  },
});
