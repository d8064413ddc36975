/** Area and depth in look-up tables. A `lut` cell is one. Other gates are packed greedily, as an estimate of synthesis. */
import { distinct, maxOf, remember } from '../algebra/lists.js';
import { flatten, isState, Op, operandsOf, outputNodes, type Flat } from '../netlist/flatten.js';
import { isConstant, ONE, type Module, type Netlist } from '../netlist/ir.js';
import { loopsOf } from '../netlist/loops.js';
import { arrivalsOf, type Timing } from '../netlist/timing.js';
import type { Goal } from '../optimiser/anneal.js';
import { countCells } from './count.js';
import { choosing, enableLevels, memoryLevels, memorySize, tree, type Fabric } from './fabric.js';
import { loadsOf, MOST_LOADS, portOfEachPin } from './loads.js';
import type { CostModel } from './model.js';
import type { Combinational } from './word-gates.js';

/** In LUTs. */
const MEMORY_BIT_AREA = 1 / 128;

function wordLuts(cell: Combinational, size: number): { luts: number; levels: number } {
  const bits = cell.operands.flat().filter((net) => !isConstant(net)).length;
  // Synthesis gives even a short sum a carry chain.
  const isChained = cell.kind === 'add' && cell.width > 2;
  if (bits <= size && !isChained) return { luts: cell.width, levels: 1 };
  if (cell.kind === 'equal') return tree(bits, size);
  // A carry chain is about as slow as a LUT.
  if (cell.kind !== 'table') return { luts: cell.operands[0].length, levels: 2 };
  const leaves = Math.ceil(cell.values.length / 2 ** size);
  const { luts, levels } = choosing(leaves, size);
  return { luts: cell.width * (leaves + luts), levels: 1 + levels };
}

export interface Packing extends Required<Timing> {
  readonly luts: number;
}

/** A gate with one reader shares that reader's LUT while the pins allow, the latest first. `isTimed` is as for `memoryLevels`. */
export function pack(flat: Flat, fabric: Fabric, isTimed = false): Packing {
  const size = fabric.lutInputs;
  const { ops, order, operands, words } = flat;
  const readers = new Int32Array(flat.size);
  for (const node of order) for (let at = flat.starts[node]; at < flat.starts[node + 1]; at++) readers[operands[at]]++;
  for (const node of outputNodes(flat)) readers[node] += 2;
  const isGate = (node: number): boolean => ops[node] >= Op.xor && ops[node] <= Op.mux;
  // An inverter is absorbed by the LUT that reads it.
  const isFree = (node: number): boolean =>
    ops[node] === Op.not && !isGate(operands[flat.starts[node]]) && ops[operands[flat.starts[node]]] !== Op.word;

  const [delays, hosts, arrivals] = [new Uint8Array(flat.size), new Int32Array(flat.size), new Uint16Array(flat.size)];
  const supports = new Map<number, number[]>();
  let luts = 0;
  for (const node of order) {
    if (ops[node] === Op.source || isState(ops[node])) continue;
    if (ops[node] === Op.word && words.get(node)!.kind === 'lut') {
      for (let at = flat.starts[node]; at < flat.starts[node + 1]; at++)
        arrivals[node] = Math.max(arrivals[node], arrivals[operands[at]]);
      arrivals[node] += delays[node] = 1;
      luts++;
      continue;
    }
    let support: number[] = [];
    for (let at = flat.starts[node]; at < flat.starts[node + 1]; at++)
      if (operands[at] > ONE && !(support.length < size && support.includes(operands[at]))) support.push(operands[at]);
    if (isGate(node) && !isFree(node) && !flat.clears.has(node)) {
      for (const operand of support.toSorted((a, b) => arrivals[b] - arrivals[a])) {
        const opened =
          readers[operand] === 1 && supports.has(operand)
            ? distinct([...support.filter((other) => other !== operand), ...supports.get(operand)!])
            : undefined;
        if (!opened || opened.length > size) continue;
        [support, hosts[operand], delays[operand]] = [opened, node, 0];
        luts--;
      }
      supports.set(node, support);
      delays[node] = 1;
      luts++;
    } else if (ops[node] === Op.word) {
      const own = wordLuts(words.get(node) as Combinational, size);
      delays[node] = own.levels;
      luts += own.luts;
    }
    arrivals[node] = maxOf(support.map((operand) => arrivals[operand])) + delays[node];
  }
  const setups = new Uint8Array(operands.length);
  for (const [first, cell] of flat.registers)
    for (let node = first; node < first + cell.width; node++) {
      const [data, enable] = operandsOf(flat, node);
      // A clear and an enable are joined in a LUT, which then takes the place of a reset.
      const clears = flat.clears.has(data);
      setups[flat.starts[node] + 1] =
        Number(clears && enable !== ONE) + enableLevels({ ...cell, reset: cell.reset || clears }, fabric);
    }
  for (const [node, cell] of words) {
    if (cell.kind !== 'memory') continue;
    const { write, read, out } = memoryLevels(cell, fabric, isTimed);
    const levels = portOfEachPin(cell).map((port) => [write, write, 0, 0, read][port]);
    setups.set(levels, flat.starts[node]);
    delays[node] = out;
    if (fabric.ram !== undefined) luts += memorySize(cell, fabric).luts;
  }
  return { delays, hosts, setups, enableDelay: 0, luts };
}

/**
 * For a clock, the wire of a LUT with many loads counts as a level. A register then tends to follow that LUT, and can be
 * copied. Within a loop that would only make the whole stage deeper.
 */
function timingOf(flat: Flat, fabric: Fabric): Timing {
  if (fabric.blockReadLevels === undefined) return pack(flat, fabric);
  const packing = pack(flat, fabric, true);
  if (fabric.levels === 1) return packing;
  const [{ loads }, loops] = [loadsOf(flat, fabric), loopsOf(flat)];
  const isSlow = (node: number): boolean => loads[node] > MOST_LOADS && !isState(flat.ops[node]) && loops[node] === 0;
  return { ...packing, delays: packing.delays.map((delay, node) => (delay === 1 && isSlow(node) ? 2 : delay)) };
}

export function lutModel(fabric: Fabric, goal: Goal): CostModel {
  const measured = new WeakMap<Module, { luts: number; levels: number }>();
  const measure = ({ top }: Netlist): { luts: number; levels: number } =>
    remember(measured, top, () => {
      const flat = flatten(top);
      const packing = pack(flat, fabric);
      const arrivals = arrivalsOf(flat, packing);
      let levels = arrivals.reduce((most, arrival) => Math.max(most, arrival), 0);
      packing.setups.forEach(
        (setup, at) => setup > 0 && (levels = Math.max(levels, arrivals[flat.operands[at]] + setup)),
      );
      return { luts: packing.luts, levels };
    });
  return {
    goal,
    lutInputs: fabric.lutInputs,
    fabric,
    luts: (netlist) => measure(netlist).luts,
    area(netlist) {
      const { flipFlops, memoryBits } = countCells(netlist);
      return measure(netlist).luts + fabric.flipFlopArea * flipFlops + MEMORY_BIT_AREA * memoryBits;
    },
    depth: (netlist) => measure(netlist).levels,
    timing: (flat) => timingOf(flat, fabric),
  };
}
