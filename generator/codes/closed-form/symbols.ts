/**
 * One and two errors of a Reed-Solomon word. An error at X adds V X^k to syndrome k, where V is its value times a
 * weight of its position. That holds at any first root, and once the punctured symbols are folded out.
 */
import { mod, range } from '../../algebra/integers.js';
import { distinct } from '../../algebra/lists.js';
import type { FieldUnits } from '../../hardware/field-units.js';
import { allZero, unless } from '../../hardware/logic.js';
import { Tally, type Assembly } from '../../hardware/part.js';
import { ONE, ZERO, zeros, type Net, type Signal } from '../../netlist/ir.js';
import { SymbolBasis } from '../../transforms/symbol-basis.js';
import { withRoots } from '../encoder/divisor.js';
import { toWordBasis } from '../decoder/steps/finders/finder.js';
import { evaluationPart, matrixPart } from '../linear.js';
import { highestPunctured, unitsFor, type DecoderRequest } from '../decoder/request.js';
import { triesSearch, type ClosedForm } from './codec.js';
import { solveQuadratic } from './quadratic.js';
import { areAllFound, isFound, positionAt, positionOfHits, type ErrorPosition } from './positions.js';
import { breaksRecurrence, residuesOf, type SpareSyndromes } from './recurrence.js';
import { anyOf, closedFormStatus } from './status.js';

interface Word {
  readonly request: DecoderRequest;
  readonly units: FieldUnits;
  /** For each position. */
  readonly degrees: readonly number[];
  readonly locators: readonly number[];
  /** The syndrome that gives an error's V, chosen so that the weights are one if they can be. */
  readonly pivot: number;
  /** For each position, 1 over its weight. */
  readonly unweights: readonly number[];
}

interface Found {
  /** Each error, with its V. One that is not there has a V of zero. */
  readonly errors: readonly { readonly errorAt: ErrorPosition; readonly scaled: Signal }[];
  /** If there are syndromes: these errors account for all of them, and how many errors there are. */
  readonly explained: Net;
  readonly count: Signal;
  /** Every error value is zero whenever the syndromes are not explained, so they need no mask. */
  readonly isSafe?: boolean;
}

/** The same with the error at each position, which is zero if the word fails. */
type Corrections = Pick<Found, 'explained' | 'count'> & { readonly errors: Signal[] };

type ErrorFormula<Result = Found> = (assembly: Assembly, syndromes: readonly Signal[]) => Result;

/** Weighs each error that a formula finds, and puts it in its place. */
const placed =
  (formulaOf: (word: Word) => ErrorFormula) =>
  (word: Word): ErrorFormula<Corrections> => {
    const { request, units, unweights } = word;
    const { field } = units;
    const [find, convert] = [formulaOf(word), toWordBasis(request)];
    return (assembly, syndromes) => {
      const { errors, explained, count, isSafe } = find(assembly, syndromes);
      const values = errors.map(({ errorAt, scaled }, at) => {
        const value = unweights.every((factor) => factor === 1)
          ? scaled
          : units.multiply(
              assembly,
              `unweighted${at + 1}`,
              errorAt.lookUp(`unweight${at + 1}`, field.m, (place) => unweights[place]),
              scaled,
            );
        return assembly.mask(
          `value${at + 1}`,
          isSafe ? ONE : explained,
          assembly.prefixed(`value${at + 1}_`, () => convert(assembly, [value])[0]),
        );
      });
      const errorAt = (place: number): Signal =>
        errors
          .map(({ errorAt }, at) => assembly.mask(`error${place}_of${at + 1}`, errorAt.hits[place], values[at]))
          .reduce((any, error) => assembly.or(`error${place}`, any, error), zeros(field.m));
      return { errors: range(request.code.length).map(errorAt), explained, count };
    };
  };

const spareAfter = (used: number, units: FieldUnits, syndromes: readonly Signal[]): SpareSyndromes => ({
  units,
  syndrome: (k) => syndromes[k],
  spare: range(syndromes.length).slice(used),
});

