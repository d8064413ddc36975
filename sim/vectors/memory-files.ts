/** Memory images: Xilinx's .coe, Intel's .mif, and $readmemh with addresses. */
import { hex, range } from '../../generator/algebra/integers.js';
import { quoted } from '../../generator/options/errors.js';
import type { Vector } from '../models/model.js';
import { cellsOf, COMMON_COMMENTS, inVectors, Misread, numberOf, split, symbolOf, tokenize } from './tokens.js';
import type { Radix, Reading, Token, VectorShape } from './tokens.js';

/** A range in a .mif file is cheap to write, so it is bounded. */
const MOST_WORDS = 2 ** 22;

/** Words at addresses. Each address from 0 up must have one. */
export class MemoryImage {
  private readonly words = new Map<number, number>();

  /** In a .mif file a later word replaces a range's. */
  put(address: number, symbol: number, line: number, mayReplace = false): void {
    if (!mayReplace && this.words.has(address))
      throw new Misread(line, `address ${hex(address)} is given twice; keep one`);
    this.words.set(address, symbol);
  }

  vectors(shape: VectorShape, depth = this.words.size): Vector[] {
    const symbols = range(this.words.size).map((address) => this.words.get(address));
    const gap = symbols.includes(undefined) ? symbols.indexOf(undefined) : symbols.length;
    if (gap < Math.max(depth, symbols.length))
      throw new Misread(undefined, `address ${hex(gap)} has no symbol; give every address from 0 up`);
    return inVectors(symbols as number[], shape);
  }
}

export function addressOf({ text, line }: Token, radix: Radix): number {
  const address = numberOf(text, radix);
  if (address === undefined || address > MOST_WORDS)
    throw new Misread(line, `${quoted(text)} is not an address from 0 to ${MOST_WORDS}; correct it`);
  return address;
}

const withoutNewlines = (tokens: readonly Token[]): Token[] => tokens.filter(({ text }) => text !== '\n');

function declared(radix: Radix, token: Token, reading: Reading): Radix {
  if (reading.radix !== undefined && reading.radix !== radix)
    reading.note(token.line, `the file declares radix ${radix}, so --radix ${reading.radix} is not used`);
  return radix;
}

export function readCoe(text: string, reading: Reading): Vector[] {
  // A semicolon ends a statement, and the rest of its line is a comment.
  const statements = split(withoutNewlines(tokenize(text.replace(/;.*/g, ';'), COMMON_COMMENTS)), ';');
  const valuesOf = (keyword: RegExp): Token[] => {
    const [first, second] = statements.filter(([{ text: word }]) => keyword.test(word));
    if (second) throw new Misread(second[0].line, `${second[0].text} is given twice; keep one`);
    if (first?.[1]?.text !== '=' || first.length < 3)
      throw new Misread(
        first?.[0].line,
        'a .coe file needs memory_initialization_radix=R; and memory_initialization_vector=...;',
      );
    return first.slice(2);
  };
  const stray = statements.find((statement) => statement[1]?.text !== '=');
  if (stray)
    throw new Misread(
      stray[0].line,
      `${quoted(stray[0].text)} follows the ; that ends the vector; put commas between its symbols`,
    );
  const [radix, more] = valuesOf(/^(memory_initialization_)?radix$/i);
  if (more || !['2', '10', '16'].includes(radix.text))
    throw new Misread(radix.line, `the radix is ${quoted(radix.text)}; write 2, 10 or 16, and a semicolon`);
  const base = declared(Number(radix.text) as Radix, radix, reading);
  const words = cellsOf(valuesOf(/^(memory_initialization_vector|coefdata)$/i));
  return inVectors(
    words.map((token) => symbolOf(token, base, reading.shape)),
    reading.shape,
  );
}

const MIF_RADICES: Readonly<Record<string, Radix | undefined>> = { BIN: 2, OCT: 8, DEC: 10, UNS: 10, HEX: 16 };

export function readMif(text: string, reading: Reading): Vector[] {
  const tokens = withoutNewlines(tokenize(text.toUpperCase(), /--.*|%[^%]*%/));
  const [begin, end] = ['BEGIN', 'END'].map((word) => tokens.findIndex((token) => token.text === word));
  if (begin < 0 || end < begin)
    throw new Misread(undefined, 'a .mif file holds its words between CONTENT BEGIN and END; use a whole copy');
  const after = tokens.slice(end + 1).find((token) => token.text !== ';');
  if (after) throw new Misread(after.line, `${quoted(after.text)} follows END; remove it`);
  const settings = new Map(split(tokens.slice(0, begin), ';').map(([key, , value]) => [key.text, value]));
  const [addressRadix, dataRadix] = ['ADDRESS_RADIX', 'DATA_RADIX'].map((key) => {
    const token = settings.get(key);
    const radix = MIF_RADICES[token?.text ?? 'HEX'];
    if (radix) return token && key === 'DATA_RADIX' ? declared(radix, token, reading) : radix;
    throw new Misread(
      token!.line,
      `${key} is ${quoted(token!.text)}; write one of ${Object.keys(MIF_RADICES).join(', ')}`,
    );
  });
  const depth = settings.get('DEPTH') && addressOf(settings.get('DEPTH')!, 10);
  const image = new MemoryImage();
  let written = 0;
  for (const entry of split(tokens.slice(begin + 1, end), ';')) {
    const [{ line }] = entry;
    const colon = entry.findIndex((token) => token.text === ':');
    const place = /^(?:(\w+)|\[(\w+)\.\.(\w+)\])$/.exec(
      entry
        .slice(0, Math.max(0, colon))
        .map((token) => token.text)
        .join(''),
    );
    const symbols = entry.slice(colon + 1).map((token) => symbolOf(token, dataRadix, reading.shape));
    if (!place || symbols.length === 0)
      throw new Misread(line, 'write each entry as ADDRESS : DATA; or as [FIRST..LAST] : DATA;');
    const first = addressOf({ text: place[1] ?? place[2], line }, addressRadix);
    const last = place[3] ? addressOf({ text: place[3], line }, addressRadix) : first + symbols.length - 1;
    if (last < first || last >= (depth ?? Infinity) || (written += last - first + 1) > MOST_WORDS) {
      throw new Misread(line, 'these addresses run downwards, or past the DEPTH; correct them');
    }
    for (let address = first; address <= last; address++)
      image.put(address, symbols[(address - first) % symbols.length], line, true);
  }
  return image.vectors(reading.shape, depth);
}

export function readAddressed(words: readonly Token[], read: (token: Token) => number, shape: VectorShape): Vector[] {
  const image = new MemoryImage();
  let address = 0;
  for (const token of words) {
    if (token.text.startsWith('@')) address = addressOf({ ...token, text: token.text.slice(1) }, 16);
    else image.put(address++, read(token), token.line);
  }
  return image.vectors(shape);
}
