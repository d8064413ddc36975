/** Whether a limit on depth can be met, found from quick sketches, so that one that cannot is refused before any search. */
import { UsageError } from '../options/errors.js';
import type { Design } from '../options/types.js';
import { costOf } from './brief.js';
import { circuitAround, type Circuit } from './circuit.js';
import { fittingsOf } from './fitting.js';
import type { Contender } from './kind.js';

/** No control or loop is deeper than this, so a looser limit needs no sketch. */
const ALWAYS_MET = { gates: 12, luts: 8 };

export interface Reach {
  /** Those that may meet the limit. */
  readonly contenders: readonly Contender[];
  /** The least depth of the others. */
  readonly least: number;
  /** A finished circuit that meets the limit, for when the search makes a loop deeper. */
  readonly fallback?: Circuit;
}

export function reachOf(design: Design, contenders: readonly Contender[], limit: number): Reach {
  const cost = costOf(design);
  if (limit >= ALWAYS_MET[cost.lutInputs ? 'luts' : 'gates']) return { contenders, least: Infinity };
  const { map } = fittingsOf({ ...design, effort: 0 })[0];
  const tried = contenders.map((contender) => {
    const sketch = contender.sketch?.();
    if (sketch)
      return { contender, depth: circuitAround(design, sketch, cost.lutInputs ? map?.(sketch, 0) : undefined).depth };
    // In gates a loop is quick to build in full.
    if (!cost.lutInputs) return { contender, depth: 0 };
    const engine = contender.plan({ cost, effort: 0, draft: true });
    const draft = circuitAround(design, engine, map?.(engine, 0));
    return { contender, depth: draft.depth, draft };
  });
  return {
    contenders: tried.filter(({ depth }) => depth <= limit).map(({ contender }) => contender),
    least: Math.min(...tried.map(({ depth }) => depth).filter((depth) => depth > limit)),
    fallback: tried.find(({ draft }) => draft && draft.depth <= limit)?.draft,
  };
}

export function outOfReach(design: Design, limit: number, least: number): UsageError {
  const [flag, unit] = costOf(design).lutInputs ? ['--max-levels', 'LUTs'] : ['--max-depth', 'gates'];
  return new UsageError(
    `${flag} ${limit} is out of reach: this design's control or feedback is ${least} ${unit} deep, ` +
      `and a loop cannot be cut; ${flag} ${least} works`,
  );
}