function oneError(
  assembly: Assembly,
  { units, pivot }: Word,
  syndromes: readonly Signal[],
  errorAt: ErrorPosition,
  locator: () => Signal,
): Found {
  const isBroken = breaksRecurrence(assembly, spareAfter(2, units, syndromes), () => [locator()]);
  const explained = unless(assembly, 'explained', isFound(errorAt, 'found'), isBroken);
  return { errors: [{ errorAt, scaled: syndromes[pivot] }], explained, count: [ONE], isSafe: isBroken === ZERO };
}

/** X is S1 / S0. */
const oneByDivision =
  (word: Word): ErrorFormula =>
  (assembly, syndromes) => {
    const { units, locators, request } = word;
    const x = units.multiply(assembly, 'locator', units.invert(assembly, 'inverse', syndromes[0]), syndromes[1]);
    return oneError(
      assembly,
      word,
      syndromes,
      positionAt(assembly, 'hits', x, locators, request.budget.depthLimit),
      () => x,
    );
  };

/** X is where S0 X = S1. With each X as a small step times a large one, few multiples of either side are needed. */
function oneBySearch(word: Word): ErrorFormula {
  const { request, degrees, locators, units } = word;
  const { dft } = request;
  const { n, field } = dft.transform;
  const stride = Math.ceil(Math.sqrt(degrees.length));
  const large = (degree: number): number => stride * Math.round(degree / stride);
  const sides = [degrees.map((degree) => degree - large(degree)), degrees.map((degree) => -large(degree))];
  const parts = sides.map((exponents, k) => {
    const outputs = distinct(exponents.map((exponent) => mod(exponent, n)));
    const block = { ...dft, source: new SymbolBasis(field), transform: { ...dft.transform, inputs: [1], outputs } };
    return {
      outputs,
      ...evaluationPart(`multiples_of_s${k}`, `Syndrome ${k}, times powers of beta.`, block, ['direct']),
    };
  });
  return (assembly, syndromes) => {
    const [left, right] = parts.map(({ part, outputs }, k) => {
      const multiples = assembly.place(`multiples_of_s${k}`, part, [syndromes[k]]);
      return sides[k].map((exponent) => multiples[outputs.indexOf(mod(exponent, n))]);
    });
    // If S0 and S1 are both zero, every position matches. But then V is zero, or a later syndrome breaks the
    // recurrence.
    const hits = left.map((multiple, at) =>
      allZero(assembly, `hit${at}`, assembly.xor(`miss${at}`, multiple, right[at])),
    );
    const errorAt = positionOfHits(assembly, hits);
    return oneError(assembly, word, syndromes, errorAt, () =>
      errorAt.lookUp('locator', units.field.m, (at) => locators[at]),
    );
  };
}

/** The locators are the roots of a X^2 + b X + c. If a is zero there is at most one error. */
function quadraticOf(
  assembly: Assembly,
  units: FieldUnits,
  syndromes: readonly Signal[],
): Record<'a' | 'b' | 'c', Signal> & { isPair: Net } {
  const [s0, s1, s2, s3] = syndromes;
  const [by0, by1] = [s0, s1].map((syndrome, k) => units.factor(assembly, `s${k}`, syndrome));
  const a = assembly.xor('a', units.square(assembly, 's1_squared', s1), units.products(assembly, 's0_s2', [[s2, by0]]));
  const b = units.products(assembly, 'b', [
    [s3, by0],
    [s2, by1],
  ]);
  const c = assembly.xor('c', units.square(assembly, 's2_squared', s2), units.products(assembly, 's1_s3', [[s3, by1]]));
  const isPair = anyOf(assembly, 'is_pair', a);
  return { a, b, c, isPair };
}

