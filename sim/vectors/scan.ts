/** The quick way through the rows of a long file. It takes only bare digits, and leaves every fault to the tokenizer. */
import type { Radix, VectorShape } from './tokens.js';

const [TAB, NEWLINE, SPACE, HASH, COMMA] = [...'\t\n #,'].map((mark) => mark.charCodeAt(0));

/** The value of each character as a digit; no radix takes the others. */
const DIGITS = Uint8Array.from({ length: 256 }, (_, code) => (parseInt(String.fromCharCode(code), 16) + 1 || 100) - 1);

/** The symbols of lines that each have `count`, or nothing if the text holds anything else. */
export function scanRows(
  text: string,
  { radix, count }: { radix: Radix; count: number },
  { m }: VectorShape,
): number[] | undefined {
  const symbols: number[] = [];
  const bytes = Buffer.from(`${text}\n`);
  let value = -1;
  let onLine = 0;
  let commas = 0;
  for (let at = 0; at < bytes.length; at++) {
    const code = bytes[at];
    if (DIGITS[code] < radix) {
      value = (value < 0 ? 0 : value * radix) + DIGITS[code];
      if (value >> m !== 0) return undefined;
      continue;
    }
    if (value >= 0) {
      symbols.push(value);
      value = -1;
      onLine++;
      commas = 0;
    }
    if (code === HASH && bytes[at + 1] === SPACE) at = bytes.indexOf(NEWLINE, at) - 1;
    else if (code === NEWLINE) {
      if (onLine !== 0 && onLine !== count) return undefined;
      onLine = commas = 0;
    } else if (code === COMMA ? ++commas > 1 : code !== SPACE && code !== TAB) return undefined;
  }
  return symbols;
}
