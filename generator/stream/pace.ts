/** The clock that a design is built for: how deep a path may be, and how logic is fitted to the technology first. */
import type { CostModel } from '../cost/model.js';
import type { Module } from '../netlist/ir.js';
import { foldConstants } from '../passes/fold-constants.js';
import { pipeline } from '../passes/pipeline.js';
import { prune } from '../passes/prune.js';

export interface Pace {
  readonly depth: number;
  /** What the depth is counted in. */
  readonly cost: CostModel;
}

/** Gives one step of a machine the stages that it needs. Its `flags` are outputs of its control, and it `isHeld` if it will get an enable of its own. */
export type StepFitter = (
  module: Module,
  flags: readonly string[],
  isHeld: boolean,
) => { readonly module: Module; readonly cuts: number };

/**
 * A cut through a whole machine would also delay the frame that waits in its memory. A step that is cut by itself only
 * makes that memory deeper. Its outputs come from registers, so that the next step has a whole cycle.
 */
export const stepFitter =
  ({ depth, cost }: Pace, stalls: boolean, map = (module: Module): Module => module): StepFitter =>
  (module, flags, isHeld) =>
    pipeline(map(prune(foldConstants(module))), {
      target: { depth },
      valid: flags,
      stalls: stalls || isHeld,
      cost,
      outside: ({ nets }, side) => (side === 'output' ? depth : Number(nets.length === 1 && depth > 2)),
    });
