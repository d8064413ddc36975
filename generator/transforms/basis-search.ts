/**
 * The search for an inner basis. In a product of subfield bases, multiplying by a subfield's element splits into
 * small equal blocks, which can repay converting every symbol on the way in and out.
 */
import { isIndependent, productBasis } from '../algebra/bases.js';
import type { Field } from '../algebra/field.js';
import { popcount, primeFactors, range, sum } from '../algebra/integers.js';
import { lowest, minBy } from '../algebra/lists.js';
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

const CLIMB = 120;

/** The best product basis after `restarts` hill climbs. In a field of prime degree that is a scaled power basis. */
export function searchBasis(field: Field, demand: BasisDemand, restarts: number): SymbolBasis {
  const random = new Random(field.poly);
  const target = new SymbolBasis(field);
  // Step i extends the field by a prime degree, with elements of the smallest subfield that allows it.
  const steps = primeFactors(field.m).map((prime, at, primes) => ({
    prime,
    size: prime ** primes.slice(0, at + 1).filter((other) => other === prime).length,
  }));
  const element = (size: number): number => field.subfieldElement(size, random.below(field.order));
  const drawStep = ({ prime, size }: (typeof steps)[number]): number[] => {
    const [first, ratio] = [element(size), element(size)];
    return range(prime).map((power) => field.multiply(first, field.power(ratio, power)));
  };
  const draws = [...steps.map((step) => () => drawStep(step)), () => [element(field.m)]];
  const samples = [...demand.multiplications].map(([size, count]) => ({
    count,
    constants: range(4)
      .map((index) => field.subfieldElement(size, 1 + 7 * index * index))
      .filter((c) => c > 1),
  }));
  const elementsOf = (factors: number[][]): number[] =>
    factors.reduce((inner, outer) => productBasis(field, outer, inner));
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
  const unshared = (images: number[]): number => sum(images.map(popcount)) - field.m;
  const optimised = (images: number[]): number => optimiseMatrix(matrixOfImages(images), { steps: 900 }).left.length;

  const found = range(restarts).map(() => {
    let factors = draws.map((draw) => draw());
    let cost = Infinity;
    for (let move = 0; move < CLIMB || cost === Infinity; move++) {
      const at = random.below(draws.length);
      const next: number[][] = cost === Infinity ? draws.map((draw) => draw()) : factors.with(at, draws[at]());
      const nextCost = price(elementsOf(next), unshared);
      if (nextCost <= cost) [factors, cost] = [next, nextCost];
    }
    return { elements: elementsOf(factors), cost };
  });
  const finalists = lowest(found, Math.ceil(restarts / 5), ({ cost }) => cost);
  return new SymbolBasis(field, minBy(finalists, ({ elements }) => price(elements, optimised)).elements);
}
