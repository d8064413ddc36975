/** The whole hierarchy as one graph of one-bit nodes, for analyses that cross module boundaries. */
import { remember } from '../algebra/lists.js';
import { isClear, isWordCell, netsFrom, ONE, readsOf, ZERO } from './ir.js';
import type { Cell, Instance, Module, Register, Signal, WordCell } from './ir.js';

/** A word cell's first bit is a `word` or `memory` node, which reads all its operands. Its other bits tap that node. */
export const Op = {
  source: 0,
  xor: 1,
  and: 2,
  or: 3,
  not: 4,
  mux: 5,
  wire: 6,
  word: 7,
  tap: 8,
  register: 9,
  memory: 10,
} as const;

/** It changes only on a clock edge. */
export const isState = (op: number): boolean => op >= Op.register;

/** One instance of a module. `nodes` gives the flat node of each of its nets. */
export interface Scope {
  readonly module: Module;
  readonly nodes: Int32Array;
  readonly children: Map<Instance, Scope>;
}

/** Node v reads operands[starts[v]] up to operands[starts[v + 1]]. */
export interface Graph {
  readonly size: number;
  readonly starts: Int32Array;
  readonly operands: Int32Array;
}

/** Nodes 0 and 1 are the constants. Operands are in the order of their cell; a register has its data and its enable. */
export interface Flat extends Graph {
  readonly ops: Uint8Array;
  /** 1 for the first bit of each cell, whose other bits follow it. */
  readonly firsts: Uint8Array;
  /** The nodes of the cells for which `isClear` holds. */
  readonly clears: ReadonlySet<number>;
  /** By the node of their first bit. */
  readonly registers: ReadonlyMap<number, Register>;
  readonly words: ReadonlyMap<number, WordCell>;
  /** Every node but the wires, with each gate after its operands. */
  readonly order: Int32Array;
  readonly root: Scope;
}

type Leaf = Exclude<Cell, Instance>;

const UNSET = -1;

/** Scopes below the root are kept only with `keepScopes`, since they outweigh the graph. */
export function flatten(top: Module, keepScopes = false): Flat {
  const inputBits = top.inputs.reduce((total, { nets }) => total + nets.length, 0);
  const extent = extentOf(top, new Map());
  const size = 2 + inputBits + extent.nodes;
  const [ops, firsts] = [new Uint8Array(size), new Uint8Array(size)];
  const starts = new Int32Array(size + 1);
  const operands = new Int32Array(extent.operands);
  const [registers, words] = [new Map<number, Register>(), new Map<number, WordCell>()];
  const clears = new Set<number>();
  let next = 2;

  function allocate(cell: Leaf, nodes: Int32Array): void {
    firsts[next] = 1;
    if (cell.kind === 'register') registers.set(next, cell);
    if (isClear(cell)) for (const node of netsFrom(next, cell.width)) clears.add(node);
    if (isWordCell(cell)) words.set(next, cell);
    const op = isWordCell(cell) ? Op.tap : Op[cell.kind];
    const reads = op === Op.tap ? 1 : readsOf(cell).length;
    for (let bit = 0; bit < cell.width; bit++, next++) {
      const isHead = op === Op.tap && bit === 0;
      nodes[cell.first + bit] = next;
      ops[next] = isHead ? (cell.kind === 'memory' ? Op.memory : Op.word) : op;
      starts[next + 1] = starts[next] + (isHead ? bitsRead(cell) : reads);
    }
  }

  function connect(cell: Leaf, nodes: Int32Array): void {
    const head = nodes[cell.first];
    const reads = readsOf(cell);
    let at = starts[head];
    if (isWordCell(cell)) {
      for (const signal of reads) for (const net of signal) operands[at++] = nodes[net];
      operands.fill(head, at, at + cell.width - 1);
      return;
    }
    for (let bit = 0; bit < cell.width; bit++) {
      for (let side = 0; side < reads.length; side++) operands[at++] = nodes[reads[side][bit] ?? reads[side][0]];
    }
  }

  function expand(module: Module, connections: readonly Signal[], outer?: Int32Array): Scope {
    const nodes = new Int32Array(module.netCount).fill(UNSET);
    nodes[ZERO] = ZERO;
    nodes[ONE] = ONE;
    module.inputs.forEach(({ name, nets }, at) => {
      for (let bit = 0; bit < nets.length; bit++) {
        nodes[nets[bit]] = outer ? outer[connections[at][bit]] : next++;
        if (nodes[nets[bit]] === UNSET)
          throw new Error(`${name} of ${module.name} is driven later; pass it through a wire`);
      }
    });
    const children = new Map<Instance, Scope>();
    for (const cell of module.cells) {
      if (cell.kind === 'instance') {
        const child = expand(cell.module, cell.inputs, nodes);
        let net = cell.first;
        for (const port of cell.module.outputs) for (const inner of port.nets) nodes[net++] = child.nodes[inner];
        if (keepScopes) children.set(cell, child);
      } else allocate(cell, nodes);
    }
    // Only now are the nodes known that registers and wires read.
    for (const cell of module.cells) if (cell.kind !== 'instance') connect(cell, nodes);
    return { module, nodes, children };
  }

  const root = expand(top, []);
  const graph = { size, starts, operands };
  if (ops.includes(Op.wire)) bypassWires(graph, ops, root);
  return { ...graph, ops, firsts, clears, registers, words, order: sortGates(graph, ops), root };
}

