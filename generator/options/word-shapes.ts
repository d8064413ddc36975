/** The shapes that a codec's words may have, and the frames that they make. */
import { isCodec } from './symbols.js';
import type { CodecTask, Specification } from './types.js';

/** Its length includes the punctured symbols. */
export interface WordShape {
  readonly length: number;
  readonly parity: number;
}

/** Whether the shape may change from word to word. */
export const variesInShape = (task: Specification['task']): boolean =>
  isCodec(task) && (task.variableLength ?? task.parities) !== undefined;

export const countsOf = ({ parities, nroots }: CodecTask): readonly number[] => parities ?? [nroots];

/** The longest word, with the most parity. */
export const fullShapeOf = (task: CodecTask): WordShape => ({ length: task.length, parity: countsOf(task).at(-1)! });

export const shortestLengthOf = ({ variableLength, length }: CodecTask, parity: number): number =>
  variableLength === undefined ? length : parity + 1;

/** The symbols of a frame that come and that leave. */
export function frameSizesOf(task: CodecTask, { length, parity }: WordShape): { inputs: number; outputs: number } {
  const [word, message] = [length - task.puncture, length - parity].map((symbols) => symbols * task.interleave);
  return { inputs: task.kind === 'encoder' ? message : word, outputs: task.stripParity ? message : word };
}

/** The fewest and the most symbols in an input frame with this count of parity. */
export function inputSizesOf(task: CodecTask, parity: number): { least: number; most: number } {
  const [least, most] = [shortestLengthOf(task, parity), task.length].map(
    (length) => frameSizesOf(task, { length, parity }).inputs,
  );
  return { least, most };
}

export const longestInputOf = (task: CodecTask): number => inputSizesOf(task, countsOf(task)[0]).most;
