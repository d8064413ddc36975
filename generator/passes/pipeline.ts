/** Pipelining by retiming: the result is the same machine, with its outputs a fixed number of edges later. */
import { distinct, minBy } from '../algebra/lists.js';
import { TRANSISTORS } from '../cost/count.js';
import { cycleEnergy, FLIP_FLOP_ENERGY } from '../cost/energy.js';
import { GATES, type CostModel } from '../cost/model.js';
import { coneOf, flatten, isState, nodesOf, Op, operandsOf, outputNodes, type Flat } from '../netlist/flatten.js';
import { ONE, type Module, type Port } from '../netlist/ir.js';
import { loopsOf } from '../netlist/loops.js';
import { arrivalsOf, type Timing } from '../netlist/timing.js';
import { rebuild } from './rebuild.js';
import {
  deepestLoop,
  earliestSchedule,
  minimiseRegisters,
  registerBits,
  type Problem,
  type StageAssignment,
} from './schedule.js';
import { withWholeWords } from './whole-words.js';

export interface EnergyTarget {
  /** How much the logic toggles, as a share of what it would with new data on every path in every cycle. */
  readonly activity: number;
}

export interface PipelineRequest {
  /** This many balanced cuts, as few as keep the datapath within this depth, or as many as save energy. */
  readonly target: { readonly cuts: number } | { readonly depth: number } | EnergyTarget;
  /** Control outputs that travel with the data. The reset clears their delays. */
  readonly valid?: readonly string[];
  /** Control outputs that are not delayed. */
  readonly immediate?: readonly string[];
  /** Inputs that carry data. It is an error for control to read one, which would keep the datapath from being cut. */
  readonly data?: readonly string[];
  /** Leaves room in the depth for an enable on every register. */
  readonly stalls?: boolean;
  /** What depth is measured in; gates by default. */
  readonly cost?: CostModel;
  /** With a depth: the delay outside the module, before an input or after an output. */
  outside?(port: Port, side: 'input' | 'output'): number;
}

export interface Pipelined {
  readonly module: Module;
  readonly cuts: number;
}

/** A stage's number is held in a byte. */
const MOST_STAGES = 256;

const FLIP_FLOPS_A_LUT = 4;

/** Control logic stays in stage 0, and a loop in one stage; either may leave a path deeper than the target. */
export function pipeline(top: Module, request: PipelineRequest): Pipelined {
  const { target, valid = [], immediate = [], stalls = false, cost = GATES } = request;
  const flat = flatten(top, true);
  const live = coneOf(flat, outputNodes(flat));
  const timing = cost.timing(flat);
  const problem = problemOf(flat, live, timing, request);

  const enables = stalls || [...flat.registers.keys()].some((node) => flat.operands[flat.starts[node] + 1] !== ONE);
  const { depth, cuts, ...schedule } =
    'cuts' in target
      ? placed(problem, 1, target.cuts)
      : 'depth' in target
        ? placed(problem, Math.max(1, target.depth - (enables ? timing.enableDelay : 0)))
        : placedForEnergy(problem, flat, live, target, request);

  const perRegister = TRANSISTORS.flipFlops + (stalls ? TRANSISTORS.mux2 : 0);
  const bitsANode = cost.lutInputs ? FLIP_FLOPS_A_LUT : TRANSISTORS.xor2 / perRegister;
  const logicBits = bitsANode * problem.movable.length;
  const stages = withWholeWords(within(problem, depth), flat, { stages: schedule.stages, cuts }, { depth, logicBits });

  const cleared = new Uint8Array(flat.size);
  for (const node of portNodes(flat, (name) => valid.includes(name))) cleared[node] = 1;
  // A write that was on its way must not meet a read after a reset.
  for (const [node, { kind }] of flat.words)
    if (kind === 'memory') markSources(flat, flat.operands[flat.starts[node]], cleared);
  const outputStages = top.outputs.map(({ name }) => (immediate.includes(name) ? 0 : cuts));
  return { module: rebuild(flat, { live, stages, outputStages, cleared }), cuts };
}

/** Marks a node, and all that it depends on within a cycle. */
function markSources(flat: Flat, node: number, marks: Uint8Array): void {
  if (marks[node] || node <= ONE) return;
  marks[node] = 1;
  const isGate =
    !isState(flat.ops[node]) && (flat.words.get(node)?.kind ?? 'lut') === 'lut' && flat.ops[node] !== Op.tap;
  if (isGate) for (const operand of operandsOf(flat, node)) markSources(flat, operand, marks);
}

const portNodes = ({ root }: Flat, keep: (name: string) => boolean): number[] =>
  root.module.outputs.filter(({ name }) => keep(name)).flatMap(({ nets }) => nodesOf(root, nets));

