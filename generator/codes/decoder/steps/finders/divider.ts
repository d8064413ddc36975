/** The value of the error at one position, by a pipeline that takes a new position in each cycle. */
import { widthOf } from '../../../../algebra/integers.js';
import { chunks } from '../../../../algebra/lists.js';
import type { FieldUnits } from '../../../../hardware/field-units.js';
import { delayed, isBelow, registered } from '../../../../hardware/logic.js';
import type { Assembly } from '../../../../hardware/part.js';
import { delay, delayTo, type Timed } from '../../../../hardware/timing.js';
import { constant, type Signal } from '../../../../netlist/ir.js';
import { stepParts } from '../../../linear.js';
import { jumping } from '../../../rotation.js';
import { firstDegreeOf, type SearchOrder } from '../../../search.js';
import { powerTable, variesInLength, variesInParity, wordJumpOf, type DecoderPlan } from '../../request.js';
import { positionOf } from '../position-lists.js';
import { shortExponent } from '../solvers/short.js';

/** The inputs of one division. The position comes first, and the rest a cycle later. */
export interface Dividend {
  readonly position: Timed;
  readonly evaluator: readonly Signal[];
  /** The locator's terms of odd degree. */
  readonly odd: readonly Signal[];
  /** As in `Solution`; empty unless the solver is short. */
  readonly scale: Signal;
  readonly length: Signal;
  /** Empty unless the count of parity varies. */
  readonly parity: Signal;
}

/** A search that starts at a word's end needs no length. */
export const listSearchOrder = (plan: DecoderPlan): SearchOrder => ({
  length: plan.code.length,
  rotation: plan.code.rotation,
  lanes: plan.bus.lanes,
  backwards: variesInLength(plan),
});

const PIPELINED = { comment: 'A register follows each level of multipliers.' };

/** Estrin's scheme, one level a cycle. The result is delayed to `levels` cycles if it needs fewer. */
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

/** Past this many beats, a table for each half of the beat's number and a multiplier are smaller than one table. */
const LONGEST_TABLE = 1024;

/** x^exponent, where x is the inverse of a position's locator. */
function powerAt(assembly: Assembly, plan: DecoderPlan, name: string, position: Timed, exponent: number): Timed {
  const { beats, units, recipe } = plan;
  const { lane, beat } = positionOf(position.nets, widthOf(beats - 1));
  const order = listSearchOrder(plan);
  const [first, stride] = [firstDegreeOf(order) * exponent, order.backwards ? -order.lanes : order.lanes];
  const table = (part: string, index: Signal, count: number, exponentOf: (at: number) => number): Signal =>
    powerTable(assembly, plan, `${name}_of_${part}`, index, count, exponentOf);
  const ofLane = table('lane', lane, order.lanes, (at) => at * exponent - (beats > 1 ? 0 : first));
  const lowBits = beats > LONGEST_TABLE && recipe.splitsLongTables ? (beat.length + 1) >> 1 : beat.length;
  const block = 2 ** lowBits;
  const ofBeat = table('beat', beat.slice(0, lowBits), Math.min(beats, block), (at) =>
    beats > 1 ? at * stride * exponent - first : 0,
  );
  const ofBlock = table('block', beat.slice(lowBits), Math.ceil(beats / block), (at) => at * block * stride * exponent);
  const inBlock = units.multiply(assembly, `${name}_product`, ofLane, ofBeat);
  const inWord = units.multiply(assembly, `${name}_in_word`, inBlock, ofBlock);
  const jump = wordJumpOf(plan);
  if (!jump) return delay(assembly, name, position.on(inWord), 1, PIPELINED.comment);
  const firstPast = jump.step * 2 ** lane.length + (jump.lanesPast[0] ?? 2 ** lane.length);
  const [jumps] = assembly.not(`${name}_past_jump`, [
    isBelow(assembly, `${name}_before_jump`, [...lane, ...beat], firstPast),
  ]);
  const [by] = stepParts(plan.dft, [-jump.rise * exponent]);
  return delay(
    assembly,
    name,
    position.on(jumping(assembly, `${name}_jumped`, jumps, by, inWord)),
    1,
    PIPELINED.comment,
  );
}

