/** The candidates of `--fold stream`. */
import type { Search } from '../dft/search.js';
import { streamedMachine } from '../dft/streamed/index.js';
import { planInPlace } from '../dft/streamed/in-place.js';
import type { LinkOptions } from '../dft/streamed/links.js';
import { latencyOf, planStream } from '../dft/streamed/plan.js';
import { lookAheadAdder, plainAdder } from '../hardware/adders.js';
import type { ArchitectureName } from '../options/names.js';
import { unsplitRefusal } from '../options/transform-options.js';
import type { DesignSettings } from '../options/types.js';
import { costOf, fabricOf, limitOf, transformOf, transformRequestOf } from './requests.js';
import { refused, type Candidate, type Engine } from './kind.js';
import { FLATTENING_LIMIT, optionRefusal, sizeRefusal } from './whole-vector.js';

/** About the gates that one level of LUTs stands for. */
const GATES_A_LUT_LEVEL = 3;

/** In gates. */
export const depthLimitOf = (design: DesignSettings): number =>
  limitOf(design) * (fabricOf(design) ? GATES_A_LUT_LEVEL : 1);

/** On an FPGA, two pages of up to this many bits fit one block RAM, so saving a page gains nothing. */
const BLOCK_RAM_BITS = 18 * 1024;

export function linkOptionsOf(design: DesignSettings): LinkOptions {
  const [depthLimit, { lutInputs }] = [depthLimitOf(design), costOf(design)];
  const adder = lutInputs && depthLimit < Infinity ? lookAheadAdder : plainAdder;
  // On an FPGA a table takes more LUTs than the page that it would save.
  return { depthLimit, sharesWords: design.recipe.streamMemories !== 'two pages' && !lutInputs, adder };
}

/** `size` is an estimate in XOR gates, and how many of those are memories. */
export const streamCandidate = (
  design: DesignSettings,
  arch: ArchitectureName,
  size: { readonly gates: number; readonly memory: number },
  build: (search: Search) => Pick<Engine, 'machine' | 'tally'>,
): Candidate => ({
  arch,
  gates: size.gates,
  refusal: sizeRefusal(design, '--fold stream', size.gates - size.memory, FLATTENING_LIMIT),
  plan(search) {
    const { machine, tally } = build(search);
    return { machine, tally, takesVectors: false, givesVectors: false, skid: true, arch, fold: 'stream' };
  },
});

/** The transform lists its indices as they cross the ports. The smallest plan comes first, and any other is in reserve. */
export function streamed(design: DesignSettings, transform = transformOf(design)): Candidate[] {
  const arch = 'prime-factor';
  const { beat = 1, recipe } = design;
  const request = transformRequestOf(design, transform);
  const { n } = transform;
  const refusal = optionRefusal(design, arch, ['stream']) ?? unsplitRefusal(n);
  if (refusal) return [refused(arch, refusal)];
  const paged = planStream(transform, beat);
  const { lutInputs } = request.cost;
  const inPlace =
    recipe.streamMemories === 'two pages' || (lutInputs && 2 * n * design.m <= BLOCK_RAM_BITS)
      ? undefined
      : planInPlace(transform, beat, recipe.matchesPagedLatency ? latencyOf(paged) : undefined);
  const pays = inPlace && (lutInputs || inPlace.gates < paged.gates);
  return (pays ? [inPlace, paged] : [paged]).map((plan, at) => ({
    ...streamCandidate(design, arch, plan, (search) =>
      streamedMachine({ ...request, ...search }, plan, beat, linkOptionsOf(design)),
    ),
    inReserve: at > 0,
  }));
}

/** `auto` tries a stream on any bus, unless it is told to fold. */
export const mayStream = ({ beat, parallel }: DesignSettings): boolean => beat !== undefined && parallel === undefined;
