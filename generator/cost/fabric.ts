/**
 * The levels that synthesis adds around registers and memories. They bound what Yosys 0.23 was measured to build for
 * Xilinx 7-series parts (six inputs) and for the iCE40 (four).
 */
import { widthOf } from '../algebra/integers.js';
import { ONE, type Memory, type Register } from '../netlist/ir.js';

/** Deeper memories are asked for as block RAM. Left alone, a narrow one is built from small parts and many multiplexers. */
export const deepestInLogic = (size: number): number => (size === 6 ? 256 : 4);

/** An iCE40 flip-flop obeys its reset only while it is enabled, so the two are joined in a LUT. */
export const enableLevels = ({ reset, enable }: Register, size: number): number =>
  Number(size === 4 && reset && enable !== ONE);

export interface MemoryLevels {
  /** After the write enable and address, after the read address, and before the read data. */
  readonly write: number;
  readonly read: number;
  readonly out: number;
}

export function memoryLevels({ depth }: Memory, size: number): MemoryLevels {
  const bits = widthOf(depth - 1);
  if (depth <= deepestInLogic(size)) {
    const decoding = size === 6 && depth > 4 && depth <= 64 ? 0 : 1;
    return { write: decoding, read: size === 6 ? decoding : bits, out: 0 };
  }
  // Past the depth of one block RAM, several are joined.
  const joining = size === 6 ? Math.ceil(Math.max(0, bits - 15) / 2) : Math.max(0, bits - 11);
  return { write: size === 6 ? joining : joining + 1, read: 0, out: joining };
}
