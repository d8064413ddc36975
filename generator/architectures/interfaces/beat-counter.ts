import { setBits } from '../../algebra/integers.js';
import type { Builder } from '../../netlist/builder.js';
import type { Net } from '../../netlist/ir.js';

/**
 * The next value of a flag that marks the last of `beats` beats, two or more. On each `step` the count goes up if
 * `proceed` is high, and back to the first beat if not.
 */
export function reachesLastBeat(builder: Builder, name: string, beats: number, step: Net, proceed: Net): Net {
  const count = builder.state(name, 32 - Math.clz32(beats - 2), { enable: step, reset: true });
  const carries = count.value.map((_, bit) => builder.reduce('and', `${name}_carry${bit}`, count.value.slice(0, bit)));
  count.drive(builder.mask(`${name}_next`, proceed, builder.xor(`${name}_plus_one`, count.value, carries)));
  // Counting up, the first value with all these ones is beats - 2 itself.
  return builder.reduce('and', `${name}_due`, [proceed, ...setBits(beats - 2).map((bit) => count.value[bit])]);
}
