/** Gives each node of a graph a pipeline stage. No node comes before its operands, so a loop stays in one stage. */
import { remember } from '../algebra/lists.js';
import type { Graph } from '../netlist/flatten.js';
import { ONE } from '../netlist/ir.js';
import { FlowNetwork, SINK, SOURCE, UNCUTTABLE } from './min-cut.js';

export interface Problem extends Graph {
  /** The live nodes outside the control logic, each gate after its operands. All other nodes stay in stage 0. */
  readonly movable: Int32Array;
  readonly delays: Uint8Array;
  /** 1 for registers and memories, at which paths end and begin. */
  readonly state: Uint8Array;
  /** For each node, another that must share its stage, or 0. */
  readonly ties: Int32Array;
  /** As `loopsOf` gives them. */
  readonly loops: Int32Array;
  /** The bits of a word that must share a stage are a ring, in which each names the one before. Other nodes have 0. */
  readonly rings?: Int32Array;
  /** When each node that is not movable settles. */
  readonly arrivals: Uint16Array;
  /** Nodes that are wanted in the last stage. */
  readonly results: readonly number[];
  /** For each result, the delay that follows it outside. */
  readonly margins?: readonly number[];
  /** As in `Timing`. */
  readonly setups?: Uint8Array;
}

export interface StageAssignment {
  readonly stages: Uint8Array;
  readonly cuts: number;
}

/** Every node as early as a delay of `depth` a stage allows, or nothing if that takes more than `mostCuts`. */
export function earliestSchedule(problem: Problem, depth: number, mostCuts: number): StageAssignment | undefined {
  const { starts, operands, size, state, delays, ties, rings, setups, margins, results } = problem;
  const stages = new Uint8Array(size);
  const arrivals = problem.arrivals.slice();
  let cuts = 0;
  // A loop that overflows its stage pushes itself into the next, which takes another pass to reach all of it.
  for (let changed = true; changed;) {
    changed = false;
    for (const node of problem.movable) {
      let stage = Math.max(stages[node], stages[ties[node]], stages[rings?.[node] ?? 0]);
      let latest = 0;
      for (let at = starts[node]; at < starts[node + 1]; at++) stage = Math.max(stage, stages[operands[at]]);
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        if (stages[operands[at]] === stage) latest = Math.max(latest, arrivals[operands[at]] + (setups?.[at] ?? 0));
      }
      if (state[node]) {
        if (setups && latest > depth) stage++;
        arrivals[node] = delays[node];
      } else {
        if (delays[node] > depth) return undefined;
        if (latest + delays[node] > depth) [stage, latest] = [stage + 1, 0];
        arrivals[node] = latest + delays[node];
      }
      if (stage > mostCuts) return undefined;
      changed ||= stage !== stages[node];
      stages[node] = stage;
      cuts = Math.max(cuts, stage);
    }
  }
  const isLate = (node: number, at: number): boolean =>
    stages[node] === cuts && margins![at] > 0 && arrivals[node] + margins![at] > depth && arrivals[node] > 0;
  if (margins && results.some(isLate)) cuts++;
  return cuts > mostCuts ? undefined : { stages, cuts };
}

/** The deepest path within a loop, which no cut can shorten. */
export function deepestLoop(problem: Problem): number {
  const { starts, operands, size, state, delays, setups, loops } = problem;
  const arrivals = new Uint16Array(size);
  const latestOf = (node: number): number => {
    let latest = 0;
    for (let at = starts[node]; at < starts[node + 1]; at++)
      if (loops[operands[at]] === loops[node]) latest = Math.max(latest, arrivals[operands[at]] + (setups?.[at] ?? 0));
    return latest;
  };
  const looped = problem.movable.filter((node) => loops[node] > 0);
  for (const node of looped) if (!state[node]) arrivals[node] = latestOf(node) + delays[node];
  return looped.reduce((deepest, node) => (state[node] ? Math.max(deepest, latestOf(node)) : deepest), 0);
}

/** The flip-flops that a schedule adds. */
export function registerBits(
  { size, starts, operands, movable, results }: Problem,
  { stages, cuts }: StageAssignment,
): number {
  const lastRead = stages.slice();
  for (const node of movable) {
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      lastRead[operands[at]] = Math.max(lastRead[operands[at]], stages[node]);
    }
  }
  for (const node of results) lastRead[node] = cuts;
  let bits = 0;
  for (let node = ONE + 1; node < size; node++) bits += lastRead[node] - stages[node];
  return bits;
}

/** Graphs past this size get one sweep, to bound the time. */
const ONE_SWEEP_NODES = 400_000;

