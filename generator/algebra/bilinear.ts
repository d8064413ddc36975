/**
 * Bilinear algorithms for cyclic convolution over GF(2), for any length up to 30.
 *
 * Only the sparse side is constructed: linear forms whose squares span the product. The dense side, which falls on
 * the constants, is then solved for, so a wrong construction cannot go unnoticed.
 */
import { Span } from './bases.js';
import { Field } from './field.js';
import { combine, range, setBits } from './integers.js';
import { distinct, remember } from './lists.js';
import { degree, divide, factorise, multiplyModulo, powerModulo } from './polynomial.js';

/**
 * y[s] = sum over t of g[(s + t) mod length] x[t], in `forms.length` products. Product r multiplies the sum of the
 * x that forms[r] selects by the sum of the g that constants[r] selects, and adds into the y that forms[r] selects.
 */
export interface CyclicAlgorithm {
  readonly length: number;
  readonly forms: readonly number[];
  readonly constants: readonly number[];
}

const algorithms = new Map<number, CyclicAlgorithm>();

export function cyclicAlgorithm(length: number): CyclicAlgorithm {
  if (!Number.isInteger(length) || length < 1 || length > 30) throw new RangeError('the length must be 1 to 30');
  return remember(algorithms, length, () => solveConstants(length, cyclicForms(length)));
}

/** Nests Karatsuba on the power of two in `length` with the Chinese remainder theorem on its odd part. */
function cyclicForms(length: number): number[] {
  const even = length & -length;
  const odd = length / even;
  const inner = factorise(2 ** odd + 1).flatMap((factor) => residueForms(factor, odd));
  return karatsuba(range(even).map((t) => 1 << t)).flatMap((a) =>
    inner.map((b) => formOf(length, (t) => (a >> (t % even)) & (b >> (t % odd)) & 1)),
  );
}

const formOf = (length: number, coefficient: (t: number) => number): number =>
  range(length).reduce((form, t) => form | (coefficient(t) << t), 0);

/** The sums that Karatsuba's method multiplies, for a polynomial with these coefficients. */
function karatsuba(terms: readonly number[]): number[] {
  if (terms.length === 1) return [...terms];
  if (terms.length === 3) return [...terms, terms[0] ^ terms[1], terms[0] ^ terms[2], terms[1] ^ terms[2]];
  const low = terms.slice(0, Math.ceil(terms.length / 2));
  const high = terms.slice(low.length);
  return distinct([low, high, low.map((term, t) => term ^ (high[t] ?? 0))].flatMap(karatsuba));
}

/** Forms that multiply modulo one irreducible factor of x^length + 1. */
function residueForms(factor: number, length: number): number[] {
  const size = degree(factor);
  const residues = range(length).map((t) => divide(1 << t, factor).remainder);
  if (size % 2 === 0 && size >= 6 && size <= 18) return quaternaryForms(factor, residues);
  return karatsuba(range(size).map((bit) => formOf(length, (t) => (residues[t] >> bit) & 1)));
}

/** Treats the residue as a polynomial over GF(4), and evaluates it at points and modulo quadratics there. */
function quaternaryForms(factor: number, residues: readonly number[]): number[] {
  const gf4 = new Field(7);
  const terms = degree(factor) / 2;
  let omega = 1;
  for (let base = 2; omega === 1; base++) omega = powerModulo(base, (4 ** terms - 1) / 3, factor);
  const span = new Span(range(terms).flatMap((power) => [1 << power, multiplyModulo(omega, 1 << power, factor)]));
  const polynomials = residues.map((residue) => range(terms).map((t) => (span.coordinates(residue) >> (2 * t)) & 3));

  type Evaluation = (coefficients: readonly number[]) => number;
  const at =
    (point: number): Evaluation =>
    (f) =>
      f.reduceRight((value, c) => gf4.multiply(value, point) ^ c, 0);
  const modulo = ([p, q]: number[]): Evaluation[] => {
    const reduce = (f: readonly number[]): number[] =>
      f.reduceRight(([low, high], c) => [gf4.multiply(high, q) ^ c, gf4.multiply(high, p) ^ low], [0, 0]);
    return [1, 2, 3].map((mask) => (f) => combine(reduce(f), mask));
  };
  const quadratics = range(16)
    .map((code) => [code >> 2, code & 3])
    .filter(([p, q]) => range(4).every((point) => at(point)([q, p, 1]) !== 0));
  const atInfinity: Evaluation = (f) => f[terms - 1];
  return [...range(4).map(at), atInfinity, ...quadratics.slice(0, terms - 3).flatMap(modulo)].flatMap((evaluate) =>
    karatsuba([0, 1].map((bit) => formOf(residues.length, (t) => (evaluate(polynomials[t]) >> bit) & 1))),
  );
}

/** Gaussian elimination on the squares of the forms, as length x length matrices packed in big integers. */
function solveConstants(length: number, forms: readonly number[]): CyclicAlgorithm {
  const pack = (row: (s: number) => number): bigint =>
    range(length).reduce((matrix, s) => matrix | (BigInt(row(s)) << BigInt(s * length)), 0n);
  const pivots: [matrix: bigint, products: bigint][] = [];
  const reduce = (start: [bigint, bigint]): [bigint, bigint] =>
    pivots.reduce((rest, [matrix, products]) => {
      return rest[0] & matrix & -matrix ? [rest[0] ^ matrix, rest[1] ^ products] : rest;
    }, start);
  forms.forEach((form, r) => {
    const reduced = reduce([pack((s) => ((form >> s) & 1 ? form : 0)), 1n << BigInt(r)]);
    if (reduced[0] !== 0n) pivots.push(reduced);
  });
  const solutions = range(length).map((k) => {
    const [rest, products] = reduce([pack((s) => 1 << ((k - s + length) % length)), 0n]);
    if (rest !== 0n) throw new Error(`the forms do not span the cyclic convolution of length ${length}`);
    return products;
  });
  const constants = forms.map((_, r) => formOf(length, (k) => Number((solutions[k] >> BigInt(r)) & 1n)));
  return { length, forms: forms.filter((_, r) => constants[r] !== 0), constants: constants.filter((c) => c !== 0) };
}

/** For each output y[s], the products that add into it. */
export const productsByOutput = ({ length, forms }: CyclicAlgorithm): number[][] =>
  range(length).map((s) => range(forms.length).filter((r) => (forms[r] >> s) & 1));

/** For each product, the inputs that add into it. */
export const inputsByProduct = ({ forms }: CyclicAlgorithm): number[][] => forms.map(setBits);
