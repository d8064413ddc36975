import { widthOf } from '../algebra/integers.js';
import { chunks } from '../algebra/lists.js';
import type { CostModel } from '../cost/model.js';
import type { Builder } from '../netlist/builder.js';
import { ONE, type Signal } from '../netlist/ir.js';
import { counter } from './counters.js';
import { delayed } from './logic.js';

/** A longer delay is a memory. A six-input LUT is a shift register of 32 stages. */
export const longestInRegisters = ({ lutInputs }: CostModel): number => (lutInputs === 6 ? 32 : lutInputs ? 16 : 8);

/** The symbols as they were `cycles` edges ago. Nothing that it is given in the first cycle after a reset need come out. */
export function delayLine(
  builder: Builder,
  name: string,
  symbols: readonly Signal[],
  cycles: number,
  cost: CostModel,
): Signal[] {
  const comment = `A delay of ${cycles} ${cycles === 1 ? 'cycle' : 'cycles'}.`;
  const [data, width] = [symbols.flat(), symbols[0].length];
  if (cycles <= longestInRegisters(cost)) return chunks(delayed(builder, name, data, cycles, { comment }), width);
  const { index } = counter(builder, `${name}_read_address`, cycles, ONE, comment);
  // The word that was read in one cycle is written in the next.
  const behind = builder.control(`${name}_write_address`, widthOf(cycles - 1), comment);
  const writes = builder.control(`${name}_writes`, 1, comment);
  behind.drive(index);
  writes.drive([ONE]);
  const ports = {
    write: { enable: writes.value[0], address: behind.value, data },
    read: { enable: ONE, address: index },
  };
  return chunks(builder.memory(name, cycles, ports, comment), width);
}
