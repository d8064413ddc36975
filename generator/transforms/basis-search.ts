/**
 * The search for an inner basis. In a product of subfield bases, multiplying by a subfield's element splits into
 * small equal blocks, which can repay converting every symbol on the way in and out.
 */
import { isIndependent, productBasis } from '../algebra/bases.js';
import type { Field } from '../algebra/field.js';
import { popcount, primeFactors, range, sum } from '../algebra/integers.js';
import { lowest, sortedSet } from '../algebra/lists.js';
import { matrixOfImages } from '../algebra/matrix.js';
import { Random } from '../algebra/random.js';
import { optimiseMatrix } from '../optimiser/matrix.js';
import { SymbolBasis } from './symbol-basis.js';

export interface BasisDemand {
  readonly source: SymbolBasis;
  readonly inputs: number;
  readonly outputs: number;
  /** How many multiplications have their constant in the subfield of each degree. */
  readonly multiplications: ReadonlyMap<number, number>;
}

/** One factor of a product basis: `count` elements of the subfield of degree `size`. */
interface Factor {
  readonly count: number;
  readonly size: number;
}

const CLIMB = 150;

/** Prime steps, each from the smallest subfield that allows it; and the same with the first two steps as one. */
function shapesOf(m: number): Factor[][] {
  const steps = primeFactors(m).map((prime, at, primes) => ({
    count: prime,
    size: prime ** primes.slice(0, at + 1).filter((other) => other === prime).length,
  }));
  if (steps.length < 3) return [steps];
  const merged = steps[0].count * steps[1].count;
  return [steps, [{ count: merged, size: merged }, ...steps.slice(2)]];
}

const unshared = (images: number[]): number => sum(images.map(popcount)) - images.length;

const optimised = (images: number[]): number => optimiseMatrix(matrixOfImages(images), { steps: 900 }).left.length;

/** The best bases of each shape after `restarts` hill climbs. */
export function searchBases(field: Field, demand: BasisDemand, restarts: number): SymbolBasis[] {
  const random = new Random(field.poly);
  const target = new SymbolBasis(field);
  const samples = [...demand.multiplications].map(([size, count]) => ({
    count,
    constants: range(4)
      .map((index) => field.subfieldElement(size, 1 + 7 * index * index))
      .filter((constant) => constant > 1),
  }));
  const price = (elements: number[], gates: (images: number[]) => number): number => {
    if (!isIndependent(elements)) return Infinity;
    const basis = new SymbolBasis(field, elements);
    const mean = (constants: number[]): number =>
      sum(constants.map((c) => gates(basis.images(c)))) / Math.max(1, constants.length);
    return (
      demand.inputs * gates(basis.images(1, demand.source)) +
      demand.outputs * gates(target.images(1, basis)) +
      sum(samples.map(({ count, constants }) => count * mean(constants)))
    );
  };
  const element = (size: number): number => field.subfieldElement(size, random.below(field.order));
  const powers = ({ count, size }: Factor): number[] => {
    const [first, ratio] = [element(size), element(size)];
    return range(count).map((power) => field.multiply(first, field.power(ratio, power)));
  };
  const elementsOf = (factors: number[][]): number[] =>
    factors.reduce((inner, outer) => productBasis(field, outer, inner));

  const climb = (shape: readonly Factor[]): { elements: number[]; cost: number } => {
    let factors = shape.map(powers);
    let cost = Infinity;
    const neighbour = (): number[][] => {
      if (cost === Infinity) return shape.map(powers);
      const at = random.below(shape.length);
      const { count, size } = shape[at];
      return factors.with(
        at,
        random.below(3) === 0 ? powers(shape[at]) : factors[at].with(random.below(count), element(size)),
      );
    };
    for (let move = 0; move < CLIMB || cost === Infinity; move++) {
      const next = neighbour();
      const nextCost = price(elementsOf(next), unshared);
      if (nextCost <= cost) [factors, cost] = [next, nextCost];
    }
    return { elements: elementsOf(factors), cost };
  };

  return shapesOf(field.m).flatMap((shape) => {
    // The last factor scales the whole basis, which changes the conversions and no multiplier.
    const found = range(restarts).map(() => climb([...shape, { count: 1, size: field.m }]));
    const different = [...new Map(found.map((result) => [sortedSet(result.elements).join(), result])).values()];
    const finalists = lowest(different, Math.ceil(restarts / 3), ({ cost }) => cost);
    const best = lowest(finalists, Math.min(6, Math.ceil(restarts / 100)), ({ elements }) =>
      price(elements, optimised),
    );
    return best.map(({ elements }) => new SymbolBasis(field, elements));
  });
}
