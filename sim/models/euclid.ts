/** Sugiyama's decoder, by Euclid's algorithm. Each answer is checked against the definition of bounded-distance decoding. */
import type { CodecTask } from '../../generator/options/types.js';
import { counting, type GoldenField } from './field.js';
import type { Vector } from './model.js';

/** Lowest degree first, with no leading zero. */
type Polynomial = readonly number[];

function trimmed(polynomial: Polynomial): Polynomial {
  return polynomial.slice(0, polynomial.findLastIndex((coefficient) => coefficient !== 0) + 1);
}

export class Code {
  constructor(
    private readonly field: GoldenField,
    readonly task: Pick<CodecTask, 'length' | 'nroots' | 'fcr' | 'prim'>,
  ) {}

  /** The codeword within the bound, if there is one. Words are highest degree first. */
  decode(word: Vector, erased: readonly number[]): number[] | undefined {
    const { field } = this;
    const { length, nroots, fcr } = this.task;
    if (erased.length > nroots) return undefined;
    const syndromes = this.syndromes(word);
    if (syndromes.every((value) => value === 0)) return [...word];
    const known = erased.reduce<Polynomial>(
      (product, at) => this.product(product, [1, this.beta(length - 1 - at)]),
      [1],
    );
    let [before, evaluator] = [
      [...counting(nroots).fill(0), 1] as Polynomial,
      trimmed(this.product(syndromes, known).slice(0, nroots)),
    ];
    let [earlier, locator] = [[] as Polynomial, known];
    while (2 * (evaluator.length - 1) >= nroots + erased.length) {
      while (before.length >= evaluator.length) {
        const term = [
          ...counting(before.length - evaluator.length).fill(0),
          field.times(before.at(-1)!, field.inverse(evaluator.at(-1)!)),
        ];
        [before, earlier] = [
          this.sum(before, this.product(term, evaluator)),
          this.sum(earlier, this.product(term, locator)),
        ];
      }
      [before, evaluator, earlier, locator] = [evaluator, before, locator, earlier];
    }

    const derivative = locator.slice(1).map((coefficient, k) => (k % 2 === 0 ? coefficient : 0));
    const errors = counting(length).fill(0);
    let weight = erased.length;
    for (let at = 0; at < length; at++) {
      const x = this.beta(at + 1 - length);
      if (this.valueAt(locator, x) !== 0) continue;
      const quotient = field.times(this.valueAt(evaluator, x), field.inverse(this.valueAt(derivative, x)));
      errors[at] = field.times(quotient, this.beta((length - 1 - at) * field.reduced(1 - fcr)));
      if (errors[at] !== 0 && !erased.includes(at)) weight += 2;
    }
    // The word less its errors is a codeword just if they have its syndromes.
    const isCodeword = weight <= nroots && this.syndromes(errors).every((value, k) => value === syndromes[k]);
    return isCodeword ? word.map((symbol, at) => symbol ^ errors[at]) : undefined;
  }

  private beta(exponent: number): number {
    return this.field.alphaTo(this.field.reduced(this.task.prim) * this.field.reduced(exponent));
  }

  private syndromes(word: Vector): number[] {
    const { field } = this;
    const { length, nroots, fcr, prim } = this.task;
    const [first, step] = [field.reduced(fcr), field.reduced(prim)];
    const sums = counting(nroots).fill(0);
    for (let at = 0; at < length; at++) {
      if (word[at] === 0) continue;
      const exponent = field.reduced(step * (length - 1 - at));
      field.addProgression(sums, word[at], field.reduced(first * exponent), exponent);
    }
    return sums;
  }

  private valueAt(polynomial: Polynomial, x: number): number {
    let value = 0;
    for (let k = polynomial.length - 1; k >= 0; k--) value = this.field.times(value, x) ^ polynomial[k];
    return value;
  }

  private sum(a: Polynomial, b: Polynomial): Polynomial {
    return trimmed(counting(Math.max(a.length, b.length)).map((k) => (a[k] ?? 0) ^ (b[k] ?? 0)));
  }

  private product(a: Polynomial, b: Polynomial): Polynomial {
    const product = counting(a.length + b.length).fill(0);
    a.forEach((x, i) => x && b.forEach((y, j) => (product[i + j] ^= this.field.times(x, y))));
    return trimmed(product);
  }
}
