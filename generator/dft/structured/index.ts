/** `--arch structured`: the paper's Fig. 2, block for block. */
import { cyclicAlgorithm } from '../../algebra/bilinear.js';
import { blockSize, cyclotomicCosets } from '../../algebra/cosets.js';
import { range } from '../../algebra/integers.js';
import { remember } from '../../algebra/lists.js';
import { Random } from '../../algebra/random.js';
import { additionPart } from '../../hardware/lowering.js';
import { vectorOf, type Part } from '../../hardware/part.js';
import { anneal } from '../../optimiser/anneal.js';
import { checkSame } from '../../optimiser/check.js';
import { estimateAdditions } from '../../optimiser/matrix.js';
import { liveValues, NOTHING, restrict } from '../../optimiser/program.js';
import { planBlockCyclic } from '../../transforms/block-cyclic.js';
import { inputCosets } from '../../transforms/cfft.js';
import { normalConvolution, type Convolution } from '../../transforms/convolution.js';
import { unfolded, type Architecture, type TransformRequest } from '../architecture.js';
import { unfoldedChain, withOutputBasis } from '../cfft-chain.js';
import { cosetUnits, reorderByCosets } from '../convolutions.js';
import { foldProducts } from '../folds/mvp.js';
import { foldPlanes } from '../folds/planes.js';
import { optimiseMatrices, stepPool, tracked } from '../search.js';
import { additionNetwork, networkPlan, type NetworkPlan } from './addition-network.js';
import { fourRussiansPart, mvpName } from './mvp.js';

function estimate({ transform: { field, n, inputs, outputs } }: TransformRequest): number {
  const [columns, rows] = [inputs, outputs].map((indices) => cyclotomicCosets(n, indices).length);
  const products = cyclicAlgorithm(blockSize(n)).forms.length;
  return field.m * products * (1.1 * estimateAdditions(rows, columns) + rows + columns * (1 + field.m / 5));
}

/** The products, for symbols of any width. */
function productParts(request: TransformRequest, plan: NetworkPlan): (width: number) => Part[] {
  const { matrices, columns, rows } = plan;
  if (request.mvp === 'four-russians') {
    return (width) =>
      tracked(request, 'building products', matrices, (matrix, r) =>
        fourRussiansPart(mvpName(r), [matrix], plan, width),
      );
  }
  const budget = {
    goal: request.cost.goal,
    steps: stepPool(request, matrices.length * estimateAdditions(rows, columns)) / matrices.length,
  };
  const programs = optimiseMatrices(request, 'optimising products', matrices, budget);
  const spec = {
    comment: `${rows} x ${columns} binary matrix-vector product with shared subexpressions.`,
    inputs: vectorOf('x', plan.columnPlaces),
    outputs: vectorOf('y', plan.rowPlaces),
  };
  return (width) => programs.map((program, r) => additionPart({ name: mvpName(r), ...spec }, program, width));
}

export const structured: Architecture = {
  folds: ['planes', 'mvp'],
  estimate,
  limit: 12e6,
  plan(request) {
    const {
      transform,
      source,
      cost: { goal },
      effort,
      folding,
    } = request;
    const { field } = transform;
    const convolutions = new Map<number, Convolution>();
    const convolutionFor = (size: number): Convolution => {
      const { basis, program } = normalConvolution(field, size, source.cost);
      return { basis, program: checkSame(anneal(program, effort * size, goal, new Random(size)), program, field) };
    };
    const cosets = inputCosets(transform, (size) => remember(convolutions, size, () => convolutionFor(size)));
    const plan = networkPlan(planBlockCyclic(transform, cosets, goal, 10 * effort), cosets, transform);
    const read = liveValues(plan.pre);
    const pruned = cosets.map((coset, j) => {
      const wanted = range(coset.members.length).map((s) => read[s * cosets.length + j] === 1);
      return {
        ...coset,
        program: restrict(
          coset.convolution.program,
          coset.sources.map((at) => at !== NOTHING),
          wanted,
        ),
      };
    });
    const products = productParts(request, plan);
    const cfft = withOutputBasis(request, {
      before: reorderByCosets(cosets, transform.inputs, field.m),
      units: cosetUnits(pruned, source, request, effort * Math.min(12 * plan.size, estimate(request))),
      network: (width) => additionNetwork(plan, products(width), width),
    });
    if (!folding) return unfolded(request, unfoldedChain(cfft, field.m));
    return folding.fold === 'planes'
      ? foldPlanes(request, cfft, folding.parallel)
      : foldProducts(request, cfft, plan, folding.parallel);
  },
};
