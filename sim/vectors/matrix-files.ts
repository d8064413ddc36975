/** The file of `--matrix`: a vector file whose first row says how long all are. */
import type { FieldMatrix } from '../../generator/algebra/field-matrix.js';
import { UsageError } from '../../generator/options/errors.js';
import { raggedRow } from '../../generator/options/matrix-options.js';
import type { FieldChoice } from '../../generator/options/types.js';
import { decoderFor } from '../../system/files.js';
import { parseVectors, type ReadOptions } from './read.js';
import type { VectorShape } from './tokens.js';

/** A binary matrix is often printed with nothing between its bits. */
const isBitRows = (text: string): boolean => /^[01\s]*$/.test(text.replace(/(#|\/\/).*/g, ''));

const withBitsApart = (text: string): string => text.replace(/^[01 \t]+/gm, (row) => [...row].join(' '));

/** The reader's messages, for a matrix. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/ holds no vectors.*/, ' holds no matrix; write a row on each line, in hex'],
  [/add --radix 10$/, 'write it in hex, or as a C array'],
  [/, or each whole word as one number$/, ''],
  [/, or add --binary if it is raw$|; give the raw file, with --binary$/, ''],
  [/use --decoder --erasures, or drop/, 'drop'],
  [/found \d+ symbols, which is no whole number of vectors.*/, 'its rows are not marked off; write a row on each line'],
];

export function parseMatrixFile(
  bytes: Uint8Array,
  { m, poly }: FieldChoice,
  { source, onNote }: Pick<ReadOptions, 'source' | 'onNote'>,
): FieldMatrix {
  const text = decoderFor(bytes).decode(bytes);
  let columns: number | undefined;
  const shape: VectorShape = {
    m,
    poly: m === 1 ? undefined : poly,
    // No row is this long, so symbols that are not in rows are refused.
    symbols: 2 ** 20,
    misfit: (entries) => ((columns ??= entries) === entries ? undefined : raggedRow(entries, columns)),
  };
  try {
    return parseVectors(m === 1 && isBitRows(text) ? Buffer.from(withBitsApart(text)) : bytes, shape, {
      source,
      // A file with one symbol on each line is a matrix of one column, which needs no note.
      onNote: (note) => note.includes('--column') || onNote?.(note),
    });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(REWORDINGS.reduce((message, [from, to]) => message.replace(from, to), error.message));
  }
}
