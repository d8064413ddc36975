/** Schedules in which all the bits of a word share a stage, so that it stays whole in the printed RTL. */
import type { Flat } from '../netlist/flatten.js';
import { earliestSchedule, minimiseRegisters, registerBits, type Problem, type StageAssignment } from './schedule.js';

/** Larger designs are not read line by line, so only their registers are kept whole. */
const LARGEST_REVIEWED = 20_000;

/** The share of the area that may be added to keep every cell whole, and to keep the registers whole. */
const ALLOWANCES = { cells: 0.008, registers: 0.03 };

/** Ties together the movable bits of each cell, or of each register. */
function ringsOf({ size, movable, state }: Problem, { firsts }: Flat, onlyRegisters: boolean): Int32Array {
  const isTied = new Uint8Array(size);
  for (const node of movable) isTied[node] = onlyRegisters ? state[node] : 1;
  const rings = new Int32Array(size);
  for (let node = 0, first = 0; node < size; node++) {
    if (firsts[node]) first = 0;
    if (!isTied[node]) continue;
    if (first === 0) first = node;
    else [rings[node], rings[first]] = [rings[first] || first, node];
  }
  return rings;
}

/**
 * The schedule with every cell whole, or failing that every register, or else as it is. It keeps the depth and the
 * number of stages, and adds little to the area, of which the logic is as large as `logicBits` flip-flops.
 */
export function withWholeWords(
  problem: Problem,
  flat: Flat,
  given: StageAssignment,
  { depth, logicBits }: { depth: number; logicBits: number },
): Uint8Array {
  const { cuts } = given;
  const bits = registerBits(problem, given);
  for (const onlyRegisters of problem.movable.length <= LARGEST_REVIEWED ? [false, true] : [true]) {
    const rings = ringsOf(problem, flat, onlyRegisters);
    if (rings.every((other, node) => other === 0 || given.stages[other] === given.stages[node])) break;
    const tied = { ...problem, rings };
    const stages = earliestSchedule(tied, depth, cuts)?.stages;
    if (!stages) continue;
    minimiseRegisters(tied, { stages, cuts }, depth);
    const allowed = ALLOWANCES[onlyRegisters ? 'registers' : 'cells'] * (logicBits + bits);
    if (registerBits(tied, { stages, cuts }) <= bits + allowed) return stages;
  }
  return given.stages;
}
