/** Arrays as MATLAB and Octave print them, in decimal. A wide one comes in blocks of columns, each with every row. */
import { quoted } from '../../generator/options/errors.js';
import { isOneALine, Misread, rowLengthOf, split, symbolOf, symbolsOfRows, tokenize } from './tokens.js';
import type { Entry, Reading, Token, VectorShape } from './tokens.js';

const GF_ELEMENTS = /^[ \t]*Array elements[ \t]*=/m;

/** Such as `1×5 uint8 row vector`. Its sign may have been saved in any code page. */
const CLASS_LINE =
  /^[ \t]*(?:\d+\D\d+ )?(?:u?int\d+|single|logical)(?: row vector| column vector| matrix| array)?[ \t]*$/m;

/** An array of doubles has only its name, and then rows that are indented. */
const NAME_LINE = /^\w+ =[ \t]*\n(?:[ \t]*\n)?(?: {2,}\d| *Columns? \d)/m;

const BLOCK_LINE = /^[ \t]*Columns \d+ (?:through|and) \d+/m;

export const isPrintout = (text: string): boolean =>
  [GF_ELEMENTS, CLASS_LINE, NAME_LINE, BLOCK_LINE].some((mark) => mark.test(text));

function checkField(words: string, line: number, shape: VectorShape): void {
  const [, m, poly] = /GF \( 2(?:\^(\d+))? \) array(?:.*\( (\d+) decimal)?/.exec(words.slice(0, 500)) ?? [];
  if ((m && Number(m) !== shape.m) || (poly && Number(poly) !== (shape.poly ?? Number(poly))))
    throw new Misread(line, `the array is over GF(2^${m}) modulo ${poly}, and the design is not; give --poly ${poly}`);
}

export function readPrintout(text: string, reading: Reading): Entry[] {
  const { shape, radix, note } = reading;
  const isGf = GF_ELEMENTS.test(text);
  const arrays: Token[][][] = [[]];
  let next = 0;
  for (const row of split(tokenize(text, /[%#].*|>>.*|octave:\d+>.*/), '\n')) {
    const [{ line }] = row;
    const words = row.map((token) => token.text).join(' ');
    checkField(words, line, shape);
    if (/^Array elements|GF \(|^\w+ =$/.test(words) || CLASS_LINE.test(words)) {
      arrays.push([]);
      next = 0;
    } else if (/^Columns? \d/.test(words)) next = 0;
    else if (!isGf && arrays.length === 1 && arrays[0].length === 0 && /^[a-z]*[g-z]/i.test(words))
      note(line, 'skipped as a title');
    else if (isGf && arrays.length === 1)
      throw new Misread(line, `${quoted(words)} is not part of a gf printout; remove it`);
    else arrays.at(-1)![next] = (arrays.at(-1)![next++] ?? []).concat(row);
  }
  // Under `format hex` the digits are padded with zeros, or have letters.
  const isHex = !isGf && arrays.flat(2).some((token) => /^0[\da-f]+$|^\d*[a-f][\da-f]*$/i.test(token.text));
  const read = (token: Token): number => symbolOf(token, isGf ? 10 : (radix ?? (isHex ? 16 : 10)), shape);
  return arrays.flatMap((rows) =>
    isOneALine(rows) ? rows.flat().map(read) : symbolsOfRows(rows, rowLengthOf(rows, reading), read, 'in each row'),
  );
}
