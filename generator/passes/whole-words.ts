/** Scheduling in which all the bits of a cell share a stage, so that symbols stay whole in the printed Verilog. */
import { operandsOf } from '../netlist/flatten.js';
import { earliestSchedule, minimiseRegisters, type Problem } from './schedule.js';

/** Each node's stage, or nothing where whole cells do not fit the depth. `firsts` marks the first bit of each cell. */
export function wholeWordStages(
  bits: Problem,
  firsts: Uint8Array,
  depth: number,
  cuts: number,
): Uint8Array | undefined {
  const { size } = bits;
  const isMovable = new Uint8Array(size);
  for (const node of bits.movable) isMovable[node] = 1;

  // A cell's first movable bit stands for the others.
  const leaders = new Int32Array(size);
  const widths = new Int32Array(size);
  for (let node = 0, leader = 0; node < size; node++) {
    if (firsts[node]) leader = 0;
    if (isMovable[node]) leader ||= node;
    leaders[node] = isMovable[node] ? leader : node;
    widths[leaders[node]]++;
  }
  const movable = bits.movable.filter((node) => leaders[node] === node);
  if (movable.length === bits.movable.length) return undefined;

  const reads = new Map([...movable].map((node) => [node, new Set<number>()]));
  for (const node of bits.movable) {
    for (const operand of operandsOf(bits, node)) reads.get(leaders[node])!.add(leaders[operand]);
  }
  const placed = new Set<number>();
  for (const node of movable) {
    reads.get(node)!.delete(node);
    // Through a wire, one bit of a cell can feed another.
    if (!bits.state[node] && [...reads.get(node)!].some((read) => isMovable[read] && !placed.has(read)))
      return undefined;
    placed.add(node);
  }
  const starts = new Int32Array(size + 1);
  const operands: number[] = [];
  for (let node = 0; node < size; node++) {
    for (const operand of reads.get(node) ?? []) operands.push(operand);
    starts[node + 1] = operands.length;
  }
  const results = bits.results.map((node) => leaders[node]);
  const words = {
    ...bits,
    starts,
    operands: Int32Array.from(operands),
    movable,
    widths,
    results,
    ties: new Int32Array(size),
  };
  const schedule = earliestSchedule(words, depth, cuts);
  if (!schedule) return undefined;
  minimiseRegisters(words, { stages: schedule.stages, cuts }, depth);
  return schedule.stages.map((_, node) => schedule.stages[leaders[node]]);
}
