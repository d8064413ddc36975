/** One and two errors of a BCH word. S1 is the sum of their locators, and S3 the sum of the locators' cubes. */
import { polynomialBasis } from '../../algebra/bases.js';
import { range } from '../../algebra/integers.js';
import { matrixOfImages } from '../../algebra/matrix.js';
import type { TransformRequest } from '../../dft/architecture.js';
import type { FieldUnits } from '../../hardware/field-units.js';
import { allZero, flipped, unless } from '../../hardware/logic.js';
import { Tally, type Assembly } from '../../hardware/part.js';
import { ONE, resized, ZERO, type Net, type Signal } from '../../netlist/ir.js';
import type { Bch } from '../../options/types.js';
import { binaryPart, bitsOf, symbolsOf } from '../families/bch/bits.js';
import { bitHorner, conjugateSyndromes, leadersOf } from '../families/bch/syndromes.js';
import { unitsFor, type DecoderRequest } from '../decoder/request.js';
import { triesSearch, type ClosedForm } from './codec.js';
import { solveQuadratic } from './quadratic.js';
import { areAllFound, isFound, positionAt, type ErrorPosition } from './positions.js';
import { breaksRecurrence, residuesOf, type SpareSyndromes } from './recurrence.js';
import { anyOf, closedFormStatus } from './status.js';

interface Word {
  readonly units: FieldUnits;
  readonly leaders: readonly number[];
  readonly syndrome: (j: number) => Signal;
  /** For an extended code: the word's weight is odd. */
  readonly odd?: Net;
  /** Among the positions of the code, which leave out an extended word's last bit. */
  readonly errorAt: (name: string, x: Signal) => ErrorPosition;
  /** The same, where a locator of zero stands for that last bit. */
  readonly positionOrLast: (name: string, x: Signal) => ErrorPosition;
}

interface Found {
  /**
   * A flag for each wrong bit, from the first on. Bits past the list are right. The flags hold only if `explained` is
   * high.
   */
  readonly hits: Signal;
  readonly explained: Net;
  readonly count: Signal;
  /** The flags are low whenever they do not explain the syndromes, so they need no mask. */
  readonly isSafe?: boolean;
  /** In place of `explained`, the condition on each flag. */
  readonly holds?: Signal;
}

type ErrorFormula = (assembly: Assembly, word: Word) => Found;

const spareAfter = (used: number, { units, leaders, syndrome }: Word): SpareSyndromes => ({
  units,
  syndrome,
  spare: leaders.slice(used),
});

function oneError(assembly: Assembly, word: Word): Found {
  const { syndrome, odd = ONE, positionOrLast } = word;
  const errorAt = positionOrLast('hits', syndrome(1));
  const isSingle = unless(
    assembly,
    'is_single',
    odd,
    breaksRecurrence(assembly, spareAfter(1, word), () => [syndrome(1)]),
  );
  return {
    hits: assembly.mask('single_hits', isSingle, errorAt.hits),
    explained: assembly.and('explained', [isSingle], [isFound(errorAt, 'found')])[0],
    count: [ONE],
    isSafe: true,
  };
}

/**
 * The locators are S1 y and S1 (y + 1), with y^2 + y = S3 / S1^3 + 1. With one error the right side is zero, and so is
 * the first locator.
 */
function twoErrors(assembly: Assembly, word: Word): Found {
  const { units, syndrome, odd, errorAt } = word;
  const s1 = syndrome(1);
  const inverse = units.invert(assembly, 'inverse', s1);
  const cubed = units.multiply(assembly, 'inverse_cubed', units.square(assembly, 'inverse_squared', inverse), inverse);
  const k = flipped(assembly, 'k', units.multiply(assembly, 'k_plus_one', syndrome(3), cubed), (bit) => bit === 0);
  const { y, unsolvable } = solveQuadratic(assembly, units, k);
  const x1 = units.multiply(assembly, 'x1', y, s1);
  const x2 = assembly.xor('x2', x1, s1);
  const errorsAt = [x1, x2].map((x, at) => errorAt(`hits${at + 1}`, x));
  const [found1, found2] = errorsAt.map((each, at) => isFound(each, `found${at + 1}`));
  const isPair = anyOf(assembly, 'is_pair', k);
  // An extended word's two errors leave its weight even.
  const flaw = anyOf(assembly, 'pair_flawed', [unsolvable, odd ?? ZERO]);
  const [fits] = assembly.mux('fits', isPair, [unless(assembly, 'pair_fits', found1, flaw)], [ONE]);
  const isBroken = breaksRecurrence(assembly, spareAfter(2, word), () => [
    s1,
    units.multiply(assembly, 'product', x1, x2),
  ]);
  const inside = unless(assembly, 'explained_inside', assembly.and('all_found', [fits], [found2])[0], isBroken);
  const hits = assembly.or('hits', errorsAt[0].hits, errorsAt[1].hits);
  return withLastBit(assembly, word, { hits, inside, isPair });
}

/**
 * With no division: the locators are the roots of S1 X^2 + S1^2 X + S1^3 + S3. For each position that is linear in S1 and in
 * the last two terms, so all are tested at once.
 */
