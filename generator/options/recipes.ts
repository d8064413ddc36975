/**
 * A command line keeps its latency from release to release. Where that latency follows from the circuit, the design must
 * go on being built as it was, however much smaller another circuit is. Every such choice is made here, once.
 */
import { isPlain } from './layout-options.js';
import { bchOf, isCodec } from './symbols.js';
import { LONGEST_DFT } from './table.js';
import type { DesignSettings } from './types.js';
import { variesInShape } from './word-shapes.js';

/** The methods that a design may be built with. */
export interface Recipe {
  /** Kept circuits that were polished after their search. */
  readonly polishedCircuits: boolean;
  /** Cyclic convolutions in a long block, where they beat the tower of subfields. */
  readonly cyclicBlocks: boolean;
  /** A CFFT as the block inside the loop of `--arch horner`, in place of a plain matrix. */
  readonly fastHornerBlock: boolean;
  /** `auto` ranks a partial transform's architectures by what its inputs and outputs leave of each. */
  readonly ranksPartialTransforms: boolean;

  /** A stream's memories are either two pages of a frame, or whatever is smallest. */
  readonly streamMemories: 'two pages' | 'smallest';
  /** A stream that transposes in place is slowed to the latency of one with two pages. */
  readonly matchesPagedLatency: boolean;

  /** A codec with no limit on depth gets one, and shallow loops to meet it. */
  readonly limitsCodecDepth: boolean;
  /** A decoder is the smallest of its solvers, dividers and closed forms. Otherwise it is RiBM, one for each word. */
  readonly comparesDecoders: boolean;
  /** A list of positions takes new ones at its end, which can be pipelined, or at its front, which cannot. */
  readonly positionList: 'append' | 'push';
  /** A table with a row for each beat of a long word is two tables and a multiplier. */
  readonly splitsLongTables: boolean;
  /** Each step of a decoder is pipelined by itself. Otherwise a stage cuts through the whole decoder. */
  readonly pipelinesEachStep: boolean;
  /** Where words vary in shape, lanes that no frame reaches get no logic. */
  readonly dropsSpareLanes: boolean;
  /** For `--optimize depth`, a closed form may test every position at once. */
  readonly shallowClosedForms: boolean;
  /** A gapless run's long table is read some cycles ahead. */
  readonly readsTablesAhead: boolean;
}

/** For every design whose latency is the generator's to choose. */
export const BEST_RECIPE: Recipe = {
  polishedCircuits: true,
  cyclicBlocks: true,
  fastHornerBlock: true,
  ranksPartialTransforms: true,
  streamMemories: 'smallest',
  matchesPagedLatency: false,
  limitsCodecDepth: true,
  comparesDecoders: true,
  positionList: 'append',
  splitsLongTables: true,
  pipelinesEachStep: true,
  dropsSpareLanes: true,
  shallowClosedForms: true,
  readsTablesAhead: true,
};

type Settings = Omit<DesignSettings, 'recipe'>;

/** What a group of command lines was released without. */
interface ReleasedRecipe {
  appliesTo(design: Settings): boolean;
  readonly choices: Partial<Recipe>;
}

function namesArchitecture({ options, task }: Settings): boolean {
  return options.arch === undefined ? task.kind === 'dft' : options.arch !== 'auto';
}

const isNamedStream = (design: Settings): boolean =>
  design.fold === 'stream' && design.n <= LONGEST_DFT && namesArchitecture(design);

const isNamedCodec = (design: Settings): boolean => isCodec(design.task) && namesArchitecture(design);

const RELEASED_RECIPES: Readonly<Record<string, ReleasedRecipe>> = {
  // A fold's schedule follows from the sizes of its blocks, and the stages of --max-depth from their depths.
  foldedOrDepthLimited: {
    appliesTo(design) {
      const { task, fold, parallel, beat, options } = design;
      if (fold === 'stream' || task.kind === 'decoder') return false;
      const isFree = beat !== undefined && !namesArchitecture(design);
      return parallel !== undefined || (options.maxDepth !== undefined && !isFree);
    },
    choices: { polishedCircuits: false, cyclicBlocks: false, fastHornerBlock: false, ranksPartialTransforms: false },
  },
  depthLimited: { appliesTo: ({ options }) => options.maxDepth !== undefined, choices: { shallowClosedForms: false } },
  namedStream: { appliesTo: isNamedStream, choices: { matchesPagedLatency: true } },
  depthLimitedStream: {
    appliesTo: (design) => isNamedStream(design) && design.options.maxDepth !== undefined,
    choices: { streamMemories: 'two pages', polishedCircuits: false },
  },
  namedCodec: { appliesTo: isNamedCodec, choices: { dropsSpareLanes: false, readsTablesAhead: false } },
  namedReedSolomonStream: {
    appliesTo(design) {
      const { task, interface: ports } = design;
      return isNamedCodec(design) && ports === 'axis' && !bchOf(task) && !variesInShape(task);
    },
    choices: {
      limitsCodecDepth: false,
      comparesDecoders: false,
      positionList: 'push',
      splitsLongTables: false,
      pipelinesEachStep: false,
    },
  },
};

/** The latency of any other design is the generator's to choose. */
function mayHaveFixedLatency({ task }: Settings): boolean {
  if (!isCodec(task)) return ['dft', 'syndromes', 'chien'].includes(task.kind);
  return isPlain(task.layout) && !task.bch?.checks;
}

/** With `--for` or `--optimize energy` the latency is never promised. */
export function withRecipe(design: Settings): DesignSettings {
  const isFree =
    design.technology !== undefined || design.options.optimize === 'energy' || !mayHaveFixedLatency(design);
  const released = isFree ? [] : Object.values(RELEASED_RECIPES).filter((each) => each.appliesTo(design));
  return { ...design, recipe: released.reduce((recipe, { choices }) => ({ ...recipe, ...choices }), BEST_RECIPE) };
}
