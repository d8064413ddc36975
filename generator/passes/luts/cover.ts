/** Covers logic with look-up tables: priority cuts, then area recovery within the levels that each path may take. */
import { popcount } from '../../algebra/integers.js';
import { lowest, minBy } from '../../algebra/lists.js';

export interface Logic {
  readonly size: number;
  /** The gates, each after its operands. Every other node is a leaf. */
  readonly order: readonly number[];
  readonly operands: ReadonlyMap<number, readonly number[]>;
  /** Levels count only along a path within one domain, and not at all in domain 0, since registers can cut all others. */
  readonly domains: Int32Array;
  /** The nodes that are read from outside, each with the levels that it may take if it can be that shallow. */
  readonly ends: ReadonlyMap<number, number>;
}

interface Leaves {
  /** In rising order. */
  readonly leaves: readonly number[];
  /** Bit l mod 32 is set for each leaf l, which rules out most unions that are too large. */
  readonly mask: number;
}

interface Cut extends Leaves {
  readonly levels: number;
  /** Its LUT, and its share of those behind it. */
  readonly flow: number;
}

/** The cuts kept for each gate: the smallest, and the shallowest. */
const KEPT = { small: 10, shallow: 6 };

/** While the operands of a wide gate are joined, this many of the narrowest cuts are kept. */
const MOST_PARTIAL = 200;

const RECOVERY_ROUNDS = 3;

/** Exact area is counted this many LUTs back, which bounds the time on long chains. */
const RECOVERY_REACH = 8;

function union(a: readonly number[], b: readonly number[], most: number): number[] | undefined {
  const both: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (both.length === most) return undefined;
    const next = j === b.length || a[i] < b[j] ? a[i] : b[j];
    both.push(next);
    if (a[i] === next) i++;
    if (b[j] === next) j++;
  }
  return both;
}

/** Two cuts with one hash are taken as the same. At worst that loses one of them. */
function hashOf(leaves: readonly number[]): number {
  let hash = 0;
  for (const leaf of leaves) hash = Math.imul(hash ^ (hash >>> 15) ^ leaf, 0x2c1b3c6d);
  return hash >>> 2;
}

class Cover {
  private readonly cuts: (readonly Cut[] | undefined)[] = [];
  private readonly chosen: (readonly number[] | undefined)[] = [];
  private readonly levels: Int32Array;
  private readonly flows: Float64Array;
  /** The chosen LUTs and the ends that read each node. */
  private readonly readers: Int32Array;
  private readonly due: Float64Array;

  constructor(
    private readonly logic: Logic,
    private readonly pins: number,
  ) {
    [this.levels, this.readers] = [new Int32Array(logic.size), new Int32Array(logic.size)];
    [this.flows, this.due] = [new Float64Array(logic.size), new Float64Array(logic.size)];
  }

  solve(): Map<number, readonly number[]> {
    const { logic, readers, chosen, levels } = this;
    for (const node of logic.order) for (const operand of logic.operands.get(node)!) readers[operand]++;
    for (const end of logic.ends.keys()) readers[end]++;
    for (const node of logic.order) this.enumerate(node);
    const limits = new Map([...logic.ends].map(([end, limit]) => [end, Math.max(limit, levels[end])]));

    this.settle(limits);
    for (const node of logic.order) this.choose(node, (cut) => cut.flow);
    for (let round = 0; round < RECOVERY_ROUNDS; round++) {
      this.settle(limits);
      for (const node of logic.order) {
        const isUsed = readers[node] > 0;
        if (isUsed) this.count(chosen[node]!, -1);
        this.choose(node, ({ leaves }) => this.addedBy(leaves));
        if (isUsed) this.count(chosen[node]!, 1);
      }
    }
    this.settle(limits);
    return new Map(logic.order.filter((node) => readers[node] > 0).map((node) => [node, chosen[node]!]));
  }

  private levelsOf(node: number, leaves: readonly number[]): number {
    const { domains } = this.logic;
    let latest = 0;
    for (const leaf of leaves) if (domains[leaf] === domains[node]) latest = Math.max(latest, this.levels[leaf]);
    return latest + 1;
  }

