import type { Random } from '../algebra/random.js';
import { MULTIPLIER_LEVELS } from './program.js';
import { NONE, type SumGraph } from './sum-graph.js';

/** Probabilities are integers, of which this is 1. */
export const CERTAIN = 1 << 16;

/**
 * A random walk among equivalent circuits. One move writes a sum in other terms, taken from its operands' operands
 * and from their other readers (which is where terms cancel), then merges terms whose sum exists already.
 */
export class Walk {
  /** No node may end up deeper than this. At 0, no node may get deeper than it is. */
  depthLimit = 0;
  /** The chance of taking a move that costs one more gate. */
  heat = 0;
  /** The move on offer makes a node a + b, or with `isNew` a + (b + c). Otherwise c is b. */
  protected a = NONE;
  protected b = NONE;
  protected c = NONE;
  protected isNew = false;
  private readonly terms = new Int32Array(8);
  private count = 0;
  private readonly raised: number[] = [];
  private cursor = 0;

  constructor(
    protected readonly graph: SumGraph,
    protected readonly random: Random,
  ) {}

  run(steps: number): void {
    const { graph } = this;
    if (graph.sums === 0) return;
    for (let step = 0; step < steps;) {
      this.cursor = this.cursor + 1 < graph.end ? this.cursor + 1 : 0;
      if (!graph.isSum(this.cursor)) continue;
      this.move(this.cursor, false);
      step++;
    }
  }

  /** Tries one move. With `shallower`, it must lower the node's level, and may cost a gate to do so. */
  move(node: number, shallower: boolean): boolean {
    const dice = this.random.word();
    if (!this.propose(node, dice)) return false;
    const { graph, a, b, c, isNew } = this;
    const { operands, levels } = graph;
    const level = this.proposedLevel();
    if (shallower) {
      if (level >= levels[node]) return false;
    } else if (isNew && dice >>> 16 >= this.heat) {
      if (!this.frees(operands[2 * node], a, b, c) && !this.frees(operands[2 * node + 1], a, b, c)) return false;
    }
    if (level > levels[node] && !this.deepen(node, level, a, b, c)) return false;
    graph.rewire(node, a, isNew ? graph.addSum(b, c) : b);
    levels[node] = level;
    return true;
  }

  /** Looks for another way to write the node. It uses the low half of `dice`. */
  protected propose(node: number, dice: number): boolean {
    const { graph, terms } = this;
    const { operands, levels } = graph;
    terms[0] = operands[2 * node];
    terms[1] = operands[2 * node + 1];
    this.count = 2;
    levels[node] = Math.max(levels[terms[0]], levels[terms[1]]) + 1;

    let expanded = NONE;
    for (let times = EXPANSIONS[dice & 7]; times > 0; times--) {
      expanded = this.expand(node);
      if (expanded === NONE) return false;
    }
    while (this.count > 2 && this.merge(node, expanded));
    if (this.count < 2 || this.count > 3) return false;

    const turn = ((dice >>> 3) & 0x1fff) % this.count;
    this.isNew = this.count === 3;
    this.a = terms[turn];
    this.b = terms[(turn + 1) % this.count];
    this.c = this.isNew ? terms[(turn + 2) % 3] : this.b;
    return !this.isNew || (!graph.full && graph.find(this.b, this.c) === NONE);
  }

  protected proposedLevel(): number {
    const { levels } = this.graph;
    return Math.max(levels[this.a], Math.max(levels[this.b], levels[this.c]) + Number(this.isNew)) + 1;
  }

  private frees(operand: number, a: number, b: number, c: number): boolean {
    return (
      this.graph.uses[operand] === 1 && this.graph.isSum(operand) && operand !== a && operand !== b && operand !== c
    );
  }

  /** Replaces one term by the other two corners of a gate that it belongs to. Returns the term, or NONE. */
  private expand(node: number): number {
    const { graph } = this;
    if (this.count === 0) return NONE;
    const dice = this.random.word();
    const term = this.terms[(dice & 0xff) % this.count];
    let gate = term;
    let first = graph.operands[2 * term];
    let second = graph.operands[2 * term + 1];
    if (second === NONE || (graph.uses[term] > 1 && dice & 0x100)) {
      let edge = graph.firstReader[term];
      for (let skip = (dice >>> 16) % Math.min(graph.uses[term], 12); skip > 0 && edge !== NONE; skip--) {
        edge = graph.nextReader[edge];
      }
      if (edge === NONE) return NONE;
      gate = first = edge >> 1;
      second = graph.operands[edge ^ 1];
    }
    if (gate === node || first === node || second === node || second === NONE) return NONE;
    this.toggle(term);
    this.toggle(first);
    this.toggle(second);
    return term;
  }

  /** Replaces two terms by a node that holds their sum, other than the one just expanded. */
  private merge(node: number, expanded: number): boolean {
    const { terms } = this;
    for (let i = 0; i < this.count; i++) {
      for (let j = i + 1; j < this.count; j++) {
        const a = terms[i];
        const b = terms[j];
        const known = this.graph.find(a, b);
        if (known === NONE || known === node || known === expanded) continue;
        this.toggle(a);
        this.toggle(b);
        this.toggle(known);
        return true;
      }
    }
    return false;
  }

  private toggle(term: number): void {
    for (let at = 0; at < this.count; at++) {
      if (this.terms[at] !== term) continue;
      this.terms[at] = this.terms[--this.count];
      return;
    }
    this.terms[this.count++] = term;
  }

  /** Pushes `node` and its readers down, unless that passes the limit or reaches a new operand, which is a loop. */
  protected deepen(node: number, level: number, a: number, b: number, c: number): boolean {
    const { raised } = this;
    const done = this.raise(node, level, a, b, c);
    while (raised.length > 0) {
      const old = raised.pop()!;
      const touched = raised.pop()!;
      if (!done) this.graph.levels[touched] = old;
    }
    return done;
  }

  private raise(node: number, level: number, a: number, b: number, c: number): boolean {
    const { graph } = this;
    if (level <= graph.levels[node]) return true;
    if (level > this.depthLimit || node === a || node === b || node === c || this.raised.length > 128) return false;
    this.raised.push(node, graph.levels[node]);
    graph.levels[node] = level;
    for (let edge = graph.firstReader[node]; edge !== NONE; edge = graph.nextReader[edge]) {
      if (!this.raise(edge >> 1, level + (graph.isSum(edge >> 1) ? 1 : MULTIPLIER_LEVELS), a, b, c)) return false;
    }
    return true;
  }
}

/** How many terms a move expands, drawn evenly from this list. */
const EXPANSIONS = [1, 1, 1, 1, 2, 2, 2, 3];
