/** A sum with its carry. */
import { chunks } from '../algebra/lists.js';
import type { Builder } from '../netlist/builder.js';
import { resized, ZERO, type Net, type Signal } from '../netlist/ir.js';

export type Adder = (builder: Builder, name: string, a: Signal, b: Signal) => { sum: Signal; carry: Net };

/** Synthesis builds it in its own way. */
export const plainAdder: Adder = (builder, name, a, b) => {
  const sum = builder.add(name, resized(a, a.length + 1), resized(b, a.length + 1));
  return { sum: sum.slice(0, -1), carry: sum.at(-1)! };
};

/** Some bits make a carry, or pass one on. */
interface Carries {
  readonly makes: Net;
  readonly passes: Net;
}

/** A six-input LUT joins three stretches of bits. */
const RADIX = 3;

/** Looks ahead by threes, so that up to 18 bits take three levels of six-input LUTs, with inputs to spare in the last. */
export const lookAheadAdder: Adder = (builder, name, a, b) => {
  const joined = (low: Carries, high: Carries): Carries => ({
    makes: builder.or(`${name}_makes`, [high.makes], builder.and(`${name}_passed`, [high.passes], [low.makes]))[0],
    passes: builder.and(`${name}_passes`, [high.passes], [low.passes])[0],
  });
  /** For each bit, those up to it. */
  const prefixes = (bits: readonly Carries[], size: number): Carries[] =>
    size < 1
      ? [...bits]
      : chunks(bits, size)
          .map((some) => prefixes(some, Math.floor(size / RADIX)))
          .reduce((lower, own) => [...lower, ...own.map((high) => joined(lower.at(-1)!, high))]);
  const [makes, passes] = [builder.and(`${name}_both`, a, b), builder.xor(`${name}_either`, a, b)];
  const carries = prefixes(
    makes.map((net, bit) => ({ makes: net, passes: passes[bit] })),
    RADIX * RADIX,
  ).map((upTo) => upTo.makes);
  return { sum: builder.xor(name, passes, [ZERO, ...carries.slice(0, -1)]), carry: carries.at(-1)! };
};
