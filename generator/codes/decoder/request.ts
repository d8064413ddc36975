/** What a decoder is asked for, and the sizes that follow. */
import { range } from '../../algebra/integers.js';
import type { TransformRequest } from '../../dft/architecture.js';
import type { TransformArchitecture } from '../../dft/index.js';
import { FieldUnits } from '../../hardware/field-units.js';
import { lookUpTable } from '../../hardware/sequences.js';
import type { Builder } from '../../netlist/builder.js';
import type { Signal } from '../../netlist/ir.js';
import type { Recipe } from '../../options/recipes.js';
import type { Code } from '../../options/types.js';
import { beatsOf } from '../../stream/stream.js';
import { jumpOf, type Jump } from '../rotation.js';
import type { LoopDepth } from './steps/solvers/plan.js';

/** Its length is that of a word as it is sent. If that varies, it is the longest, rounded up to whole beats. */
export interface DecoderCode extends Code {
  readonly erasures: boolean;
  /** The symbols after a word's end that are taken as erased. In a reversed code they lie before its start. */
  readonly punctured: number;
  readonly isPuncturedAtStart: boolean;
  /** As in `RotatedWord`. A binary code's is in bits. */
  readonly rotation: number;
  /** Where the length varies, the mask on a word's last symbols. It stays on the word, and is taken off the syndromes. */
  readonly endMask: readonly number[];
  /** The counts of parity that a word may have, the most last. If there are several, each word brings its own. */
  readonly counts: readonly number[];
  /** A word with more errors than this fails. */
  readonly correct?: number;
  /** The bits of the status that count the symbols changed. */
  readonly countBits: number;
}

export interface DecoderBus {
  readonly lanes: number;
  /** The interleaved words of a frame. */
  readonly words: number;
  /** The symbols of a word that leave. */
  readonly sent: number;
  /** Each symbol leaves with its error above it. */
  readonly showErrors: boolean;
  readonly cutThrough: boolean;
  /** Frames may bring a sideband. */
  readonly hasSideband: boolean;
  /** Set if the length varies: the fewest cycles from one word to the next. */
  readonly shortestInterval?: number;
}

/** What the clock and the technology allow. */
export interface DecoderBudget {
  readonly isClocked: boolean;
  readonly loops: LoopDepth;
  /** In gates. */
  readonly depthLimit: number;
  /** Multipliers add their products in groups that synthesis keeps, each one six-input LUT a bit. */
  readonly keepsGroups: boolean;
  /** The steps that find errors are not clocked for clean words. */
  readonly sleeps: boolean;
  /** A closed form is chosen for its depth, and not for its area alone. */
  readonly savesDepth: boolean;
}

export interface DecoderRequest {
  readonly code: DecoderCode;
  readonly bus: DecoderBus;
  readonly budget: DecoderBudget;
  readonly recipe: Recipe;
  /** The transform from a word to its syndromes, with the search's settings. Its kernel is beta. */
  readonly dft: TransformRequest;
  /** The architectures that may build the linear blocks. */
  readonly blocks: readonly TransformArchitecture[];
}

/** The highest degree of a punctured symbol, where that of the word's last symbol is 0. */
export const highestPunctured = ({ isPuncturedAtStart, length, punctured, rotation }: DecoderCode): number =>
  (isPuncturedAtStart ? length + punctured : 0) - 1 - rotation;

export const withLanes = <Request extends DecoderRequest>(request: Request, lanes: number): Request => ({
  ...request,
  bus: { ...request.bus, lanes },
});

export interface DecoderSizes {
  /** The cycles that the longest word takes. */
  readonly beats: number;
  /** The fewest from one word to the next, and so the most that a step of fixed time may take. */
  readonly interval: number;
  /** The most symbols that can be corrected. */
  readonly capacity: number;
}

export function sizesOf({ code, bus }: Pick<DecoderRequest, 'code' | 'bus'>): DecoderSizes {
  const { length, nroots, erasures, punctured, correct = (nroots - punctured) >> 1 } = code;
  const beats = beatsOf(length, bus.lanes);
  return { beats, interval: bus.shortestInterval ?? beats, capacity: erasures ? nroots : punctured + correct };
}

/** What the steps of one word's decoder share. */
export interface DecoderPlan extends DecoderRequest, DecoderSizes {
  readonly units: FieldUnits;
  /** The solver has 2t + 1 cells, so the evaluator is a factor of the denominator. */
  readonly isShort: boolean;
}

export function unitsFor({ dft, budget }: DecoderRequest, isClocked = true): FieldUnits {
  const { field } = dft.transform;
  return new FieldUnits(field, dft.cost, dft.effort * field.m ** 2, budget.keepsGroups, isClocked);
}

export function planOf(request: DecoderRequest, isShort: boolean): DecoderPlan {
  // The short solver finds as many errors as the code allows. A lower limit is checked afterwards.
  const code = isShort ? { ...request.code, correct: undefined } : request.code;
  return { ...request, ...sizesOf({ ...request, code }), isShort, units: unitsFor(request) };
}

/** For the loops that take the beats as they come. */
export const wordJumpOf = ({ code, bus, beats, dft }: DecoderPlan): Jump | undefined =>
  jumpOf({ ...code, lanes: bus.lanes, beats }, dft.transform.n);

export const variesInLength = ({ bus }: DecoderRequest): boolean => bus.shortestInterval !== undefined;

export const variesInParity = ({ code }: DecoderRequest): boolean => code.counts.length > 1;

export const betaTo = ({ dft: { transform } }: DecoderPlan, exponent: number): number =>
  transform.field.power(transform.kernel, exponent);

/** A table of beta to the power `exponent(index)`, for an index below `count`. */
export function powerTable(
  builder: Builder,
  plan: DecoderPlan,
  name: string,
  index: Signal,
  count: number,
  exponent: (index: number) => number,
): Signal {
  const values = range(count).map((at) => betaTo(plan, exponent(at)));
  return lookUpTable(builder, name, index, values, plan.units.field.m, plan.budget.depthLimit);
}
