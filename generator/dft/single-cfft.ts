/** One tower-basis CFFT with its whole addition matrix optimised: all of `cse`, and each block of `prime-factor`. */
import { hex } from '../algebra/integers.js';
import { minBy, remember } from '../algebra/lists.js';
import { transposeMatrix } from '../algebra/matrix.js';
import { meritOf } from '../cost/model.js';
import { additionPart, circuitPart } from '../hardware/lowering.js';
import { definePart, numbered, placeholder, type Part, type Stage } from '../hardware/part.js';
import { keptCircuit, keptCyclic } from '../kept/index.js';
import type { Netlist, Signal } from '../netlist/ir.js';
import { optimiseMatrix } from '../optimiser/matrix.js';
import { NOTHING, transposeProgram } from '../optimiser/program.js';
import { lutsOfSums, searchSums, sumsOfProgram } from '../optimiser/sums.js';
import { BIT_LEVEL_GATES, optimiseBits, type Bases, type BitCircuit, type Budget } from '../transforms/bit-circuit.js';
import { inputCosets, planCfft } from '../transforms/cfft.js';
import type { Convolution } from '../transforms/convolution.js';
import { searchCyclic } from '../transforms/cyclic-cfft.js';
import { estimateCfft, prefersTransposed, searchShortDft, towersFor } from '../transforms/short-dft.js';
import type { SymbolBasis } from '../transforms/symbol-basis.js';
import { isWhole, transposeTransform, type Transform } from '../transforms/transform.js';
import { unfoldedChain, type CfftChain } from './cfft-chain.js';
import { convolveAll, cosetUnits, memberNames, reorderByCosets } from './convolutions.js';
import { cyclicStage } from './cyclic-cfft.js';
import { basisRemarks, inBases } from './inner-basis.js';
import type { Search } from './search.js';

export function towerChain(transform: Transform, basis: SymbolBasis, search: Search, steps: number): CfftChain {
  const transposed = prefersTransposed(transform);
  const form = transposed ? transposeTransform(transform) : transform;
  const convolutions = new Map<number, Convolution>();
  const plan = planCfft(
    form,
    inputCosets(form, (size) => remember(convolutions, size, () => towersFor(basis).draw(size))),
  );
  const cosets = transposed
    ? plan.cosets.map((coset) => ({ ...coset, program: transposeProgram(coset.program) }))
    : plan.cosets;
  const units = cosetUnits(cosets, basis, search, steps / 4, transposed);
  search.onProgress?.({ task: 'optimising the addition network', done: 0, total: 1 });
  const additions = optimiseMatrix(transposed ? transposeMatrix(plan.matrix) : plan.matrix, {
    goal: search.cost.goal,
    steps: (3 * steps) / 4,
  });
  const coordinates = memberNames('v', cosets);
  const spec = transposed
    ? {
        comment: "Reduces f modulo each output coset's minimal polynomial.",
        inputs: numbered('f', transform.inputs),
        outputs: coordinates,
      }
    : {
        comment: "The addition network: a binary matrix times the convolutions' outputs.",
        inputs: coordinates,
        outputs: numbered('y', transform.outputs),
      };
  const network = (width: number): Part => additionPart({ name: 'addnet', ...spec }, additions, width);
  if (!transposed) return { before: reorderByCosets(cosets, transform.inputs, basis.field.m), units, network };

  const targets = cosets.flatMap(({ sources }) => sources);
  const after: Stage = (assembly, values) => {
    const outputs: Signal[] = [];
    convolveAll(units)(assembly, values).forEach((signal, at) => {
      if (targets[at] !== NOTHING) outputs[targets[at]] = signal;
    });
    return outputs;
  };
  return { before: (_, inputs) => [...inputs], units: [], network, after, lateUnits: units };
}

export const isShort = (transform: Transform): boolean => estimateCfft(transform) <= BIT_LEVEL_GATES;

export function searchCircuit(transform: Transform, bases: Bases, { goal, steps }: Budget): BitCircuit {
  return optimiseBits(searchShortDft(transform, bases.inner, goal, 0.3 * steps), bases, { goal, steps: 0.7 * steps });
}

/** The towers that are each taken as far as LUTs, and the share of the steps that packs one. */
const LUT_TOWERS = { tried: 4, share: 1 / 8 };

/** The fewest gates are not the fewest LUTs, so the best few programs are each packed before one is chosen. */
function searchForLuts(transform: Transform, bases: Bases, { goal, steps }: Budget, size: number): BitCircuit {
  const programs = searchShortDft(transform, bases.inner, goal, 0.3 * steps).slice(0, LUT_TOWERS.tried);
  const circuits = programs.map((program) =>
    optimiseBits([program], bases, { goal, steps: (0.7 * steps) / programs.length }),
  );
  const packed = searchSums(
    circuits.map(({ bits }) => ({
      network: sumsOfProgram(bits),
      size,
      moves: steps * LUT_TOWERS.share,
      levels: (fewest, given) => (goal === 'depth' ? fewest : given),
    })),
  );
  return minBy(circuits, (circuit) => circuit.lanes.length * lutsOfSums(packed[circuits.indexOf(circuit)]));
}

/** Below this length there are too few cosets for the block-cyclic network to pay. */
const SHORTEST_CYCLIC = 43;

/** The CFFT as one module. A short one is optimised as a whole, across its convolutions, network and conversions. */
export function dftPart(transform: Transform, bases: Bases, search: Search, steps: number): Part {
  const { n, kernel, inputs, outputs, field } = transform;
  const comment = `${n}-point DFT: y[j] = sum over i of x[i] ${hex(kernel)}^(ij).${basisRemarks(bases)}`;
  const spec = { name: `dft${n}`, comment, inputs: numbered('x', inputs), outputs: numbered('y', outputs) };
  if (search.sketch) return definePart(spec, field.m, placeholder(outputs.length));
  if (isShort(transform)) {
    const { goal, lutInputs } = search.cost;
    const circuit =
      keptCircuit(search.kept, transform, bases) ??
      (lutInputs
        ? searchForLuts(transform, bases, { goal, steps }, lutInputs)
        : searchCircuit(transform, bases, { goal, steps }));
    return circuitPart(spec, circuit, bases.inner);
  }
  const byTowers = (budget: number): Stage =>
    unfoldedChain(towerChain(transform, bases.inner, search, budget), field.m);
  const kept = keptCyclic(search.kept, transform, bases);
  const byProducts = (moves: number): Stage => {
    const budget = { goal: search.cost.goal, steps: moves };
    return cyclicStage(transform, bases.inner, kept ?? searchCyclic(transform, bases.inner, budget), budget);
  };
  const partOf = (build: typeof byTowers, budget: number): Part =>
    definePart(spec, field.m, inBases(search, bases, build(budget)));
  if (kept) return partOf(byProducts, steps);
  const mayBeCyclic = (search.recipe?.cyclicBlocks ?? true) && isWhole(transform) && n >= SHORTEST_CYCLIC;
  if (!mayBeCyclic) return partOf(byTowers, steps);
  const drafts = [byTowers, byProducts].map((build) => ({ build, part: partOf(build, 0) }));
  const { build, part } = minBy(drafts, ({ part: { module } }) => {
    const netlist: Netlist = { top: module, reset: 'sync' };
    return meritOf(search.cost, search.cost.area(netlist), search.cost.depth(netlist));
  });
  return steps > 0 ? partOf(build, steps) : part;
}
