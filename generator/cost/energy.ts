/**
 * A quick estimate of what `power` counts by simulation: toggles, plus the clock edges that flip-flops take. It assumes
 * random data, and that every gate passes on each change of an operand, as an XOR does.
 */
import { popcount } from '../algebra/integers.js';
import { flatten, isState, Op, type Flat } from '../netlist/flatten.js';
import { ONE, type Netlist } from '../netlist/ir.js';

/** Bit k of a node's mask is set if it may change at the time `earliest + k`. One that holds no data has no bits. */
export interface ChangeTimes {
  readonly earliest: Int32Array;
  readonly masks: Int32Array;
}

/** Its clock edge, and a toggle in every other cycle. */
export const FLIP_FLOP_ENERGY = 1.5;

function dataSources({ ops, registers, root }: Flat): Uint8Array {
  const sources = ops.map((op) => Number(isState(op)));
  for (const { nets } of root.module.inputs) if (nets.length > 1) for (const net of nets) sources[root.nodes[net]] = 1;
  for (const [first, { width, control, reset }] of registers)
    if (control || reset) sources.fill(0, first, first + width);
  return sources;
}

/** With `stages`, an operand from an earlier stage comes out of a register. */
export function changeTimes(flat: Flat, stages?: Uint8Array): ChangeTimes {
  const { size, ops, order, starts, operands } = flat;
  const [earliest, masks] = [new Int32Array(size), Int32Array.from(dataSources(flat))];
  for (const node of order) {
    if (ops[node] === Op.source || isState(ops[node])) continue;
    let [first, mask] = [0, 0];
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const operand = operands[at];
      if (masks[operand] === 0) continue;
      const isRegistered = stages !== undefined && stages[operand] < stages[node];
      const [time, times] = isRegistered ? [0, 1] : [earliest[operand], masks[operand]];
      const from = mask === 0 ? time : Math.min(first, time);
      mask = shifted(mask, first - from) | shifted(times, time - from);
      first = from;
    }
    earliest[node] = first + Number(ops[node] !== Op.tap);
    masks[node] = mask;
  }
  return { earliest, masks };
}

/** Times past the end of a mask are lost. */
export const shifted = (mask: number, by: number): number => (by < 32 ? mask << by : 0);

/** A placing of registers, before which the optimiser will remove some glitches. */
export interface Staging {
  readonly live: Uint8Array;
  readonly stages: Uint8Array;
  /** The share of the glitches that will be left. */
  readonly glitchShare: number;
}

/** For one clock cycle, without the registers that `staging` adds. */
export function cycleEnergy(flat: Flat, { live, stages, glitchShare = 1 }: Partial<Staging> = {}): number {
  const { masks } = changeTimes(flat, stages);
  let energy = 0;
  for (let node = ONE + 1; node < flat.size; node++) {
    if (live?.[node] === 0) continue;
    const toggles = masks[node] === 0 ? 0 : (1 + glitchShare * (popcount(masks[node]) - 1)) / 2;
    energy += toggles + Number(flat.ops[node] === Op.register);
  }
  return energy;
}

export const estimateEnergy = ({ top }: Netlist, cycles: number): number => cycles * cycleEnergy(flatten(top));
