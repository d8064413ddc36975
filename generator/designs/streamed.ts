/** The candidates of `--fold stream`. */
import { streamedMachine } from '../dft/streamed/index.js';
import { planInPlace } from '../dft/streamed/in-place.js';
import { latencyOf, planStream } from '../dft/streamed/plan.js';
import { lookAheadAdder, plainAdder } from '../hardware/adders.js';
import { unsplitRefusal } from '../options/transform-options.js';
import type { DesignSettings, Specification } from '../options/types.js';
import { fabricOf, limitOf, transformRequestOf } from './requests.js';
import { refused, type Candidate } from './kind.js';
import { FLATTENING_LIMIT, optionRefusal, sizeRefusal } from './whole-vector.js';

/** About the gates that one level of LUTs stands for. */
const GATES_A_LUT_LEVEL = 3;

/** In gates. */
export const depthLimitOf = (design: DesignSettings): number =>
  limitOf(design) * (fabricOf(design) ? GATES_A_LUT_LEVEL : 1);

/** On an FPGA, two pages of up to this many bits fit one block RAM, so saving a page gains nothing. */
const BLOCK_RAM_BITS = 18 * 1024;

/** `order` lists the indices as they cross the ports. The smallest plan comes first, and any other is in reserve. */
export function streamed(design: DesignSettings, order: Pick<Specification, 'inputs' | 'outputs'>): Candidate[] {
  const arch = 'prime-factor';
  const { n, beat = 1, recipe } = design;
  const refusal = optionRefusal(design, arch, ['stream']) ?? unsplitRefusal(n);
  if (refusal) return [refused(arch, refusal)];
  const whole = transformRequestOf(design);
  const request = { ...whole, transform: { ...whole.transform, inputs: order.inputs, outputs: order.outputs } };
  const depthLimit = depthLimitOf(design);
  const paged = planStream(request.transform, beat);
  const isPaged = recipe.streamMemories === 'two pages';
  const { lutInputs } = request.cost;
  const inPlace =
    isPaged || (lutInputs && 2 * n * design.m <= BLOCK_RAM_BITS)
      ? undefined
      : planInPlace(request.transform, beat, recipe.matchesPagedLatency ? latencyOf(paged) : undefined);
  const adder = lutInputs && depthLimit < Infinity ? lookAheadAdder : plainAdder;
  // On an FPGA a table takes more LUTs than the page that it would save.
  const linkOptions = { depthLimit, sharesWords: !isPaged && !lutInputs, adder };
  const pays = inPlace && (lutInputs || inPlace.gates < paged.gates);
  const plans = pays ? [inPlace, paged] : [paged];
  return plans.map((plan, at) => ({
    arch,
    gates: plan.gates,
    inReserve: at > 0,
    refusal: sizeRefusal(design, '--fold stream', plan.gates - plan.memory, FLATTENING_LIMIT),
    plan: (search) => ({
      ...streamedMachine({ ...request, ...search }, plan, beat, linkOptions),
      takesVectors: false,
      givesVectors: false,
      skid: true,
      arch,
      fold: 'stream',
    }),
  }));
}
