/**
 * A CFFT for long prime lengths: the paper's block-cyclic network, with its pre-additions inside the convolutions. A
 * convolution ends by undoing the very reductions that the pre-additions begin with, so together they cost little more
 * than the convolution alone.
 */
import { normalBases, Span } from '../algebra/bases.js';
import { cyclicAlgorithm } from '../algebra/bilinear.js';
import { blockSize, cyclotomicCosets } from '../algebra/cosets.js';
import { combine, setBits } from '../algebra/integers.js';
import { chunks, distinct, inTurns, minBy } from '../algebra/lists.js';
import { weightOf, type BinaryMatrix } from '../algebra/matrix.js';
import { Random } from '../algebra/random.js';
import { anneal, type Goal } from '../optimiser/anneal.js';
import { checkBinary, checkOverField, checkSame, matrixOf } from '../optimiser/check.js';
import { optimiseMatrix } from '../optimiser/matrix.js';
import { buildProgram, constantsOf, type Program } from '../optimiser/program.js';
import {
  BIT_LEVEL_GATES,
  checkCircuit,
  gatesOf,
  optimiseBits,
  within,
  type BitCircuit,
  type Budget,
} from './bit-circuit.js';
import { planBlockCyclic } from './block-cyclic.js';
import { inputCosets, type CosetPlan } from './cfft.js';
import type { Convolution } from './convolution.js';
import { towersFor } from './short-dft.js';
import type { SymbolBasis } from './symbol-basis.js';
import { entryOf, type Transform } from './transform.js';

/** The normal bases that are tried for each size of coset. */
const NORMAL_BASES_TRIED = 24;

/** The shares of the optimiser's steps. */
const SHARES = { convolutions: 0.3, post: 0.01, products: 0.2, network: 0.3 };

/** A tower convolution that goes on to the operands of the products, and the normal basis for which that is cheapest. */
function operandConvolution(
  basis: SymbolBasis,
  size: number,
  forms: readonly number[],
  goal: Goal,
  steps: number,
): Convolution {
  const tower = towersFor(basis).draw(size);
  const span = new Span(tower.basis);
  const matrixFor = (normal: readonly number[]): BinaryMatrix => ({
    columns: size,
    rows: forms.map((form) => setBits(span.coordinates(combine(normal, form % 2 ** size)))),
  });
  const turns = normalBases(basis.field, size, 1, NORMAL_BASES_TRIED).flatMap((normal) =>
    normal.map((_, turn) => [...normal.slice(turn), ...normal.slice(0, turn)]),
  );
  const normal = minBy(turns, (candidate) => weightOf(matrixFor(candidate)));
  const written = buildProgram(size, (builder, x) =>
    builder.apply(optimiseMatrix(matrixFor(normal), { goal, steps: steps / 2 }), builder.apply(tower.program, x)),
  );
  return {
    basis: normal,
    program: checkSame(anneal(written, steps / 2, goal, new Random(size)), written, basis.field),
  };
}

/** What a search finds. It is plain data, so that it can be kept. */
export interface CyclicCircuit {
  /** One for each size of coset. */
  readonly convolutions: readonly (Convolution & { readonly circuit?: BitCircuit })[];
  /** It takes the cosets' first operands, then their second, and so on. */
  readonly additions: Program;
}

export const cosetsOf = (transform: Transform, convolutions: CyclicCircuit['convolutions']): CosetPlan[] =>
  inputCosets(transform, (size) => convolutions.find(({ basis }) => basis.length === size)!);

export const convolutionSteps = ({ n }: Transform, size: number, steps: number): number =>
  (steps * SHARES.convolutions * size) / blockSize(n);

/** For a whole transform. */
export function searchCyclic(transform: Transform, basis: SymbolBasis, { goal, steps }: Budget): CyclicCircuit {
  const { n, inputs } = transform;
  const { forms } = cyclicAlgorithm(blockSize(n));
  const convolutions = distinct(cyclotomicCosets(n, inputs).map(({ length }) => length)).map((size) => {
    const convolution = operandConvolution(basis, size, forms, goal, steps * SHARES.post);
    const { program } = convolution;
    const isShort = constantsOf(program).length > 0 && gatesOf(program, basis) <= BIT_LEVEL_GATES;
    const budget = { goal, steps: convolutionSteps(transform, size, steps) };
    return { ...convolution, circuit: isShort ? optimiseBits([program], within(basis), budget) : undefined };
  });
  const { matrices, post, columns } = planBlockCyclic(
    transform,
    cosetsOf(transform, convolutions),
    goal,
    steps * SHARES.post,
  );
  const budget = { goal, steps: (steps * SHARES.products) / matrices.length };
  const written = buildProgram(matrices.length * columns, (builder, x) =>
    builder.apply(
      post,
      chunks(x, columns).flatMap((operands, r) => builder.apply(optimiseMatrix(matrices[r], budget), operands)),
    ),
  );
  return {
    convolutions,
    additions: checkBinary(anneal(written, steps * SHARES.network, goal, new Random(n)), matrixOf(written)),
  };
}

/** Throws unless the circuit is the transform. */
export function checkCyclic(found: CyclicCircuit, transform: Transform, basis: SymbolBasis): CyclicCircuit {
  const convolutions = found.convolutions.map(({ circuit, ...convolution }) => ({
    ...convolution,
    program: circuit ? checkCircuit(circuit, within(basis)).program : convolution.program,
  }));
  const whole = buildProgram(transform.n, (builder) => {
    const operands = cosetsOf(transform, convolutions).map(({ convolution, sources }) =>
      builder.apply(convolution.program, sources),
    );
    return builder.apply(found.additions, inTurns(operands));
  });
  checkOverField(whole, transform.field, (row, column) => entryOf(transform, row, column));
  return found;
}