const bitsRead = (cell: Cell): number => readsOf(cell).reduce((total, { length }) => total + length, 0);

interface Extent {
  nodes: number;
  operands: number;
}

function extentOf(module: Module, known: Map<Module, Extent>): Extent {
  return remember(known, module, () => {
    const extent = { nodes: 0, operands: 0 };
    for (const cell of module.cells) {
      const inner = cell.kind === 'instance' ? extentOf(cell.module, known) : undefined;
      extent.nodes += inner?.nodes ?? cell.width;
      extent.operands +=
        inner?.operands ?? (isWordCell(cell) ? bitsRead(cell) + cell.width - 1 : cell.width * readsOf(cell).length);
    }
    return extent;
  });
}

/** The nodes that each of a module's cells becomes. They follow the constants and the inputs, in this order. */
export function nodeCounts({ cells }: Module): number[] {
  const known = new Map<Module, Extent>();
  return cells.map((cell) => (cell.kind === 'instance' ? extentOf(cell.module, known).nodes : cell.width));
}

function bypassWires({ starts, operands }: Graph, ops: Uint8Array, root: Scope): void {
  const bypass = (nodes: Int32Array): void => {
    for (let at = 0; at < nodes.length; at++) {
      for (let hops = 0; ops[nodes[at]] === Op.wire; nodes[at] = operands[starts[nodes[at]]]) {
        if (hops++ > ops.length) throw new Error('the netlist has a combinational loop of wires');
      }
    }
  };
  const visit = (scope: Scope): void => {
    bypass(scope.nodes);
    scope.children.forEach(visit);
  };
  bypass(operands);
  visit(root);
}

/** Keeps the order of creation wherever it is valid, so a register with no loop through it follows its data. */
function sortGates({ size, starts, operands }: Graph, ops: Uint8Array): Int32Array {
  const [OPEN, PLACED] = [1, 2];
  const state = new Uint8Array(size);
  const order = new Int32Array(size);
  const stack: number[] = [];
  let count = 0;
  for (let start = 0; start < size; start++) {
    if (state[start] === PLACED || ops[start] === Op.wire) continue;
    // Nearly every node follows its operands already.
    let at = starts[start];
    while (at < starts[start + 1] && state[operands[at]] === PLACED) at++;
    if (at === starts[start + 1]) state[(order[count++] = start)] = PLACED;
    else stack.push(start);
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      state[node] = OPEN;
      let waiting = UNSET;
      for (at = starts[node]; at < starts[node + 1] && !isState(ops[node]); at++) {
        if (operands[at] > ONE && state[operands[at]] !== PLACED) waiting = operands[at];
      }
      if (waiting === UNSET) state[(order[count++] = stack.pop()!)] = PLACED;
      else if (state[waiting] === OPEN) throw new Error('the netlist has a combinational loop');
      else stack.push(waiting);
    }
  }
  return order.subarray(0, count);
}

export const operandsOf = ({ starts, operands }: Graph, node: number): Int32Array =>
  operands.subarray(starts[node], starts[node + 1]);

export const nodesOf = ({ nodes }: Scope, signal: Signal): number[] => signal.map((net) => nodes[net]);

export const outputNodes = ({ root }: Flat): number[] => root.module.outputs.flatMap(({ nets }) => nodesOf(root, nets));

/** 1 for each node that any of `ends` depends on, through registers too. */
export function coneOf({ size, starts, operands }: Graph, ends: readonly number[]): Uint8Array {
  const inside = new Uint8Array(size);
  for (const stack = [...ends]; stack.length > 0;) {
    const node = stack.pop()!;
    if (inside[node]) continue;
    inside[node] = 1;
    for (let at = starts[node]; at < starts[node + 1]; at++) stack.push(operands[at]);
  }
  return inside;
}
