/** Pipelining by retiming: the result is the same machine, with its outputs a fixed number of edges later. */
import { coneOf, flatten, isRegister, nodesOf, Op, outputNodes } from '../netlist/flatten.js';
import type { Module } from '../netlist/ir.js';
import { MOST_STAGES, rebuild } from './rebuild.js';
import { earliestSchedule, minimiseRegisters, type Problem, type Schedule } from './schedule.js';

export interface PipelineRequest {
  /** This many balanced cuts, or as few as keep the datapath within this depth. */
  readonly target: { readonly cuts: number } | { readonly depth: number };
  /** Control outputs that travel with the data. The reset clears their delays. */
  readonly valid?: readonly string[];
  /** Control outputs that are not delayed. */
  readonly immediate?: readonly string[];
  /** Leaves room in the depth for an enable on every register. */
  readonly stalls?: boolean;
}

export interface Pipelined {
  readonly module: Module;
  readonly cuts: number;
}

/** Control logic stays in stage 0, and a loop in one stage; either may leave a path deeper than the target. */
export function pipeline(
  top: Module,
  { target, valid = [], immediate = [], stalls = false }: PipelineRequest,
): Pipelined {
  const flat = flatten(top, true);
  const { ops, operands, order, root } = flat;
  const ports = (keep: (name: string) => boolean): number[] =>
    top.outputs.filter(({ name }) => keep(name)).flatMap(({ nets }) => nodesOf(root, nets));
  const live = coneOf(flat, outputNodes(flat));
  const resets = order.filter((node) => live[node] && ops[node] === Op.resetRegister);
  const control = coneOf(flat, [...resets, ...ports((name) => valid.includes(name) || immediate.includes(name))]);
  const arrivals = new Uint16Array(flat.size);
  for (const node of order) {
    if (!control[node] || ops[node] === Op.source || isRegister(ops[node])) continue;
    arrivals[node] = 1 + Math.max(...operands.subarray(3 * node, 3 * node + 3).map((operand) => arrivals[operand]));
  }
  const problem: Problem = {
    flat,
    movable: order.filter((node) => live[node] && !control[node] && ops[node] !== Op.source),
    arrivals,
    results: ports((name) => !immediate.includes(name)),
  };

  // An enable is a multiplexer at the end of every path.
  const enables = stalls || order.some((node) => isRegister(ops[node]) && operands[3 * node + 1] !== 1);
  const { depth, schedule } =
    'cuts' in target
      ? shallowest(problem, 1, target.cuts)
      : shallowest(problem, Math.max(1, target.depth - Number(enables)), MOST_STAGES - 1);
  const cuts = 'cuts' in target ? target.cuts : schedule.cuts;
  minimiseRegisters(problem, { stages: schedule.stages, cuts }, depth);

  const cleared = new Uint8Array(flat.size);
  for (const node of ports((name) => valid.includes(name))) cleared[node] = 1;
  const module = rebuild(flat, {
    live,
    stages: schedule.stages,
    outputStages: top.outputs.map(({ name }) => (immediate.includes(name) ? 0 : cuts)),
    cleared,
  });
  return { module, cuts };
}

function shallowest(problem: Problem, from: number, mostCuts: number): { depth: number; schedule: Schedule } {
  for (let depth = from; ; depth++) {
    const schedule = earliestSchedule(problem, depth, mostCuts);
    if (schedule) return { depth, schedule };
  }
}
