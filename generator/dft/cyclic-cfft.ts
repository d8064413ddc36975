/**
 * A CFFT for long prime lengths: the paper's block-cyclic network, with its pre-additions inside the convolutions. A
 * convolution ends by undoing the very reductions that the pre-additions begin with, so together they cost little more
 * than the convolution alone.
 */
import { normalBases, Span } from '../algebra/bases.js';
import { cyclicAlgorithm } from '../algebra/bilinear.js';
import { blockSize } from '../algebra/cosets.js';
import { combine, hex, setBits } from '../algebra/integers.js';
import { chunks, minBy, remember } from '../algebra/lists.js';
import { weightOf, type BinaryMatrix } from '../algebra/matrix.js';
import { Random } from '../algebra/random.js';
import { additionPart, programPart } from '../hardware/lowering.js';
import { numbered, type Stage } from '../hardware/part.js';
import { anneal, type Goal } from '../optimiser/anneal.js';
import { checkBinary, checkSame, matrixOf } from '../optimiser/check.js';
import { optimiseMatrix } from '../optimiser/matrix.js';
import { buildProgram } from '../optimiser/program.js';
import { planBlockCyclic } from '../transforms/block-cyclic.js';
import { inputCosets } from '../transforms/cfft.js';
import type { Convolution } from '../transforms/convolution.js';
import { towersFor } from '../transforms/short-dft.js';
import type { SymbolBasis } from '../transforms/symbol-basis.js';
import type { Transform } from '../transforms/transform.js';
import { cosetName, reorderByCosets } from './convolutions.js';
import type { Search } from './search.js';
import { mvpName } from './structured/mvp.js';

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

/** For a whole transform. */
export function cyclicStage(
  transform: Transform,
  basis: SymbolBasis,
  { cost: { goal } }: Search,
  steps: number,
): Stage {
  const { field, n, inputs, outputs } = transform;
  const { forms } = cyclicAlgorithm(blockSize(n));
  const convolutions = new Map<number, Convolution>();
  const cosets = inputCosets(transform, (size) =>
    remember(convolutions, size, () => operandConvolution(basis, size, forms, goal, steps * SHARES.post)),
  );
  const parts = new Map(
    [...convolutions].map(([size, { program, basis: normal }]) => {
      const comment = `${size}-point convolution on the normal basis of ${hex(normal[0])}, and the sums of its outputs\nthat the products take.`;
      const spec = { name: `conv${size}`, comment, inputs: numbered('x', size), outputs: numbered('y', forms.length) };
      return [
        size,
        programPart(spec, program, basis, { goal, steps: (steps * SHARES.convolutions * size) / blockSize(n) }),
      ];
    }),
  );

  const { matrices, post, columns } = planBlockCyclic(transform, cosets, goal, steps * SHARES.post);
  const budget = { goal, steps: (steps * SHARES.products) / matrices.length };
  const written = buildProgram(matrices.length * columns, (builder, x) =>
    builder.apply(
      post,
      chunks(x, columns).flatMap((operands, r) => builder.apply(optimiseMatrix(matrices[r], budget), operands)),
    ),
  );
  const additions = checkBinary(anneal(written, steps * SHARES.network, goal, new Random(n)), matrixOf(written));
  const spec = {
    name: 'addnet',
    comment: 'The block-cyclic addition network from its products on, optimised as a whole.',
    inputs: forms.flatMap((_, r) => numbered(`${mvpName(r)}_x`, columns)),
    outputs: numbered('y', outputs),
  };
  const network = additionPart(spec, additions, field.m);
  const reorder = reorderByCosets(cosets, inputs, field.m);
  return (assembly, symbols) => {
    const members = reorder(assembly, symbols);
    const operands = cosets.map((coset) =>
      assembly.place(cosetName(coset), parts.get(coset.members.length)!, members.splice(0, coset.members.length)),
    );
    return assembly.place(
      'addnet',
      network,
      forms.flatMap((_, r) => operands.map((column) => column[r])),
    );
  };
}
