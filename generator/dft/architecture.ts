/** What an architecture is asked for, and what it answers. */
import { Assembly, type Stage, type Tally } from '../hardware/part.js';
import type { Sequencer } from '../hardware/sequencer.js';
import type { Signal } from '../netlist/ir.js';
import type { Fold } from '../options/names.js';
import type { Recipe } from '../options/recipes.js';
import type { SymbolBasis } from '../transforms/symbol-basis.js';
import type { Transform } from '../transforms/transform.js';
import type { Search } from './search.js';

/** What an architecture is asked to build. */
export interface TransformRequest extends Search {
  readonly transform: Transform;
  /** The basis of the input symbols. Outputs are always in the polynomial basis. */
  readonly source: SymbolBasis;
  readonly mvp: 'four-russians' | 'cse';
  readonly folding?: { readonly fold: Fold; readonly parallel: number };
  /** Cuts cannot cross a loop, so a datapath that will be pipelined keeps its logic out of loops. */
  readonly pipelined: boolean;
  readonly recipe: Recipe;
}

/** The arithmetic on a whole vector, before its interface and pipeline. */
export interface Datapath {
  /** For one transform, however it is folded. */
  readonly tally: Tally;
  readonly interval: number;
  /** 0 for combinational logic. */
  readonly latency: number;
  readonly endsInRegisters: boolean;
  /** Copies of the hardware that the fold reuses. */
  readonly copies?: number;
  build(assembly: Assembly, inputs: readonly Signal[], sequencer: Sequencer): Signal[];
}

export interface Architecture {
  /** The folds that take `--parallel`, the default first. */
  readonly folds: readonly Fold[];
  /** About how many XOR gates the unfolded design takes, without building it. */
  estimate(request: TransformRequest): number;
  /**
   * The size without the savings that a partial transform allows, if the estimate includes those. It sets the search's
   * budget, and is what `limit` applies to.
   */
  fullSize?(request: TransformRequest): number;
  /** The largest size that can be generated in reasonable time and memory. */
  readonly limit: number;
  /** Whether it has circuits from a long search, and so builds at once at full effort. */
  isKept?(request: TransformRequest): boolean;
  plan(request: TransformRequest): Datapath;
}

export const fullSizeOf = (architecture: Architecture, request: TransformRequest): number =>
  architecture.fullSize?.(request) ?? architecture.estimate(request);

/** A stage built on its own, to be measured. */
export function assemble({ transform }: TransformRequest, stage: Stage): Assembly {
  const assembly = new Assembly();
  const inputs = transform.inputs.map((index) => assembly.input(`f${index}`, transform.field.m));
  stage(assembly, inputs).forEach((signal, at) => assembly.output(`y${at}`, signal));
  return assembly;
}

export const combinational = (stage: Stage, tally: Tally): Datapath => ({
  tally,
  interval: 1,
  latency: 0,
  endsInRegisters: false,
  build: stage,
});

export const unfolded = (request: TransformRequest, stage: Stage, copies?: number): Datapath => ({
  ...combinational(stage, assemble(request, stage).tally),
  copies,
});
