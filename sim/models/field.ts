/** The golden models' own arithmetic. They take the checked options from the generator, and nothing else. */
import type { FieldChoice } from '../../generator/options/types.js';

/** Bit b of a CCSDS dual-basis symbol, as a conventional symbol. */
const DUAL_BITS = [0xcc, 0xac, 0x79, 0xf0, 0xfd, 0x2e, 0x42, 0xc5];

export function counting(length: number): number[] {
  const numbers: number[] = [];
  while (numbers.length < length) numbers.push(numbers.length);
  return numbers;
}

export const fromDual = (symbol: number): number =>
  DUAL_BITS.reduce((value, bit, b) => ((symbol >> b) & 1 ? value ^ bit : value), 0);

const DUALS = new Map(counting(256).map((symbol) => [fromDual(symbol), symbol]));

export const toDual = (symbol: number): number => DUALS.get(symbol)!;

export class GoldenField {
  readonly order: number;
  private readonly powers: Int32Array;
  private readonly logs: Int32Array;

  constructor({ m, poly, alpha }: FieldChoice) {
    this.order = 2 ** m - 1;
    this.powers = new Int32Array(2 * this.order);
    this.logs = new Int32Array(2 ** m);
    for (let log = 0, power = 1; log < this.order; log++) {
      this.powers[log] = this.powers[log + this.order] = power;
      this.logs[power] = log;
      let product = 0;
      for (let bit = m - 1; bit >= 0; bit--) {
        product <<= 1;
        if (product >> m) product ^= poly;
        if ((alpha >> bit) & 1) product ^= power;
      }
      power = product;
    }
  }

  reduced(exponent: number): number {
    const rest = exponent % this.order;
    return rest < 0 ? rest + this.order : rest;
  }

  alphaTo(exponent: number): number {
    return this.powers[this.reduced(exponent)];
  }

  times(a: number, b: number): number {
    return a && b && this.powers[this.logs[a] + this.logs[b]];
  }

  /** Zero to the power zero is one. */
  power(base: number, exponent: number): number {
    return base === 0 ? Number(exponent === 0) : this.alphaTo(this.logs[base] * exponent);
  }

  /** Adds to each sum k the symbol, which is not zero, times alpha^(first + k step). Both exponents are reduced. */
  addProgression(sums: number[], symbol: number, first: number, step: number): void {
    const { powers, order } = this;
    for (let k = 0, log = this.logs[symbol] + first; k < sums.length; k++, log += step) {
      if (log >= order) log -= order;
      sums[k] ^= powers[log];
    }
  }

  /** Zero gives zero. */
  inverse(a: number): number {
    return a && this.powers[this.order - this.logs[a]];
  }
}
