/** Readies a design for mapping: every adder, comparison and table becomes gates, and each loop comes into one module. */
import { range } from '../../algebra/integers.js';
import { remember } from '../../algebra/lists.js';
import { countCells, TRANSISTORS, transistorsOf, type CellCounts } from '../../cost/count.js';
import { gatesOf } from '../../cost/word-gates.js';
import { Builder } from '../../netlist/builder.js';
import { compacted } from '../../netlist/formulas.js';
import { isWordCell, ONE, readsOf, ZERO } from '../../netlist/ir.js';
import type { Cell, Formula, Module, Net, Signal, Table } from '../../netlist/ir.js';
import { loopsOf } from '../../netlist/loops.js';
import { withChildren } from '../networks.js';

/**
 * The nets that each net depends on, through registers too. An instance counts as one node between all its inputs and
 * outputs.
 */
function readsByNode({ cells, netCount }: Module): Signal[] {
  const reads: Signal[] = range(netCount).map(() => []);
  for (const cell of cells) {
    const signals = readsOf(cell);
    const hub = cell.kind === 'instance' || isWordCell(cell) ? reads.push(signals.flat()) - 1 : undefined;
    for (let bit = 0; bit < cell.width; bit++)
      reads[cell.first + bit] = hub === undefined ? signals.map((signal) => signal[bit] ?? signal[0]) : [hub];
  }
  return reads;
}

/** For each net of one module, the loop that it lies on, or 0. */
export function netLoops(module: Module): Int32Array {
  const reads = readsByNode(module);
  const starts = new Int32Array(reads.length + 1);
  reads.forEach(({ length }, node) => (starts[node + 1] = starts[node] + length));
  return loopsOf({ size: reads.length, starts, operands: Int32Array.from(reads.flat()) });
}

/** 1 for each net that a control register depends on. */
export function controlNets(module: Module): Uint8Array {
  const reads = readsByNode(module);
  const isControl = new Uint8Array(reads.length);
  const stack = module.cells.flatMap((cell) =>
    cell.kind === 'register' && (cell.control || cell.reset) ? range(cell.width).map((bit) => cell.first + bit) : [],
  );
  while (stack.length > 0) {
    const node = stack.pop()!;
    if (isControl[node]) continue;
    isControl[node] = 1;
    for (const read of reads[node]) stack.push(read);
  }
  return isControl;
}

/** One bit of a small table as a formula of its address, or as a constant. */
function formulaOfBits(bits: readonly boolean[]): Formula | boolean {
  if (bits.every((bit) => bit === bits[0])) return bits[0];
  const select = Math.log2(bits.length) - 1;
  const [low, high] = [bits.slice(0, 2 ** select), bits.slice(2 ** select)];
  const [ifZero, ifOne] = [low, high].map(formulaOfBits);
  if (low.every((bit, at) => bit === high[at])) return ifZero;
  if (typeof ifZero === 'boolean') {
    if (typeof ifOne === 'boolean') return ifOne ? select : ['not', select];
    return ifZero ? ['or', ['not', select], ifOne] : ['and', select, ifOne];
  }
  if (typeof ifOne === 'boolean') return ifOne ? ['or', select, ifZero] : ['and', ['not', select], ifZero];
  return low.every((bit, at) => bit !== high[at]) ? ['xor', select, ifZero] : ['mux', select, ifOne, ifZero];
}

/** A LUT on the low bits of the address for each stretch of rows, and multiplexers on the high bits. */
function tableLuts({ values, width, operands: [{ length }] }: Table, size: number): Module {
  const builder = new Builder();
  const address = builder.input('address', length);
  const known = new Map<string, Net>();
  const lookUp = (bit: number, first: number, bits: number): Net => {
    if (bits > size) {
      const half = 2 ** (bits - 1);
      const [low, high] = [first, first + half].map((start) => lookUp(bit, start, bits - 1));
      return remember(known, `${bits} ${low} ${high}`, () => builder.mux('row', address[bits - 1], [high], [low])[0]);
    }
    const found = formulaOfBits(
      range(2 ** bits).map((row) => ((values[first + row] ?? 0n) >> BigInt(bit)) % 2n === 1n),
    );
    if (typeof found !== 'object') return typeof found === 'number' ? address[found] : found ? ONE : ZERO;
    const { formula, operands } = compacted(found);
    return remember(known, JSON.stringify(found), () =>
      builder.lut(
        'rows',
        formula,
        operands.map((at) => address[at]),
      ),
    );
  };
  builder.output(
    'y',
    range(width).map((bit) => lookUp(bit, 0, length)),
  );
  return builder.finish('table', '');
}

/** In this module alone. */
export function lowerWords(module: Module, size: number): Module {
  const lowered = new Set<Module>();
  const cells = module.cells.map((cell): Cell => {
    if (!isWordCell(cell) || cell.kind === 'lut' || cell.kind === 'memory') return cell;
    const { name, first, width, operands } = cell;
    const gates = cell.kind === 'table' ? tableLuts(cell, size) : gatesOf(cell);
    const named = { ...gates, cells: gates.cells.map((gate) => ({ ...gate, name })) };
    lowered.add(named);
    return { kind: 'instance', name, first, width, module: named, inputs: operands };
  });
  return withChildren(
    { ...module, cells },
    (child) => child,
    (child) => lowered.has(child),
  );
}

/** A module of fewer gates would waste LUTs at its ports. */
const SMALL_MODULE = 100;

/** A module with a claim keeps its ports, for the proof, unless it is on a loop. */
export function lowerForLuts(top: Module, size: number): Module {
  const [done, counts] = [new Map<Module, Module>(), new Map<Module, CellCounts>()];
  const isSmall = (module: Module): boolean => {
    const cells = countCells({ top: module, reset: 'sync' }, counts);
    const isMapped = module.cells.every(({ kind }) => kind === 'lut');
    return (
      !module.claim && !isMapped && cells.flipFlops === 0 && transistorsOf(cells) < SMALL_MODULE * TRANSISTORS.xor2
    );
  };
  const opened = (module: Module): Module => {
    const loops = netLoops(module);
    const dissolves = (cell: Cell): boolean =>
      cell.kind === 'instance' &&
      (isSmall(cell.module) || loops.subarray(cell.first, cell.first + cell.width).some(Boolean));
    const copies = new Set<Module>();
    const cells = module.cells.map((cell): Cell => {
      if (cell.kind !== 'instance' || !dissolves(cell)) return cell;
      const copy = {
        ...cell.module,
        cells: cell.module.cells.map((inner) => ({ ...inner, name: `${cell.name}_${inner.name}` })),
      };
      copies.add(copy);
      return { ...cell, module: copy };
    });
    return copies.size === 0
      ? module
      : opened(
          withChildren(
            { ...module, cells },
            (child) => child,
            (child) => copies.has(child),
          ),
        );
  };
  const visit = (module: Module): Module =>
    remember(done, module, () => withChildren(lowerWords(opened(module), size), visit));
  return visit(top);
}
