import type { KeptDesign } from '../kept/index.js';
import type { Signal } from '../netlist/ir.js';
import type { Goal } from '../optimiser/anneal.js';
import type { SymbolBasis } from '../transforms/symbol-basis.js';
import type { Transform } from '../transforms/transform.js';
import type { Sequencer } from './folds/sequencer.js';
import { Assembly, type Stage, type Tally } from './part.js';

export type Fold = 'planes' | 'mvp' | 'blocks';

export interface Progress {
  readonly task: string;
  readonly done: number;
  readonly total: number;
}

export const DEFAULT_EFFORT = 1000;

export interface Search {
  readonly goal: Goal;
  /** Steps of the optimiser for each gate that it works on. */
  readonly effort: number;
  /** Circuits from a longer search, to use in place of searching. */
  readonly kept?: KeptDesign;
  readonly onProgress?: (progress: Progress) => void;
}

/** What an architecture is asked to build. */
export interface Context extends Search {
  readonly transform: Transform;
  /** The basis of the input symbols. Outputs are always in the polynomial basis. */
  readonly source: SymbolBasis;
  readonly mvp: 'four-russians' | 'cse';
  readonly folding?: { readonly fold: Fold; readonly parallel: number };
  /** Cuts cannot cross a loop, so a datapath that will be pipelined keeps its logic out of loops. */
  readonly pipelined: boolean;
  /** Symbols a beat, on a stream. */
  readonly beat?: number;
}

/** The arithmetic of a design, before its interface and pipeline. */
export interface Datapath {
  /** For one transform, however it is folded. */
  readonly tally: Tally;
  readonly interval: number;
  /** 0 for combinational logic. */
  readonly latency: number;
  readonly endsInRegisters: boolean;
  /** Copies of the hardware that the fold reuses. */
  readonly copies?: number;
  /** The inputs are one beat of a stream rather than a whole vector. */
  readonly streams?: boolean;
  build(assembly: Assembly, inputs: readonly Signal[], sequencer: Sequencer): Signal[];
}

export interface Architecture {
  /** The default first. */
  readonly folds: readonly Fold[];
  /** About how many XOR gates the unfolded design takes, without building it. */
  estimate(context: Context): number;
  /** The largest estimate that can be generated in reasonable time and memory. */
  readonly limit: number;
  plan(context: Context): Datapath;
}

/** A stage built on its own, to be measured. */
export function assemble({ transform }: Context, stage: Stage): Assembly {
  const assembly = new Assembly();
  const inputs = transform.inputs.map((index) => assembly.input(`f${index}`, transform.field.m));
  stage(assembly, inputs).forEach((signal, at) => assembly.output(`y${at}`, signal));
  return assembly;
}

export function unfolded(context: Context, stage: Stage, copies?: number): Datapath {
  return {
    tally: assemble(context, stage).tally,
    interval: 1,
    latency: 0,
    endsInRegisters: false,
    copies,
    build: stage,
  };
}

/** The optimiser's steps for a whole design. Past a point the pool stops growing, which bounds the time. */
export const stepPool = ({ effort }: Search, gates: number): number =>
  effort * Math.min(6 * gates, Math.max(6000, Math.min(gates / 16, 60_000)));

/** Maps `items`, reporting progress. */
export function tracked<T, R>(
  { onProgress }: Search,
  task: string,
  items: readonly T[],
  work: (item: T, at: number) => R,
): R[] {
  const results = items.map((item, done) => {
    onProgress?.({ task, done, total: items.length });
    return work(item, done);
  });
  onProgress?.({ task, done: items.length, total: items.length });
  return results;
}
