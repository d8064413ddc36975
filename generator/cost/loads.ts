/** The fan-out of each net on an FPGA. */
import { Op, outputNodes, type Flat } from '../netlist/flatten.js';
import type { Memory } from '../netlist/ir.js';
import { memorySize, ramStyleOf, type Fabric } from './fabric.js';

/** For a clock, a LUT with more loads counts as two levels, and a register with more may be copied. */
export const MOST_LOADS = 24;

/** A memory's operands, in the order of its cell. */
export const [WRITE_ADDRESS, WRITE_DATA, READ_ENABLE, READ_ADDRESS] = [1, 2, 3, 4];

/** Which operand each pin of a memory belongs to. */
export const portOfEachPin = ({ operands }: Memory): number[] =>
  operands.flatMap((signal, port) => signal.map(() => port));

export const loadsAtPort = (memory: Memory, port: number, fabric: Fabric): number =>
  port === WRITE_ADDRESS || port === READ_ADDRESS ? memorySize(memory, fabric).addressLoads : 1;

/** For each node, the pins that it drives: enables of flip-flops, and all others. */
export interface Loads {
  readonly enables: Int32Array;
  readonly loads: Int32Array;
}

export function loadsOf(flat: Flat, fabric: Fabric): Loads {
  const [enables, loads] = [new Int32Array(flat.size), new Int32Array(flat.size)];
  const { ops, starts, operands, words } = flat;
  for (const node of outputNodes(flat)) loads[node]++;
  for (const node of flat.order) {
    const [first, cell] = [starts[node], words.get(node)];
    if (ops[node] === Op.register) {
      loads[operands[first]]++;
      enables[operands[first + 1]]++;
    } else if (cell?.kind === 'memory') {
      const readsIntoFlipFlops = ramStyleOf(cell.depth, fabric) !== 'block';
      portOfEachPin(cell).forEach((port, at) => {
        if (port === READ_ENABLE && readsIntoFlipFlops) enables[operands[first + at]] += cell.width;
        else loads[operands[first + at]] += loadsAtPort(cell, port, fabric);
      });
    } else if (ops[node] !== Op.tap) {
      for (let at = first; at < starts[node + 1]; at++) loads[operands[at]]++;
    }
  }
  return { enables, loads };
}