/** By the quadratic's formula. With one error, the second locator is taken as zero. */
const twoErrors =
  ({ request, units, locators, pivot }: Word): ErrorFormula =>
  (assembly, syndromes) => {
    const [s0, s1] = syndromes;
    const { a, b, c, isPair } = quadraticOf(assembly, units, syndromes);
    const scale = units.factor(assembly, 'scale', units.invert(assembly, 'scale', assembly.mux('top', isPair, a, s0)));
    const sum = units.products(assembly, 'sum', [[assembly.mux('middle', isPair, b, s1), scale]]);
    const product = units.products(assembly, 'product', [[c, scale]]);
    const ratio = units.invert(assembly, 'ratio', sum);
    const k = units.multiply(assembly, 'k', product, units.square(assembly, 'ratio_squared', ratio));
    const { y, unsolvable } = solveQuadratic(assembly, units, k);
    const x1 = units.multiply(assembly, 'x1', y, sum);
    const errorsAt = [x1, assembly.xor('x2', x1, sum)].map((x, at) =>
      positionAt(assembly, `hits${at + 1}`, x, locators, request.budget.depthLimit),
    );
    const [lower, upper] = [pivot, pivot + 1].map((at) => units.factor(assembly, `s${at}_again`, syndromes[at]));
    const second = units.products(assembly, 'v2', [
      [y, lower],
      [ratio, upper],
    ]);
    const [found1, found2] = errorsAt.map((errorAt, at) => isFound(errorAt, `found${at + 1}`));
    const [fits] = assembly.mux(
      'fits',
      isPair,
      [unless(assembly, 'pair_fits', found1, unsolvable)],
      [allZero(assembly, 'single_fits', b)],
    );
    const isBroken = breaksRecurrence(assembly, spareAfter(4, units, syndromes), () => [sum, product]);
    return {
      errors: [
        { errorAt: errorsAt[0], scaled: assembly.xor('v1', second, syndromes[pivot]) },
        { errorAt: errorsAt[1], scaled: second },
      ],
      explained: unless(assembly, 'explained', assembly.and('all_found', [fits], [found2])[0], isBroken),
      count: [...assembly.not('is_single', [isPair]), isPair],
    };
  };

/**
 * The quadratic is tested at every position at once. Beside that runs the one division that the values need: the V at X is
 * S + (S X + S') a / b, where S and S' are two syndromes in a row. With one error the quadratic is taken as S0 X^2 + S1 X.
 */
function twoErrorsBySearch({ request, units, degrees, pivot, unweights, locators }: Word): ErrorFormula<Corrections> {
  const { dft } = request;
  const { field, n } = dft.transform;
  const transform = { ...dft.transform, inputs: [1, 0, n - 1], outputs: degrees.map((degree) => mod(degree, n)) };
  const block = { ...dft, source: new SymbolBasis(field), transform };
  const { part: tests } = evaluationPart('quadratics', 'a X + b + c / X, for the locator X of each position.', block, [
    'direct',
  ]);
  const rows = locators.map((x, at) => [unweights[at], field.multiply(unweights[at], x)]);
  const values = matrixPart(
    dft,
    'values',
    'The error at each position, if there is one, from the two terms of its V.',
    rows,
  );
  const convert = toWordBasis(request);
  return (assembly, syndromes) => {
    const [s0, s1] = syndromes;
    const { a, b, c, isPair } = quadraticOf(assembly, units, syndromes);
    const terms = [assembly.mux('top', isPair, a, s0), assembly.mux('middle', isPair, b, s1), c];
    const hits = assembly.place('quadratics', tests, terms).map((value, at) => allZero(assembly, `hit${at}`, value));

    const byA = units.factor(assembly, 'a', a);
    const inverse = units.invertQuickly(assembly, 'inverse', b);
    const [slope, share] = [pivot, pivot + 1].map((k) =>
      units.multiply(assembly, `s${k}_share`, inverse, units.products(assembly, `s${k}_a`, [[syndromes[k], byA]])),
    );
    const errors = convert(
      assembly,
      assembly.place('values', values, [assembly.xor('offset', share, syndromes[pivot]), slope]),
    );

    const residues = residuesOf(assembly, spareAfter(4, units, syndromes), terms);
    const notSingle = anyOf(assembly, 'not_single', [allZero(assembly, 'no_s0', s0), ...b]);
    const flaw = anyOf(assembly, 'flawed', [unless(assembly, 'neither', notSingle, isPair), ...residues]);
    const explained = unless(assembly, 'explained', areAllFound(assembly, hits, isPair, dft.cost.lutInputs), flaw);
    return {
      errors: errors.map((error, at) =>
        assembly.mask(`error${at}`, assembly.and(`wrong${at}`, [hits[at]], [explained])[0], error),
      ),
      explained,
      count: [...assembly.not('is_single', [isPair]), isPair],
    };
  };
}

