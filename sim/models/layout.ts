/** From one word as it is sent to its plain form, and back. That has the message first, and all in falling order. */
import type { CodecTask } from '../../generator/options/types.js';
import { counting } from './field.js';
import type { Vector } from './model.js';

type Change = (symbols: Vector) => number[];

export interface WireForm {
  readonly toPlain: Change;
  readonly fromPlain: Change;
}

/** For whole words, and for messages alone. A message has no mask. */
export function wireFormsOf(task: CodecTask): Record<'word' | 'message', WireForm> {
  const { layout, bch, length, nroots, puncture } = task;
  const { lowestFirst, parityFirst, lsbFirst, mask } = layout;
  const size = bch?.symbolBits ?? 1;
  const [messageSize, paritySize] = bch ? [bch.dataBits, bch.parityBits] : [length - nroots, nroots - puncture];
  const shiftsOf = (isLowFirst: boolean): number[] => (isLowFirst ? counting(size) : counting(size).reverse());
  const split = (symbols: Vector, isLowFirst: boolean): number[] =>
    size === 1 ? [...symbols] : symbols.flatMap((byte) => shiftsOf(isLowFirst).map((shift) => (byte >> shift) & 1));
  const joined = (bits: number[], isLowFirst: boolean): number[] =>
    size === 1
      ? bits
      : counting(bits.length / size).map((at) =>
          shiftsOf(isLowFirst).reduce((byte, shift, bit) => byte | (bits[at * size + bit] << shift), 0),
        );
  const turned = (part: number[]): number[] => (lowestFirst ? part.reverse() : part);
  /** The first so many cells and the next, each turned, and exchanged if the parity is first. */
  const reordered = (cells: number[], first: number): number[] => {
    const end = messageSize + paritySize;
    const parts = [turned(cells.slice(0, first)), turned(cells.slice(first, end))];
    return [...(parityFirst ? parts.reverse() : parts).flat(), ...cells.slice(end)];
  };
  const masked: Change = (word) => word.map((symbol, at) => symbol ^ (mask[at - word.length + mask.length] ?? 0));
  if (!lowestFirst && !parityFirst && !lsbFirst) {
    const same: Change = (symbols) => symbols as number[];
    const change = mask.length > 0 ? masked : same;
    return { word: { toPlain: change, fromPlain: change }, message: { toPlain: same, fromPlain: same } };
  }
  return {
    word: {
      toPlain: (word) =>
        joined(reordered(split(masked(word), lsbFirst), parityFirst ? paritySize : messageSize), false),
      fromPlain: (word) => masked(joined(reordered(split(word, false), messageSize), lsbFirst)),
    },
    message: {
      toPlain: (message) => joined(turned(split(message, lsbFirst)), false),
      fromPlain: (message) => joined(turned(split(message, false)), lsbFirst),
    },
  };
}

/** Applies a change to each word of a frame. */
export function eachWord({ interleave }: CodecTask, frame: Vector, change: Change): number[] {
  if (interleave === 1) return change(frame);
  const words = counting(interleave).map((turn) => change(frame.filter((_, at) => at % interleave === turn)));
  return counting(words[0].length * interleave).map((at) => words[at % interleave][Math.floor(at / interleave)]);
}

/** A received frame with each symbol where the decoder sends it, if it corrects nothing. It keeps its length. */
export function asLeaving(task: CodecTask, frame: Vector): number[] {
  if (!task.stripParity) return [...frame];
  const { word, message } = wireFormsOf(task);
  const size = task.length - task.nroots;
  return eachWord(task, frame, (symbols) => {
    const plain = word.toPlain(symbols);
    return [...message.fromPlain(plain.slice(0, size)), ...plain.slice(size)];
  });
}
