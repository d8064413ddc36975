/**
 * A word whose last symbols are sent first. Take them to have the degrees -1, -2 and so on: the word is then a codeword
 * shifted cyclically, whose degrees fall by one from symbol to symbol, but for one jump up by the word's length.
 */
import { range } from '../algebra/integers.js';
import { equalTo } from '../hardware/logic.js';
import type { Assembly, Part } from '../hardware/part.js';
import { ZERO, type Net, type Signal } from '../netlist/ir.js';

export interface RotatedWord {
  readonly length: number;
  /** The symbols before the jump. */
  readonly rotation?: number;
}

/** The degree of the symbol that is sent in this place. */
export const degreeAt = ({ length, rotation = 0 }: RotatedWord, place: number): number =>
  (place < rotation ? 0 : length) - 1 - place;

/** Where a loop over a word's beats meets the jump. */
export interface Jump {
  /** The last step that has a symbol from before the jump, and the lanes of that step that are past it. */
  readonly step: number;
  readonly lanesPast: readonly number[];
  /** What it adds to the degree, in the order of the loop. */
  readonly rise: number;
}

export interface BeatOrder extends RotatedWord {
  readonly lanes: number;
  readonly beats: number;
  readonly backwards?: boolean;
}

/** A word of the code's full length `n` has none, since degrees count modulo n. */
export function jumpOf({ length, rotation = 0, lanes, beats, backwards }: BeatOrder, n: number): Jump | undefined {
  if (rotation === 0 || length === n) return undefined;
  const beat = Math.floor((backwards ? rotation : rotation - 1) / lanes);
  const isBefore = (lane: number): boolean => beat * lanes + lane < rotation;
  return backwards
    ? { step: beats - 1 - beat, lanesPast: range(lanes).filter(isBefore), rise: -length }
    : { step: beat, lanesPast: range(lanes).filter((lane) => !isBefore(lane)), rise: length };
}

/** High in the step of the jump. */
export const isAtJump = (assembly: Assembly, jump: Jump | undefined, index: Signal): Net =>
  jump ? equalTo(assembly, 'at_jump', index, jump.step) : ZERO;

/** `value`, through the multiplier `by` while `jumps` is high. A word with no jump has no multiplier. */
export const jumping = (assembly: Assembly, name: string, jumps: Net, by: Part | undefined, value: Signal): Signal =>
  by ? assembly.mux(name, jumps, assembly.place(`${name}_scale`, by, [value])[0], value) : value;
