/**
 * The golden decoder is Sugiyama's, by Euclid's algorithm, and each answer is checked against the definition of
 * bounded-distance decoding. The golden encoder decodes a message whose parity is erased.
 */
import type { CodecTask, Specification } from '../../generator/options/types.js';
import { counting, fromDual, GoldenField, toDual } from './field.js';
import { ERASED, type Answer, type GoldenModel, type Vector } from './model.js';
import { codeOfFrame } from './shapes.js';

/** Lowest degree first, with no leading zero. */
type Polynomial = readonly number[];

function trimmed(polynomial: Polynomial): Polynomial {
  return polynomial.slice(0, polynomial.findLastIndex((coefficient) => coefficient !== 0) + 1);
}

class Code {
  constructor(
    private readonly field: GoldenField,
    /** For each degree, the point at which a locator marks it. */
    private readonly points: readonly number[],
    readonly task: CodecTask,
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
      const x = this.points[length - 1 - at];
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

/** Applies `work` to each word of a frame, in the conventional basis, with the code of the frame's shape. */
function codecModel(
  specification: Specification,
  work: (code: Code, word: Vector, erased: number[]) => Answer,
): GoldenModel {
  const task = specification.task as CodecTask;
  const { interleave, dualBasis } = task;
  const field = new GoldenField(specification);
  const points = counting(task.length).map((degree) =>
    field.alphaTo(field.reduced(task.prim) * field.reduced(-degree)),
  );
  const run = (frame: Vector): Answer => {
    const { length, nroots } = codeOfFrame(task, frame);
    const code = new Code(field, points, { ...task, length, nroots });
    const answers = counting(interleave).map((turn) => {
      const marked = interleave === 1 ? frame : frame.filter((_, at) => at % interleave === turn);
      const word = marked.map((symbol) => (dualBasis ? fromDual(symbol % ERASED) : symbol % ERASED));
      const erased: number[] = [];
      marked.forEach((symbol, at) => symbol >= ERASED && erased.push(at));
      return work(code, word, erased);
    });
    const symbols = counting((length - (task.stripParity ? nroots : task.puncture)) * interleave).map(
      (at) => answers[at % interleave].symbols[Math.floor(at / interleave)],
    );
    return {
      symbols: dualBasis ? symbols.map(toDual) : symbols,
      statuses: answers.flatMap(({ statuses }) => statuses),
      ...(frame.parity !== undefined && { parity: frame.parity }),
    };
  };
  const transform = (frame: Vector): number[] => run(frame).symbols;
  const response = (position: number, symbol: number): number[] =>
    symbol === 0
      ? specification.outputs.map(() => 0)
      : transform(specification.inputs.map((at) => (at === position ? symbol : 0)));
  return { run, transform, response };
}

/** The codeword that starts so, with the symbols after it erased. */
function completed(code: Code, start: Vector, erased: readonly number[]): number[] | undefined {
  const missing = counting(code.task.length - start.length).map((at) => start.length + at);
  return missing.length === 0
    ? code.decode(start, erased)
    : code.decode([...start, ...missing.map(() => 0)], [...erased, ...missing]);
}

export const decoderModel = (specification: Specification): GoldenModel =>
  codecModel(specification, (code, word, erased) => {
    const codeword = completed(code, word, erased);
    const changed = codeword ? counting(word.length).filter((at) => codeword[at] !== word[at]) : [];
    const errors = changed.filter((at) => !erased.includes(at)).length;
    return codeword && errors <= (code.task.correct ?? Infinity)
      ? { symbols: codeword, statuses: [changed.length] }
      : { symbols: [...word], statuses: ['failed'] };
  });

export const encoderModel = (specification: Specification): GoldenModel =>
  codecModel(specification, (code, message) => ({ symbols: completed(code, message, [])!, statuses: [] }));
