/** Symbols in port order. In a received word, an erased symbol has `ERASED` added. */
export type Vector = readonly number[] & {
  /** With `--parities`: its words' count of parity symbols. Without it they have the most. */
  readonly parity?: number;
};

export const withParity = (symbols: readonly number[], parity: number | undefined): Vector =>
  parity === undefined ? symbols : Object.assign([...symbols], { parity });

export const ERASED = 1 << 16;

/** How many symbols of a word were changed, or that it could not be decoded. */
export type Status = number | 'failed';

export interface Answer {
  readonly symbols: number[];
  /** One for each word of a decoder's frame. */
  readonly statuses: readonly Status[];
  /** That of the vector, if it has one. */
  readonly parity?: number;
}

export interface GoldenModel {
  readonly transform: (vector: Vector) => number[];
  /** The same with the side bands. */
  readonly run: (vector: Vector) => Answer;
  /** What input symbol `position` adds to the outputs when it is `symbol`. Only an inverted code adds a constant too. */
  readonly response: (position: number, symbol: number) => number[];
}

/** For a design with no side bands, whose input has so many symbols. */
export const plainModel = (transform: GoldenModel['transform'], symbols: number): GoldenModel => ({
  transform,
  run: (vector) => ({ symbols: transform(vector), statuses: [] }),
  response: (position, symbol) => transform(Array.from({ length: symbols }, (_, at) => (at === position ? symbol : 0))),
});
