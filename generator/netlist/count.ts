/** Exact counts of the netlist as it is printed. An enable and a synchronous reset are each one multiplexer a bit. */
import { remember } from '../algebra/lists.js';
import { flatten, isRegister, Op, outputNodes } from './flatten.js';
import { ONE, type Module, type Netlist } from './ir.js';

export interface CellCounts {
  xor2: number;
  mux2: number;
  and2: number;
  or2: number;
  inverters: number;
  flipFlops: number;
}

/** Transistors in a static CMOS cell, as Yosys's `stat -tech cmos` reckons them. */
export const TRANSISTORS: Readonly<CellCounts> = { xor2: 12, mux2: 12, and2: 6, or2: 6, inverters: 2, flipFlops: 16 };

const KEYS = Object.keys(TRANSISTORS) as (keyof CellCounts)[];
const KEY_OF_GATE = { xor: 'xor2', mux: 'mux2', and: 'and2', or: 'or2', not: 'inverters' } as const;

export function countCells({ top, reset }: Netlist, counted = new Map<Module, CellCounts>()): CellCounts {
  return remember(counted, top, () => {
    const counts: CellCounts = { xor2: 0, mux2: 0, and2: 0, or2: 0, inverters: 0, flipFlops: 0 };
    for (const cell of top.cells) {
      if (cell.kind === 'instance') {
        const inner = countCells({ top: cell.module, reset }, counted);
        for (const key of KEYS) counts[key] += inner[key];
      } else if (cell.kind === 'register') {
        counts.flipFlops += cell.width;
        counts.mux2 += cell.width * (Number(cell.enable !== ONE) + Number(cell.reset && reset === 'sync'));
      } else if (cell.kind !== 'wire') counts[KEY_OF_GATE[cell.kind]] += cell.width;
    }
    return counts;
  });
}

export const transistorsOf = (counts: CellCounts): number =>
  KEYS.reduce((total, key) => total + counts[key] * TRANSISTORS[key], 0);

/** Gates on the longest path between registers or ports. */
export function logicDepth({ top, reset }: Netlist): number {
  const flat = flatten(top);
  const { ops, operands, order } = flat;
  const levels = new Uint16Array(flat.size);
  const latest = (node: number): number =>
    Math.max(levels[operands[3 * node]], levels[operands[3 * node + 1]], levels[operands[3 * node + 2]]);
  for (let at = 0; at < order.length; at++) {
    const node = order[at];
    if (ops[node] !== Op.source && !isRegister(ops[node])) levels[node] = latest(node) + 1;
  }
  let depth = outputNodes(flat).reduce((deepest, node) => Math.max(deepest, levels[node]), 0);
  for (let node = 0; node < ops.length; node++) {
    if (!isRegister(ops[node])) continue;
    const own = Number(operands[3 * node + 1] !== ONE) + Number(ops[node] === Op.resetRegister && reset === 'sync');
    depth = Math.max(depth, latest(node) + own);
  }
  return depth;
}
