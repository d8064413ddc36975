/** The paper's architecture is the default for a transform, so its users are told when another is much smaller. */
import { countCells, TRANSISTORS } from '../cost/count.js';
import { GATES } from '../cost/model.js';
import { assemble } from '../dft/architecture.js';
import { keptFor, primeFactor } from '../dft/prime-factor.js';
import type { Stage } from '../hardware/part.js';
import { keptGates } from '../kept/index.js';
import type { Module } from '../netlist/ir.js';
import { BEST_RECIPE, withRecipe } from '../options/recipes.js';
import type { Design } from '../options/types.js';
import { prune } from '../passes/prune.js';
import { transformRequestOf } from './requests.js';
import type { Generated } from './generate.js';
import { streamed } from './streamed.js';

/** Worth a note: at most this share of the size. */
const MUCH_SMALLER = 0.7;

/** An estimate can be this many times too high. */
const ESTIMATE_ERROR = 1.3;

/** The XOR gates of an unfolded `prime-factor`, if they are far fewer than `xor2`. This takes no search. */
function unfoldedCount(design: Design, xor2: number): number | undefined {
  const enough = MUCH_SMALLER * xor2;
  const request = { ...transformRequestOf(design), cost: { ...GATES, goal: design.goal }, recipe: BEST_RECIPE };
  if (primeFactor.estimate(request) > Math.min(ESTIMATE_ERROR * enough, primeFactor.limit)) return undefined;
  const kept = keptFor(request);
  const draft = (): Module =>
    prune(assemble(request, primeFactor.plan({ ...request, effort: 0 }).build as Stage).finish('draft', ''));
  const count = kept && !kept.cyclic ? keptGates(kept) : countCells({ top: draft(), reset: 'sync' }).xor2;
  return count <= enough ? count : undefined;
}

export function smallerDesignNotes({ design, report }: Generated): string[] {
  if (design.task.kind !== 'dft' || design.options.arch !== undefined || report.arch !== 'structured') return [];
  const stream =
    design.beat === undefined ? undefined : streamed(withRecipe({ ...design, parallel: undefined, fold: 'stream' }))[0];
  const transistors = stream && !stream.refusal ? Number((TRANSISTORS.xor2 * stream.gates).toPrecision(2)) : Infinity;
  const fewer = unfoldedCount(design, report.xor2);
  if (transistors <= MUCH_SMALLER * report.transistors) {
    return [
      `--arch auto is much smaller on this bus: --arch prime-factor --fold stream takes roughly ${transistors} transistors, where this design has ${report.transistors}; compare their switching with gen-cfft power`,
    ];
  }
  if (!fewer) return [];
  const smaller = `--arch prime-factor is much smaller: about ${fewer} XOR gates unfolded, where this design has ${report.xor2}`;
  return [
    design.options.optimize === undefined || design.options.optimize === 'area'
      ? `${smaller}. But it is deeper, so it may be slower and switch more; for power, try --arch auto --optimize energy`
      : `${smaller}; compare their depths with --report, and their switching with gen-cfft power`,
  ];
}