const noErrors: ErrorFormula = () => ({ errors: [], explained: ZERO, count: [] });

const limitOf = ({ code }: DecoderRequest): number => code.correct ?? (code.nroots - code.punctured) >> 1;

function formWith(request: DecoderRequest, formulaOf: (word: Word) => ErrorFormula<Corrections>): ClosedForm {
  const { dft, code, blocks } = request;
  const { punctured, countBits } = code;
  const { transform } = dft;
  const { field, kernel, n } = transform;
  const units = unitsFor(request, false);
  // Degrees that are centred on zero keep the constants sparse.
  const degrees = range(code.length).map((at) => (code.length >> 1) - at);
  const locators = degrees.map((degree) => field.power(kernel, degree));
  const gaps = range(punctured).map((at) => field.power(kernel, degrees.at(-1)! + highestPunctured(code) - at));
  const count = code.nroots - punctured;
  const plain = range(count - Number(limitOf(request) > 1)).find((k) => (code.fcr + k) % n === 0);
  const pivot = plain ?? 0;
  const unweights = locators.map((x) =>
    field.power(
      gaps.reduce((weight, gap) => field.multiply(weight, x ^ gap), field.power(x, code.fcr + pivot)),
      -1,
    ),
  );

  const block = { ...dft, transform: { ...transform, inputs: degrees.map((degree) => mod(degree, n)) } };
  const { part, arch } = evaluationPart('syndromes', 'The syndromes of a word.', block, blocks);
  const folding = withRoots(transform, gaps).reverse();
  const rows = range(count).map((k) => range(code.nroots).map((at) => folding[at - k] ?? 0));
  const fold = punctured > 0 && matrixPart(dft, 'unpuncture', 'Syndromes to which no punctured symbol adds.', rows);
  const find = formulaOf({ request, units, degrees, locators, pivot, unweights });

  const decode: ClosedForm['decode'] = (assembly, word) => {
    const sums = assembly.place('syndromes', part, word);
    const syndromes = fold ? assembly.place('unpuncture', fold, sums) : sums;
    const { errors, explained, count: changed } = find(assembly, syndromes);
    return {
      errors,
      status: closedFormStatus(assembly, syndromes.flat(), explained, changed, countBits),
    };
  };
  return { arch, tally: new Tally().include(part.tally), decode };
}

/** With more positions than this for each bit of a symbol, a division is surely smaller than a search. */
const MOST_SEARCHED = 32;

export function symbolForms(request: DecoderRequest): ((request: DecoderRequest) => ClosedForm)[] {
  const maySearch = request.code.length <= MOST_SEARCHED * request.dft.transform.field.m;
  const finders = [[(): ErrorFormula => noErrors], [oneByDivision, ...(maySearch ? [oneBySearch] : [])], [twoErrors]][
    limitOf(request)
  ];
  const shallow = limitOf(request) === 2 && triesSearch(request, request.code.length) ? [twoErrorsBySearch] : [];
  return [...finders.map(placed), ...shallow].map((formulaOf) => (asked) => formWith(asked, formulaOf));
}
