/**
 * Searches as pure jobs: plain data in, plain data out, and no state between them. So any thread may run one, in any
 * order, and the results are the same.
 */
import { weightOf, type BinaryMatrix } from '../algebra/matrix.js';
import { withFewerGlitches, type GlitchSearch } from './glitch-walk.js';
import { optimiseMatrix, type MatrixSearch } from './matrix.js';
import type { Program } from './program.js';
import { cooled, type Cooling, type SumNetwork } from './sum-walk.js';

interface Kinds {
  matrix: { given: { matrix: BinaryMatrix; search: MatrixSearch }; result: Program };
  glitches: { given: GlitchSearch; result: Program };
  sums: { given: Cooling; result: SumNetwork };
}

export type JobKind = keyof Kinds;
export type JobOf<Kind extends JobKind> = Kinds[Kind]['given'];
export type ResultOf<Kind extends JobKind> = Kinds[Kind]['result'];

/** `microseconds` is a rough estimate, for sharing the jobs out and for the progress bar. */
const KINDS: { [Kind in JobKind]: { run(job: JobOf<Kind>): ResultOf<Kind>; microseconds(job: JobOf<Kind>): number } } =
  {
    matrix: {
      run: ({ matrix, search }) => optimiseMatrix(matrix, search),
      microseconds: ({ matrix, search }) => (weightOf(matrix) * (matrix.columns + 300)) / 100 + (search.steps ?? 0) / 3,
    },
    glitches: { run: withFewerGlitches, microseconds: ({ steps }) => steps / 3 },
    sums: { run: cooled, microseconds: ({ moves, network }) => moves / 16 + 2 * network.sums.length },
  };

export const runJob = <Kind extends JobKind>(kind: Kind, job: JobOf<Kind>): ResultOf<Kind> => KINDS[kind].run(job);

/** Runs the jobs, which come longest first, and hands each result to `onResult` in any order. */
export type Runner = <Kind extends JobKind>(
  kind: Kind,
  jobs: readonly JobOf<Kind>[],
  onResult: (at: number, result: ResultOf<Kind>) => void,
) => void;

const inTurn: Runner = (kind, jobs, onResult) => jobs.forEach((job, at) => onResult(at, runJob(kind, job)));

let runner = inTurn;

/** All the jobs of `work`, which is synchronous, go to this runner. */
export function withRunner<T>(other: Runner, work: () => T): T {
  const before = runner;
  runner = other;
  try {
    return work();
  } finally {
    runner = before;
  }
}

/** Threads are worth starting only if they could save this much. */
const LEAST_SHARED_MICROSECONDS = 40_000;

/** `onProgress` hears the share of the work that is done. */
export function runJobs<Kind extends JobKind>(
  kind: Kind,
  jobs: readonly JobOf<Kind>[],
  onProgress?: (share: number) => void,
): ResultOf<Kind>[] {
  const queue = jobs
    .map((job, at) => ({ job, at, time: KINDS[kind].microseconds(job) }))
    .sort((a, b) => b.time - a.time);
  const total = queue.reduce((sum, { time }) => sum + time, 0);
  const results = new Array<ResultOf<Kind>>(jobs.length);
  let done = 0;
  (total - (queue[0]?.time ?? 0) < LEAST_SHARED_MICROSECONDS ? inTurn : runner)(
    kind,
    queue.map(({ job }) => job),
    (place, result) => {
      results[queue[place].at] = result;
      onProgress?.((done += queue[place].time) / (total || 1));
    },
  );
  return results;
}
