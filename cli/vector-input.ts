import { buffer } from 'node:stream/consumers';
import { UsageError, type Specification } from '../generator/index.js';
import type { Vector } from '../sim/golden.js';
import { DEFAULT_COUNT, parseVectors, randomVectors } from '../sim/vectors.js';
import { readBytes } from '../system/files.js';
import { valueFlag, type Arguments, type Flags } from './flags.js';
import { note } from './terminal.js';

/** Bounds the memory that the vectors and the bench take. */
const MOST_SYMBOLS = 2e7;

export const RADIX_FLAG: Flags = { radix: valueFlag('16 or 10: how the vector file spells its symbols [default: 16]') };

export const VECTOR_FLAGS: Flags = {
  count: valueFlag(`how many random vectors [default: ${DEFAULT_COUNT}]`),
  seed: valueFlag('the seed of the vectors and the stalls [default: 1]'),
  vectors: valueFlag('take the vectors from this file instead; - is standard input'),
  ...RADIX_FLAG,
};

export async function readVectors(args: Arguments, path: string, { m, inputs }: Specification): Promise<Vector[]> {
  const radix = args.choice('radix', ['16', '10']) === '10' ? 10 : 16;
  const bytes = path === '-' ? await buffer(process.stdin) : readBytes(path);
  return parseVectors(
    bytes,
    { m, symbols: inputs.length },
    { source: path === '-' ? 'standard input' : path, radix, onNote: note },
  );
}

export async function chooseVectors(
  args: Arguments,
  specification: Specification,
): Promise<{ vectors: Vector[]; seed: number }> {
  const { m, inputs, outputs } = specification;
  const path = args.text('vectors');
  const count = args.integer('count', 1, Math.floor(MOST_SYMBOLS / (inputs.length + outputs.length)));
  const seed = args.integer('seed', 0, 2 ** 32 - 1) ?? 1;
  if (path !== undefined && count !== undefined)
    throw new UsageError('--count and --vectors each say which vectors to run; give one of them');
  if (path === undefined && args.has('radix'))
    throw new UsageError('--radix describes a vector file; add --vectors FILE');
  if (path !== undefined) return { vectors: await readVectors(args, path, specification), seed };
  return { vectors: randomVectors({ m, symbols: inputs.length }, count ?? DEFAULT_COUNT, seed), seed };
}
