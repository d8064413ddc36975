/** Counts of the netlist as it is printed. An enable and a synchronous reset are each one multiplexer a bit. */
import { remember } from '../algebra/lists.js';
import { isSynchronous, isWordCell, modulesOf, ONE, type Module, type Netlist } from '../netlist/ir.js';
import { gatesOf } from './word-gates.js';

export interface CellCounts {
  xor2: number;
  mux2: number;
  and2: number;
  or2: number;
  inverters: number;
  flipFlops: number;
  memoryBits?: number;
}

type Counts = Required<CellCounts>;

/** Transistors in a static CMOS cell, as Yosys's `stat -tech cmos` reckons them, and in a bit of static RAM. */
export const TRANSISTORS: Readonly<Counts> = {
  xor2: 12,
  mux2: 12,
  and2: 6,
  or2: 6,
  inverters: 2,
  flipFlops: 16,
  memoryBits: 6,
};

const KEYS = Object.keys(TRANSISTORS) as (keyof CellCounts)[];
const KEY_OF_GATE = { xor: 'xor2', mux: 'mux2', and: 'and2', or: 'or2', not: 'inverters' } as const;

export function countCells({ top, reset }: Netlist, counted = new Map<Module, CellCounts>()): Counts {
  return remember(counted, top, () => {
    const counts: Counts = { xor2: 0, mux2: 0, and2: 0, or2: 0, inverters: 0, flipFlops: 0, memoryBits: 0 };
    const addRegister = (width: number, multiplexers: number): void => {
      counts.flipFlops += width;
      counts.mux2 += width * multiplexers;
    };
    for (const cell of top.cells) {
      if (cell.kind === 'register') {
        addRegister(cell.width, Number(cell.enable !== ONE) + Number(cell.reset && isSynchronous(reset)));
      } else if (cell.kind === 'memory') {
        counts.memoryBits += cell.depth * cell.width;
        addRegister(cell.width, Number(cell.operands[3][0] !== ONE));
      } else if (cell.kind === 'instance' || isWordCell(cell)) {
        const inner = countCells({ top: cell.kind === 'instance' ? cell.module : gatesOf(cell), reset }, counted);
        for (const key of KEYS) counts[key] += inner[key];
      } else if (cell.kind !== 'wire') counts[KEY_OF_GATE[cell.kind]] += cell.width;
    }
    return counts;
  }) as Counts;
}

export const transistorsOf = (counts: CellCounts): number =>
  KEYS.reduce((total, key) => total + (counts[key] ?? 0) * TRANSISTORS[key], 0);

/** For comparing parts of a datapath, which have no reset. */
export const transistorsIn = (top: Module): number => transistorsOf(countCells({ top, reset: 'sync' }));

/** Whether it has adders, comparisons or tables, whose gates a user's tool chooses. */
export const hasArithmetic = (top: Module): boolean =>
  modulesOf(top).some(({ cells }) =>
    cells.some((cell) => isWordCell(cell) && cell.kind !== 'lut' && cell.kind !== 'memory'),
  );
