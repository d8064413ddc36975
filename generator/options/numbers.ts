/** The spellings of a number and of a polynomial in an option. */
const PREFIXES: Readonly<Record<string, string>> = { h: '0x', b: '0b', o: '0o', d: '' };

/** A whole number of any size, in decimal, after a prefix, or as a Verilog literal. */
export function bigNumberOf(given: unknown): bigint | undefined {
  if (typeof given === 'number' && !Number.isSafeInteger(given)) return undefined;
  const text = String(given)
    .toLowerCase()
    .replace(/[\s_]/g, '')
    .replace(/^\d*'([hbod])/, (_, base: string) => PREFIXES[base]);
  return /^(\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/.test(text) ? BigInt(text) : undefined;
}

/** The power of each term of a sum such as x^3+x+1, or NaN for a term that is none. */
export const powersOf = (text: string): number[] =>
  text
    .toLowerCase()
    .replace(/[\s_]/g, '')
    .split('+')
    .map((term) => /^(?:1|([xdz])(?:(?:\^|\*\*)(\d+))?)$/.exec(term))
    .map((term) => (term ? Number(term[2] ?? (term[1] ? 1 : 0)) : NaN));
