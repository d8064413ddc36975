import { UsageError } from '../generator/options/errors.js';
import { isBinary } from '../generator/options/symbols.js';
import type { Specification } from '../generator/options/types.js';
import type { Vector } from '../sim/models/model.js';
import { DEFAULT_COUNT, SMALL_DESIGN_COUNT } from '../sim/vectors/draw.js';
import { switchFlag, valueFlag, type Arguments, type Flags } from './flags.js';

/** Bounds the memory that the vectors and the bench take. */
const MOST_SYMBOLS = 2e7;

/** How a vector file is to be read. */
export const FILE_FLAGS: Flags = {
  radix: valueFlag('16, 10 or 2: how the vector file spells its symbols, where it does not say [default: 16]'),
  binary: switchFlag('the vector file is raw: a byte for each symbol, or two, low first, above m = 8'),
  column: valueFlag('the symbols run down the CSV column of this title, or of this number from 1'),
  'wire-order': switchFlag('vector files list symbols as they cross axis, so a word goes highest degree first'),
  'port-order': switchFlag(
    'a binary word that is written as one number is the value of the data port, lowest bit first',
  ),
};

export const VECTOR_FLAGS: Flags = {
  count: valueFlag(
    `how many vectors to draw [default: at least ${DEFAULT_COUNT}, and ${SMALL_DESIGN_COUNT} for a small design]`,
  ),
  seed: valueFlag('the seed of the vectors and the stalls [default: 1]'),
  vectors: valueFlag('take the vectors from this file instead; - is standard input'),
  ...FILE_FLAGS,
};

/** Refuses the flags about words as numbers, unless the code is binary. */
export function checkWholeWordFlags(args: Arguments, specification: Specification): void {
  const flag = ['port-order', 'output-hex'].find((name) => args.has(name));
  if (flag && !isBinary(specification))
    throw new UsageError(`--${flag} is for the words of a binary code, and this design's symbols are wider; drop it`);
}

/** The user's vectors, or else how to draw them. */
export async function chooseVectors(
  args: Arguments,
  specification: Specification,
): Promise<{ vectors?: Vector[]; count?: number; seed: number }> {
  const { inputs, outputs } = specification;
  const path = args.text('vectors');
  const count = args.integer('count', 1, Math.floor(MOST_SYMBOLS / (inputs.length + outputs.length)));
  const seed = args.integer('seed', 0, 2 ** 32 - 1) ?? 1;
  if (path !== undefined && count !== undefined)
    throw new UsageError('--count and --vectors each say which vectors to run; give one of them');
  const stray = ['radix', 'binary', 'column', 'port-order'].find((flag) => args.has(flag));
  if (path === undefined && stray) throw new UsageError(`--${stray} describes a vector file; add --vectors FILE`);
  if (path === undefined) return { count, seed };
  checkWholeWordFlags(args, specification);
  return { vectors: await (await import('./vector-files.js')).allVectors(args, path, specification), seed };
}
