/** Depth in two-input gates. */
import { remember } from '../algebra/lists.js';
import { flatten, isState, Op, type Flat } from '../netlist/flatten.js';
import { isSynchronous, ONE, type Module, type Netlist } from '../netlist/ir.js';
import { arrivalsOf, type Timing } from '../netlist/timing.js';
import { gatesOf } from './word-gates.js';

const wordDepths = new WeakMap<Module, number>();

/** A word cell is as deep as its deepest path, from any operand to any output. */
export function gateTiming({ ops, words }: Flat): Timing {
  const delays = ops.map((op) => Number(op !== Op.source && op !== Op.tap && !isState(op)));
  for (const [node, cell] of words) {
    if (cell.kind === 'memory') continue;
    const top = gatesOf(cell);
    delays[node] = remember(wordDepths, top, () => logicDepth({ top, reset: 'sync' }));
  }
  return { delays, enableDelay: 1 };
}

/** Gates on the longest path between registers or ports. */
export function logicDepth({ top, reset }: Netlist): number {
  const flat = flatten(top);
  const { starts, operands } = flat;
  const arrivals = arrivalsOf(flat, gateTiming(flat));
  let depth = top.outputs.reduce(
    (deepest, { nets }) => nets.reduce((most, net) => Math.max(most, arrivals[flat.root.nodes[net]]), deepest),
    0,
  );
  const reach = (first: number, end: number, own: number): void => {
    for (let at = starts[first]; at < starts[end]; at++) depth = Math.max(depth, arrivals[operands[at]] + own);
  };
  for (const [first, cell] of flat.registers) {
    reach(
      first,
      first + cell.width,
      Number(operands[starts[first] + 1] !== ONE) + Number(cell.reset && isSynchronous(reset)),
    );
  }
  for (const [node, cell] of flat.words) if (cell.kind === 'memory') reach(node, node + 1, 0);
  return depth;
}
