/** From a machine that never waits to a block: constants are folded, registers placed, and an enable added for stalls. */
import { range, widthOf } from '../algebra/integers.js';
import type { CostModel } from '../cost/model.js';
import { Assembly } from '../hardware/part.js';
import type { Builder } from '../netlist/builder.js';
import { ONE, readNets, ZERO, type Module, type Net, type Signal } from '../netlist/ir.js';
import type { Pipelining } from '../options/types.js';
import { foldConstants } from '../passes/fold-constants.js';
import { pipeline } from '../passes/pipeline.js';
import { prune } from '../passes/prune.js';
import { addStall } from '../passes/stall.js';
import type { FramedStream } from './framing.js';
import type { Block, Stream } from './stream.js';

/** What a machine sees of its input. To one that takes whole vectors, each is a frame of one beat. */
export interface Intake {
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
}

export interface Outflow extends Omit<Stream, 'accept'> {
  /** It takes the beat on offer. */
  readonly idle: Net;
}

/** A circuit whose output is always taken. Its timing must not depend on the data. */
export interface Machine {
  readonly input: { readonly lanes: number; readonly beats: number; readonly userBits?: number };
  readonly latency: number;
  readonly interval: number;
  /** Of the stages that `--pipeline` asks for, those that the machine has already. */
  readonly stages?: number;
  build(assembly: Assembly, intake: Intake): Outflow;
}

export interface CoreRequest {
  readonly m: number;
  /** Whether the sink can refuse a beat. */
  readonly stalls: boolean;
  readonly pipelining?: Pipelining;
  readonly cost: CostModel;
  /** Fits the logic to the technology, before registers are placed. */
  readonly map?: (module: Module) => Module;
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

/** Its inputs are the flags, the index, the side bands and the lanes; its outputs idle, valid, last, side bands and lanes. */
function moduleOf(machine: Machine, m: number): Module {
  const { lanes, beats, userBits = 0 } = machine.input;
  const assembly = new Assembly();
  const flags = Object.fromEntries(FLAGS.map((flag) => [flag, assembly.input(PORT_OF_FLAG[flag], 1)[0]])) as Record<
    Flag,
    Net
  >;
  const outflow = machine.build(assembly, {
    ...flags,
    started: beats > 1 ? flags.started : ZERO,
    index: assembly.input('index', widthOf(beats - 1)),
    user: assembly.input('user', userBits),
    data: range(lanes).map((lane) => assembly.input(`in${lane}`, m)),
  });
  assembly.output('idle', [outflow.idle]);
  assembly.output('done', [outflow.valid]);
  assembly.output('ends', [outflow.last]);
  assembly.output('side', outflow.user);
  outflow.data.forEach((symbol, lane) => assembly.output(`result${lane}`, symbol));
  return assembly.finish('core', '');
}

function flagOf(input: Stream | FramedStream, flag: Flag): Net {
  if (flag === 'valid' || flag === 'last') return input[flag];
  if (!('position' in input)) return { atLast: ONE, complete: input.valid, live: ONE, started: ZERO }[flag];
  return flag === 'started' ? input.position.started() : input.position[flag];
}

export function buildCore(machine: Machine, { m, stalls, pipelining, cost, map }: CoreRequest): Core {
  const written = moduleOf(machine, m);
  const folded = foldConstants(written);
  const whole = map ? map(prune(folded)) : folded;
  const own = machine.stages ?? 0;
  const { module: placed, cuts } = pipelining
    ? pipeline(whole, {
        target: 'stages' in pipelining ? { cuts: pipelining.stages - own } : { depth: pipelining.maxDepth },
        valid: ['done', 'ends'],
        immediate: ['idle'],
        data: written.inputs.slice(FLAGS.length + 1).map(({ name }) => name),
        stalls,
        cost,
      })
    : { module: prune(whole), cuts: 0 };
  const module = stalls ? addStall(placed) : placed;
  const latency = machine.latency + cuts;
  const read = readNets(module);

  // The core is copied into the top module, so that the blocks of the design sit directly under it.
  function connect(builder: Builder, input: Stream | FramedStream): Stream {
    const advance =
      module === placed
        ? undefined
        : builder.wire('advance', 1, 'The core moves on, unless a result is waiting to be taken.');
    const flags = FLAGS.map((flag, at) => [read[module.inputs[at].nets[0]] ? flagOf(input, flag) : ZERO]);
    const index = machine.input.beats > 1 && 'position' in input ? input.position.index : [];
    const inputs = [...flags, index, input.user, ...input.data, advance?.value ?? []].filter(
      ({ length }) => length > 0,
    );
    const ports = { ...module, inputs: module.inputs.filter(({ nets }) => nets.length > 0) };
    const [[idle], [valid], [last], user, ...data] = builder.inline(ports, inputs);
    const accept = (ready: Net): void => {
      // The whole core stands still while a result waits.
      advance?.drive(builder.or('output_free', builder.not('output_empty', [valid]), [ready]));
      input.accept(builder.and('core_ready', [idle], advance?.value ?? [ready])[0]);
    };
    return { data, user, valid, last, accept };
  }
  return { latency, interval: machine.interval, stages: pipelining ? cuts + own : 0, connect };
}