  private enumerate(node: number): void {
    let partial: Leaves[] = [{ leaves: [], mask: 0 }];
    for (const operand of this.logic.operands.get(node)!) {
      const ways = [{ leaves: [operand], mask: 1 << operand }, ...(this.cuts[operand] ?? [])];
      const joined = new Map<number, Leaves>();
      for (const first of partial) {
        for (const second of ways) {
          const mask = first.mask | second.mask;
          const leaves = popcount(mask) <= this.pins && union(first.leaves, second.leaves, this.pins);
          if (leaves && !joined.has(hashOf(leaves))) joined.set(hashOf(leaves), { leaves, mask });
        }
      }
      // The first is the operands themselves, which always fit.
      const [plain, ...others] = joined.values();
      partial = [
        plain,
        ...(others.length > MOST_PARTIAL ? lowest(others, MOST_PARTIAL, ({ leaves }) => leaves.length) : others),
      ];
    }
    const all = partial.map(({ leaves, mask }) => ({
      leaves,
      mask,
      levels: this.levelsOf(node, leaves),
      flow: leaves.reduce((flow, leaf) => flow + this.flows[leaf], 1),
    }));
    const small = lowest(all, KEPT.small, ({ flow, leaves }) => flow + leaves.length / 1000);
    const shallow = lowest(
      all,
      KEPT.shallow,
      ({ levels, flow, leaves }) => 1000 * levels + 10 * leaves.length + flow / 1000,
    );
    const isTimed = this.logic.domains[node] !== 0;
    this.cuts[node] = [...new Set([...small, ...(isTimed ? shallow : shallow.slice(0, 2)), all[0]])];
    this.chosen[node] = (isTimed ? shallow : small)[0].leaves;
    this.levels[node] = this.levelsOf(node, this.chosen[node]);
    this.flows[node] = small[0].flow / Math.max(1, this.readers[node]);
  }

  /** The cheapest cut that is in time, and of those the shallowest. */
  private choose(node: number, cost: (cut: Cut) => number): void {
    const timely = this.cuts[node]!.filter(({ leaves }) => this.levelsOf(node, leaves) <= this.due[node]);
    if (timely.length > 0)
      this.chosen[node] = minBy(
        timely,
        (cut) => cost(cut) + (this.levelsOf(node, cut.leaves) + cut.leaves.length / 8) / 1000,
      ).leaves;
    this.levels[node] = this.levelsOf(node, this.chosen[node]!);
  }

  private addedBy(leaves: readonly number[]): number {
    this.count(leaves, 1);
    return this.count(leaves, -1);
  }

  /** Adds a reader to the leaves, or takes one away. Returns how many LUTs that puts into use, or out of it. */
  private count(leaves: readonly number[], change: 1 | -1, reach = RECOVERY_REACH): number {
    let luts = 0;
    for (const leaf of leaves) {
      const inner = this.chosen[leaf];
      const isTurned = (this.readers[leaf] += change) === Number(change === 1);
      if (inner && isTurned) luts += 1 + (reach > 0 ? this.count(inner, change, reach - 1) : 0);
    }
    return luts;
  }

  /** Counts the readers of the chosen cover afresh, and works out when each node is due. */
  private settle(limits: ReadonlyMap<number, number>): void {
    const { readers, due, logic } = this;
    readers.fill(0);
    due.fill(Infinity);
    for (const [end, limit] of limits) {
      readers[end]++;
      if (logic.domains[end] !== 0) due[end] = limit;
    }
    for (const node of logic.order.toReversed()) {
      if (readers[node] === 0) continue;
      for (const leaf of this.chosen[node]!) {
        readers[leaf]++;
        if (logic.domains[leaf] === logic.domains[node]) due[leaf] = Math.min(due[leaf], due[node] - 1);
      }
    }
  }
}

/** The leaves of each gate that gets a LUT, each after those that it reads. */
export const coverWithLuts = (logic: Logic, pins: number): Map<number, readonly number[]> =>
  new Cover(logic, pins).solve();
