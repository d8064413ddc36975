/** Barrel shifters, which move whole entries of equal width. */
import { chunks } from '../algebra/lists.js';
import type { Builder } from '../netlist/builder.js';
import { resized, zeros, type Signal } from '../netlist/ir.js';

/** Moves the entries up by `count` places, with zeros below them, and keeps `capacity`. */
export function shiftUp(
  builder: Builder,
  name: string,
  entries: readonly Signal[],
  count: Signal,
  capacity: number,
): Signal[] {
  const { length: width } = entries[0];
  const moved = count.reduce((bits, select, level) => {
    const size = Math.min(bits.length + 2 ** level * width, capacity * width);
    const shifted = resized([...zeros(Math.min(size, 2 ** level * width)), ...bits], size);
    return builder.mux(`${name}_by${2 ** level}`, select, shifted, resized(bits, size));
  }, entries.flat() as Signal);
  return chunks(moved, width);
}
