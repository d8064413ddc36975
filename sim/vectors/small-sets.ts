/** Sets of cases that are small enough to be sent whole. Each function gives none if its set is larger. */
import { range, sum } from '../../generator/algebra/integers.js';
import { subsets } from '../../generator/algebra/lists.js';
import { symbolBitsOf, wordBitsOf } from '../../generator/options/symbols.js';
import type { CodecTask, Specification } from '../../generator/options/types.js';
import { countsOf, fullShapeOf, shortestLengthOf, type WordShape } from '../../generator/options/word-shapes.js';
import type { Vector } from '../models/model.js';
import { capacityOf, placesIn, type Damage } from './damage.js';

/** A small design's vector has no more than these. */
const SMALL = { symbols: 128, bits: 512 };

/** A set is sent whole if it has no more than these. */
const WHOLE_SET = { cases: 4096, symbols: 70_000 };

/** How often each single error of a binary code is sent. */
const REPEATS = 8;

export const isSmall = (specification: Specification): boolean => {
  const symbols = Math.max(specification.inputs.length, specification.outputs.length);
  return symbols <= SMALL.symbols && symbols * symbolBitsOf(specification) <= SMALL.bits;
};

const fits = (cases: number, symbolsEach: number): boolean =>
  cases <= WHOLE_SET.cases && cases * symbolsEach <= WHOLE_SET.symbols;

/** Every list of so many digits, each below `base`. */
const everyList = (length: number, base: number): number[][] =>
  range(base ** length).map((value) => range(length).map((at) => Math.floor(value / base ** at) % base));

export const binomial = (places: number, size: number): number =>
  range(size).reduce((count, at) => (count * (places - at)) / (at + 1), 1);

/** The weights from 1 to `most`, as far as all their cases fit together. */
function weightsThatFit(most: number, casesOf: (weight: number) => number, symbolsEach: number): number[] {
  const weights = range(most).map((at) => at + 1);
  return weights.filter((weight) => fits(sum(weights.slice(0, weight).map(casesOf)), symbolsEach));
}

export function everyInput(specification: Specification): Vector[] {
  const [{ length }, values] = [specification.inputs, 2 ** symbolBitsOf(specification)];
  return fits(values ** length, Math.max(length, specification.outputs.length)) ? everyList(length, values) : [];
}

export function everyShape(task: CodecTask): WordShape[] {
  const lengthsOf = (parity: number): number => task.length - shortestLengthOf(task, parity) + 1;
  const counts = countsOf(task);
  if (!fits(sum(counts.map(lengthsOf)), task.length * task.interleave)) return [];
  return counts.flatMap((parity) => range(lengthsOf(parity)).map((less) => ({ length: task.length - less, parity })));
}

/** For words of the full shape: every syndrome, every pattern of few errors, and every pattern of few erasures. */
export function everyDamage({ m, task: given }: Specification): Damage[] {
  const task = given as CodecTask;
  const { bch, puncture, length } = task;
  const shape = fullShapeOf(task);
  const places = placesIn(task, shape);
  const [checks, values] = bch ? [wordBitsOf(bch) - bch.dataBits, 2] : [shape.parity - puncture, 2 ** m];

  // No two patterns of errors in the parity have the same syndromes.
  const syndromes = (fits(values ** checks, length) ? everyList(checks, values) : []).map((errors): Damage => {
    const wrong = range(checks).filter((at) => errors[at] !== 0);
    return { errors: wrong.length, places: wrong.map((at) => places - checks + at), values: errors.filter(Boolean) };
  });
  // Those syndromes are also the ones of every other pattern.
  const mostErrors = syndromes.length > 0 ? 1 : capacityOf(task, shape) + 1;
  const patternsOf = (errors: number): number => binomial(places, errors) * (values - 1) ** errors;
  const patterns = weightsThatFit(mostErrors, patternsOf, length).flatMap((errors) =>
    [...subsets(places, errors)].flatMap((wrong) =>
      everyList(errors, values - 1).map((less): Damage => ({
        errors,
        places: wrong,
        values: less.map((value) => value + 1),
      })),
    ),
  );
  // Whether a wrong bit is put right may depend on its value, so it is sent in several codewords.
  const again = bch && fits(REPEATS * places, length) ? range((REPEATS - 1) * places) : [];
  const singles = again.map((at): Damage => ({ errors: 1, places: [at % places] }));
  const erased = weightsThatFit(task.erasures ? checks + 1 : 0, (count) => binomial(places, count), length).flatMap(
    (erasures) => [...subsets(places, erasures)].map((some): Damage => ({ errors: 0, erasures, places: some })),
  );
  return [...syndromes, ...patterns, ...singles, ...erased];
}
