/** The vectors that a check makes for itself. */
import { range } from '../../generator/algebra/integers.js';
import { Random } from '../../generator/algebra/random.js';
import type { CodecTask, Specification } from '../../generator/options/types.js';
import { encoderModel } from '../models/codec.js';
import { ERASED, type Vector } from '../models/model.js';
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
}

/** The hardest come first, so that a short run has them. */
function damagesFor({ nroots, length, erasures }: CodecTask): Damage[] {
  const t = nroots >> 1;
  const plain: Damage[] = [
    { errors: t },
    { errors: 0 },
    { errors: t + 1 },
    { errors: Math.max(1, t), places: 'ends' },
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
      [0, 1].map((past) => ({ errors: ((nroots - fewer - 1) >> 1) + past, erasures: fewer + 1 })),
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

function receivedWords(specification: Specification, task: CodecTask, count: number, seed: number): Drawn {
  const { m } = specification;
  const { length, nroots, interleave } = task;
  const random = new Random(seed);
  const [message, frame] = [length - nroots, length].map((symbols) => range(symbols * interleave));
  const { transform: encode } = encoderModel({ ...specification, inputs: message, outputs: frame });
  const damages = damagesFor(task);
  const stories: string[] = [];
  const vectors = randomVectors({ m, symbols: message.length }, count, seed).map((symbols, index) => {
    const received = encode(symbols);
    const told = range(interleave).map((turn) => {
      const damage = damages[(index + turn) % damages.length];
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
      return `${listed('errors', wrong)}${erased.length > 0 ? ` and ${listed('erasures', erased)}` : ''}`;
    });
    stories.push(told.join('; '));
    return received;
  });
  return { vectors, stories };
}

/** Without a count, a decoder gets at least one word with each kind of damage. */
export function drawVectors(specification: Specification, count: number | undefined, seed: number): Drawn {
  const { m, inputs, task } = specification;
  if (task.kind !== 'decoder')
    return { vectors: randomVectors({ m, symbols: inputs.length }, count ?? DEFAULT_COUNT, seed) };
  return receivedWords(specification, task, count ?? Math.max(DEFAULT_COUNT, damagesFor(task).length), seed);
}
