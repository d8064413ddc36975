/** Vectors as programs hold and print them: bracketed lists, and MATLAB's printout of a `gf` array. Both are decimal. */
import { quoted } from '../../generator/options/errors.js';
import type { Vector } from '../models/model.js';
import { cellsOf, COMMON_COMMENTS, Misread, rowsAsVectors, split, symbolOf, tokenize } from './tokens.js';
import type { Reading, Token, VectorShape } from './tokens.js';

export const SOURCE_COMMENTS = new RegExp(`${COMMON_COMMENTS.source}|%.*|\\.\\.\\..*\\n`);

const CLOSERS: Readonly<Record<string, string | undefined>> = { '[': ']', '{': '}', '(': ')' };

/** Calls that leave a list as it is. */
const PLAIN_CALLS = /^((np|numpy)\.)?((as)?array|bytes|bytearray|list|tuple|gf|u?int\d*|double)$/i;

/** A list's own tokens, and the lists inside it. */
interface Group {
  readonly opener: Token;
  readonly items: (Token | Group)[];
}

const isGroup = (item: Token | Group): item is Group => 'items' in item;

const DEEPEST = 20;

function nest(tokens: readonly Token[]): Group {
  const open: Group[] = [{ opener: { text: '', line: 1 }, items: [] }];
  for (const token of tokens) {
    const group = open.at(-1)!;
    if (CLOSERS[token.text] && token.text.length === 1) {
      open.push({ opener: token, items: [] });
      group.items.push(open.at(-1)!);
      if (open.length > DEEPEST)
        throw new Misread(token.line, 'the brackets are nested too deeply; write a list of lists');
    } else if (!/^[\])}]$/.test(token.text)) group.items.push(token);
    else if (CLOSERS[open.pop()!.opener.text] !== token.text)
      throw new Misread(token.line, `this ${token.text} closes nothing; check the brackets`);
  }
  const { opener } = open.at(-1)!;
  if (open.length > 1) throw new Misread(opener.line, `this ${opener.text} is never closed; use a whole copy`);
  return open[0];
}

/** The rows of the innermost lists. What names or declares a list is passed over. */
function rowsOf({ opener, items }: Group, shape: VectorShape): Token[][] {
  if (!items.some(isGroup)) {
    return split(items as Token[], ';').flatMap((row) => {
      // In MATLAB a line is a row, and elsewhere a long list just runs on.
      const lines = split(row, '\n')
        .map(cellsOf)
        .filter(({ length }) => length > 0);
      return lines.every(({ length }) => length === shape.symbols)
        ? lines
        : [cellsOf(row.filter(({ text }) => text !== '\n'))];
    });
  }
  const textAt = (at: number): string => (items[at] && !isGroup(items[at]) ? items[at].text : '');
  return items.flatMap((item, at) => {
    if (!isGroup(item)) {
      const isLoose = /^[-\d]/.test(item.text) && opener.text !== '(' && textAt(at + 1) !== ':';
      if (isLoose) throw new Misread(item.line, `${quoted(item.text)} is outside the lists; keep only the vectors`);
      return [];
    }
    const name = /^[a-z_]/i.test(textAt(at - 1)) ? textAt(at - 1) : '';
    if (name && item.opener.text === '(' && !PLAIN_CALLS.test(name)) {
      throw new Misread(item.opener.line, `${quoted(name)} may change the list; save its result instead`);
    }
    let next = at + 1;
    while (next <= at + DEEPEST && items[next] && isGroup(items[next])) next++;
    // The sizes in a C declaration, as in words[2][5] = ...
    if (item.opener.text === '[' && textAt(next) === '=') return [];
    const rows = rowsOf(item, shape);
    if (/^\.?['T]$/.test(textAt(at + 1)) && rows.length > 1 && rows[0].length > 1) {
      throw new Misread(item.opener.line, 'this matrix is transposed; write one vector in each row');
    }
    return rows;
  });
}

export function readLists(tokens: readonly Token[], { shape, radix = 10 }: Reading): Vector[] {
  const read = (token: Token): number => {
    const text = token.text.replace(/(?<=^(0x[\da-f]+|\d+))u?l{0,2}$/i, '');
    if (radix === 10 && /^0[0-7]+$/.test(text) && parseInt(text, 8) !== Number(text)) {
      throw new Misread(
        token.line,
        `${quoted(text)} is ${Number(text)} in decimal, and ${parseInt(text, 8)} in C's octal; drop the zero, or write 0x for hex`,
      );
    }
    return symbolOf({ ...token, text }, radix, shape);
  };
  return rowsAsVectors(rowsOf(nest(tokens), shape), shape, read, 'in each list');
}

/** A wide array is printed in blocks of columns, each with every row. */
export function readPrintout(text: string, { shape }: Reading): Vector[] {
  const arrays: Token[][][] = [];
  let next: number | undefined;
  for (const row of split(tokenize(text, /%.*|>>.*/), '\n')) {
    const [{ line }] = row;
    const words = row.map((token) => token.text).join(' ');
    const [, m, poly] = /GF \( 2(?:\^(\d+))? \) array(?:.*\( (\d+) decimal)?/.exec(words.slice(0, 500)) ?? [];
    if ((m && Number(m) !== shape.m) || (poly && Number(poly) !== (shape.poly ?? Number(poly)))) {
      throw new Misread(
        line,
        `the array is over GF(2^${m}) modulo ${poly}, and the design is not; give --poly ${poly}`,
      );
    }
    if (words.startsWith('Array elements')) next = (arrays.push([]), 0);
    else if (/^Columns? \d/.test(words)) next = 0;
    else if (/GF \(|^\w+ =$/.test(words)) next = undefined;
    else if (next === undefined || arrays.length === 0)
      throw new Misread(line, `${quoted(words)} is not part of a gf printout; remove it`);
    else for (const token of ((arrays.at(-1)![next++] ??= []), row)) arrays.at(-1)![next - 1].push(token);
  }
  return arrays.flatMap((rows) => rowsAsVectors(rows, shape, (token) => symbolOf(token, 10, shape), 'in each row'));
}
