/**
 * The multiplications of a CFFT. For a coset x[0..d-1], let L(y) = sum over t of x[t] y^(2^t). L is linear over
 * GF(2), so its values on any basis of GF(2^d) give all its other values by additions alone.
 */
import { normalBases, productBasis, Span } from '../algebra/bases.js';
import { cyclicAlgorithm, inputsByProduct, productsByOutput } from '../algebra/bilinear.js';
import type { Field } from '../algebra/field.js';
import { combine, popcount, primeFactors, range, sum } from '../algebra/integers.js';
import { lowest, minBy, remember } from '../algebra/lists.js';
import type { BinaryMatrix } from '../algebra/matrix.js';
import type { Random } from '../algebra/random.js';
import { optimiseMatrix } from '../optimiser/matrix.js';
import { buildProgram, type Program, type ProgramBuilder, type Value } from '../optimiser/program.js';

/** Output b of the program is L(basis[b]). */
export interface Convolution {
  readonly basis: readonly number[];
  readonly program: Program;
}

/** The XOR gates that multiplying by a constant takes. */
export type ConstantCost = (constant: number) => number;

const GENERATORS_TRIED = 24;

/** The paper's cyclic convolution, on the normal basis with the fewest and then the cheapest multiplications. */
export function normalConvolution(field: Field, size: number, cost: ConstantCost): Convolution {
  const price = (constant: number): number => (constant > 1 ? 1000 + cost(constant) : 0);
  const basis = minBy(normalBases(field, size, 1, GENERATORS_TRIED), (g) => sum(constantsFor(g).map(price)));
  const algorithm = cyclicAlgorithm(size);
  const step = {
    before: preAdditions(size),
    after: shared({ columns: algorithm.forms.length, rows: productsByOutput(algorithm) }),
  };
  return { basis, program: buildProgram(size, (builder, x) => convolve(builder, step, x, constantsFor(basis))) };
}

/** Draws tower bases for a field: GF(2^size) is built in steps of prime degree, each a short cyclic convolution. */
export class Towers {
  private readonly generators = new Map<string, number[][]>();

  constructor(
    private readonly field: Field,
    private readonly cost: ConstantCost,
  ) {}

  /** Without `random`, takes the generators whose constants cost least. */
  draw(size: number, random?: Random): Convolution {
    let basis: number[] = [];
    const primes = random?.shuffled(primeFactors(size)) ?? primeFactors(size);
    const program = buildProgram(size, (builder, x) => {
      const evaluated = this.evaluate(builder, x, primes, random);
      basis = evaluated.basis;
      return evaluated.values;
    });
    return { basis, program };
  }

  private evaluate(
    builder: ProgramBuilder,
    x: readonly Value[],
    [prime, ...primes]: readonly number[],
    random?: Random,
  ): { basis: number[]; values: Value[] } {
    if (x.length === 1) return { basis: [1], values: [x[0]] };
    const base = x.length / prime;
    const ranked = this.ranked(x.length, base);
    const drawn = ranked[random ? random.below(ranked.length) : 0];
    const turn = random?.below(prime) ?? 0;
    const generator = drawn.map((_, at) => drawn[(at + turn) % prime]);
    const step = towerStep(prime);
    const columns = range(base).map((t) =>
      convolve(
        builder,
        step,
        range(prime).map((u) => x[t + u * base]),
        this.constantsAt(generator, t),
      ),
    );
    const parts = step.combinations.map((mask, r) => {
      const { basis, values } = this.evaluate(
        builder,
        columns.map((column) => column[r]),
        primes,
        random,
      );
      return { basis: productBasis(this.field, [combine(generator, mask)], basis), values };
    });
    return { basis: parts.flatMap((part) => part.basis), values: parts.flatMap((part) => part.values) };
  }

  private constantsAt(generator: readonly number[], t: number): number[] {
    return constantsFor(generator).map((constant) => this.field.conjugate(constant, t));
  }

  private ranked(size: number, base: number): number[][] {
    return remember(this.generators, `${size}/${base}`, () =>
      lowest(normalBases(this.field, size, base, GENERATORS_TRIED), 24, (generator) =>
        sum(range(base).flatMap((t) => this.constantsAt(generator, t).map(this.cost))),
      ),
    );
  }
}

interface Additions {
  readonly before: Program;
  readonly after: Program;
}

const constantsFor = (conjugates: readonly number[]): number[] =>
  cyclicAlgorithm(conjugates.length).constants.map((mask) => combine(conjugates, mask));

const convolve = (
  builder: ProgramBuilder,
  step: Additions,
  x: readonly Value[],
  constants: readonly number[],
): Value[] =>
  builder.apply(
    step.after,
    builder.apply(step.before, x).map((value, r) => builder.multiply(value, constants[r])),
  );

const shared = (matrix: BinaryMatrix): Program =>
  optimiseMatrix(matrix, { steps: 40 * matrix.columns * matrix.rows.length });

const preAdditions = (size: number): Program => shared({ columns: size, rows: inputsByProduct(cyclicAlgorithm(size)) });

interface TowerStep extends Additions {
  /** Output r is the sum of the convolution's outputs that combinations[r] selects. */
  readonly combinations: readonly number[];
}

const towerSteps = new Map<number, TowerStep>();

/** Any basis serves, so the outputs are the independent sums of convolution outputs that take the fewest products. */
function towerStep(prime: number): TowerStep {
  return remember(towerSteps, prime, () => {
    const { forms } = cyclicAlgorithm(prime);
    const products = (mask: number): number[] => range(forms.length).filter((r) => popcount(forms[r] & mask) & 1);
    const masks = range(2 ** prime).reverse();
    const combinations = new Span(lowest(masks, masks.length, (mask) => products(mask).length)).basis;
    return {
      combinations,
      before: preAdditions(prime),
      after: shared({ columns: forms.length, rows: combinations.map(products) }),
    };
  });
}
