/** From a checked design to what the architectures are asked. */
import { Field } from '../algebra/field.js';
import { hex } from '../algebra/integers.js';
import type { Fabric } from '../cost/fabric.js';
import { lutModel } from '../cost/luts.js';
import { GATES, type CostModel } from '../cost/model.js';
import type { TransformRequest } from '../dft/architecture.js';
import { FAMILIES, RESOURCES } from '../options/devices.js';
import { CCSDS_DUAL_BASIS } from '../options/presets.js';
import { hasClosedForm, hasDualBasis, isCodec } from '../options/symbols.js';
import type { DesignSettings, Specification } from '../options/types.js';
import type { ClockBudget } from '../stream/clock-budget.js';
import type { CoreRequest } from '../stream/core.js';
import { SymbolBasis } from '../transforms/symbol-basis.js';
import type { Transform } from '../transforms/transform.js';

/** The kernel is alpha to this power. */
export function kernelExponent({ m, n, task }: Specification): number {
  if ('prim' in task) return task.prim;
  const root = task.kind === 'dft' ? (task.inverse ? -task.root : task.root) : 1;
  return (root * (2 ** m - 1)) / n;
}

export function transformOf(specification: Specification): Transform {
  const { poly, alpha, n, inputs, outputs } = specification;
  const field = new Field(poly);
  return { field, n, kernel: field.power(alpha, kernelExponent(specification)), inputs, outputs };
}

/** The kernel as the head of a file gives it. */
export const kernelText = (specification: Specification): string =>
  `alpha^${kernelExponent(specification)} = ${hex(transformOf(specification).kernel)}`;

/** The limit of `--max-depth`, `--max-levels` or `--clock`, in the unit of the design's technology. */
export const limitOf = ({ pipelining }: DesignSettings): number =>
  pipelining && 'maxDepth' in pipelining ? pipelining.maxDepth : Infinity;

export const isForClock = ({ device, clockMHz }: DesignSettings): boolean => Boolean(device && clockMHz);

/** For a design in LUTs. */
export function fabricOf(design: DesignSettings): Fabric | undefined {
  const { technology = 'gates', device, ram } = design;
  const resources = RESOURCES[technology];
  const blockReadLevels = isForClock(design) ? FAMILIES[device!.family].levelsOfRead : undefined;
  return resources && { ...resources, ram, levels: limitOf(design), blockReadLevels };
}

export function costOf(design: DesignSettings): CostModel {
  const [fabric, { goal }] = [fabricOf(design), design];
  return fabric ? lutModel(fabric, goal) : { ...GATES, goal };
}

export const savesEnergy = ({ options }: DesignSettings): boolean => options.optimize === 'energy';

/** A codec is built for a clock even if none is asked for. */
export const hasShallowLoops = ({ task, recipe }: DesignSettings): boolean => isCodec(task) && recipe.limitsCodecDepth;

/** A codec that is logic and at most one register, unless stages are asked for. */
export const isStateless = ({ task, interface: ports }: DesignSettings): boolean =>
  isCodec(task) && ports !== 'axis' && (task.kind === 'encoder' || hasClosedForm(task));

/** A codec with no state that is built for the fewest levels, at a cost in area. */
export const savesDepth = (design: DesignSettings): boolean =>
  isStateless(design) && design.goal === 'depth' && design.recipe.shallowClosedForms;

const hasOwnBudget = (design: DesignSettings): boolean => hasShallowLoops(design) && !isStateless(design);

/** A codec that is given no limit maps to at most 7 levels. Where synthesis chooses the LUTs, it needs room to spare. */
const CODEC_LEVELS = { exact: 7, estimated: 5 };

/** Energy is counted in gates, and so is the depth of a codec that saves it. This is about as fast a clock. */
const CODEC_GATES = 12;

export function clockBudgetOf(design: DesignSettings): ClockBudget | undefined {
  const [cost, limit] = [costOf(design), limitOf(design)];
  if (limit < Infinity) return { depth: limit, cost };
  if (!hasOwnBudget(design)) return undefined;
  if (cost.lutInputs) return { depth: CODEC_LEVELS.exact, cost };
  return savesEnergy(design)
    ? { depth: CODEC_GATES, cost }
    : { depth: CODEC_LEVELS.estimated, cost: lutModel(FAMILIES.xilinx, design.goal) };
}

/** `--pipeline N` gives N stages in all, unless a codec has a clock of its own to meet first. */
export const stageBudgetOf = (design: DesignSettings): ClockBudget | undefined =>
  design.options.pipeline && !hasOwnBudget(design) ? undefined : clockBudgetOf(design);

export function stagesOf(design: DesignSettings): CoreRequest['stages'] {
  const { pipelining, options } = design;
  if (pipelining) return 'stages' in pipelining ? pipelining.stages : undefined;
  const isFree = design.interface !== 'comb' && options.pipeline === undefined && !clockBudgetOf(design);
  return isFree && savesEnergy(design) ? 'for energy' : undefined;
}

/** With `--for` LUTs, nothing is left for synthesis to map. On a closed form it would take long, and do worse. */
export const mapsEveryLut = (design: DesignSettings): boolean =>
  isStateless(design) || clockBudgetOf(design) !== undefined;

/** A design that is no DFT itself gives the `transform` that it is built on. */
export function transformRequestOf(design: DesignSettings, transform = transformOf(design)): TransformRequest {
  const { task, effort, mvp, pipelining, recipe } = design;
  const source = new SymbolBasis(transform.field, hasDualBasis(task) ? CCSDS_DUAL_BASIS : undefined);
  return {
    transform,
    source,
    cost: costOf(design),
    effort,
    mvp,
    pipelined: pipelining !== undefined || hasShallowLoops(design),
    recipe,
  };
}
