/** The vectors that a check makes for itself. */
import { range } from '../../generator/algebra/integers.js';
import { maxOf } from '../../generator/algebra/lists.js';
import { Random } from '../../generator/algebra/random.js';
import { isCodec, symbolBitsOf } from '../../generator/options/symbols.js';
import type { CodecTask, Specification } from '../../generator/options/types.js';
import { fullShapeOf, type WordShape } from '../../generator/options/word-shapes.js';
import { encoderModel } from '../models/codec.js';
import { withParity, type Vector } from '../models/model.js';
import { damagesFor, damageWord } from './damage.js';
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

function receivedWords(
  specification: Specification,
  task: CodecTask,
  shapes: readonly WordShape[],
  seed: number,
): Drawn {
  const random = new Random(seed);
  const { transform: encode } = encoderModel({
    ...specification,
    task: { ...task, kind: 'encoder', stripParity: false },
  });
  const stories: string[] = [];
  const vectors = messagesOf(specification, task, shapes, seed).map((symbols, index) => {
    const frame = encode(symbols);
    const damages = damagesFor(task, shapes[index]);
    const told = range(task.interleave).map((turn) =>
      damageWord(specification, shapes[index], damages[(index + turn) % damages.length], { frame, turn }, random),
    );
    stories.push(told.join('; '));
    return withParity(frame, symbols.parity);
  });
  return { vectors, stories };
}

/** Without a count, a decoder gets at least one word with each kind of damage, and a codec each telling shape. */
export function drawVectors(specification: Specification, count: number | undefined, seed: number): Drawn {
  const { m, inputs, task } = specification;
  if (!isCodec(task)) return { vectors: randomVectors({ m, symbols: inputs.length }, count ?? DEFAULT_COUNT, seed) };
  const damages = task.kind === 'decoder' ? damagesFor(task, fullShapeOf(task)).length : 0;
  const shapes = drawShapes(task, count ?? tellingShapes(task).length + Math.max(DEFAULT_COUNT, damages), seed);
  return task.kind === 'decoder'
    ? receivedWords(specification, task, shapes, seed)
    : { vectors: messagesOf(specification, task, shapes, seed) };
}
