/** Small pieces of logic that many blocks use. */
import { range, widthOf } from '../algebra/integers.js';
import type { Builder, RegisterOptions } from '../netlist/builder.js';
import { constant, isConstant, ONE, resized, ZERO, type Net, type Signal } from '../netlist/ir.js';

/** High where every bit is zero. */
export const allZero = (builder: Builder, name: string, bits: Signal): Net =>
  builder.not(name, [builder.reduce('or', `${name}_any`, bits)])[0];

/** `a` and not `b`. */
export const unless = (builder: Builder, name: string, a: Net, b: Net): Net =>
  a === ZERO ? ZERO : builder.and(name, [a], builder.not(`${name}_allowed`, [b]))[0];

export const incremented = (builder: Builder, name: string, count: Signal): Signal =>
  count.length <= 1 ? builder.not(name, count) : builder.add(name, count, constant(1, count.length));

export const equalTo = (builder: Builder, name: string, count: Signal, value: number): Net =>
  count.length === 1 && value === 1 ? count[0] : builder.equal(name, count, constant(value, count.length));

export function isBelow(builder: Builder, name: string, count: Signal, bound: number): Net {
  if (bound <= 0 || bound >= 2 ** count.length) return bound <= 0 ? ZERO : ONE;
  return bound === 1 ? allZero(builder, name, count) : builder.less(name, count, constant(bound, count.length));
}

/** A tree of multiplexers. An index past the choices gives any of them. */
export function select(builder: Builder, name: string, index: Signal, choices: readonly Signal[]): Signal {
  if (choices.length === 1) return choices[0];
  const top = widthOf(choices.length - 1) - 1;
  const [low, high] = [choices.slice(0, 2 ** top), choices.slice(2 ** top)];
  return builder.mux(
    name,
    index[top],
    select(builder, `${name}_1`, index, high),
    select(builder, `${name}_0`, index, low),
  );
}

/** The number of ones, in as many bits as it can need. */
export function countOnes(builder: Builder, name: string, bits: Signal): Signal {
  if (bits.length <= 1) return bits;
  const [width, half] = [widthOf(bits.length), (bits.length + 1) >> 1];
  const [low, high] = [bits.slice(0, half), bits.slice(half)].map((some, at) =>
    resized(countOnes(builder, `${name}_${at}`, some), width),
  );
  return builder.add(name, low, high);
}

/** A register for the bits that are not constant. */
export function registered(builder: Builder, name: string, signal: Signal, options: RegisterOptions): Signal {
  const held = builder.register(
    name,
    signal.filter((net) => !isConstant(net)),
    options,
  );
  let next = 0;
  return signal.map((net) => (isConstant(net) ? net : held[next++]));
}

/** A shift register's next value. The high bits have nothing to shift in, so they always load. */
export const loadedOrShifted = (builder: Builder, name: string, load: Net, loaded: Signal, shifted: Signal): Signal => [
  ...builder.mux(name, load, loaded.slice(0, shifted.length), shifted),
  ...loaded.slice(shifted.length),
];

/** The signal as it was `cycles` edges ago. */
export const delayed = (
  builder: Builder,
  name: string,
  signal: Signal,
  cycles: number,
  options: RegisterOptions,
): Signal =>
  range(cycles).reduce(
    (value, cycle) => registered(builder, cycles > 1 ? `${name}_d${cycle + 1}` : name, value, options),
    signal,
  );

/** A control flag as it was `cycles` edges ago. */
export const delayedFlag = (builder: Builder, name: string, flag: Net, cycles: number, comment: string): Net =>
  delayed(builder, name, [flag], cycles, { reset: true, control: true, comment })[0];

/** With the bits that are set in `mask` inverted. */
export function flipped(builder: Builder, name: string, bits: Signal, mask: (at: number) => boolean): Signal {
  const chosen = bits.filter((_, at) => mask(at));
  const inverses = [...builder.not(name, chosen)].reverse();
  return bits.map((net, at) => (mask(at) ? inverses.pop()! : net));
}