/** Further sweeps seldom move a cut. */
const MOST_SWEEPS = 4;

/** Moves each cut in turn to where the fewest bits cross it, given its neighbours. */
export function minimiseRegisters(problem: Problem, { stages, cuts }: StageAssignment, depth: number): void {
  const { size, operands, movable, results } = problem;
  const sweeps = movable.length > ONE_SWEEP_NODES ? 1 : Math.min(cuts, MOST_SWEEPS);
  // At most a vertex, a fork, a tie and a ring for each node, and two edges for each operand and each result.
  const network = new FlowNetwork(2 * size, 3 * size + 2 * operands.length + 2 * results.length);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let turn = 0; turn < cuts; turn++)
      recut(problem, network, { stages, cuts }, sweep % 2 === 0 ? turn : cuts - 1 - turn, depth);
  }
}

/** Shares the nodes of stages `before` and `before + 1` between them anew. */
function recut(
  problem: Problem,
  network: FlowNetwork,
  { stages, cuts }: StageAssignment,
  before: number,
  depth: number,
): void {
  const isLast = before === cuts - 1;
  const { starts, operands, size, state, delays, ties, rings, loops, setups, margins } = problem;
  const region = problem.movable.filter((node) => stages[node] === before || stages[node] === before + 1);

  // The longest paths into and out of each gate, were the two stages one.
  const heads = before === 0 ? problem.arrivals.slice() : new Uint16Array(size);
  const tails = new Uint16Array(size);
  for (const node of region) if (state[node]) heads[node] = delays[node];
  for (const node of region) {
    if (state[node]) continue;
    for (let at = starts[node]; at < starts[node + 1]; at++) heads[node] = Math.max(heads[node], heads[operands[at]]);
    heads[node] += delays[node];
  }
  // A register or a memory that its operands reach too late goes after the cut.
  const isLate = new Uint8Array(size);
  for (const node of setups ? region : []) {
    for (let at = starts[node]; at < starts[node + 1] && state[node]; at++) {
      tails[operands[at]] = Math.max(tails[operands[at]], setups![at]);
      if (heads[operands[at]] + setups![at] > depth) isLate[node] = 1;
    }
  }
  if (isLast)
    margins?.forEach((margin, at) => (tails[problem.results[at]] = Math.max(tails[problem.results[at]], margin)));
  for (const node of region.toReversed()) {
    if (state[node]) continue;
    tails[node] += delays[node];
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      tails[operands[at]] = Math.max(tails[operands[at]], tails[node]);
    }
  }
  for (const node of region) if (state[node]) tails[node] = delays[node] && tails[node] + delays[node];

  network.clear();
  const vertices = new Int32Array(size);
  for (let node = 0; node < size; node++) vertices[node] = stages[node] <= before ? SOURCE : SINK;
  const sideOf = (node: number): number | undefined =>
    heads[node] > depth || isLate[node] ? SINK : tails[node] > depth ? SOURCE : undefined;
  // A loop stays in one stage, so it is one vertex. That makes the network of a decoder's solver tiny.
  const loopVertices = new Map<number, number>();
  for (const node of region) {
    const side = loops[node] > 0 ? sideOf(node) : undefined;
    if (side !== undefined && remember(loopVertices, loops[node], () => side) !== side) return;
  }
  for (const node of region) {
    vertices[node] =
      loops[node] > 0
        ? remember(loopVertices, loops[node], () => network.addVertex())
        : (sideOf(node) ?? network.addVertex());
  }
  // No reader comes before its operand, so a tie needs only the edge the other way.
  for (const node of region) {
    if (rings?.[node]) network.addEdge(vertices[node], vertices[rings[node]], UNCUTTABLE);
    if (ties[node] === 0) continue;
    const [first, second] = operands[starts[node]] === ties[node] ? [ties[node], node] : [node, ties[node]];
    network.addEdge(vertices[first], vertices[second], UNCUTTABLE);
  }

  // A value costs its registers if it is made before the cut and any reader is after it: driver -> fork -> readers.
  const forks = new Int32Array(size).fill(-1);
  const cross = (value: number, reader: number): void => {
    if (value <= ONE || reader === vertices[value]) return;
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
      for (let at = starts[node]; at < starts[node + 1]; at++) cross(operands[at], vertices[node]);
    }
  }
  const isBefore = network.cut();
  // Under a limit that cannot be met, no cut may be allowed. The present one then stays.
  if (!isBefore) return;
  for (const node of region) stages[node] = isBefore(vertices[node]) ? before : before + 1;
}
