/** Simulates 32 runs of a design at once, in which every gate takes one unit of time, and counts what changes. */
import { popcount } from '../../generator/algebra/integers.js';
import { remember } from '../../generator/algebra/lists.js';
import { nodesOf } from '../../generator/netlist/flatten.js';
import { ONE, type Memory } from '../../generator/netlist/ir.js';
import type { GateGraph } from './gate-graph.js';
import type { Simulator } from './player.js';

export const COUNT_KEYS = ['toggles', 'settled', 'clocked', 'enabled', 'bitsRead', 'bitsWritten'] as const;
export type CountKey = (typeof COUNT_KEYS)[number];

/** Node v is read by the gates from readers[starts[v]] up to readers[starts[v + 1]]. */
function readersOf({ size, starts, operands, rules }: GateGraph): { starts: Int32Array; readers: Int32Array } {
  const eachEdge = (visit: (operand: number, gate: number) => void): void =>
    rules.forEach((rule, gate) => {
      for (let at = starts[gate]; rule && at < starts[gate + 1]; at++) visit(operands[at], gate);
    });
  const ends = new Int32Array(size + 1);
  eachEdge((operand) => ends[operand]++);
  for (let node = 0; node < size; node++) ends[node + 1] += ends[node];
  const readers = new Int32Array(ends[size]);
  eachEdge((operand, gate) => (readers[--ends[operand]] = gate));
  return { starts: ends, readers };
}

export class UnitDelaySimulator implements Simulator {
  readonly runs = 32;
  /** For each block. */
  readonly totals: Record<CountKey, Float64Array>;
  private readonly values: Int32Array;
  private readonly fanOut: ReturnType<typeof readersOf>;
  private readonly contents = new Map<number, Map<number, Int32Array>>();
  /** The nodes that take new values in the next unit of time. */
  private readonly pending: Int32Array;
  private readonly pendingValues: Int32Array;
  private pendingCount = 0;
  private readonly woken: Int32Array;
  private readonly isWoken: Uint8Array;
  private readonly before: Int32Array;

  constructor(private readonly graph: GateGraph) {
    const { size, blockNames, flat, rules, starts, operands } = graph;
    const totals = COUNT_KEYS.map((key) => [key, new Float64Array(blockNames.length)]);
    this.totals = Object.fromEntries(totals) as Record<CountKey, Float64Array>;
    [this.values, this.pending, this.pendingValues, this.woken, this.before] = [0, 1, 2, 3, 4].map(
      () => new Int32Array(size),
    );
    this.isWoken = new Uint8Array(size);
    this.fanOut = readersOf(graph);
    this.values[ONE] = -1;
    const settle = (node: number): void =>
      void (this.values[node] = rules[node]?.(this.values, operands, starts[node]) ?? this.values[node]);
    flat.order.forEach(settle);
    for (let node = flat.size; node < size; node++) settle(node);
  }

  output(port: string, bit: number): number {
    const { root } = this.graph.flat;
    return this.values[root.nodes[root.module.outputs.find(({ name }) => name === port)!.nets[bit]]];
  }

  cycle(inputs: ReadonlyMap<string, Int32Array>, reset: boolean, counted: number): void {
    const { values, before, graph } = this;
    const { root, words } = graph.flat;
    this.clockRegisters(counted);
    for (const [node, cell] of words) if (cell.kind === 'memory') this.clockMemory(node, cell, counted);
    for (const { name, nets } of root.module.inputs) {
      const bits = inputs.get(name)!;
      nodesOf(root, nets).forEach((node, bit) => this.schedule(node, bits[bit]));
    }
    this.schedule(graph.reset, -Number(reset));
    if (counted) before.set(values);
    while (this.pendingCount > 0) this.step(counted);
    for (let node = 0; counted && node < graph.size; node++)
      if (before[node] !== values[node])
        this.totals.settled[graph.blocks[node]] += popcount((before[node] ^ values[node]) & counted);
  }

  private schedule(node: number, value: number): void {
    if (value === this.values[node]) return;
    this.pending[this.pendingCount] = node;
    this.pendingValues[this.pendingCount++] = value;
  }

  private step(counted: number): void {
    const { values, pending, pendingValues, woken, isWoken } = this;
    const { starts, operands, rules, blocks } = this.graph;
    const { starts: firstReaders, readers } = this.fanOut;
    const { toggles } = this.totals;
    let count = 0;
    for (let at = 0; at < this.pendingCount; at++) {
      const node = pending[at];
      toggles[blocks[node]] += popcount((values[node] ^ pendingValues[at]) & counted);
      values[node] = pendingValues[at];
      for (let edge = firstReaders[node]; edge < firstReaders[node + 1]; edge++)
        if (!isWoken[readers[edge]]) isWoken[(woken[count++] = readers[edge])] = 1;
    }
    this.pendingCount = 0;
    for (let at = 0; at < count; at++) {
      const gate = woken[at];
      isWoken[gate] = 0;
      this.schedule(gate, rules[gate]!(values, operands, starts[gate]));
    }
  }

  private countEdges(node: number, width: number, enable: number, counted: number): void {
    const block = this.graph.blocks[node];
    this.totals.clocked[block] += width * popcount(counted);
    this.totals.enabled[block] += width * popcount(enable & counted);
  }

  private clockRegisters(counted: number): void {
    const { values } = this;
    const { starts, operands, flat, reset } = this.graph;
    for (const [first, cell] of flat.registers) {
      const enable = values[operands[starts[first] + 1]];
      const isReset = cell.reset && values[reset] !== 0;
      this.countEdges(first, cell.width, enable, counted);
      for (let node = first; (enable || isReset) && node < first + cell.width; node++) {
        const next = (enable & values[operands[starts[node]]]) | (~enable & values[node]);
        this.schedule(node, isReset ? -Number(((cell.resetValue ?? 0n) >> BigInt(node - first)) & 1n) : next);
      }
    }
  }

  private clockMemory(first: number, cell: Memory, counted: number): void {
    const { values, graph } = this;
    let next = graph.starts[first];
    const [[writes], writeAddress, data, [reads], readAddress] = cell.operands.map((signal) =>
      signal.map(() => values[graph.operands[next++]]),
    );
    const words = remember(this.contents, first, () => new Map());
    /** The runs nearly always share one address. */
    const eachWord = (
      runs: number,
      address: readonly number[],
      visit: (word: Int32Array, runs: number) => void,
    ): void => {
      for (let left = runs; left !== 0;) {
        const one = left & -left;
        const alike = address.reduce((same, bit) => same & (bit & one ? bit : ~bit), left);
        const number = address.reduce((total, bit, at) => total + (bit & one ? 2 ** at : 0), 0);
        visit(
          remember(words, number, () => new Int32Array(cell.width)),
          alike,
        );
        left &= ~alike;
      }
    };
    const read = values.slice(first, first + cell.width);
    const copy = (to: Int32Array, from: ArrayLike<number>, runs: number): void =>
      to.forEach((old, bit) => (to[bit] = (runs & from[bit]) | (~runs & old)));
    eachWord(reads, readAddress, (word, runs) => copy(read, word, runs));
    eachWord(writes, writeAddress, (word, runs) => copy(word, data, runs));
    read.forEach((value, bit) => this.schedule(first + bit, value));
    this.countEdges(first, cell.width, reads, counted);
    this.totals.bitsRead[graph.blocks[first]] += cell.width * popcount(reads & counted);
    this.totals.bitsWritten[graph.blocks[first]] += cell.width * popcount(writes & counted);
  }
}
