/** Lines of shards, some of which are missing, and how they fill the beats of a stream. */
import { range } from '../../generator/algebra/integers.js';
import { subsets } from '../../generator/algebra/lists.js';
import { Random } from '../../generator/algebra/random.js';
import type { ShardTask, Specification } from '../../generator/options/types.js';
import { ERASED, type Vector } from '../models/model.js';
import { patternOf } from '../models/shards.js';

export const withLoss = (symbols: Vector, lost: readonly number[]): Vector =>
  symbols.map((symbol, shard) => (lost.includes(shard) ? symbol | ERASED : symbol));

/** A code with no more patterns than this gets them all. */
const FEW_PATTERNS = 128;

function randomLoss(random: Random, shards: number, count: number): number[] {
  const left = range(shards);
  return range(count).flatMap(() => left.splice(random.below(left.length), 1));
}

/** The edge cases, and then losses of each size in turn, up to one too many. With no `count`, a small code gets every one. */
export function drawLosses({ n, task }: Specification, count: number | undefined, seed: number): number[][] {
  const { dataShards, parityShards } = task as ShardTask;
  const shards = range(n);
  if (count === undefined && 2 ** n <= FEW_PATTERNS) return range(n + 1).flatMap((size) => [...subsets(n, size)]);
  const lastData = shards.slice(0, dataShards).slice(-parityShards);
  const edges = [shards.slice(0, parityShards), [], lastData, shards, shards.slice(dataShards), [0, dataShards]];
  const random = new Random(seed);
  return range(count ?? 20).map(
    (at) => edges[at] ?? randomLoss(random, n, parityShards + 1 - (at % (parityShards + 1))),
  );
}

/** The lines in their runs of one pattern. Lines of zeros fill each run's last beat. */
export function inFrames(lines: readonly Vector[], beat: number): Vector[][] {
  const runs: Vector[][] = [];
  lines.forEach((line, at) => {
    if (at === 0 || patternOf(line) !== patternOf(lines[at - 1])) runs.push([]);
    runs.at(-1)!.push(line);
  });
  return runs.map((run) =>
    range(beat * Math.ceil(run.length / beat)).map((at) => run[at] ?? run[0].map((symbol) => symbol & ERASED)),
  );
}
