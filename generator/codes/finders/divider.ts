/** The value of the error at one place, by a pipeline that takes a new place in each cycle. */
import { widthOf } from '../../algebra/integers.js';
import { chunks } from '../../algebra/lists.js';
import type { FieldUnits } from '../../hardware/field-units.js';
import { delayed, registered } from '../../hardware/logic.js';
import type { Assembly } from '../../hardware/part.js';
import { constant, type Signal } from '../../netlist/ir.js';
import { placeOf, type Place } from '../gather.js';
import { powerTable, type Shape } from '../shape.js';
import { shortExponent } from '../solvers/short.js';

/** All but the place come a cycle after it. */
export interface Dividend {
  readonly place: Signal;
  readonly evaluator: readonly Signal[];
  /** The locator's terms of odd degree. */
  readonly odd: readonly Signal[];
  /** As in `Solution`; empty unless the solver is short. */
  readonly scale: Signal;
  readonly length: Signal;
}

const PIPELINED = { comment: 'A register follows each level of multipliers.' };

/** Estrin's scheme, one level a cycle. It takes `levels` cycles, however few it needs. */
function evaluate(
  assembly: Assembly,
  units: FieldUnits,
  name: string,
  coefficients: readonly Signal[],
  x: Signal,
  levels: number,
): Signal {
  if (coefficients.length === 1) return delayed(assembly, `${name}_value`, coefficients[0], levels, PIPELINED);
  const factor = units.factor(assembly, `${name}${levels}`, x);
  const halved = chunks(coefficients, 2).map(([low, high], at) => {
    const label = `${name}${levels}_${at}`;
    const value = high
      ? assembly.xor(`${label}_sum`, low, units.products(assembly, `${label}_product`, [[high, factor]]))
      : low;
    return registered(assembly, label, value, PIPELINED);
  });
  const squared =
    halved.length > 1
      ? registered(assembly, `${name}${levels}_power`, units.square(assembly, `${name}${levels}_square`, x), PIPELINED)
      : x;
  return evaluate(assembly, units, name, halved, squared, levels - 1);
}

/** x^exponent at a place, a cycle later, where x is the inverse of its locator. */
function powerAt(assembly: Assembly, shape: Shape, name: string, { lane, tag }: Place, exponent: number): Signal {
  const { code, lanes, beats, units } = shape;
  const first = (code.length - 1) * exponent;
  const ofLane = powerTable(
    assembly,
    shape,
    `${name}_of_lane`,
    lane,
    lanes,
    (at) => at * exponent - (beats > 1 ? 0 : first),
  );
  const ofBeat = powerTable(assembly, shape, `${name}_of_beat`, tag, beats, (at) =>
    beats > 1 ? at * lanes * exponent - first : 0,
  );
  return registered(assembly, name, units.multiply(assembly, `${name}_product`, ofLane, ofBeat), PIPELINED);
}

/** The product of the factors, one level of multipliers a cycle. It takes `levels` cycles, however few it needs. */
function productOf(assembly: Assembly, units: FieldUnits, factors: readonly Signal[], levels: number): Signal {
  if (factors.length === 1) return delayed(assembly, 'numerator', factors[0], levels, PIPELINED);
  const halved = chunks(factors, 2).map(([a, b], at) => {
    const name = `factor${levels}_${at}`;
    return registered(assembly, name, b ? units.multiply(assembly, `${name}_product`, a, b) : a, PIPELINED);
  });
  return productOf(assembly, units, halved, levels - 1);
}

/** Edges from a place to its error. */
export const dividerLatency = ({ capacity, units, isShort }: Shape): number =>
  1 + widthOf(capacity - 1) + Number(isShort) + units.inverseLatency;

/** The odd part of the locator is x times a polynomial in x^2, and that x joins the power above the line. */
export function divide(assembly: Assembly, shape: Shape, { place, evaluator, odd, scale, length }: Dividend): Signal {
  const { code, beats, capacity, units, isShort } = shape;
  const { m, order } = units.field;
  const levels = widthOf(capacity - 1);
  const at = placeOf(place, widthOf(beats - 1));
  const x = powerAt(assembly, shape, 'x', at, 1);
  const power = powerAt(
    assembly,
    shape,
    'power',
    at,
    (isShort ? shortExponent(shape) - 1 : code.fcr + code.nroots - 1) % order,
  );
  const evaluated = evaluate(assembly, units, 'evaluator', evaluator, x, levels);
  const oddPart = evaluate(assembly, units, 'odd_part', odd, units.square(assembly, 'x_squared', x), levels);
  const quotient = (numerator: Signal, denominator: Signal): Signal =>
    units.multiply(assembly, 'quotient', numerator, units.invert(assembly, 'inverse', denominator));
  if (!isShort) {
    const numerator = units.multiply(
      assembly,
      'scaled',
      evaluated,
      delayed(assembly, 'power', power, levels, PIPELINED),
    );
    return quotient(delayed(assembly, 'numerator', numerator, units.inverseLatency, PIPELINED), oddPart);
  }
  // x^length, by its bits. A length past t fails anyway.
  let square = x;
  const powers = length.slice(0, widthOf(capacity)).map((bit, weight) => {
    if (weight > 0) square = units.square(assembly, `x_to_${2 ** weight}`, square);
    return registered(
      assembly,
      `length_factor${weight}`,
      assembly.mux(`length_choice${weight}`, bit, square, constant(1, m)),
      PIPELINED,
    );
  });
  const scaled = registered(assembly, 'scaled', units.multiply(assembly, 'scaled_product', power, scale), PIPELINED);
  const denominator = registered(
    assembly,
    'divisor',
    units.multiply(assembly, 'divisor_product', evaluated, oddPart),
    PIPELINED,
  );
  return quotient(productOf(assembly, units, [scaled, ...powers], levels + units.inverseLatency), denominator);
}
