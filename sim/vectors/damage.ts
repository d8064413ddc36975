/** What a check does to codewords before a decoder gets them. */
import { range } from '../../generator/algebra/integers.js';
import { distinct } from '../../generator/algebra/lists.js';
import type { Random } from '../../generator/algebra/random.js';
import { PLAIN_LAYOUT } from '../../generator/options/layout-options.js';
import { hasClosedForm, symbolBitsOf, wordBitsOf } from '../../generator/options/symbols.js';
import type { CodecTask, Specification } from '../../generator/options/types.js';
import type { WordShape } from '../../generator/options/word-shapes.js';
import { encoderModel } from '../models/codec.js';
import { ERASED } from '../models/model.js';

/** Errors and erasures. `places` says where they may fall, or lists them, the erasures first. */
export interface Damage {
  readonly errors: number;
  readonly erasures?: number;
  readonly places?: 'burst' | 'ends' | 'last' | readonly number[];
  /** What is added at each place that is listed. Otherwise it is random. */
  readonly values?: readonly number[];
  /** One more error lies in the part of the code that the word leaves out, at its near or its far end. */
  readonly outside?: 'near' | 'far';
}

/** Where an error can be: a symbol of the word, or a bit of a BCH code's. */
export const placesIn = ({ bch, puncture }: CodecTask, { length }: WordShape): number =>
  bch ? wordBitsOf(bch) : length - puncture;

/** The most errors that are corrected in a word of this shape. */
export const capacityOf = ({ bch, puncture, correct }: CodecTask, { parity }: WordShape): number =>
  Math.min(bch?.t ?? (parity - puncture) >> 1, correct ?? Infinity);

/** The hardest come first, so that a short run has them. */
export function damagesFor(task: CodecTask, shape: WordShape): Damage[] {
  const { erasures, puncture, bch } = task;
  const [nroots, length] = [shape.parity - puncture, placesIn(task, shape)];
  const t = capacityOf(task, shape);
  const outside = (['near', 'far'] as const).map((side) => ({ errors: Math.max(0, t - 1), outside: side }));
  const plain: Damage[] = [
    { errors: t },
    { errors: 0 },
    { errors: t + 1 },
    { errors: Math.max(1, t), places: 'ends' },
    ...(task.variableLength || bch || hasClosedForm(task) ? outside : []),
    // An extended code's last bit takes a path of its own.
    ...(bch?.extended ? distinct([t + 1, Math.max(1, t), 1, t + 2]) : []).map((errors): Damage => ({
      errors,
      places: 'last',
    })),
    { errors: length },
    { errors: t, places: 'burst' },
    { errors: t + 2, places: 'burst' },
    ...range(Math.max(0, t - 1)).map((fewer) => ({ errors: fewer + 1 })),
  ];
  if (!erasures) return plain;
  const mixed: Damage[] = [
    { errors: 0, erasures: nroots, places: 'ends' },
    { errors: 0, erasures: nroots + 1 },
    { errors: 0, erasures: nroots, places: 'burst' },
    { errors: 0, erasures: length },
    ...range(nroots).flatMap((fewer) =>
      [0, 1].map((past) => ({ errors: Math.min(t, (nroots - fewer - 1) >> 1) + past, erasures: fewer + 1 })),
    ),
  ];
  return range(Math.max(plain.length, mixed.length)).flatMap((at) => [plain[at] ?? [], mixed[at] ?? []].flat());
}

function placesFor({ places }: Damage, count: number, length: number, random: Random): number[] {
  if (typeof places === 'object') return [...places];
  if (places === 'last') return [length - 1, ...random.shuffled(range(length - 1)).slice(0, count - 1)];
  if (places === 'ends') return range(count).map((at) => (at % 2 ? length - 1 - (at >> 1) : at >> 1));
  if (places === 'burst') {
    const first = random.below(length - count + 1);
    return random.shuffled(range(count).map((at) => first + at));
  }
  return random.shuffled(range(length)).slice(0, count);
}

/** The end of a longer codeword, whose message is zero but for its first symbol. To a decoder it is one error, outside the word. */
function shadowOf(
  specification: Specification,
  task: CodecTask,
  { outside }: Damage,
  { length, parity }: WordShape,
): number[] {
  const { n } = specification;
  const { bch } = task;
  const [message, checks] = bch ? [bch.dataBits, bch.parityBits] : [length - parity, parity];
  if (!outside || message + checks === n || bch?.checks) return [];
  const longer = outside === 'near' ? message + 1 : n - checks;
  const nroots = checks + Number(bch?.extended ?? false);
  const { transform } = encoderModel({
    ...specification,
    task: {
      ...task,
      ...{ kind: 'encoder', length: longer + nroots, nroots, interleave: 1, stripParity: false },
      ...{ variableLength: undefined, parities: undefined, layout: PLAIN_LAYOUT },
      bch: bch && { ...bch, dataBits: longer, symbolBits: 1, inverted: false },
    },
  });
  return transform(range(longer).map((at) => Number(at === 0))).slice(longer - message);
}

/** Damages word `turn` of a frame in its plain form, in place, and says how. */
export function damageWord(
  specification: Specification,
  shape: WordShape,
  damage: Damage,
  { frame, turn }: { readonly frame: number[]; readonly turn: number },
  random: Random,
): string {
  const task = specification.task as CodecTask;
  const { bch, interleave } = task;
  const length = placesIn(task, shape);
  const [each, values] = bch ? [symbolBitsOf(specification), 2] : [1, 2 ** specification.m];
  const inFrame = (at: number): number => (Math.floor(at / each) * interleave + turn) * each + (at % each);
  const add = (place: number, error: number): number =>
    (frame[Math.floor(place / each)] ^= error << (each - 1 - (place % each)));

  const shadow = shadowOf(specification, task, damage, shape);
  shadow.forEach((symbol, at) => add(inFrame(at), symbol));
  const places = placesFor(damage, Math.min(length, damage.errors + (damage.erasures ?? 0)), length, random).map(
    inFrame,
  );
  const [erased, wrong] = [places.slice(0, damage.erasures ?? 0), places.slice(damage.erasures ?? 0)];
  wrong.forEach((at, nth) => add(at, damage.values?.[nth] ?? 1 + random.below(values - 1)));
  // A third of the erased symbols are right.
  for (const at of erased) frame[at] = (random.below(3) === 0 ? frame[at] : random.below(values)) + ERASED;
  // The padding of a last byte must pass unread.
  for (let at = length; at % each !== 0; at++) add(inFrame(at), random.below(2));

  const listed = (what: string, some: number[]): string =>
    some.length === length
      ? `${what} everywhere`
      : some.length === 0
        ? `no ${what}`
        : `${what} at ${each > 1 ? 'the bits ' : ''}${some.sort((a, b) => a - b).join(', ')}`;
  return `${listed('errors', wrong)}${erased.length > 0 ? ` and ${listed('erasures', erased)}` : ''}${shadow.length > 0 ? ', and an error outside the word' : ''}${task.layout.lowestFirst || task.layout.parityFirst ? ', counting from its highest degree' : ''}`;
}
