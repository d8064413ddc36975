/**
 * The additive FFT of Gao and Mateer. It evaluates a polynomial on a subspace by halving: x -> x^2 + x maps pairs of
 * points to one, once the subspace is scaled to contain 1. A Cantor basis needs no scaling, and allows wider expansions.
 */
import { Span } from '../algebra/bases.js';
import { blockSize } from '../algebra/cosets.js';
import type { Field } from '../algebra/field.js';
import { combine, range } from '../algebra/integers.js';
import { chunks, distinct, maxOf, minBy } from '../algebra/lists.js';
import { buildProgram, NOTHING, type Program, type ProgramBuilder, type Value } from '../optimiser/program.js';
import type { Transform } from './transform.js';

const SCALES_TRIED = 64;

/** The input polynomial has fewer than 2^levels coefficients. */
export const levelsOf = ({ inputs }: Transform): number => 32 - Math.clz32(maxOf(inputs));

const halve = (field: Field, point: number): number => field.multiply(point, point) ^ point;

/** What each level divides its points by: 1 wherever it can be, and else a scale after which it can be for longest. */
export function levelScales(transform: Transform): number[] {
  const { field, n } = transform;
  const holdsOne = (space: readonly number[]): boolean => !new Span(space).add(1);
  const image = (space: readonly number[], scale: number): number[] =>
    new Span(space.map((point) => halve(field, field.multiply(point, field.power(scale, -1))))).basis;
  const freeLevels = (space: readonly number[]): number => (holdsOne(space) ? 1 + freeLevels(image(space, 1)) : 0);
  let space = range(blockSize(n)).map((power) => field.subfieldElement(blockSize(n), power));
  return range(levelsOf(transform)).map(() => {
    const candidates = range(Math.min(SCALES_TRIED, 2 ** space.length - 1)).map((mask) => combine(space, mask + 1));
    const scale = holdsOne(space) ? 1 : minBy(candidates, (candidate) => -freeLevels(image(space, candidate)));
    space = image(space, scale);
    return scale;
  });
}

/** Expands f in powers of x^width + x: block b of the result is the coefficient of the b-th power. */
function taylor(builder: ProgramBuilder, f: readonly Value[], width: number): Value[] {
  if (f.length <= width) return [...f];
  const half = f.length / 2;
  const divided = [...f];
  for (let at = f.length - 1; at >= half; at--) {
    const below = at - half + half / width;
    divided[below] = builder.add(divided[below], divided[at]);
  }
  return chunks(divided, half).flatMap((part) => taylor(builder, part, width));
}

/** All the scalings and Taylor expansions. Bit l of an output's position says that level l multiplies it by the point. */
export function expansionProgram(transform: Transform, scales: readonly number[]): Program {
  const { field, inputs } = transform;
  return buildProgram(inputs.length, (builder) => {
    const expand = (f: readonly Value[], level: number, scale: number): Value[] => {
      const scaled = f.map((value, power) => builder.multiply(value, field.power(scale, power)));
      if (f.length <= 2) return scaled;
      // r levels with no scaling between them compose to x^(2^r) + x when r is a power of two.
      let levels = 1;
      while (4 ** levels < f.length && scales.slice(level + 1, level + 2 * levels).every((next) => next === 1))
        levels *= 2;
      const blocks = chunks(taylor(builder, scaled, 2 ** levels), 2 ** levels).map((block) => expand(block, level, 1));
      const columns = range(2 ** levels).map((at) =>
        expand(
          blocks.map((block) => block[at]),
          level + levels,
          scales[level + levels],
        ),
      );
      return blocks.flatMap((_, block) => columns.map((column) => column[block]));
    };
    const coefficients = range(2 ** scales.length).map(() => NOTHING);
    inputs.forEach((index, at) => (coefficients[index] = at));
    return expand(coefficients, 0, scales[0] ?? 1);
  });
}

/** Gives u + point v, and with `both` also u + (point + 1) v. */
export type Butterfly<T> = (u: T, v: T, point: number, both: boolean) => T[];

/** The transform's outputs from the expanded coefficients, with only the butterflies that they need. */
export function evaluateExpansion<T>(
  { field, kernel, outputs }: Transform,
  scales: readonly number[],
  expanded: readonly T[],
  cost: (constant: number) => number,
  butterfly: Butterfly<T>,
): T[] {
  const evaluate = (f: readonly T[], level: number, points: readonly number[]): T[] => {
    if (f.length === 1) return points.map(() => f[0]);
    const scaled = points.map((point) => field.multiply(point, field.power(scales[level], -1)));
    const wanted = new Set(scaled);
    const pairs = distinct(scaled.map((point) => point & ~1));
    const images = pairs.map((point) => halve(field, point));
    const [u, v] = [0, 1].map((parity) =>
      evaluate(
        f.filter((_, at) => at % 2 === parity),
        level + 1,
        images,
      ),
    );
    const values = new Map<number, T>();
    pairs.forEach((even, at) => {
      const needed = [even, even + 1].filter((point) => wanted.has(point));
      const point = minBy(needed, cost);
      butterfly(u[at], v[at], point, needed.length === 2).forEach((value, flip) => values.set(point ^ flip, value));
    });
    return scaled.map((point) => values.get(point)!);
  };
  return evaluate(
    expanded,
    0,
    outputs.map((index) => field.power(kernel, index)),
  );
}

export function butterflyOn(builder: ProgramBuilder): Butterfly<Value> {
  return (u, v, point, both) => {
    const first = builder.add(u, builder.multiply(v, point));
    return both ? [first, builder.add(first, v)] : [first];
  };
}

/** The butterflies of `evaluateExpansion`, and their additions, if no coefficient below the highest is zero. */
export function countButterflies(transform: Transform): { butterflies: number; additions: number } {
  const { field, kernel, inputs, outputs } = transform;
  const coefficients = maxOf(inputs) + 1;
  let points = outputs.map((index) => field.power(kernel, index));
  let [butterflies, additions] = [0, 0];
  levelScales(transform).forEach((scale, level) => {
    const inverse = field.power(scale, -1);
    const pairs = distinct(points.map((point) => field.multiply(point, inverse) & ~1));
    const polynomials = Math.min(2 ** level, coefficients - 2 ** level);
    butterflies += polynomials * pairs.length;
    additions += polynomials * points.length;
    points = pairs.map((point) => halve(field, point));
  });
  return { butterflies, additions };
}
