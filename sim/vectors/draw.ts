/** The vectors that a check makes for itself. */
import { range } from '../../generator/algebra/integers.js';
import { maxOf } from '../../generator/algebra/lists.js';
import { Random } from '../../generator/algebra/random.js';
import type { CodecTask, Specification } from '../../generator/options/types.js';
import { fullShapeOf, type WordShape } from '../../generator/options/word-shapes.js';
import { encoderModel } from '../models/codec.js';
import { ERASED, withParity, type Vector } from '../models/model.js';
import { drawShapes, tellingShapes } from './shapes.js';
import type { VectorShape } from './tokens.js';

export const DEFAULT_COUNT = 20;

/** Random but for the second, which is all ones, and the third, which is all zeros. */
export function randomVectors({ m, symbols }: VectorShape, count: number, seed: number): Vector[] {
  const random = new Random(seed);
  const fixed = [undefined, 2 ** m - 1, 0];
  return Array.from({ length: count }, (_, at) =>
    Array.from({ length: symbols }, () => fixed[at] ?? random.below(2 ** m)),
  );
}

export interface Drawn {
  readonly vectors: Vector[];
  /** What was done to each, where it is a damaged codeword. */
  readonly stories?: readonly string[];
}

/** Errors and erasures; `places` says where they may fall. */
interface Damage {
  readonly errors: number;
  readonly erasures?: number;
  readonly places?: 'burst' | 'ends';
  /** One more error lies in the part of the code that the word leaves out, at its near or its far end. */
  readonly outside?: 'near' | 'far';
}

/** The hardest come first, so that a short run has them. */
function damagesFor(task: CodecTask, shape: WordShape): Damage[] {
  const { erasures, puncture, correct } = task;
  const [nroots, length] = [shape.parity - puncture, shape.length - puncture];
  const t = Math.min(nroots >> 1, correct ?? Infinity);
  const outside = (['near', 'far'] as const).map((side) => ({ errors: Math.max(0, t - 1), outside: side }));
  const plain: Damage[] = [
    { errors: t },
    { errors: 0 },
    { errors: t + 1 },
    { errors: Math.max(1, t), places: 'ends' },
    ...(task.variableLength ? outside : []),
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
  if (places === 'ends') return range(count).map((at) => (at % 2 ? length - 1 - (at >> 1) : at >> 1));
  if (places === 'burst') {
    const first = random.below(length - count + 1);
    return random.shuffled(range(count).map((at) => first + at));
  }
  return random.shuffled(range(length)).slice(0, count);
}

function messagesOf({ m }: Specification, task: CodecTask, shapes: readonly WordShape[], seed: number): Vector[] {
  const sizeOf = ({ length, parity }: WordShape): number => (length - parity) * task.interleave;
  return randomVectors({ m, symbols: maxOf(shapes.map(sizeOf)) }, shapes.length, seed).map((symbols, at) =>
    withParity(symbols.slice(0, sizeOf(shapes[at])), task.parities && shapes[at].parity),
  );
}

function receivedWords(
  specification: Specification,
  task: CodecTask,
  shapes: readonly WordShape[],
  seed: number,
): Drawn {
  const { m, n } = specification;
  const { interleave } = task;
  const random = new Random(seed);
  const sending = { ...task, kind: 'encoder', stripParity: false } as const;
  const { transform: encode } = encoderModel({ ...specification, task: sending });
  const unshortened = encoderModel({
    ...specification,
    task: { ...sending, length: n, variableLength: n, interleave: 1 },
  });
  /** The end of a longer codeword, whose message is zero but for its first symbol. */
  const shadowOf = ({ outside }: Damage, { length, parity }: WordShape): number[] => {
    if (!outside || length === n) return [];
    const message = range((outside === 'near' ? length + 1 : n) - parity).map((at) => Number(at === 0));
    return unshortened.transform(withParity(message, parity)).slice(task.puncture - length);
  };
  const stories: string[] = [];
  const vectors = messagesOf(specification, task, shapes, seed).map((symbols, index) => {
    const received = encode(symbols);
    const length = received.length / interleave;
    const damages = damagesFor(task, shapes[index]);
    const told = range(interleave).map((turn) => {
      const damage = damages[(index + turn) % damages.length];
      const shadow = shadowOf(damage, shapes[index]);
      shadow.forEach((symbol, at) => (received[at * interleave + turn] ^= symbol));
      const places = placesFor(damage, Math.min(length, damage.errors + (damage.erasures ?? 0)), length, random).map(
        (at) => at * interleave + turn,
      );
      const [erased, wrong] = [places.slice(0, damage.erasures ?? 0), places.slice(damage.erasures ?? 0)];
      for (const at of wrong) received[at] ^= 1 + random.below(2 ** m - 1);
      // A third of the erased symbols are right.
      for (const at of erased) received[at] = (random.below(3) === 0 ? received[at] : random.below(2 ** m)) + ERASED;
      const listed = (what: string, some: number[]): string =>
        some.length === length
          ? `${what} everywhere`
          : some.length === 0
            ? `no ${what}`
            : `${what} at ${some.sort((a, b) => a - b).join(', ')}`;
      return `${listed('errors', wrong)}${erased.length > 0 ? ` and ${listed('erasures', erased)}` : ''}${shadow.length > 0 ? ', and an error outside the word' : ''}`;
    });
    stories.push(told.join('; '));
    return withParity(received, symbols.parity);
  });
  return { vectors, stories };
}

/** Without a count, a decoder gets at least one word with each kind of damage, and a codec each telling shape. */
export function drawVectors(specification: Specification, count: number | undefined, seed: number): Drawn {
  const { m, inputs, task } = specification;
  if (task.kind !== 'decoder' && task.kind !== 'encoder')
    return { vectors: randomVectors({ m, symbols: inputs.length }, count ?? DEFAULT_COUNT, seed) };
  const damages = task.kind === 'decoder' ? damagesFor(task, fullShapeOf(task)).length : 0;
  const shapes = drawShapes(task, count ?? tellingShapes(task).length + Math.max(DEFAULT_COUNT, damages), seed);
  return task.kind === 'decoder'
    ? receivedWords(specification, task, shapes, seed)
    : { vectors: messagesOf(specification, task, shapes, seed) };
}
