import type { ResetStyle } from '../netlist/ir.js';
import type { FieldMatrix } from '../algebra/field-matrix.js';
import type { Goal } from '../optimiser/anneal.js';
import type { Device } from './devices.js';
import type {
  ArchitectureName,
  Fold,
  InterfaceName,
  Language,
  LutStyle,
  RamChoice,
  SchemeName,
  Technology,
} from './names.js';
import type { Recipe } from './recipes.js';

/** `--clock` adds a limit on depth to a number of stages. */
export type Pipelining = { readonly stages: number } | { readonly maxDepth: number };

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
  readonly points?: string | readonly number[];
  /** The rows themselves, and not a file's name. */
  readonly matrix?: string | FieldMatrix;
  readonly convolve?: boolean;
  readonly syndromes?: boolean;
  readonly chien?: boolean;
  readonly decoder?: boolean;
  readonly encoder?: boolean;
  readonly code?: string;
  readonly length?: number;
  readonly nroots?: number;
  readonly fcr?: number;
  readonly prim?: number;
  readonly dualBasis?: boolean;
  readonly bch?: number;
  readonly generator?: number | bigint | string;
  readonly hsiao?: boolean;
  readonly dataBits?: number;
  readonly extended?: boolean;
  readonly inverted?: boolean;
  readonly lowestFirst?: boolean;
  readonly parityFirst?: boolean;
  readonly msbFirst?: boolean;
  readonly lsbFirst?: boolean;
  readonly mask?: number | bigint | string;
  readonly erasures?: boolean;
  readonly stripParity?: boolean;
  readonly cutThrough?: boolean;
  readonly interleave?: number;
  readonly variableLength?: number;
  readonly parities?: string | readonly number[];
  readonly puncture?: number;
  readonly correct?: number;
  readonly showErrors?: boolean;
  readonly shards?: string;
  readonly scheme?: SchemeName;
  readonly arch?: ArchitectureName | 'auto';
  readonly mvp?: 'four-russians' | 'cse';
  readonly parallel?: number;
  readonly fold?: Fold;
  readonly pipeline?: number;
  readonly maxDepth?: number;
  readonly for?: Technology;
  readonly part?: string;
  readonly clock?: number;
  readonly maxLevels?: number;
  readonly ram?: RamChoice;
  readonly optimize?: Goal | 'energy';
  readonly effort?: number;
  readonly interface?: InterfaceName;
  readonly beat?: number;
  readonly skid?: boolean;
  readonly alwaysReady?: boolean;
  readonly gapless?: boolean;
  readonly tkeep?: boolean;
  readonly byteLanes?: boolean;
  readonly reset?: ResetStyle;
  readonly lang?: Language;
  readonly lutStyle?: LutStyle;
  readonly timescale?: string;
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

export interface PointsTask {
  readonly kind: 'points';
  readonly points: readonly number[];
  readonly inverse: boolean;
}

export interface MatrixTask {
  readonly kind: 'matrix';
  /** As given, even where the design applies their inverse. */
  readonly rows: FieldMatrix;
  readonly inverse: boolean;
}

export interface ConvolutionTask {
  readonly kind: 'convolve';
}

export interface ShardTask {
  readonly kind: 'shard encoder' | 'shard decoder';
  readonly dataShards: number;
  readonly parityShards: number;
  /** What makes the parity: a named matrix, or a row for each parity shard. */
  readonly scheme: SchemeName | FieldMatrix;
  readonly stripParity: boolean;
}

export interface Code {
  readonly length: number;
  readonly nroots: number;
  readonly fcr: number;
  readonly prim: number;
  readonly dualBasis: boolean;
}

export interface CodeTask extends Code {
  readonly kind: 'syndromes' | 'chien';
}

/** A binary code that is given by its checks, and corrects one bit. */
export interface Checks {
  readonly source: 'matrix' | 'generator' | 'hsiao';
  /** The parity is this matrix times the message. */
  readonly rows: FieldMatrix;
  /** For a cyclic code: its coefficients, highest degree first. */
  readonly generator?: readonly number[];
}

/** A binary code: the one with the roots alpha^1 to alpha^2t, unless it has `checks`. */
export interface Bch {
  readonly checks?: Checks;
  readonly t: number;
  readonly dataBits: number;
  /** The degree of its generator, which leaves out an extended code's last bit. */
  readonly parityBits: number;
  readonly extended: boolean;
  /** 8 for a stream of bytes. */
  readonly symbolBits: 1 | 8;
  readonly msbFirst: boolean;
  readonly inverted: boolean;
}

/** How a word differs on the wire from its plain form: the message and then the parity, highest degree and high bit first. */
export interface Layout {
  readonly lowestFirst: boolean;
  readonly parityFirst: boolean;
  readonly lsbFirst: boolean;
  /** What is added to the word's last symbols. It does not start with a zero. */
  readonly mask: readonly number[];
}

export interface CodecTask extends Code {
  readonly kind: 'decoder' | 'encoder';
  /** With this, a symbol is a bit or a byte, and `length` and `nroots` count those of the word and its parity. */
  readonly bch?: Bch;
  readonly layout: Layout;
  readonly erasures: boolean;
  readonly stripParity: boolean;
  readonly cutThrough: boolean;
  readonly interleave: number;
  /** Set if tlast gives each word's length: the shortest that go back to back. */
  readonly variableLength?: number;
  /** Set if each word comes with its count of parity symbols: those allowed, in rising order. */
  readonly parities?: readonly number[];
  readonly puncture: number;
  readonly correct?: number;
  readonly showErrors: boolean;
}

/** What is computed, with nothing about how. */
export interface Specification extends FieldChoice {
  readonly n: number;
  readonly task: DftTask | PointsTask | MatrixTask | ConvolutionTask | CodeTask | CodecTask | ShardTask;
  /**
   * The indices of the ports' symbols: in the n-point DFT, among the coefficients and the points, among a matrix's columns
   * and rows, among the shards, or in a codec's frame of the full shape. A convolution lists its inputs for a, then for b.
   */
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
  /** A depth is in LUTs where the technology is. */
  readonly pipelining?: Pipelining;
  readonly technology?: Technology;
  /** Set if the technology is a family. */
  readonly device?: Device;
  /** It shapes the circuit only with a device. */
  readonly clockMHz?: number;
  /** Unset where memories are left to synthesis. */
  readonly ram?: RamChoice;
  /** For energy it is `area`, and circuits of both goals are compared. */
  readonly goal: Goal;
  readonly effort: number;
  readonly interface: InterfaceName;
  /** The symbols of a beat. Set for `axis` alone. */
  readonly beat?: number;
  readonly reset: ResetStyle;
  readonly language: Language;
  readonly name: string;
  /** The options as given, in canonical form. */
  readonly options: DesignOptions;
  readonly recipe: Recipe;
}

/** A design before its architectures are known. */
export type DesignSettings = Omit<Design, 'candidates'>;
