/** A datapath with its control, output register and pipeline: what every interface wraps. */
import { ONE, type Module, type Net, type Signal } from '../../netlist/ir.js';
import type { Builder } from '../../netlist/builder.js';
import { foldConstants } from '../../passes/fold-constants.js';
import { pipeline } from '../../passes/pipeline.js';
import { prune } from '../../passes/prune.js';
import { addStall } from '../../passes/stall.js';
import type { Datapath } from '../context.js';
import { Sequencer } from '../folds/sequencer.js';
import { Assembly } from '../part.js';

export type Pipelining = { readonly stages: number } | { readonly maxDepth: number };

export interface CoreRequest {
  readonly m: number;
  readonly inputs: number;
  /** Flags the outputs that are zero. */
  readonly roots: boolean;
  /** Registers the outputs of a datapath that is all combinational. */
  readonly registered: boolean;
  readonly stalls: boolean;
  /** Asked to fold, even if onto all the copies there are, so that the ports are the same for every P. */
  readonly folded: boolean;
  readonly pipelining?: Pipelining;
}

export interface Core {
  readonly module: Module;
  readonly latency: number;
  readonly interval: number;
  /** Register stages that pipelining added. */
  readonly stages: number;
  readonly streams: boolean;
}

/** High where `symbol` is zero. */
export const isRoot = (builder: Builder, name: string, symbol: Signal): Net =>
  builder.not(name, [builder.reduce('or', `${name}_any`, symbol)])[0];

export function buildCore(datapath: Datapath, { m, inputs, roots, registered, stalls, pipelining }: CoreRequest): Core {
  const assembly = new Assembly();
  const sequencer = new Sequencer(assembly, assembly.input('valid', 1)[0], datapath.interval);
  const symbols = Array.from({ length: inputs }, (_, at) => assembly.input(`in${at}`, m));
  const results = datapath.build(assembly, symbols, sequencer);
  const addsRegister = pipelining ? roots || !datapath.endsInRegisters : registered && datapath.latency === 0;
  const output = (name: string, signal: Signal): void =>
    assembly.output(name, addsRegister ? assembly.register(name, signal) : signal);
  const latency = datapath.latency + Number(addsRegister);
  assembly.output('idle', [sequencer.idle]);
  assembly.output('done', [sequencer.token(latency)]);
  output('roots', roots ? results.map((symbol, at) => isRoot(assembly, `root${at}`, symbol)) : []);
  results.forEach((symbol, at) => output(`result${at}`, symbol));

  const whole = foldConstants(assembly.finish('core', ''));
  const target =
    pipelining &&
    ('stages' in pipelining ? { cuts: pipelining.stages - Number(addsRegister) } : { depth: pipelining.maxDepth });
  const { module, cuts } = target
    ? pipeline(whole, { target, valid: ['done'], immediate: ['idle'], stalls })
    : { module: prune(whole), cuts: 0 };
  return {
    module: stalls ? addStall(module) : module,
    latency: latency + cuts,
    interval: datapath.interval,
    stages: pipelining ? cuts + Number(addsRegister) : 0,
    streams: datapath.streams ?? false,
  };
}

export interface CoreInputs {
  readonly symbols: readonly Signal[];
  /** By port name: `valid`, `advance`, and for a datapath that streams `beat`, `started` and `last`. */
  readonly control: Readonly<Record<string, Net>>;
}

export interface CoreOutputs {
  readonly idle: Net;
  readonly done: Net;
  readonly roots: Signal;
  readonly symbols: readonly Signal[];
}

/** Copies the core into the top module, so that the blocks of the design sit directly under it. */
export function placeCore(builder: Builder, { module }: Core, { symbols, control }: CoreInputs): CoreOutputs {
  let next = 0;
  const inputs = module.inputs.map(({ name }) => (/^in\d+$/.test(name) ? symbols[next++] : [control[name] ?? ONE]));
  const [[idle], [done], roots, ...results] = builder.inline(module, inputs);
  return { idle, done, roots, symbols: results };
}
