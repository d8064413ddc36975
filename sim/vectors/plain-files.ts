/** Rows of symbols, as gen-cfft, spreadsheets and simulators write them. */
import { quoted } from '../../generator/options/errors.js';
import type { Vector } from '../models/model.js';
import { readAddressed } from './memory-files.js';
import { cellsOf, Misread, numberOf, rowsAsVectors, split, symbolOf } from './tokens.js';
import type { Radix, Reading, Token, VectorShape } from './tokens.js';

/** Words rather than a vector with a slip in it: mostly not numbers, or column labels such as f0, f1, f2. */
function isTitle(row: readonly Token[], { m, symbols }: VectorShape, radix: Radix): boolean {
  const cells = row.map(({ text }) => text).filter((text) => !/^[,;:=()[\]{}]$/.test(text));
  const values = cells.map((cell) => numberOf(cell.replace(/\?$/, ''), radix));
  if (cells[0]?.startsWith('@') || (cells.length === symbols && values.every((value) => value! < 2 ** m))) return false;
  const words = cells.filter((_, at) => values[at] === undefined);
  const labels = cells.map((cell) => /^([a-z]+)(\d+)$/i.exec(cell));
  const numbered = labels.every(
    (label, at) => label && label[1] === labels[0]![1] && Number(label[2]) === Number(labels[0]![2]) + at,
  );
  const worded = words.filter((word) => /[g-z]|[^ -~]/i.test(word) && !/^[\d']/.test(word));
  // In labels such as f[0] or y(1), the numbers are not symbols.
  const indexed = row.length > 3 && row.filter(({ text }) => text === '[' || text === '(').length * 2 === cells.length;
  return (
    (numbered && cells.length > 1) ||
    indexed ||
    2 * worded.length > cells.length ||
    (worded.length > 0 && worded[0] === cells[0] && cells.length - words.length < symbols - 1)
  );
}

/** How to read bare digits. Hex is the default, unless the file could as well be binary. */
function radixOf(cells: readonly Token[], { shape: { m }, radix }: Reading): { bare: Radix; prefixed: boolean } {
  if (radix !== undefined) return { bare: radix, prefixed: radix !== 16 };
  const width = Math.ceil(m / 4);
  const both = ({ text, line }: Token, mend: string): Misread => {
    const [asBinary, asHex] = [parseInt(text.replace(/^0b/i, ''), 2), parseInt(text, 16)];
    return new Misread(
      line,
      `${quoted(text)} has two readings, binary for ${asBinary} and hex for ${asHex}; add --radix 16 for hex, or ${mend} for binary`,
    );
  };
  const digits = cells.filter(({ text }) => !text.startsWith('@'));
  const telling = digits.find(({ text }) => /1./.test(text));
  if (telling && digits.every(({ text }) => text.length === m && /^[01]+$/.test(text)))
    throw both(telling, '--radix 2');
  const marked = cells.filter(({ text }) => /^0b[01_]+$/i.test(text));
  if (marked.some(({ text }) => !(numberOf(text, 16)! < 2 ** m))) return { bare: 16, prefixed: true };
  // At the width that gen-cfft writes, 0b1 is hex.
  const odd = marked.find(({ text }) => text.length !== width);
  if (odd) throw both(odd, '--radix 2');
  return { bare: 16, prefixed: false };
}

export function readRows(tokens: readonly Token[], reading: Reading): Vector[] {
  const { shape, radix, note } = reading;
  const lines = split(tokens, '\n').filter((row) => row.some(({ text }) => text !== ',' && text !== ';'));
  // A file of nothing but titles is reported by the fault in its first line.
  const first = Math.max(
    0,
    lines.findIndex((row) => !isTitle(row, shape, radix ?? 16)),
  );
  const rows = lines.slice(first).map(cellsOf);
  const dump = rows.find(
    ([{ text }, second]) =>
      /^0[\da-f]{5,}$/i.test(text) &&
      second &&
      second.text.length < text.length &&
      /^(:|[\da-f]{2,4})$/i.test(second.text),
  );
  if (dump)
    throw new Misread(
      dump[0].line,
      `${quoted(dump[0].text)} looks like the offset in a hex dump; give the raw file, with --binary`,
    );

  const cells = rows.flat();
  const { bare, prefixed } = radixOf(cells, reading);
  const read = (token: Token): number =>
    symbolOf(token, prefixed && /^0b[01_]+\??$/i.test(token.text) ? 2 : bare, shape, radix === undefined);
  const vectors = cells.some(({ text }) => text.startsWith('@'))
    ? readAddressed(cells, read, shape)
    : rowsAsVectors(rows, shape, read, 'on each line');
  for (const [{ line }] of lines.slice(0, first)) note(line, 'skipped as a title');
  return vectors;
}
