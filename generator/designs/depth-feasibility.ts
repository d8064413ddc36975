/** Whether a limit on depth can be met, found from quick sketches, so that one that cannot is refused before any search. */
import { maxOf, remember } from '../algebra/lists.js';
import { UsageError } from '../options/errors.js';
import type { Design } from '../options/types.js';
import { costOf } from './requests.js';
import { circuitAround, type Circuit } from './circuit.js';
import { fittingsOf } from './fitting.js';
import type { Candidate, Engine } from './kind.js';

/** No control or loop is deeper than this, so a looser limit needs no sketch. */
const ALWAYS_MET = { gates: 12, luts: 8 };

/** Every decoder can have so many levels. */
const DECODER_LUT6_LEVELS = 4;

/** A candidate of more gates is sketched, since even a draft of it takes many seconds. */
const LARGEST_DRAFTED = 20_000;

export interface DepthFeasibility {
  /** Those that may meet the limit. */
  readonly candidates: readonly Candidate[];
  /** The least depth of the others. */
  readonly least: number;
  /** A draft that meets the limit, for when the search makes a loop deeper. */
  fallback(): Circuit | undefined;
}

export function depthFeasibilityOf(design: Design, candidates: readonly Candidate[], limit: number): DepthFeasibility {
  const cost = costOf(design);
  const inLuts = cost.lutInputs !== undefined;
  if (limit >= ALWAYS_MET[inLuts ? 'luts' : 'gates']) return { candidates, least: Infinity, fallback: () => undefined };
  const { map } = fittingsOf({ ...design, effort: 0 })[0];
  const around = (engine: Engine): Circuit => circuitAround(design, engine, inLuts ? map?.(engine, 0) : undefined);
  const drafts = new Map<Candidate, Circuit>();
  const draftOf = (candidate: Candidate): Circuit =>
    remember(drafts, candidate, () => around(candidate.plan({ cost, effort: 0, draft: true })));
  const depthsOf = (candidate: Candidate): number[] => {
    if (candidate.control) return [around(candidate.control()).depth];
    // For a limit in gates, a small design is drafted in full, which is quick.
    if (candidate.gates <= LARGEST_DRAFTED) return [inLuts ? draftOf(candidate).depth : 0];
    // In gates, the depth of a loop's multipliers also depends on the effort.
    const search = { cost, effort: inLuts ? 0 : design.effort, draft: true, sketch: true };
    return (candidate.sketches?.(search) ?? [candidate.plan(search)]).map((engine) => around(engine).depth);
  };
  // Only a first choice of solver can miss this limit, and so seldom that it is quicker to build it and see.
  const isLikely = design.task.kind === 'decoder' && cost.lutInputs === 6 && limit >= DECODER_LUT6_LEVELS;
  const depths = new Map(candidates.map((candidate) => [candidate, isLikely ? [limit] : depthsOf(candidate)]));
  const hopeful = candidates.filter((candidate) => Math.min(...depths.get(candidate)!) <= limit);
  const hopeless = candidates.filter((candidate) => !hopeful.includes(candidate));
  return {
    candidates: hopeful,
    least: Math.min(...hopeless.map((candidate) => maxOf(depths.get(candidate)!))),
    fallback() {
      const found = hopeful.find((candidate) => inLuts && !candidate.control && draftOf(candidate).depth <= limit);
      return found && draftOf(found);
    },
  };
}

export function outOfReach(design: Design, limit: number, least: number): UsageError {
  const [flag, unit] = costOf(design).lutInputs ? ['--max-levels', 'LUTs'] : ['--max-depth', 'gates'];
  return new UsageError(
    `${flag} ${limit} is out of reach: this design's control or feedback is ${least} ${unit} deep, ` +
      `and a loop cannot be cut; ${flag} ${least} works`,
  );
}
