/** Vector files: one vector a line. Written as hex symbols with a space between; read as people save them. */
import { Random } from '../generator/algebra/random.js';
import { quoted, UsageError } from '../generator/options/errors.js';
import { decodeText } from '../system/files.js';
import type { Vector } from './golden.js';

export const DEFAULT_COUNT = 20;

export interface VectorShape {
  readonly m: number;
  readonly symbols: number;
}

export const formatVectors = (vectors: readonly Vector[], m: number): string =>
  vectors
    .map((vector) => `${vector.map((symbol) => symbol.toString(16).padStart(Math.ceil(m / 4), '0')).join(' ')}\n`)
    .join('');

/** Random but for the second, which is all ones, and the third, which is all zeros. */
export function randomVectors({ m, symbols }: VectorShape, count: number, seed: number): Vector[] {
  const random = new Random(seed);
  const fixed = [undefined, 2 ** m - 1, 0];
  return Array.from({ length: count }, (_, at) =>
    Array.from({ length: symbols }, () => fixed[at] ?? random.below(2 ** m)),
  );
}

function parseSymbol(cell: string, radix: 10 | 16): number | undefined {
  const marked = /^(?:0x|\d*'h)([\da-f]+)$/i.exec(cell);
  if (marked) return parseInt(marked[1], 16);
  return (radix === 16 ? /^[\da-f]+$/i : /^\d+$/).test(cell) ? parseInt(cell, radix) : undefined;
}

const DOS_END_OF_FILE = '\x1a';

/** A spreadsheet's error, such as #REF! or #N/A, is a damaged symbol and not a comment. */
const COMMENT = /(#(?![A-Z/0]+[!?]|N\/A)|\/\/).*/;

function cellsOf(line: string): string[] {
  const content = line
    .replaceAll(DOS_END_OF_FILE, '')
    .replace(/[\u200b\ufeff"]/g, '')
    .replace(COMMENT, '')
    .replace(/^[\s,;]+/, '');
  const cells = content.split(/\s*[,;]\s*|\s+/);
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}

/** Words rather than a vector with a slip in it: mostly not numbers, or column labels such as f0, f1, f2. */
function isTitle(cells: readonly string[], { symbols }: VectorShape, radix: 10 | 16): boolean {
  const words = cells.filter((cell) => parseSymbol(cell, radix) === undefined);
  const labels = cells.map((cell) => /^([a-z]+)(\d+)$/i.exec(cell));
  const numbered = labels.every(
    (label, at) => label && label[1] === labels[0]![1] && Number(label[2]) === Number(labels[0]![2]) + at,
  );
  const worded = words.filter((word) => /[g-z]|[^ -~]/i.test(word) && !/^\d/.test(word));
  return (
    (numbered && cells.length > 1) ||
    2 * worded.length > cells.length ||
    (worded[0] === cells[0] && cells.length - words.length < symbols - 1)
  );
}

function faultIn(cells: readonly string[], { m, symbols }: VectorShape, radix: 10 | 16): string | undefined {
  for (const [at, cell] of cells.entries()) {
    const symbol = parseSymbol(cell, radix);
    if (cell === '') return `cell ${at + 1} is empty; write 0 for a zero symbol`;
    if (symbol === undefined)
      return `${quoted(cell)} is not a ${radix === 16 ? 'hex' : 'decimal'} symbol; correct it, or start a comment with #`;
    if (symbol < 2 ** m) continue;
    const hint = radix === 16 && /^\d+$/.test(cell) ? '; if the file is decimal, add --radix 10' : '';
    return `symbol ${quoted(cell)} is too large for GF(2^${m}), whose largest is ${(2 ** m - 1).toString(radix)}${hint}`;
  }
  return cells.length === symbols
    ? undefined
    : `found ${cells.length} symbols, but this design takes ${symbols} on each line`;
}

export interface ReadOptions {
  /** What messages call the file. */
  readonly source?: string;
  readonly radix?: 10 | 16;
  /** Told of each line taken for a title. */
  readonly onNote?: (note: string) => void;
}

export function parseVectors(
  bytes: Uint8Array,
  shape: VectorShape,
  { source = 'the input', radix = 16, onNote }: ReadOptions = {},
): Vector[] {
  const text = decodeText(bytes);
  if (text.includes('\0')) throw new UsageError(`${source} is not UTF-8 or UTF-16 text; save it as plain text or CSV`);
  const vectors: Vector[] = [];
  const titles: string[] = [];
  let firstFault = '';
  text.split(/\r*\n|\r/).forEach((line, index) => {
    const cells = cellsOf(line);
    if (cells.length === 0) return;
    const fault = faultIn(cells, shape, radix);
    const place = `${source}, line ${index + 1}`;
    if (fault === undefined) vectors.push(cells.map((cell) => parseSymbol(cell, radix)!));
    else if (vectors.length > 0 || !isTitle(cells, shape, radix)) throw new UsageError(`${place}: ${fault}`);
    else {
      titles.push(`${place}: skipped as a title`);
      firstFault ||= `${place}: ${fault}`;
    }
  });
  if (vectors.length === 0)
    throw new UsageError(firstFault || `${source} holds no vectors; write one a line, ${shape.symbols} symbols each`);
  for (const title of titles) onNote?.(title);
  return vectors;
}
