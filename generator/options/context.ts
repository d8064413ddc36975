import { Field } from '../algebra/field.js';
import type { Context } from '../architectures/context.js';
import { ARCHITECTURES, type ArchitectureName } from '../architectures/index.js';
import { SymbolBasis } from '../transforms/symbol-basis.js';
import type { Transform } from '../transforms/transform.js';
import { CCSDS_DUAL_BASIS } from './presets.js';
import type { Design, Specification } from './types.js';

/** The kernel is alpha to this power. */
export function kernelExponent({ m, n, task }: Specification): number {
  const order = 2 ** m - 1;
  return task.kind === 'dft' ? ((task.inverse ? -task.root : task.root) * order) / n : task.prim;
}

export function transformOf(specification: Specification): Transform {
  const { poly, alpha, n, inputs, outputs } = specification;
  const field = new Field(poly);
  return { field, n, kernel: field.power(alpha, kernelExponent(specification)), inputs, outputs };
}

/** What a design asks of one architecture. */
export function contextOf(design: Omit<Design, 'candidates'>, arch: ArchitectureName): Context {
  const { task, goal, effort, mvp, parallel, fold = ARCHITECTURES[arch].folds[0], pipelining, beat } = design;
  const transform = transformOf(design);
  const source = new SymbolBasis(transform.field, task.kind !== 'dft' && task.dualBasis ? CCSDS_DUAL_BASIS : undefined);
  const folding = parallel === undefined ? undefined : { fold, parallel };
  return { transform, source, goal, effort, mvp, folding, pipelined: pipelining !== undefined, beat };
}
