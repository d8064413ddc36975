/** The vectors that a check makes for itself. */
import { range } from '../../generator/algebra/integers.js';
import { chunks, maxOf } from '../../generator/algebra/lists.js';
import { Random } from '../../generator/algebra/random.js';
import { PLAIN_LAYOUT } from '../../generator/options/layout-options.js';
import { isCodec, symbolBitsOf } from '../../generator/options/symbols.js';
import type { CodecTask, Specification } from '../../generator/options/types.js';
import { fullShapeOf, variesInShape, type WordShape } from '../../generator/options/word-shapes.js';
import { encoderModel } from '../models/codec.js';
import { eachWord, wireFormsOf } from '../models/layout.js';
import { withParity, type Vector } from '../models/model.js';
import { damagesFor, damageWord, type Damage } from './damage.js';
import { drawLosses, withLoss } from './lost-shards.js';
import { drawShapes, edgeShapes } from './shapes.js';
import { everyDamage, everyInput, everyShape, isSmall } from './small-sets.js';
import type { VectorShape } from './tokens.js';

/** The fewest vectors that are drawn by default, for a large design and for a small one. */
export const [DEFAULT_COUNT, SMALL_DESIGN_COUNT] = [20, 200];

/** Random but for the second, which is all ones, and the third, which is all zeros. */
export function randomVectors({ m, symbols }: VectorShape, count: number, seed: number): Vector[] {
  const random = new Random(seed);
  const fixed = [undefined, 2 ** m - 1, 0];
  return Array.from({ length: count }, (_, at) =>
    Array.from({ length: symbols }, () => fixed[at] ?? random.below(2 ** m)),
  );
}

/** Past this many, all are random. */
const FIXED_VECTORS = 3;

export interface Drawn {
  readonly vectors: Vector[];
  /** What was done to each, where it is a damaged codeword. */
  readonly stories?: readonly string[];
}

function messagesOf(
  specification: Specification,
  task: CodecTask,
  shapes: readonly WordShape[],
  seed: number,
): Vector[] {
  const m = symbolBitsOf(specification);
  const sizeOf = ({ length, parity }: WordShape): number => (length - parity) * task.interleave;
  return randomVectors({ m, symbols: maxOf(shapes.map(sizeOf)) }, shapes.length, seed).map((symbols, at) =>
    withParity(symbols.slice(0, sizeOf(shapes[at])), task.parities && shapes[at].parity),
  );
}

/** The shape of a frame's words, and the damage to each. */
interface Received {
  readonly shape: WordShape;
  readonly damages: readonly Damage[];
}

/** Each kind of damage comes in turn. */
const damagedInTurn = (task: CodecTask, shapes: readonly WordShape[]): Received[] =>
  shapes.map((shape, index) => {
    const kinds = damagesFor(task, shape);
    return { shape, damages: range(task.interleave).map((turn) => kinds[(index + turn) % kinds.length]) };
  });

function receivedWords(
  specification: Specification,
  task: CodecTask,
  frames: readonly Received[],
  seed: number,
): Drawn {
  const random = new Random(seed);
  const { transform: encode } = encoderModel({
    ...specification,
    task: { ...task, kind: 'encoder', stripParity: false, layout: PLAIN_LAYOUT },
  });
  const { fromPlain } = wireFormsOf(task).word;
  const shapes = frames.map(({ shape }) => shape);
  const stories: string[] = [];
  const vectors = messagesOf(specification, task, shapes, seed).map((symbols, index) => {
    const frame = encode(symbols);
    const { shape, damages } = frames[index];
    stories.push(
      damages.map((damage, turn) => damageWord(specification, shape, damage, { frame, turn }, random)).join('; '),
    );
    return withParity(eachWord(task, frame, fromPlain), symbols.parity);
  });
  return { vectors, stories };
}

/** Each loss lasts for a beat, or for a few. The other shards are random, which shows whether the right ones are used. */
function linesWithLosses(
  specification: Specification & { beat?: number },
  count: number | undefined,
  seed: number,
): Drawn {
  const { m, n, beat = 1 } = specification;
  const losses = drawLosses(specification, count && Math.ceil(count / beat), seed)
    .flatMap((lost, at) => range(beat * (at % 3 === 0 && count === undefined ? 3 : 1)).map(() => lost))
    .slice(0, count);
  return {
    vectors: randomVectors({ m, symbols: n }, losses.length, seed).map((line, at) => withLoss(line, losses[at])),
  };
}

/**
 * Random data of the full shape, as a design meets it in use. Each word of a decoder has so many errors, and each line of
 * a shard decoder lacks so many shards.
 */
export function typicalVectors(specification: Specification, count: number, seed: number, errors = 0): Vector[] {
  const { m, inputs, task } = specification;
  const drawn = count + FIXED_VECTORS;
  if (!isCodec(task)) {
    const vectors = randomVectors({ m, symbols: inputs.length }, drawn, seed).slice(FIXED_VECTORS);
    return vectors.map((vector) => withLoss(vector, range(errors)));
  }
  const shapes = range(drawn).map(() => fullShapeOf(task));
  const frames = shapes.map((shape) => ({ shape, damages: range(task.interleave).map(() => ({ errors })) }));
  const vectors =
    task.kind === 'encoder'
      ? messagesOf(specification, task, shapes, seed)
      : receivedWords(specification, task, frames, seed).vectors;
  return vectors.slice(FIXED_VECTORS);
}

/**
 * Without a count, a decoder gets at least one word with each kind of damage, and a codec each edge case of its shapes.
 * Every small set of cases then follows whole.
 */
export function drawVectors(specification: Specification, count: number | undefined, seed: number): Drawn {
  const { m, inputs, task } = specification;
  if (task.kind === 'shard decoder') return linesWithLosses(specification, count, seed);
  const fewest = isSmall(specification) ? SMALL_DESIGN_COUNT : DEFAULT_COUNT;
  const byDefault = <Case>(cases: () => Case[]): Case[] => (count === undefined ? cases() : []);
  const allInputs = (): Vector[] => byDefault(() => everyInput(specification));
  if (!isCodec(task))
    return { vectors: [...randomVectors({ m, symbols: inputs.length }, count ?? fewest, seed), ...allInputs()] };

  const kindsOfDamage = task.kind === 'decoder' ? damagesFor(task, fullShapeOf(task)).length : 0;
  const shapes = [
    ...drawShapes(task, count ?? edgeShapes(task).length + Math.max(fewest, kindsOfDamage), seed),
    ...byDefault(() => (variesInShape(task) ? everyShape(task) : [])),
  ];
  if (task.kind === 'encoder') {
    const messages = allInputs().map((message) => withParity(message, task.parities?.at(-1)));
    return { vectors: [...messagesOf(specification, task, shapes, seed), ...messages] };
  }
  const whole = chunks(
    byDefault(() => everyDamage(specification)),
    task.interleave,
  ).map((damages) => ({ shape: fullShapeOf(task), damages }));
  return receivedWords(specification, task, [...damagedInTurn(task, shapes), ...whole], seed);
}
