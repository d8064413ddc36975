/** Paar's greedy method: the sum of two columns that most rows share becomes a new column, until no pair repeats. */
import { range } from '../algebra/integers.js';
import { transposeMatrix, weightOf, type BinaryMatrix } from '../algebra/matrix.js';
import type { Random } from '../algebra/random.js';
import { ProgramBuilder, type Program } from './program.js';

/** With a `depthLimit`, a row takes a shared sum only if its terms can still be added within that many levels. */
export function extractPairs(matrix: BinaryMatrix, random: Random, depthLimit?: number): Program {
  const builder = new ProgramBuilder(matrix.columns);
  const rows = matrix.rows.map((row) => Int32Array.from(row));
  const lengths = Int32Array.from(rows, ({ length }) => length);
  const rowsOf = transposeMatrix(matrix).rows.map((list) => [...list]);
  const values = range(matrix.columns);
  // Kraft's inequality: terms at levels l fit in a tree of depth d exactly when the sum of 2^l is at most 2^d.
  const mostColumns = matrix.columns + weightOf(matrix);
  const loads = new Float64Array(mostColumns).fill(1);
  const room = rows.map((row) => (depthLimit === undefined ? Infinity : 2 ** depthLimit - row.length));
  const growth = (a: number, b: number): number => Math.abs(loads[a] - loads[b]);
  const shared = new Int32Array(mostColumns);
  const touched = new Int32Array(mostColumns + 1);
  let heaviest = 1;

  function bestPartner(column: number): { partner: number; count: number } {
    let found = 0;
    for (const row of rowsOf[column]) {
      const members = rows[row];
      const length = lengths[row];
      // Most rows have room for any pair, and this loop is most of the time.
      const isRoomy = room[row] >= heaviest;
      for (let at = 0; at < length; at++) {
        const other = members[at];
        if (!isRoomy && growth(column, other) > room[row]) continue;
        touched[found] = other;
        found += Number(shared[other]++ === 0);
      }
    }
    let partner = -1;
    let count = 0;
    let ties = 0;
    for (let at = 0; at < found; at++) {
      const other = touched[at];
      if (other !== column && shared[other] >= count) {
        ties = shared[other] > count ? 1 : ties + 1;
        count = shared[other];
        if (ties === 1 || random.below(ties) === 0) partner = other;
      }
      shared[other] = 0;
    }
    return { partner, count };
  }

  function extract(a: number, b: number): number {
    const merged = values.push(builder.add(values[a], values[b])) - 1;
    loads[merged] = 2 * Math.max(loads[a], loads[b]);
    heaviest = Math.max(heaviest, loads[merged]);
    const withB = new Set(rowsOf[b]);
    const taken = rowsOf[a].filter((row) => growth(a, b) <= room[row] && withB.has(row));
    for (const row of taken) {
      const members = rows[row];
      members[members.indexOf(a)] = merged;
      members[members.indexOf(b)] = members[--lengths[row]];
      room[row] -= growth(a, b);
    }
    const gone = new Set(taken);
    for (const column of [a, b]) rowsOf[column] = rowsOf[column].filter((row) => !gone.has(row));
    rowsOf.push(taken);
    return merged;
  }

  // Counts only fall, so a column waits under an upper bound of its best count and is recounted when that comes up.
  const waiting = range(rows.length + 1).map((): number[] => []);
  rowsOf.forEach((list, column) => waiting[list.length].push(column));
  for (let bound = rows.length; bound >= 2; bound--) {
    for (const queue = waiting[bound]; queue.length > 0;) {
      const at = random.below(queue.length);
      const column = queue[at];
      queue[at] = queue[queue.length - 1];
      queue.pop();
      const { partner, count } = bestPartner(column);
      // Settling for nearly the best saves most recounts on tall matrices.
      if (count < bound - (bound >> 4)) waiting[count].push(column);
      else {
        const merged = extract(column, partner);
        for (const next of [column, merged]) waiting[Math.min(bound, count, rowsOf[next].length)].push(next);
      }
    }
  }
  return builder.finish(
    rows.map((row, at) => builder.sum(Array.from(row.subarray(0, lengths[at]), (column) => values[column]))),
  );
}
