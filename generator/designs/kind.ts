/** What a kind of design gives the rest of the generator. docs/development.md shows how to add one. */
import type { Search } from '../dft/search.js';
import type { Tally } from '../hardware/part.js';
import { UsageError } from '../options/errors.js';
import type { ArchitectureName, Fold } from '../options/names.js';
import type { Design, DesignOptions, DesignSettings, Specification } from '../options/types.js';
import type { Machine } from '../stream/core.js';
import type { Framing } from '../stream/ports.js';

/** A machine, and what the report says of it. */
export interface Engine {
  readonly machine: Machine;
  /** Whether it takes and gives whole vectors, which on a stream need gearboxes. */
  readonly takesVectors: boolean;
  readonly givesVectors: boolean;
  /** Its ready is registered, with or without `--skid`. */
  readonly skid?: boolean;
  /** Each of its steps is pipelined by itself. A released latency may forbid that. */
  readonly inSteps?: boolean;
  readonly arch: ArchitectureName;
  /** The architecture of the block inside a loop. */
  readonly blockArch?: ArchitectureName;
  readonly isClosedForm?: boolean;
  readonly fold?: Fold;
  readonly copies?: number;
  /** The longest that a shard decoder's input waits at a new pattern. */
  readonly patternCycles?: number;
  readonly tally: Tally;
}

/** One way to build a design. */
export interface Candidate {
  readonly arch: ArchitectureName;
  /** Why it cannot build the design, if it cannot. */
  readonly refusal?: string;
  /** An estimate of its size, in XOR gates. */
  readonly gates: number;
  readonly kept?: boolean;
  /** It is built only if no other meets the limit on depth. */
  readonly inReserve?: boolean;
  plan(search: Search): Engine;
  /** Its control logic alone, for checking a limit on depth. Only for a design whose datapath has no loop. */
  control?(): Engine;
  /** A sketch of each circuit that `plan` may choose, for when choosing is too slow for checking a limit on depth. */
  sketches?(search: Search): Engine[];
}

export const refused = (arch: ArchitectureName, refusal: string): Candidate => ({
  arch,
  refusal,
  gates: Infinity,
  plan() {
    throw new UsageError(refusal);
  },
});

export interface Kind {
  /** Checks the options that say what is computed. */
  specify(options: DesignOptions): Specification;
  /** The options of its own that have several spellings, each in the one that its command prints. */
  canonical?(specification: Specification, options: DesignOptions): DesignOptions;
  readonly defaultArch: ArchitectureName | 'auto';
  /** The default with `--fold stream`, if it is not `prime-factor`. */
  readonly streamArch?: ArchitectureName | 'auto';
  defaultName(specification: Specification): string;
  /** Where it differs from plain vectors in port order. */
  framing?(design: DesignSettings): Partial<Framing>;
  /** Its ports are listed channel by channel. */
  readonly byChannel?: boolean;
  /** What to try when it is past every size limit. */
  smallerSuggestion?(design: DesignSettings): string;
  /** Throws a UsageError if no architecture builds it with these options, whatever its size. */
  check?(design: DesignSettings): void;
  /** The ways to build it with one architecture. */
  candidates(design: DesignSettings, arch: ArchitectureName): Candidate[];
  /** For the head of the Verilog file. */
  describe(design: Design): { readonly title: string; readonly definition: readonly string[] };
  notes?(design: Design): string[];
}
