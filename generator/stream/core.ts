/** From a machine that never waits to a block: constants are folded, registers placed, and an enable added for stalls. */
import { range, sum, widthOf } from '../algebra/integers.js';
import type { CostModel } from '../cost/model.js';
import { Assembly } from '../hardware/part.js';
import type { Builder } from '../netlist/builder.js';
import { ONE, readNets, ZERO, type Module, type Net, type Signal } from '../netlist/ir.js';
import { foldConstants } from '../passes/fold-constants.js';
import { pipeline, type PipelineRequest } from '../passes/pipeline.js';
import { prune } from '../passes/prune.js';
import { addStall } from '../passes/stall.js';
import type { FramedStream } from './framing.js';
import { stepFitter, type ClockBudget, type StepFitter } from './clock-budget.js';
import type { Block, Stream } from './stream.js';

/** What a machine sees of its input. To one that takes whole vectors, each is a frame of one beat. */
export interface MachineInput {
  readonly data: readonly Signal[];
  readonly user: Signal;
  /** A beat is on offer. It is taken if the machine is idle. */
  readonly valid: Net;
  readonly last: Net;
  /** These are as in `Position`. */
  readonly atLast: Net;
  readonly complete: Net;
  readonly live: Net;
  readonly started: Net;
  readonly index: Signal;
  /** As in `Shaping`, for a machine that checks its own frames. */
  readonly keep?: Signal;
  readonly count?: Signal;
}

export interface MachineOutput extends Omit<Stream, 'accept'> {
  /** It takes the beat on offer. */
  readonly idle: Net;
  /** As in `Block`. */
  readonly latency: number;
  /** Pulses once for each bad frame, if it checks them itself. */
  readonly fault?: Net;
}

/** A circuit whose output is always taken. Its timing must not depend on the data. */
export interface Machine {
  readonly input: { readonly lanes: number; readonly beats: number } & Readonly<
    Partial<Record<'userBits' | 'keepBits' | 'countBits', number>>
  >;
  readonly interval: number;
  /** Of the stages that `--pipeline` asks for, those that the machine has already. */
  readonly stages?: number;
  /** Without `fit`, it must add no stage. */
  build(assembly: Assembly, input: MachineInput, fit?: StepFitter): MachineOutput;
}

export interface CoreRequest {
  /** The bits of an input lane. */
  readonly m: number;
  /** Whether the sink can refuse a beat. */
  readonly stalls: boolean;
  /** The sink's ready comes from a register, and may hold the core whether or not it has a result. */
  readonly skids: boolean;
  /** Stages that are asked for by number, or as many as save energy. */
  readonly stages?: number | 'for energy';
  readonly budget?: ClockBudget;
  /** Each of its steps may be pipelined by itself. */
  readonly inSteps: boolean;
  /** The levels of LUTs between its outputs and the ports. */
  readonly outputLevels: number;
  readonly cost: CostModel;
  readonly mapper?: Mapper;
}

/** Fits the logic to the technology and the goal. `map` comes before registers are placed. */
export interface Mapper {
  /** Sees all the steps of a machine, before `map` gets them one by one. */
  prepare?(steps: readonly Module[]): void;
  map?(this: void, module: Module): Module;
  /** Improves the logic between the registers, once they are placed. */
  finish?(module: Module): Module;
}

export interface Core extends Block<Stream | FramedStream> {
  /** Register stages that pipelining added. */
  readonly stages: number;
}

const FLAGS = ['valid', 'last', 'atLast', 'complete', 'live', 'started'] as const;
type Flag = (typeof FLAGS)[number];

const PORT_OF_FLAG: Readonly<Record<Flag, string>> = {
  valid: 'valid',
  last: 'last',
  atLast: 'at_last',
  complete: 'complete',
  live: 'live',
  started: 'started',
};

/** Its inputs are the flags, the index, the shape, the side bands and the lanes; its outputs the flags, side bands and lanes. */
export function moduleOf(machine: Machine, m: number, fit?: StepFitter): { module: Module; latency: number } {
  const { lanes, beats, userBits = 0, keepBits = 0, countBits = 0 } = machine.input;
  const assembly = new Assembly();
  const flags = Object.fromEntries(FLAGS.map((flag) => [flag, assembly.input(PORT_OF_FLAG[flag], 1)[0]])) as Record<
    Flag,
    Net
  >;
  const input = {
    ...flags,
    started: beats > 1 ? flags.started : ZERO,
    index: assembly.input('index', widthOf(beats - 1)),
    keep: assembly.input('keep', keepBits),
    count: assembly.input('count', countBits),
    user: assembly.input('user', userBits),
    data: range(lanes).map((lane) => assembly.input(`in${lane}`, m)),
  };
  const output = machine.build(assembly, input, fit);
  assembly.output('idle', [output.idle]);
  assembly.output('done', [output.valid]);
  assembly.output('ends', [output.last]);
  assembly.output('fault', output.fault === undefined ? [] : [output.fault]);
  assembly.output('side', output.user);
  output.data.forEach((symbol, lane) => assembly.output(`result${lane}`, symbol));
  return { module: assembly.finish('core', ''), latency: output.latency };
}

