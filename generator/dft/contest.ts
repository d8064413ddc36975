/** Chooses among candidates: all that could win are drafted quickly, and the best drafts are built in full. */
import { lowest, minBy } from '../algebra/lists.js';
import { meritOf, type CostModel } from '../cost/model.js';

export interface ContestCandidate<T> {
  /** An estimate of its XOR gates. */
  readonly gates: number;
  /** It builds at once at full effort, so it needs no draft. */
  readonly kept?: boolean;
  build(effort: number, draft: boolean): T;
}

export interface Rules<T> {
  readonly cost: CostModel;
  readonly effort: number;
  measure(built: T): { readonly area: number; readonly depth: number };
  /** A circuit within this depth beats any that is not. */
  readonly depthLimit?: number;
  readonly folded?: boolean;
  /** Each is fitted to a technology. That is slow, so fewer are drafted, and only the best is built in full. */
  readonly fitted?: boolean;
  /** The transform has only some of its inputs or outputs. A search then gains far more for some candidates than for others. */
  readonly partial?: boolean;
  /** Gates of buffering that some candidates need, and that no estimate holds. */
  readonly buffers?: number;
}

/**
 * Estimates are rough and ignore folding, so they rule out only candidates this many times the size of the smallest.
 */
const RULED_OUT = { unfolded: 3, partial: 4, folded: 6, fitted: 1.3 };

/** A search improves depth far more than area, so a draft that is judged by depth gets this share of the effort. */
export const DEPTH_DRAFT_SHARE = 1 / 100;

/** How far behind a draft may be and still win after a full search. Depth and small circuits gain the most from one. */
const CATCH_UP = { depth: 1.6, small: 1.35, large: 1.12 };
const SMALL_GATES = 2000;

/**
 * A partial transform's drafts within this margin of the best are redone with this share of the effort, enough to find
 * a good basis.
 */
const SECOND_DRAFT = { margin: 3, share: 1 / 25 };

interface Result<T> {
  readonly candidate: ContestCandidate<T>;
  readonly built: T;
  readonly depth: number;
  readonly merit: number;
}

function within<T>(results: readonly Result<T>[], margin: number): Result<T>[] {
  const bar = margin * Math.min(...results.map(({ merit }) => merit));
  return results.filter(({ merit }) => merit <= bar);
}

export function runContest<T>(candidates: readonly ContestCandidate<T>[], rules: Rules<T>): T {
  const { cost, effort, measure, depthLimit = Infinity, folded, buffers = 0, fitted, partial } = rules;
  if (candidates.length === 1) return candidates[0].build(effort, false);
  const run = (candidate: ContestCandidate<T>, steps: number): Result<T> => {
    const built = candidate.build(steps, steps < effort);
    const { area, depth } = measure(built);
    return { candidate, built, depth, merit: meritOf(cost, area, depth) };
  };
  const improved = (results: readonly Result<T>[], steps: number): Result<T>[] =>
    results.map((result) => (steps === 0 || result.candidate.kept ? result : run(result.candidate, steps)));
  const fitting = (results: Result<T>[]): Result<T>[] => {
    const allowed = Math.max(depthLimit, Math.min(...results.map(({ depth }) => depth)));
    return results.filter(({ depth }) => depth <= allowed);
  };

  const least = Math.min(...candidates.map(({ gates }) => gates));
  const field = folded ? 'folded' : fitted && least > SMALL_GATES ? 'fitted' : partial ? 'partial' : 'unfolded';
  const isHopeful = ({ gates }: ContestCandidate<T>): boolean => gates <= least * RULED_OUT[field] + buffers;
  const draft = (candidate: ContestCandidate<T>): Result<T> =>
    run(candidate, candidate.kept ? effort : cost.goal === 'depth' ? effort * DEPTH_DRAFT_SHARE : 0);
  let drafts = fitting(candidates.filter(isHopeful).map(draft));
  if (field === 'partial' && cost.goal === 'area' && !fitted) {
    const near = within(drafts, SECOND_DRAFT.margin);
    if (near.length > 1) drafts = fitting(improved(near, effort * SECOND_DRAFT.share));
  }
  const close = within(drafts, CATCH_UP[cost.goal === 'depth' ? 'depth' : least < SMALL_GATES ? 'small' : 'large']);
  // Measuring can be slow, and the only one that is left needs none.
  if (close.length === 1 && !fitted && depthLimit === Infinity)
    return effort === 0 || close[0].candidate.kept ? close[0].built : close[0].candidate.build(effort, false);
  const finals = improved(fitted ? lowest(close, 1, ({ merit }) => merit) : close, effort);
  const best = minBy(fitting(fitted ? [...finals, ...close] : finals), ({ merit }) => merit);

  // A large circuit that fits the depth is better than a small one that does not.
  const others = candidates.filter((candidate) => !isHopeful(candidate));
  if (best.depth <= depthLimit || others.length === 0) return best.built;
  const fallback = runContest(others, rules);
  return measure(fallback).depth < best.depth ? fallback : best.built;
}
