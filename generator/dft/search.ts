/** How hard to search, for what, and who hears of the progress. */
import { remember } from '../algebra/lists.js';
import type { BinaryMatrix } from '../algebra/matrix.js';
import type { CostModel } from '../cost/model.js';
import type { KeptDesign } from '../kept/index.js';
import { runJobs } from '../optimiser/jobs.js';
import type { MatrixSearch } from '../optimiser/matrix.js';
import type { Program } from '../optimiser/program.js';
import type { Recipe } from '../options/recipes.js';

export interface Progress {
  readonly task: string;
  readonly done: number;
  readonly total: number;
}

export type OnProgress = (progress: Progress) => void;

export interface Search {
  readonly cost: CostModel;
  /** Steps of the optimiser for each gate that it works on. */
  readonly effort: number;
  /** The circuit is built only to be compared with others. */
  readonly draft?: boolean;
  /** Only its loops and its control will be looked at, so the arithmetic outside them need not be right. */
  readonly sketch?: boolean;
  /** Circuits from a longer search, to use in place of searching. */
  readonly kept?: KeptDesign;
  /** Without one, every method may be used. */
  readonly recipe?: Recipe;
  readonly onProgress?: OnProgress;
}

/** The optimiser's steps for a whole design. Past a point the pool stops growing, which bounds the time. */
export const stepPool = ({ effort }: Search, gates: number): number =>
  effort * Math.min(6 * gates, Math.max(6000, Math.min(gates / 16, 60_000)));

/** Maps `items`, reporting progress. */
export function tracked<T, R>(
  { onProgress }: Search,
  task: string,
  items: readonly T[],
  work: (item: T, at: number) => R,
): R[] {
  const results = items.map((item, done) => {
    onProgress?.({ task, done, total: items.length });
    return work(item, done);
  });
  onProgress?.({ task, done: items.length, total: items.length });
  return results;
}

/** Reports the share of a task that is done, in hundredths. */
export const sharesOf =
  (onProgress: OnProgress | undefined, task: string) =>
  (share: number): void =>
    onProgress?.({ task, done: Math.round(100 * share), total: 100 });

/** The drafts of a decoder's candidates ask for the same large matrices again and again. */
const drafted = new Map<string, Program[]>();
const MOST_DRAFTED = 16;

/** Optimises the matrices side by side. */
export function optimiseMatrices(
  { onProgress }: Search,
  task: string,
  matrices: readonly BinaryMatrix[],
  search: MatrixSearch,
): Program[] {
  const jobs = matrices.map((matrix) => ({ matrix, search }));
  const run = (): Program[] => runJobs('matrix', jobs, sharesOf(onProgress, task));
  if (search.steps) return run();
  if (drafted.size > MOST_DRAFTED) drafted.clear();
  return remember(drafted, JSON.stringify(jobs), run);
}
