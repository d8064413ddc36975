/** Polynomials over GF(2), held as integers: bit b is the coefficient of x^b. */
import { setBits } from './integers.js';

export const degree = (poly: number): number => 31 - Math.clz32(poly);

export function divide(dividend: number, divisor: number): { quotient: number; remainder: number } {
  let quotient = 0;
  let remainder = dividend;
  for (let shift; (shift = degree(remainder) - degree(divisor)) >= 0; remainder ^= divisor << shift) {
    quotient |= 1 << shift;
  }
  return { quotient, remainder };
}

/** Irreducible factors in rising order, with repeats. */
export function factorise(poly: number): number[] {
  for (let divisor = 2; 2 * degree(divisor) <= degree(poly); divisor++) {
    const { quotient, remainder } = divide(poly, divisor);
    if (remainder === 0) return [divisor, ...factorise(quotient)];
  }
  return [poly];
}

export function multiplyModulo(a: number, b: number, modulus: number): number {
  const top = 1 << degree(modulus);
  let product = 0;
  for (let shifted = a, rest = b; rest !== 0; rest >>= 1) {
    if (rest & 1) product ^= shifted;
    shifted <<= 1;
    if (shifted & top) shifted ^= modulus;
  }
  return product;
}

export function powerModulo(base: number, exponent: number, modulus: number): number {
  if (exponent === 0) return 1;
  const half = powerModulo(multiplyModulo(base, base, modulus), exponent >> 1, modulus);
  return exponent & 1 ? multiplyModulo(half, base, modulus) : half;
}

/** The sum of these powers of x, in their order. */
export const formatPowers = (powers: readonly number[]): string =>
  powers.map((power) => ['1', 'x'][power] ?? `x^${power}`).join(' + ');

/** For example `x^4 + x + 1`. */
export const formatPolynomial = (poly: number): string => formatPowers(setBits(poly).reverse());
