/** Reads vector files as people save them. docs/formats.md lists the forms. */
import { hex, range } from '../../generator/algebra/integers.js';
import { UsageError } from '../../generator/options/errors.js';
import { decodeText } from '../../system/files.js';
import type { Vector } from '../models/model.js';
import { readCoe, readMif } from './memory-files.js';
import { readRows } from './plain-files.js';
import { readLists, readPrintout, SOURCE_COMMENTS } from './source-files.js';
import { COMMON_COMMENTS, inVectors, Misread, split, tokenize, type Reading, type VectorShape } from './tokens.js';

export interface ReadOptions {
  /** What messages call the file. */
  readonly source?: string;
  /** For digits with no prefix, where the file does not say. */
  readonly radix?: 2 | 10 | 16;
  /** The file is raw: a byte for each symbol, or two, low first, above m = 8. */
  readonly binary?: boolean;
  /** Told of what is passed over, such as a title. */
  readonly onNote?: (note: string) => void;
}

function readRaw(bytes: Uint8Array, shape: VectorShape): Vector[] {
  const size = shape.m > 8 ? 2 : 1;
  if (bytes.length % size !== 0)
    throw new Misread(undefined, `it has an odd number of bytes, and a symbol of GF(2^${shape.m}) takes two`);
  const symbols = range(bytes.length / size).map((at) =>
    size === 1 ? bytes[at] : bytes[2 * at] | (bytes[2 * at + 1] << 8),
  );
  const large = symbols.findIndex((symbol) => symbol >= 2 ** shape.m);
  if (large < 0) return inVectors(symbols, shape);
  throw new Misread(
    undefined,
    `the symbol at byte ${large * size} is ${hex(symbols[large])}, too large for GF(2^${shape.m})${size > 1 ? '; the low byte comes first' : ''}`,
  );
}

const DOS_END_OF_FILE = '\x1a';

function readText(bytes: Uint8Array, reading: Reading): Vector[] {
  const decoded = decodeText(bytes);
  if (decoded.includes('\0'))
    throw new Misread(
      undefined,
      'it is not UTF-8 or UTF-16 text; save it as plain text or CSV, or add --binary if it is raw',
    );
  const text = decoded
    .replace(/\r+\n?/g, (breaks) => (breaks.endsWith('\n') ? '\n' : '\n'.repeat(breaks.length)))
    .replaceAll(DOS_END_OF_FILE, '')
    .replace(/[\u200b\ufeff"]/g, '');
  if (/^[ \t]*(memory_initialization_vector|coefdata)[ \t]*=/im.test(text)) return readCoe(text, reading);
  if (/^[ \t]*CONTENT\s+BEGIN\b/im.test(text)) return readMif(text, reading);
  if (/^[ \t]*Array elements[ \t]*=/m.test(text)) return readPrintout(text, reading);
  // A title may hold brackets, but a last row holds none.
  const source = /[[{(]/.test(text) ? tokenize(text, SOURCE_COMMENTS) : [];
  const isList = split(source, '\n')
    .findLast((row) => row.some(({ text: word }) => word !== ';'))
    ?.some((token) => /^[[\]{}()]$/.test(token.text));
  return isList ? readLists(source, reading) : readRows(tokenize(text, COMMON_COMMENTS), reading);
}

export function parseVectors(
  bytes: Uint8Array,
  shape: VectorShape,
  { source = 'the input', radix, binary, onNote }: ReadOptions = {},
): Vector[] {
  const at = (line: number | undefined, text: string): string =>
    `${source}${line === undefined ? '' : `, line ${line}`}: ${text}`;
  try {
    const vectors = binary
      ? readRaw(bytes, shape)
      : readText(bytes, { shape, radix, note: (line, text) => onNote?.(at(line, text)) });
    if (vectors.length === 0)
      throw new UsageError(`${source} holds no vectors; write one a line, ${shape.symbols} symbols each`);
    return vectors;
  } catch (error) {
    throw error instanceof Misread ? new UsageError(at(error.line, error.message)) : error;
  }
}
