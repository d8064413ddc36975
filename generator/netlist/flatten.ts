/** The whole hierarchy as one graph of one-bit nodes, for analyses that cross module boundaries. */
import { remember } from '../algebra/lists.js';
import { ONE, readsOf, ZERO, type Gate, type Instance, type Module, type Register, type Signal } from './ir.js';

export const Op = { source: 0, xor: 1, and: 2, or: 3, not: 4, mux: 5, wire: 6, register: 7, resetRegister: 8 } as const;

export const isRegister = (op: number): boolean => op >= Op.register;

/** One instance of a module. `nodes` gives the flat node of each of its nets. */
export interface Scope {
  readonly module: Module;
  readonly nodes: Int32Array;
  readonly children: Map<Instance, Scope>;
}

/** Nodes 0 and 1 are the constants, and stand in for operands that a node does not have. */
export interface Flat {
  readonly size: number;
  readonly ops: Uint8Array;
  /** Three for each node, in the order of its cell. A register has its data and its enable. */
  readonly operands: Int32Array;
  /** Every node but the wires, with each gate after its operands. */
  readonly order: Int32Array;
  readonly root: Scope;
}

const UNSET = -1;

/** Scopes below the root are kept only with `keepScopes`, since they outweigh the graph. */
export function flatten(top: Module, keepScopes = false): Flat {
  const inputBits = top.inputs.reduce((total, { nets }) => total + nets.length, 0);
  const size = 2 + inputBits + nodeCount(top, new Map());
  const ops = new Uint8Array(size);
  const operands = new Int32Array(3 * size);
  let next = 2;

  function allocate(cell: Gate | Register, nodes: Int32Array): void {
    const op = cell.kind === 'register' && cell.reset ? Op.resetRegister : Op[cell.kind];
    for (let bit = 0; bit < cell.width; bit++) ops[(nodes[cell.first + bit] = next++)] = op;
  }

  function connect(cell: Gate | Register, nodes: Int32Array): void {
    const { first, width } = cell;
    const reads = readsOf(cell);
    for (let side = 0; side < reads.length; side++) {
      const signal = reads[side];
      for (let bit = 0; bit < width; bit++) {
        operands[3 * nodes[first + bit] + side] = nodes[signal[bit < signal.length ? bit : 0]];
      }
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
        continue;
      }
      allocate(cell, nodes);
    }
    // Only now are the nodes known that registers and wires read.
    for (const cell of module.cells) if (cell.kind !== 'instance') connect(cell, nodes);
    return { module, nodes, children };
  }

  const root = expand(top, []);
  if (ops.includes(Op.wire)) bypassWires(ops, operands, root);
  return { size, ops, operands, order: sortGates(ops, operands), root };
}

function nodeCount(module: Module, counted: Map<Module, number>): number {
  return remember(counted, module, () =>
    module.cells.reduce(
      (total, cell) => total + (cell.kind === 'instance' ? nodeCount(cell.module, counted) : cell.width),
      0,
    ),
  );
}

function bypassWires(ops: Uint8Array, operands: Int32Array, root: Scope): void {
  const bypass = (nodes: Int32Array): void => {
    for (let at = 0; at < nodes.length; at++) {
      for (let hops = 0; ops[nodes[at]] === Op.wire; nodes[at] = operands[3 * nodes[at]]) {
        if (hops++ > ops.length) throw new Error('the netlist has a loop of wires');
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
function sortGates(ops: Uint8Array, operands: Int32Array): Int32Array {
  const [OPEN, PLACED] = [1, 2];
  const state = new Uint8Array(ops.length);
  const order = new Int32Array(ops.length);
  const stack: number[] = [];
  let count = 0;
  for (let start = 0; start < ops.length; start++) {
    if (state[start] === PLACED || ops[start] === Op.wire) continue;
    stack.push(start);
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      state[node] = OPEN;
      let waiting = UNSET;
      for (let side = 0; side < 3 && !isRegister(ops[node]); side++) {
        const operand = operands[3 * node + side];
        if (operand > ONE && state[operand] !== PLACED) waiting = operand;
      }
      if (waiting === UNSET) state[(order[count++] = stack.pop()!)] = PLACED;
      else if (state[waiting] === OPEN) throw new Error('the netlist has a combinational loop');
      else stack.push(waiting);
    }
  }
  return order.subarray(0, count);
}

export const nodesOf = ({ nodes }: Scope, signal: Signal): number[] => signal.map((net) => nodes[net]);

export const outputNodes = ({ root }: Flat): number[] => root.module.outputs.flatMap(({ nets }) => nodesOf(root, nets));

/** 1 for each node that any of `ends` depends on, through registers too. */
export function coneOf({ size, operands }: Flat, ends: readonly number[]): Uint8Array {
  const inside = new Uint8Array(size);
  for (const stack = [...ends]; stack.length > 0;) {
    const node = stack.pop()!;
    if (inside[node]) continue;
    inside[node] = 1;
    stack.push(operands[3 * node], operands[3 * node + 1], operands[3 * node + 2]);
  }
  return inside;
}