function flagOf(input: Stream | FramedStream, flag: Flag): Net {
  if (flag === 'valid' || flag === 'last') return input[flag];
  if (!('position' in input)) return { atLast: ONE, complete: input.valid, live: ONE, started: ZERO }[flag];
  return flag === 'started' ? input.position.started() : input.position[flag];
}

/** The flags that the frame's tracker works out from the ports, in one LUT. */
const DERIVED_FLAGS: readonly string[] = [PORT_OF_FLAG.complete, PORT_OF_FLAG.live];

function stepsOf(machine: Machine, m: number): Module[] {
  const steps: Module[] = [];
  moduleOf(machine, m, (module) => {
    steps.push(prune(foldConstants(module)));
    return { module, cuts: 0 };
  });
  return steps;
}

/** The blocks of a fold take turns, and many of its paths are never used, so its logic toggles far less than it could. */
const FOLDED_ACTIVITY = 1 / 3;

function withRegisters(machine: Machine, request: CoreRequest): { placed: Module; latency: number; stages: number } {
  const { m, stalls, stages, budget, inSteps, outputLevels, cost, mapper } = request;
  const map = mapper?.map;
  if (mapper?.prepare && budget && inSteps) mapper.prepare(stepsOf(machine, m));
  // Steps of one name work side by side, and all others in series.
  const stagesByStep = new Map<string, number>();
  const fit: StepFitter = (step, ...rest) => {
    const fitted = stepFitter(budget!, stalls, map)(step, ...rest);
    stagesByStep.set(step.name, fitted.cuts);
    return fitted;
  };
  const { module: written, latency } = moduleOf(machine, m, budget && inSteps ? fit : undefined);
  const folded = foldConstants(written);
  const whole = map ? map(prune(folded)) : folded;
  const common = {
    valid: ['done', 'ends'],
    immediate: ['idle', 'fault'],
    data: written.inputs.slice(written.inputs.findIndex(({ name }) => name === 'user')).map(({ name }) => name),
    stalls,
  };
  const outside: PipelineRequest['outside'] = ({ name }, side) =>
    side === 'output' ? outputLevels : Number(budget!.depth > 1 && DERIVED_FLAGS.includes(name));
  const limited = budget
    ? pipeline(whole, {
        ...common,
        target: { depth: budget.depth },
        cost: budget.cost,
        outside: budget.cost.lutInputs ? outside : undefined,
      })
    : { module: whole, cuts: 0 };
  const own = machine.stages ?? 0;
  if (stages === undefined && !budget) return { placed: prune(whole), latency, stages: 0 };
  if (stages === undefined) {
    const added = sum([...stagesByStep.values()]) + limited.cuts;
    return { placed: limited.module, latency: latency + limited.cuts, stages: added + own };
  }
  const isFolded = machine.interval > machine.input.beats;
  const target = stages === 'for energy' ? { activity: isFolded ? FOLDED_ACTIVITY : 1 } : { cuts: stages - own };
  const counted = pipeline(limited.module, { ...common, target, cost });
  return { placed: counted.module, latency: latency + limited.cuts + counted.cuts, stages: counted.cuts + own };
}

export function buildCore(machine: Machine, request: CoreRequest): Core {
  const { stalls, skids } = request;
  const { placed, latency, stages } = withRegisters(machine, request);
  const finished = request.mapper?.finish?.(placed) ?? placed;
  const module = stalls ? addStall(finished) : finished;
  const read = readNets(module);

  // The core is copied into the top module, so that the blocks of the design sit directly under it.
  function connect(builder: Builder, input: Stream | FramedStream): Stream {
    const advance =
      module === finished
        ? undefined
        : builder.wire(
            'advance',
            1,
            `The core moves on, unless a result is waiting ${skids ? 'in the skid buffer' : 'to be taken'}.`,
          );
    const flags = FLAGS.map((flag, at) => [read[module.inputs[at].nets[0]] ? flagOf(input, flag) : ZERO]);
    const index = machine.input.beats > 1 && 'position' in input ? input.position.index : [];
    const shaping = 'position' in input ? input.shaping : undefined;
    const shape = shaping ? [shaping.keep, shaping.count] : [];
    const inputs = [...flags, index, ...shape, input.user, ...input.data, advance?.value ?? []].filter(
      ({ length }) => length > 0,
    );
    const ports = { ...module, inputs: module.inputs.filter(({ nets }) => nets.length > 0) };
    const [[idle], [valid], [last], fault, user, ...data] = builder.inline(ports, inputs);
    shaping?.onFault(builder.and('bad_beat_taken', fault, advance?.value ?? [ONE])[0]);
    const accept = (ready: Net): void => {
      // The whole core stands still while a result waits.
      advance?.drive(skids ? [ready] : builder.or('output_free', builder.not('output_empty', [valid]), [ready]));
      input.accept(builder.and('core_ready', [idle], advance?.value ?? [ready])[0]);
    };
    return { data, user, valid, last, accept };
  }
  return { latency, interval: machine.interval, stages, connect };
}
