/** Symbols in port order. In a received word, an erased symbol has `ERASED` added. */
export type Vector = readonly number[];

export const ERASED = 1 << 16;

/** How many symbols of a word were changed, or that it could not be decoded. */
export type Status = number | 'failed';

export interface Answer {
  readonly symbols: number[];
  /** One for each word of a decoder's frame. */
  readonly statuses: readonly Status[];
}

export interface GoldenModel {
  readonly transform: (vector: Vector) => number[];
  /** The same with the side bands. */
  readonly run: (vector: Vector) => Answer;
  /** The outputs when input symbol `position` is `symbol` and the rest are zero. */
  readonly response: (position: number, symbol: number) => number[];
}
