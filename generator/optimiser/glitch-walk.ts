/**
 * A random walk that lowers the switching of an XOR network. Each net has a mask, with a bit for each time at which it
 * may change. On random data it toggles half as often as that mask has bits.
 */
import { popcount, sum } from '../algebra/integers.js';
import { minBy } from '../algebra/lists.js';
import { Random } from '../algebra/random.js';
import { maskOfSum, masksOf, withBalancedTrees } from './glitch-trees.js';
import type { Program } from './program.js';
import { NONE, SumGraph } from './sum-graph.js';
import { Walk } from './walk.js';

/** What the logic after an output pays for its changes. */
export interface OutputLoad {
  /** For each time at which it changes, and more for each at which the other outputs are mostly still. */
  readonly weight: number;
  readonly strayWeight: number;
  /** It must not change after this time. */
  readonly deadline: number;
}

export interface GlitchSearch {
  /** It has no multiplications. */
  readonly program: Program;
  readonly inputMasks: readonly number[];
  readonly loads: readonly OutputLoad[];
  /** The times at which most outputs change. */
  readonly usualTimes: number;
  readonly seed: number;
  readonly steps: number;
  /** In bits of a mask. */
  readonly temperatures: readonly number[];
}

/** The latest time that a mask can hold. */
export const LATEST_TIME = 29;

class GlitchWalk extends Walk {
  temperature = 0;
  private readonly masks: Int32Array;
  private readonly weights: Float64Array;
  private readonly strayWeights: Float64Array;
  private readonly lateTimes: Int32Array;
  private readonly strayTimes: number;
  /** Each node that the move on trial has changed, and its mask before. */
  private readonly changes: number[] = [];

  constructor({ program, inputMasks, loads, usualTimes }: GlitchSearch, random: Random) {
    super(new SumGraph(program, random), random);
    const { graph } = this;
    const { length } = graph.levels;
    this.depthLimit = 2 * LATEST_TIME;
    this.strayTimes = ~usualTimes;
    this.masks = new Int32Array(length);
    this.weights = new Float64Array(length).fill(1);
    this.strayWeights = new Float64Array(length);
    this.lateTimes = new Int32Array(length).fill(-2 << LATEST_TIME);
    this.masks.set(inputMasks);
    for (const node of graph.ordered()) this.masks[node] = this.maskOf(node);
    graph.outputs.forEach((node, at) => {
      if (node === NONE) return;
      this.weights[node] += loads[at].weight;
      this.strayWeights[node] += loads[at].strayWeight;
      this.lateTimes[node] |= -2 << loads[at].deadline;
    });
  }

  override move(node: number): boolean {
    const dice = this.random.word();
    if (!this.propose(node, dice)) return false;
    const { graph, masks, changes, a, b, c, isNew } = this;
    const second = isNew ? maskOfSum(masks[b], masks[c]) : masks[b];
    const mask = maskOfSum(masks[a], second);
    const allowed = -this.temperature * Math.log((1 + (dice >>> 16)) / 2 ** 16);
    let rise = (isNew ? popcount(second) : 0) - this.freedBy(node);
    // A mask that only gains bits saves nothing after it, so most moves are refused without looking there.
    if ((masks[node] & ~mask) === 0 && rise + popcount(mask ^ masks[node]) > allowed) return false;
    const level = this.proposedLevel();
    if (level > graph.levels[node] && !this.deepen(node, level, a, b, c)) return false;
    rise += this.spread(node, mask);
    const isKept = rise <= allowed;
    while (changes.length > 0) {
      const [before, changed] = [changes.pop()!, changes.pop()!];
      if (!isKept) masks[changed] = before;
    }
    if (!isKept) return false;
    const operand = isNew ? graph.addSum(b, c) : b;
    masks[operand] = second;
    graph.rewire(node, a, operand);
    graph.levels[node] = level;
    return true;
  }

  private maskOf(node: number): number {
    const { operands } = this.graph;
    return maskOfSum(this.masks[operands[2 * node]], this.masks[operands[2 * node + 1]]);
  }

  /** The cost of the sums that only the node's old operands need. */
  private freedBy(node: number): number {
    const { operands, uses } = this.graph;
    const isFreed = (operand: number): boolean =>
      uses[operand] === 1 &&
      this.graph.isSum(operand) &&
      operand !== this.a &&
      operand !== this.b &&
      operand !== this.c;
    let freed = 0;
    for (let edge = 2 * node; edge <= 2 * node + 1; edge++)
      if (isFreed(operands[edge])) freed += popcount(this.masks[operands[edge]]) + this.freedBy(operands[edge]);
    return freed;
  }

  /** Gives a node a new mask, updates all that read it, and returns the rise in cost. */
  private spread(node: number, mask: number): number {
    const { graph, masks, strayTimes } = this;
    const before = masks[node];
    if (mask === before) return 0;
    if (mask & ~before & this.lateTimes[node]) return Infinity;
    this.changes.push(node, before);
    masks[node] = mask;
    let rise = this.weights[node] * (popcount(mask) - popcount(before));
    if (this.strayWeights[node] > 0)
      rise += this.strayWeights[node] * (popcount(mask & strayTimes) - popcount(before & strayTimes));
    for (let edge = graph.firstReader[node]; edge !== NONE && rise < Infinity; edge = graph.nextReader[edge])
      rise += this.spread(edge >> 1, this.maskOf(edge >> 1));
    return rise;
  }

  program(): Program {
    return this.graph.toProgram();
  }
}

function costOf(program: Program, { inputMasks, loads, usualTimes }: GlitchSearch): number {
  const masks = masksOf(program, inputMasks);
  const costAfter = (mask = 0, { weight, strayWeight }: OutputLoad): number =>
    weight * popcount(mask) + strayWeight * popcount(mask & ~usualTimes);
  return sum(masks.map(popcount)) + sum(program.outputs.map((value, at) => costAfter(masks[value], loads[at])));
}

/** A walk is slow to balance a long sum, so that is tried first. */
export function withFewerGlitches(search: GlitchSearch): Program {
  const starts = [search.program, withBalancedTrees(search.program, search.inputMasks)];
  const program = minBy(starts, (start) => costOf(start, search));
  const walk = new GlitchWalk({ ...search, program }, new Random(search.seed));
  for (const temperature of search.temperatures) {
    walk.temperature = temperature;
    walk.run(Math.ceil(search.steps / search.temperatures.length));
  }
  return walk.program();
}