/**
 * The product of the factors, one level of multipliers a cycle. The result is delayed to `levels` cycles if it needs
 * fewer.
 */
function productOf(assembly: Assembly, units: FieldUnits, factors: readonly Signal[], levels: number): Signal {
  if (factors.length === 1) return delayed(assembly, 'numerator', factors[0], levels, PIPELINED);
  const halved = chunks(factors, 2).map(([a, b], at) => {
    const name = `factor${levels}_${at}`;
    return registered(assembly, name, b ? units.multiply(assembly, `${name}_product`, a, b) : a, PIPELINED);
  });
  return productOf(assembly, units, halved, levels - 1);
}

/** Factors of x to a power, a cycle later: one for each bit of the `exponent`. */
function factorsOfPower(assembly: Assembly, units: FieldUnits, name: string, x: Signal, exponent: Signal): Signal[] {
  let square = x;
  return exponent.map((bit, weight) => {
    if (weight > 0) square = units.square(assembly, `x_to_${2 ** weight}`, square);
    const factor = assembly.mux(`${name}_choice${weight}`, bit, square, constant(1, x.length));
    return registered(assembly, `${name}_factor${weight}`, factor, PIPELINED);
  });
}

/** The cycles for evaluating the polynomials. They must also cover a power of x that depends on the count of parity. */
const levelsOf = (plan: DecoderPlan): number =>
  Math.max(widthOf(plan.capacity - 1), variesInParity(plan) ? 1 + widthOf(widthOf(plan.code.nroots)) : 0);

/** The odd part of the locator is x times a polynomial in x^2, and that x is taken out of the numerator's power. */
export function divide(assembly: Assembly, plan: DecoderPlan, dividend: Dividend): Timed {
  const { position, evaluator, odd, scale, length, parity } = dividend;
  const { code, capacity, units, isShort } = plan;
  const { comment } = PIPELINED;
  const levels = levelsOf(plan);
  const x = powerAt(assembly, plan, 'x', position, 1);
  const exponent = isShort ? shortExponent(plan) : code.fcr + (parity.length > 0 ? 0 : code.nroots);
  const power = powerAt(assembly, plan, 'power', position, (exponent - 1) % units.field.order);
  const evaluated = x.on(evaluate(assembly, units, 'evaluator', evaluator, x.nets, levels), levels);
  const oddPart = evaluate(assembly, units, 'odd_part', odd, units.square(assembly, 'x_squared', x.nets), levels);
  /** `numeratorAt` gives the numerator at the time of the inverse. */
  const quotient = (denominator: Timed, numeratorAt: (time: number) => Signal): Timed => {
    const numerator = numeratorAt(denominator.time + units.inverseLatency);
    const inverse = units.invert(assembly, 'inverse', denominator.nets);
    return denominator.on(units.multiply(assembly, 'quotient', numerator, inverse), units.inverseLatency);
  };
  if (!isShort) {
    const factors = (): Signal[] => [
      delayed(assembly, 'power_waiting', power.nets, 1, PIPELINED),
      ...factorsOfPower(assembly, units, 'parity', x.nets, parity),
    ];
    const whole =
      parity.length > 0
        ? productOf(assembly, units, factors(), levels - 1)
        : delayTo(assembly, 'power', power, evaluated.time, comment).nets;
    const numerator = evaluated.on(units.multiply(assembly, 'scaled', evaluated.nets, whole));
    return quotient(evaluated.on(oddPart), (time) => delayTo(assembly, 'numerator', numerator, time, comment).nets);
  }
  // A word whose locator is longer than t fails, so the power need not be right for it.
  const powers = factorsOfPower(assembly, units, 'length', x.nets, length.slice(0, widthOf(capacity)));
  const scaled = delay(
    assembly,
    'scaled',
    power.on(units.multiply(assembly, 'scaled_product', power.nets, scale)),
    1,
    comment,
  );
  const product = evaluated.on(units.multiply(assembly, 'divisor_product', evaluated.nets, oddPart));
  return quotient(delay(assembly, 'divisor', product, 1, comment), (time) =>
    productOf(assembly, units, [scaled.nets, ...powers], time - scaled.time),
  );
}