/** The control registers and outputs, with all that they read. A reset comes at once, so it cannot be retimed either. */
function controlOf(
  flat: Flat,
  live: Uint8Array,
  { valid = [], immediate = [], data = [] }: PipelineRequest,
): Uint8Array {
  const { root } = flat;
  const registers = [...flat.registers]
    .filter(([, cell]) => cell.control || cell.reset)
    .flatMap(([first, { width }]) => Array.from({ length: width }, (_, bit) => first + bit));
  const outputs = portNodes(flat, (name) => valid.includes(name) || immediate.includes(name));
  const control = coneOf(flat, [...registers.filter((node) => live[node]), ...outputs]);
  const leak = root.module.inputs.find(
    ({ name, nets }) => data.includes(name) && nodesOf(root, nets).some((node) => control[node]),
  );
  if (leak) throw new RangeError(`the control logic of ${root.module.name} reads the data input ${leak.name}`);
  // A word cell stays whole.
  flat.ops.forEach((op, node) => op === Op.tap && (control[node] = control[flat.operands[flat.starts[node]]]));
  return control;
}

function problemOf(flat: Flat, live: Uint8Array, timing: Timing, request: PipelineRequest): Problem {
  const { size, ops, starts, operands, order } = flat;
  const control = controlOf(flat, live, request);
  const ties = timing.hosts?.slice() ?? new Int32Array(size);
  for (let node = 0; node < size; node++) {
    if (ops[node] === Op.tap) ties[node] = operands[starts[node]];
    else if (!live[ties[node]]) ties[node] = 0;
  }
  const { outside = () => 0, stalls, immediate = [] } = request;
  const { root } = flat;
  const delays = timing.delays.slice();
  for (const port of root.module.inputs)
    for (const node of nodesOf(root, port.nets)) delays[node] = outside(port, 'input');
  const delayed = root.module.outputs.filter(({ name }) => !immediate.includes(name));
  return {
    size,
    starts,
    operands,
    movable: order.filter((node) => live[node] && !control[node] && ops[node] !== Op.source),
    delays,
    state: ops.map((op) => Number(isState(op))),
    ties,
    loops: loopsOf(flat),
    arrivals: arrivalsOf(flat, { ...timing, delays }).map((arrival, node) =>
      control[node] || ops[node] === Op.source ? arrival : 0,
    ),
    results: delayed.flatMap(({ nets }) => nodesOf(root, nets)),
    margins: request.outside && delayed.flatMap((port) => port.nets.map(() => outside(port, 'output'))),
    setups: stalls && (timing.setups || 'depth' in request.target) ? withStalls(flat, timing) : timing.setups,
  };
}

/**
 * A stall adds one LUT or gate to each enable. In gates a memory's enable has room for it, since it drives no
 * multiplexer.
 */
function withStalls({ ops, starts, operands, words }: Flat, { setups }: Timing): Uint8Array {
  const enables = [...words].flatMap(([node, cell]) =>
    setups && cell.kind === 'memory' ? [starts[node], starts[node + 1] - cell.operands[4].length - 1] : [],
  );
  ops.forEach((op, node) => op === Op.register && enables.push(starts[node] + 1));
  const later = setups?.slice() ?? new Uint8Array(operands.length);
  for (const at of enables) later[at] += Number(operands[at] !== ONE);
  return later;
}

interface Placement extends StageAssignment {
  readonly depth: number;
}

/** A memory's read cannot be cut. One that fills a stage is followed directly by a register. */
const within = (problem: Problem, depth: number): Problem => ({
  ...problem,
  delays: problem.delays.map((delay, node) => (problem.state[node] ? Math.min(delay, depth) : delay)),
});

/** At the least depth from `wanted` on that the loops allow, and that the number of `cuts` does if it is given. */
function placed(problem: Problem, wanted: number, cuts?: number): Placement {
  for (let depth = Math.max(wanted, deepestLoop(problem)); ; depth++) {
    const bounded = within(problem, depth);
    const earliest = earliestSchedule(bounded, depth, cuts ?? MOST_STAGES - 1);
    if (!earliest) continue;
    const schedule = { stages: earliest.stages, cuts: cuts ?? earliest.cuts };
    minimiseRegisters(bounded, schedule, depth);
    return { ...schedule, depth };
  }
}

/** Registers stop glitches, and cost energy of their own. The two balance at one of these depths. */
const ENERGY_DEPTHS = [2, 3, 4, 5, 6, 8, 12];

/** In gates, a search will follow that leaves about this share of the glitches, and a stall gives each register a multiplexer. */
const IN_GATES = { glitchShare: 0.6, multiplexerToggles: 1 };

function placedForEnergy(
  problem: Problem,
  flat: Flat,
  live: Uint8Array,
  { activity }: EnergyTarget,
  { stalls, cost }: PipelineRequest,
): Placement {
  const lutInputs = cost?.lutInputs;
  const glitchShare = lutInputs ? 1 : IN_GATES.glitchShare;
  const perRegister = FLIP_FLOP_ENERGY + (stalls && !lutInputs ? IN_GATES.multiplexerToggles : 0);
  const energyOf = (placement: Placement): number =>
    activity * cycleEnergy(flat, { live, stages: placement.stages, glitchShare }) +
    registerBits(problem, placement) * perRegister;
  const uncut = { stages: new Uint8Array(problem.size), cuts: 0, depth: Infinity };
  const depths = distinct(ENERGY_DEPTHS.map((depth) => Math.max(depth, deepestLoop(problem))));
  return minBy([uncut, ...depths.map((depth) => placed(problem, depth))], energyOf);
}
