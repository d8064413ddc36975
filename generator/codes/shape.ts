import { range } from '../algebra/integers.js';
import type { Brief } from '../dft/architecture.js';
import type { TransformArchitecture } from '../dft/index.js';
import type { FieldUnits } from '../hardware/field-units.js';
import { lookUpTable } from '../hardware/sequences.js';
import type { Builder } from '../netlist/builder.js';
import { resized, type Net, type Signal } from '../netlist/ir.js';
import type { Code } from '../options/types.js';
import type { LoopDepth } from './solvers/plan.js';

/** What the steps of one word's decoder share. */
export interface Shape {
  readonly code: Code;
  /** The transform from a word to its syndromes, with the search's settings. Its kernel is beta. */
  readonly brief: Brief;
  readonly units: FieldUnits;
  readonly lanes: number;
  /** The cycles that a word takes, and so the most that any step may. */
  readonly beats: number;
  readonly erasures: boolean;
  /** The most symbols that can be corrected. */
  readonly capacity: number;
  /** The architectures that may build the linear blocks. */
  readonly blocks: readonly TransformArchitecture[];
  /** In gates. */
  readonly depthLimit: number;
  /** With `any`, the circuit is the one whose latency was released. */
  readonly loops: LoopDepth;
  /** The solver has 2t + 1 cells, so the evaluator goes under the line. */
  readonly isShort: boolean;
}

export interface DecoderRequest extends Omit<Shape, 'units' | 'beats' | 'capacity' | 'isShort'> {
  readonly stripParity: boolean;
  readonly cutThrough: boolean;
  /** Its multipliers add their products in groups that synthesis keeps, each one six-input LUT a bit. */
  readonly keepsGroups: boolean;
}

export const betaTo = ({ brief: { transform } }: Shape, exponent: number): number =>
  transform.field.power(transform.kernel, exponent);

/** beta to the power `exponent` times an index below `count`. */
export function powerTable(
  builder: Builder,
  shape: Shape,
  name: string,
  index: Signal,
  count: number,
  exponent: (index: number) => number,
): Signal {
  const values = range(count).map((at) => betaTo(shape, exponent(at)));
  return lookUpTable(builder, name, index, values, shape.units.field.m, shape.depthLimit);
}

/** A count over the beats of a word. It is whole in the cycle after the last. */
export function total(
  builder: Builder,
  name: string,
  width: number,
  added: Signal,
  started: Net,
  comment: string,
): Signal {
  const { value, drive } = builder.state(name, width, { comment });
  drive(builder.add(`${name}_next`, builder.mask(`${name}_carried`, started, value), resized(added, width)));
  return value;
}
