/** Gives each node of a flat graph a pipeline stage. No node comes before its operands, so a loop stays in one stage. */
import { isRegister, type Flat } from '../netlist/flatten.js';
import { ONE } from '../netlist/ir.js';
import { FlowNetwork, SINK, SOURCE, UNCUTTABLE } from './min-cut.js';

export interface Problem {
  readonly flat: Flat;
  /** The live gates and registers outside the control logic, in flat order. All other nodes stay in stage 0. */
  readonly movable: Int32Array;
  /** When each node that is not movable settles, in gates after the clock edge. */
  readonly arrivals: Uint16Array;
  /** Nodes that are wanted in the last stage. */
  readonly results: readonly number[];
}

export interface Schedule {
  readonly stages: Uint8Array;
  readonly cuts: number;
}

/** Every node as early as `depth` gates a stage allow, or nothing if that takes more than `mostCuts`. */
export function earliestSchedule(problem: Problem, depth: number, mostCuts: number): Schedule | undefined {
  const { ops, operands, size } = problem.flat;
  const stages = new Uint8Array(size);
  const arrivals = problem.arrivals.slice();
  let cuts = 0;
  // A loop that overflows its stage pushes itself into the next, which takes another pass to reach all of it.
  for (let changed = true; changed;) {
    changed = false;
    for (const node of problem.movable) {
      let stage = stages[node];
      let latest = 0;
      for (let at = 3 * node; at < 3 * node + 3; at++) stage = Math.max(stage, stages[operands[at]]);
      for (let at = 3 * node; at < 3 * node + 3; at++) {
        if (stages[operands[at]] === stage) latest = Math.max(latest, arrivals[operands[at]]);
      }
      if (!isRegister(ops[node])) {
        if (latest >= depth) [stage, latest] = [stage + 1, 0];
        arrivals[node] = latest + 1;
      }
      if (stage > mostCuts) return undefined;
      changed ||= stage !== stages[node];
      stages[node] = stage;
      cuts = Math.max(cuts, stage);
    }
  }
  return { stages, cuts };
}

/** Graphs past this size get one sweep, to bound the time. */
const ONE_SWEEP_NODES = 400_000;

/** Moves each cut in turn to where the fewest bits cross it, given its neighbours. */
export function minimiseRegisters(problem: Problem, { stages, cuts }: Schedule, depth: number): void {
  const sweeps = problem.movable.length > ONE_SWEEP_NODES ? 1 : Math.min(cuts, 4);
  // At most a vertex and a fork for each node, and two edges for each operand and each result.
  const { flat, movable, results } = problem;
  const network = new FlowNetwork(2 * flat.size, flat.size + 6 * movable.length + 2 * results.length);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let turn = 0; turn < cuts; turn++)
      recut(problem, network, stages, sweep % 2 === 0 ? turn : cuts - 1 - turn, depth);
  }
}

/** Shares the nodes of stages `before` and `before + 1` between them anew. */
function recut(problem: Problem, network: FlowNetwork, stages: Uint8Array, before: number, depth: number): void {
  const { ops, operands, size } = problem.flat;
  const region = problem.movable.filter((node) => stages[node] === before || stages[node] === before + 1);

  // The longest paths into and out of each gate, were the two stages one.
  const heads = before === 0 ? problem.arrivals.slice() : new Uint16Array(size);
  const tails = new Uint16Array(size);
  for (const node of region) {
    if (isRegister(ops[node])) continue;
    heads[node] = Math.max(heads[operands[3 * node]], heads[operands[3 * node + 1]], heads[operands[3 * node + 2]]) + 1;
  }
  for (const node of region.toReversed()) {
    if (isRegister(ops[node])) continue;
    tails[node]++;
    for (let at = 3 * node; at < 3 * node + 3; at++) {
      if (!isRegister(ops[operands[at]])) tails[operands[at]] = Math.max(tails[operands[at]], tails[node]);
    }
  }

  network.clear();
  const vertices = new Int32Array(size);
  for (let node = 0; node < size; node++) vertices[node] = stages[node] <= before ? SOURCE : SINK;
  for (const node of region) {
    vertices[node] = heads[node] > depth ? SINK : tails[node] > depth ? SOURCE : network.addVertex();
  }

  // A value costs one register if it is made before the cut and any reader is after it: driver -> fork -> readers.
  const forks = new Int32Array(size).fill(-1);
  const cross = (value: number, reader: number): void => {
    if (value <= ONE) return;
    network.addEdge(reader, vertices[value], UNCUTTABLE);
    if (vertices[value] === SINK || reader === SOURCE || forks[value] === SINK) return;
    if (forks[value] < 0) {
      forks[value] = reader === SINK ? SINK : network.addVertex();
      network.addEdge(vertices[value], forks[value], 1);
    }
    network.addEdge(forks[value], reader, UNCUTTABLE);
  };
  for (const result of problem.results) cross(result, SINK);
  // Readers that are fixed after the cut go first, since they make a fork needless.
  for (const fixed of [true, false]) {
    for (const node of problem.movable) {
      if (stages[node] < before || (vertices[node] === SINK) !== fixed) continue;
      for (let at = 3 * node; at < 3 * node + 3; at++) cross(operands[at], vertices[node]);
    }
  }
  const isBefore = network.cut();
  for (const node of region) stages[node] = isBefore(vertices[node]) ? before : before + 1;
}
