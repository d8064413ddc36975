import type { Fold } from '../architectures/context.js';
import type { ArchitectureName } from '../architectures/index.js';
import type { Pipelining } from '../architectures/interfaces/core.js';
import type { ResetStyle } from '../netlist/ir.js';
import type { Goal } from '../optimiser/anneal.js';

export type InterfaceName = 'comb' | 'valid' | 'handshake' | 'axis';

/** The command line's design options, in camel case. docs/options.md describes each. */
export interface DesignOptions {
  readonly m?: number;
  readonly poly?: number | string;
  readonly alpha?: number;
  readonly n?: number;
  readonly root?: number;
  readonly inverse?: boolean;
  readonly inputs?: string | readonly number[];
  readonly outputs?: string | readonly number[];
  readonly syndromes?: boolean;
  readonly chien?: boolean;
  readonly code?: string;
  readonly length?: number;
  readonly nroots?: number;
  readonly fcr?: number;
  readonly prim?: number;
  readonly dualBasis?: boolean;
  readonly arch?: ArchitectureName | 'auto';
  readonly mvp?: 'four-russians' | 'cse';
  readonly parallel?: number;
  readonly fold?: Fold;
  readonly pipeline?: number;
  readonly maxDepth?: number;
  readonly optimize?: Goal;
  readonly effort?: number;
  readonly interface?: InterfaceName;
  readonly beat?: number;
  readonly reset?: ResetStyle;
  readonly name?: string;
}

export interface FieldChoice {
  readonly m: number;
  readonly poly: number;
  readonly alpha: number;
}

export interface DftTask {
  readonly kind: 'dft';
  readonly root: number;
  readonly inverse: boolean;
}

export interface CodeTask {
  readonly kind: 'syndromes' | 'chien';
  readonly length: number;
  readonly nroots: number;
  readonly fcr: number;
  readonly prim: number;
  readonly dualBasis: boolean;
}

/** What is computed, with nothing about how. */
export interface Specification extends FieldChoice {
  readonly n: number;
  readonly task: DftTask | CodeTask;
  /** The indices, in the n-point DFT, of the ports' symbols. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/** Options after checking, with every default filled in. */
export interface Design extends Specification {
  /** The architectures that can build it: one, unless `auto` is to choose. */
  readonly candidates: readonly ArchitectureName[];
  readonly mvp: 'four-russians' | 'cse';
  readonly parallel?: number;
  readonly fold?: Fold;
  readonly pipelining?: Pipelining;
  readonly goal: Goal;
  readonly effort: number;
  readonly interface: InterfaceName;
  /** Set for `axis` alone. */
  readonly beat?: number;
  readonly reset: ResetStyle;
  readonly name: string;
  /** The options as given, in canonical form. */
  readonly options: DesignOptions;
}
