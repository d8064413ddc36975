/** The method of the Four Russians: split x into groups, add up each group's combinations once, and look them up. */
import { popcount, range, setBits, sum, widthOf } from '../algebra/integers.js';
import { distinct, maxOf, minBy, sortedSet } from '../algebra/lists.js';
import type { BinaryMatrix } from '../algebra/matrix.js';
import { buildProgram, type Program, type Value } from '../optimiser/program.js';

export interface Grouping {
  /** The columns of each group. */
  readonly groups: readonly (readonly number[])[];
  /** masks[matrix][row][group] is the combination that the row takes from the group. */
  readonly masks: readonly (readonly (readonly number[])[])[];
  /** For each group, the combinations that any row takes. */
  readonly needed: readonly (readonly number[])[];
}

/** The grouping with the fewest additions and multiplexers, for one product or for several that share a unit. */
export function chooseGrouping(matrices: readonly BinaryMatrix[]): Grouping {
  const columns = sortedSet(matrices.flatMap(({ rows }) => distinct(rows.flat())));
  const likely = 31 - Math.clz32(matrices[0].rows.length);
  const widths = range(likely + 3).filter((width) => width >= 1 && (matrices.length > 1 || width >= likely - 1));
  const counts = distinct(widths.map((width) => Math.ceil(columns.length / width)));
  return minBy(
    counts.map((count) => groupColumns(matrices, columns, count)),
    costOf,
  );
}

function groupColumns(matrices: readonly BinaryMatrix[], columns: readonly number[], count: number): Grouping {
  const edge = (group: number): number => Math.ceil((group * columns.length) / count);
  const groups = range(count).map((group) => columns.slice(edge(group), edge(group + 1)));
  const groupOf: number[] = [];
  const bitOf: number[] = [];
  groups.forEach((members, group) =>
    members.forEach((column, bit) => ([groupOf[column], bitOf[column]] = [group, 1 << bit])),
  );
  const masks = matrices.map(({ rows }) =>
    rows.map((row) => {
      const taken = new Array<number>(count).fill(0);
      for (const column of row) taken[groupOf[column]] |= bitOf[column];
      return taken;
    }),
  );
  const rows = masks.flat();
  return {
    groups,
    masks,
    needed: groups.map((_, group) => sortedSet(rows.map((taken) => taken[group])).filter((mask) => mask !== 0)),
  };
}

function costOf({ groups, masks, needed }: Grouping): number {
  let cost = sum(needed.map((wanted) => recipes(wanted).size));
  for (let row = 0; row < masks[0].length; row++) {
    for (let group = 0; group < groups.length; group++) {
      // One addition for the term, and one multiplexer for each further combination it may be.
      cost +=
        masks.length === 1
          ? Math.sign(masks[0][row][group])
          : new Set(masks.map((rows) => rows[row][group])).add(0).size - 1;
    }
  }
  return cost;
}

/** For each combination to build, one of the two earlier ones that it is the sum of. */
function recipes(wanted: readonly number[]): Map<number, number> {
  const made = new Map<number, number>();
  const has = new Uint8Array(2 ** widthOf(maxOf(wanted)));
  for (let bit = 1; bit < has.length; bit *= 2) has[bit] = 1;
  const make = (mask: number): void => {
    if (has[mask]) return;
    // Parts that exist already cost nothing, and even halves keep the stage shallow.
    const ones = popcount(mask);
    let part = 0;
    let least = Infinity;
    for (let one = (mask - 1) & mask; one > 0 && least > ones % 2; one = (one - 1) & mask) {
      if (!has[one]) continue;
      const cost = (has[mask ^ one] ? 0 : 100) + Math.abs(ones - 2 * popcount(one));
      if (cost >= least) continue;
      part = one;
      least = cost;
    }
    make(mask ^ part);
    made.set(mask, part);
    has[mask] = 1;
  };
  for (const mask of wanted.toSorted((a, b) => popcount(a) - popcount(b))) make(mask);
  return made;
}

/** The combination stage. Its outputs are the needed combinations, group after group. */
export function combinationProgram({ groups, needed }: Grouping, columns: number): Program {
  return buildProgram(columns, (builder) =>
    groups.flatMap((members, group) => {
      const sums = new Map<number, Value>();
      const valueOf = (mask: number): Value => sums.get(mask) ?? members[setBits(mask)[0]];
      for (const [mask, part] of recipes(needed[group]))
        sums.set(mask, builder.add(valueOf(part), valueOf(mask ^ part)));
      return needed[group].map(valueOf);
    }),
  );
}