function twoErrorsBySearch(dft: TransformRequest, locators: readonly number[]): ErrorFormula {
  const { field } = dft.transform;
  const { m } = field;
  const rows = locators.flatMap((x) => {
    const images = polynomialBasis(m).map((s1) => field.multiply(field.multiply(s1, x), s1 ^ x));
    return matrixOfImages(images).rows;
  });
  const spec = { name: 'quadratics', comment: 'x X^2 + x^2 X, for the locator X of each position.' };
  const part = binaryPart(
    dft,
    spec,
    { columns: m, rows },
    [m],
    locators.map(() => m),
  );
  const cubes = range(2 ** m).map((x) => field.power(x, 3));
  return (assembly, word) => {
    const { units, syndrome, odd } = word;
    const s1 = syndrome(1);
    const cubed =
      m <= (dft.cost.lutInputs ?? 0)
        ? assembly.table('s1_cubed', s1, cubes, m)
        : units.multiply(assembly, 's1_cubed', syndrome(2), s1);
    const constantTerm = assembly.xor('constant_term', cubed, syndrome(3));
    const hits = assembly
      .place('quadratics', part, [s1])
      .map((value, at) => allZero(assembly, `hit${at}`, assembly.xor(`miss${at}`, value, constantTerm)));
    const isPair = anyOf(assembly, 'is_pair', constantTerm);
    const residues = residuesOf(assembly, spareAfter(2, word), [s1, syndrome(2), constantTerm]);
    // An extended word's two errors leave its weight even.
    const flaws = [allZero(assembly, 'no_s1', s1), ...assembly.and('odd_pair', [isPair], [odd ?? ZERO]), ...residues];
    const inside = unless(
      assembly,
      'explained_inside',
      areAllFound(assembly, hits, isPair, dft.cost.lutInputs),
      anyOf(assembly, 'flawed', flaws),
    );
    return withLastBit(assembly, word, { hits, inside, isPair, hitsIfClean: true });
  };
}

/** From the errors `inside` the word, to those with an extended code's last bit. */
function withLastBit(
  assembly: Assembly,
  { leaders, syndrome, odd }: Word,
  { hits, inside, isPair, hitsIfClean }: { hits: Signal; inside: Net; isPair: Net; hitsIfClean?: boolean },
): Found {
  if (odd === undefined) return { hits, explained: inside, count: [...assembly.not('is_single', [isPair]), isPair] };

  // The last bit is wrong if the weight is odd and no other error was found, or even and one was found.
  const damaged = anyOf(assembly, 'damaged_inside', leaders.flatMap(syndrome));
  const [even] = assembly.not('even', [odd]);
  const lastWrong = assembly.mux('last_wrong', damaged, [unless(assembly, 'one_and_last', even, isPair)], [odd]);
  const [explained] = assembly.mux('explained', damaged, [inside], [ONE]);
  return {
    hits: [...hits, ...lastWrong],
    explained,
    count: [odd, even],
    ...(hitsIfClean && { holds: [...hits.map(() => inside), explained] }),
  };
}

const noErrors = (): Found => ({ hits: [], explained: ZERO, count: [] });

/** With `searches`, two errors are found by testing every position. */
function bitForm(request: DecoderRequest, bch: Bch, searches: boolean): ClosedForm {
  const [{ dft }, { depthLimit }, { countBits, correct = bch.t }] = [request, request.budget, request.code];
  const { field, kernel, n } = dft.transform;
  const { t, extended, inverted } = bch;
  const units = unitsFor(request, false);
  const [length, leaders] = [bch.dataBits + bch.parityBits, leadersOf(n, t)];
  const points = [...leaders, ...(extended ? [0] : [])];
  const share = bitHorner(dft, { length, size: 1, origin: 0 }, points).share(
    'syndromes',
    'One syndrome of each cyclotomic coset.',
    length,
    0,
  );
  const locators = range(length).map((at) => field.power(kernel, length - 1 - at));
  const ofOnes = points.map((point) => locators.reduce((sum, x) => sum ^ field.power(x, point), Number(point === 0)));

  const find = [noErrors, oneError, searches ? twoErrorsBySearch(dft, locators) : twoErrors][correct];

  const decode: ClosedForm['decode'] = (assembly, symbols) => {
    const bits = bitsOf(symbols);
    const sums = assembly.place('syndromes', share.part, [bits.slice(0, length)]).map((inside, k) => {
      const sum = points[k] === 0 ? assembly.xor('weight', inside, [bits[length]]) : inside;
      return flipped(assembly, `true_syndrome${k}`, sum, (bit) => inverted && (ofOnes[k] >> bit) % 2 === 1);
    });
    const { hits, explained, count, isSafe, holds } = find(assembly, {
      units,
      leaders,
      syndrome: conjugateSyndromes(assembly, units, t, sums),
      odd: extended ? sums.at(-1)![0] : undefined,
      errorAt: (name, x) => positionAt(assembly, name, x, locators, depthLimit),
      positionOrLast: (name, x) => positionAt(assembly, name, x, extended ? [...locators, 0] : locators, depthLimit),
    });
    const errors = holds
      ? assembly.and('errors', holds, hits)
      : assembly.mask('errors', isSafe ? ONE : explained, hits);
    return {
      errors: symbolsOf(resized(errors, bits.length), bch.symbolBits),
      status: closedFormStatus(assembly, sums.flat(), explained, count, countBits),
    };
  };
  return { arch: share.arch, tally: new Tally().include(share.part.tally), decode };
}

export function bitForms(request: DecoderRequest, bch: Bch): ((request: DecoderRequest) => ClosedForm)[] {
  const maySearch = (request.code.correct ?? bch.t) === 2 && triesSearch(request, bch.dataBits + bch.parityBits);
  return (maySearch ? [false, true] : [false]).map((searches) => (asked) => bitForm(asked, bch, searches));
}
