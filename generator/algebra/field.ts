import { gcd, mod, primeFactors, range } from './integers.js';
import { degree, multiplyModulo, powerModulo } from './polynomial.js';

/** GF(2^m) modulo an irreducible polynomial. Bit b of an element is the coefficient of x^b. */
export class Field {
  readonly m: number;
  /** The number of non-zero elements. */
  readonly order: number;
  /** The smallest primitive element. */
  readonly generator: number;
  private readonly powers: Uint16Array;
  private readonly logs: Uint16Array;

  constructor(readonly poly: number) {
    this.m = degree(poly);
    this.order = 2 ** this.m - 1;
    this.generator = smallestPrimitive(poly, this.order);
    this.powers = new Uint16Array(2 * this.order);
    this.logs = new Uint16Array(this.order + 1);
    for (let log = 0, power = 1; log < this.order; log++, power = multiplyModulo(power, this.generator, poly)) {
      this.powers[log] = this.powers[log + this.order] = power;
      this.logs[power] = log;
    }
  }

  multiply(a: number, b: number): number {
    return a === 0 || b === 0 ? 0 : this.powers[this.logs[a] + this.logs[b]];
  }

  /** Negative exponents invert. */
  power(base: number, exponent: number): number {
    if (base === 0) return exponent === 0 ? 1 : 0;
    return this.powers[mod(this.logs[base] * mod(exponent, this.order), this.order)];
  }

  /** The divisor is not zero. */
  divide(a: number, divisor: number): number {
    return this.multiply(a, this.power(divisor, -1));
  }

  /** Of an element that is not zero, to the base `generator`. */
  log(element: number): number {
    return this.logs[element];
  }

  /** element^(2^times) */
  conjugate(element: number, times: number): number {
    return this.power(element, 2 ** (times % this.m));
  }

  isPrimitive(element: number): boolean {
    return element > 0 && element <= this.order && gcd(this.logs[element], this.order) === 1;
  }

  /** The degree of the smallest subfield that holds `element`. */
  degreeOf(element: number): number {
    let size = 1;
    while (this.conjugate(element, size) !== element) size++;
    return size;
  }

  /** Non-zero element number `index` of the subfield GF(2^size); indices wrap. */
  subfieldElement(size: number, index: number): number {
    return this.power(this.generator, (this.order / (2 ** size - 1)) * index);
  }

  /** The non-zero elements of the subfield GF(2^size). */
  subfield(size: number): number[] {
    return range(2 ** size - 1).map((index) => this.subfieldElement(size, index));
  }
}

function smallestPrimitive(poly: number, order: number): number {
  if (order === 1) return 1;
  const primes = primeFactors(order);
  for (let element = 2; element <= order; element++) {
    if (powerModulo(element, order, poly) !== 1) break;
    if (primes.every((prime) => powerModulo(element, order / prime, poly) !== 1)) return element;
  }
  throw new RangeError(`0x${poly.toString(16)} is not an irreducible polynomial`);
}
