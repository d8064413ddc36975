import type { Random } from '../algebra/random.js';
import { interpret, MULTIPLIER_LEVELS, NOTHING, ProgramBuilder, type Program } from './program.js';

export const NONE = -1;

/**
 * A program as a graph that can be rewired in place. Every node has a 64-bit signature, the XOR of random words for
 * the inputs and products that it sums, so "does this sum exist already?" is one hash look-up.
 */
export class SumGraph {
  /** Operand `side` of a node is at 2 * node + side; this index also names the edge. A product has one operand. */
  readonly operands: Int32Array;
  /** An upper bound of each node's depth. Levels rise along every edge, which proves the graph free of loops. */
  readonly levels: Int32Array;
  /** Edges and outputs that read each node. */
  readonly uses: Int32Array;
  readonly firstReader: Int32Array;
  readonly nextReader: Int32Array;
  readonly outputs: number[];
  /** Nodes from here on have never been used. */
  end = 0;
  sums = 0;
  private readonly previousReader: Int32Array;
  private readonly low: Int32Array;
  private readonly high: Int32Array;
  private readonly buckets: Int32Array;
  private readonly chain: Int32Array;
  private readonly constants = new Map<number, number>();
  private readonly free: number[] = [];
  private readonly inputs: number;

  constructor(program: Program, random: Random) {
    const capacity = program.inputs + 4 * program.left.length + 64;
    const table = (size: number, fill: number): Int32Array => new Int32Array(size).fill(fill);
    this.operands = table(2 * capacity, NONE);
    this.nextReader = table(2 * capacity, NONE);
    this.previousReader = table(2 * capacity, NONE);
    this.firstReader = table(capacity, NONE);
    this.chain = table(capacity, NONE);
    this.buckets = table(2 << (32 - Math.clz32(capacity)), NONE);
    this.levels = table(capacity, 0);
    this.uses = table(capacity, 0);
    this.low = table(capacity, 0);
    this.high = table(capacity, 0);
    this.inputs = program.inputs;

    const fresh = (): number => this.allocate(random.word(), random.word());
    this.outputs = interpret(program, Array.from({ length: program.inputs }, fresh), {
      zero: NONE,
      add: (a, b) => {
        if (a === b) return NONE;
        if (a === NONE || b === NONE) return a === NONE ? b : a;
        const known = this.find(a, b);
        return known === NONE ? this.addSum(a, b) : known;
      },
      multiply: (operand, constant) => {
        if (operand === NONE) return NONE;
        const node = fresh();
        this.link(2 * node, operand);
        this.levels[node] = this.levels[operand] + MULTIPLIER_LEVELS;
        this.constants.set(node, constant);
        return node;
      },
    });
    for (const output of this.outputs) if (output !== NONE) this.uses[output]++;
    for (let node = this.end - 1; node >= 0; node--) this.release(node);
  }

  get full(): boolean {
    return this.free.length === 0 && this.end === this.levels.length;
  }

  isSum(node: number): boolean {
    return this.operands[2 * node + 1] !== NONE;
  }

  /** The node that equals a + b, or NONE. */
  find(a: number, b: number): number {
    const low = this.low[a] ^ this.low[b];
    let node = this.buckets[low & (this.buckets.length - 1)];
    while (node !== NONE && (this.low[node] !== low || this.high[node] !== (this.high[a] ^ this.high[b]))) {
      node = this.chain[node];
    }
    return node;
  }

  addSum(a: number, b: number): number {
    const node = this.allocate(this.low[a] ^ this.low[b], this.high[a] ^ this.high[b]);
    this.link(2 * node, a);
    this.link(2 * node + 1, b);
    this.levels[node] = Math.max(this.levels[a], this.levels[b]) + 1;
    this.sums++;
    return node;
  }

  /** Computes `node` as a + b from now on, and deletes what only its old operands needed. */
  rewire(node: number, a: number, b: number): void {
    const oldLeft = this.unlink(2 * node);
    const oldRight = this.unlink(2 * node + 1);
    this.link(2 * node, a);
    this.link(2 * node + 1, b);
    this.release(oldLeft);
    this.release(oldRight);
  }

  /** Live nodes other than inputs, operands first. */
  ordered(): number[] {
    const nodes: number[] = [];
    for (let node = this.inputs; node < this.end; node++) if (this.operands[2 * node] !== NONE) nodes.push(node);
    return nodes.sort((a, b) => this.levels[a] - this.levels[b] || a - b);
  }

  toProgram(): Program {
    const builder = new ProgramBuilder(this.inputs);
    const values = Int32Array.from(this.levels, (_, node) => node);
    for (const node of this.ordered()) {
      const left = values[this.operands[2 * node]];
      const constant = this.constants.get(node);
      values[node] = constant
        ? builder.multiply(left, constant)
        : builder.add(left, values[this.operands[2 * node + 1]]);
    }
    return builder.finish(this.outputs.map((output) => (output === NONE ? NOTHING : values[output])));
  }

  private allocate(low: number, high: number): number {
    const node = this.free.pop() ?? this.end++;
    const bucket = low & (this.buckets.length - 1);
    this.low[node] = low;
    this.high[node] = high;
    this.chain[node] = this.buckets[bucket];
    this.buckets[bucket] = node;
    return node;
  }

  private release(node: number): void {
    if (this.uses[node] > 0 || !this.isSum(node)) return;
    const bucket = this.low[node] & (this.buckets.length - 1);
    if (this.buckets[bucket] === node) this.buckets[bucket] = this.chain[node];
    else {
      let before = this.buckets[bucket];
      while (this.chain[before] !== node) before = this.chain[before];
      this.chain[before] = this.chain[node];
    }
    this.free.push(node);
    this.sums--;
    this.release(this.unlink(2 * node));
    this.release(this.unlink(2 * node + 1));
  }

  private link(edge: number, operand: number): void {
    const first = this.firstReader[operand];
    this.operands[edge] = operand;
    this.nextReader[edge] = first;
    this.previousReader[edge] = NONE;
    if (first !== NONE) this.previousReader[first] = edge;
    this.firstReader[operand] = edge;
    this.uses[operand]++;
  }

  private unlink(edge: number): number {
    const operand = this.operands[edge];
    const next = this.nextReader[edge];
    const previous = this.previousReader[edge];
    if (previous === NONE) this.firstReader[operand] = next;
    else this.nextReader[previous] = next;
    if (next !== NONE) this.previousReader[next] = previous;
    this.operands[edge] = NONE;
    this.uses[operand]--;
    return operand;
  }
}
