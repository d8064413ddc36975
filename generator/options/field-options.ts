import { Field } from '../algebra/field.js';
import { hex } from '../algebra/integers.js';
import { degree, factorise, formatPolynomial } from '../algebra/polynomial.js';
import { quoted, UsageError } from './errors.js';
import { bigNumberOf, powersOf } from './numbers.js';
import type { DesignOptions, FieldChoice } from './types.js';

/** For m = 2..16. All are primitive. */
const DEFAULT_POLYS = [7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643];

function parsePolynomial(given: number | string): { value: number; algebraic: boolean } {
  const number = bigNumberOf(String(given));
  if (number !== undefined) return { value: Number(number), algebraic: false };
  const powers = powersOf(String(given));
  if (powers.includes(NaN)) {
    throw new UsageError(
      `--poly ${quoted(String(given))} is not a polynomial; write it as 0x11d, 285, 0o435, 0b100011101, 9'h11d or x^8+x^4+x^3+x^2+1`,
    );
  }
  if (new Set(powers).size < powers.length)
    throw new UsageError(`--poly ${quoted(String(given))} repeats a term; write each power once`);
  return { value: powers.reduce((value, power) => value + 2 ** power, 0), algebraic: true };
}

/** The polynomial with its leading term, which a number may leave out when `m` is known. */
export function fullPolynomial(given: number | string, m: number | undefined): number {
  const { value, algebraic } = parsePolynomial(given);
  const poly = m !== undefined && !algebraic && value < 2 ** m ? value + 2 ** m : value;
  if (poly < 4 || poly >= 2 ** 17)
    throw new UsageError(`--poly ${quoted(String(given))} must have a degree from 2 to 16`);
  return poly;
}

/** How to spell the other numbers that bare digits could mean, where those make a field. */
function otherReadings(given: number | string | undefined, m: number | undefined): string {
  const digits = String(given).trim().replace(/^0+/, '');
  if (!/^\d+$/.test(digits)) return '';
  const readings = [
    { base: 'octal', spelling: `0o${digits}` },
    { base: 'hex', spelling: `0x${digits}` },
  ].filter(({ base, spelling }) => {
    const value = Number(spelling);
    if (!(value >= 4 && value < 2 ** 17) || value === Number(digits)) return false;
    if (base === 'octal' && /^\s*0/.test(String(given))) return true;
    return degree(value) === (m ?? degree(value)) && factorise(value).length === 1;
  });
  return readings
    .map(({ base, spelling }) => `; for ${base}, ${formatPolynomial(Number(spelling))}, write --poly ${spelling}`)
    .join('');
}

/** What was taken from a polynomial that may have been meant otherwise. */
export function polynomialNotes({ m, poly: given }: DesignOptions, poly: number): string[] {
  if (given === undefined) return [];
  const { value } = parsePolynomial(given);
  const taken = `${formatPolynomial(poly)} (${hex(poly)})${otherReadings(given, m)}`;
  const text = String(given).trim();
  if (value !== poly)
    return [`--poly ${text} lacks the term x^${degree(poly)}, which was added: it is taken as ${taken}`];
  return /^0\d+$/.test(text) ? [`--poly ${text} is read as decimal ${value}: it is taken as ${taken}`] : [];
}

export function resolveField(options: DesignOptions): FieldChoice {
  try {
    return checkField(options);
  } catch (error) {
    if (!(error instanceof UsageError) || !error.message.startsWith('--poly')) throw error;
    throw new UsageError(error.message + otherReadings(options.poly, options.m));
  }
}

function checkField({ m, poly: given, alpha }: DesignOptions): FieldChoice {
  if (m === undefined && given === undefined) {
    throw new UsageError('no field is given; add --m (2 to 16), --poly or --code, as in: gen-cfft --m 8');
  }
  if (m === 1)
    throw new UsageError(
      '--m 1 is GF(2), which serves only --matrix and the codes that are given by their checks; choose --m from 2 to 16',
    );
  const poly = given === undefined ? DEFAULT_POLYS[m! - 2] : fullPolynomial(given, m);
  if (m !== undefined && degree(poly) !== m) {
    throw new UsageError(
      `--poly ${hex(poly)} has degree ${degree(poly)}, but --m is ${m}; drop --m or change the polynomial`,
    );
  }
  const factors = factorise(poly);
  if (factors.length > 1) {
    const product = factors.map((factor) => `(${formatPolynomial(factor)})`).join('');
    throw new UsageError(
      `--poly ${hex(poly)} is reducible: it is ${product}; use an irreducible one, such as ${hex(DEFAULT_POLYS[degree(poly) - 2])}`,
    );
  }
  const field = new Field(poly);
  if (alpha !== undefined && !field.isPrimitive(alpha)) {
    throw new UsageError(
      `--alpha ${alpha} is not a primitive element modulo ${hex(poly)}; the smallest that is one is ${field.generator}`,
    );
  }
  return { m: field.m, poly, alpha: alpha ?? field.generator };
}
