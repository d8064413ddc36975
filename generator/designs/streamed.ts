/** The contender of `--fold stream`. */
import { streamedMachine } from '../dft/streamed/index.js';
import { planStream } from '../dft/streamed/plan.js';
import { LONGEST_DFT } from '../options/table.js';
import type { Draft, Specification } from '../options/types.js';
import { briefOf } from './brief.js';
import { refused, type Contender } from './kind.js';
import { FLATTENING_LIMIT, optionObjection, sizeObjection } from './whole-vector.js';

/** About the gates that one level of LUTs stands for. */
const GATES_A_LUT_LEVEL = 3;

/** In gates. */
export const depthLimitOf = ({ pipelining, options }: Draft): number =>
  pipelining && 'maxDepth' in pipelining ? pipelining.maxDepth * (options.maxLevels ? GATES_A_LUT_LEVEL : 1) : Infinity;

/** `order` lists the indices as they cross the ports. */
export function streamed(design: Draft, order: Pick<Specification, 'inputs' | 'outputs'>): Contender {
  const arch = 'prime-factor';
  const misfit = optionObjection(design, arch, ['stream']);
  if (misfit) return refused(arch, misfit);
  if (design.n > LONGEST_DFT)
    return refused(
      arch,
      `--fold stream builds transforms of up to ${LONGEST_DFT} points, and this one has ${design.n}`,
    );
  const whole = briefOf(design);
  const brief = { ...whole, transform: { ...whole.transform, inputs: order.inputs, outputs: order.outputs } };
  const plan = planStream(brief.transform, design.beat!);
  return {
    arch,
    gates: plan.gates,
    objection: sizeObjection(design, '--fold stream', plan.gates, FLATTENING_LIMIT),
    plan: (search) => ({
      ...streamedMachine({ ...brief, ...search }, plan, design.beat!, depthLimitOf(design)),
      takesVectors: false,
      givesVectors: false,
      skid: true,
      arch,
      fold: 'stream',
    }),
  };
}
