/** Inside a codec, a binary code's symbols are bits, or bytes whose high bit comes first. */
import { range } from '../../../algebra/integers.js';
import { chunks } from '../../../algebra/lists.js';
import { columnStrip, type BinaryMatrix } from '../../../algebra/matrix.js';
import { optimiseMatrices, stepPool, type Search } from '../../../dft/search.js';
import { emitSums } from '../../../hardware/lowering.js';
import { definePart, numbered, type Assembly, type Part, type PartSpec } from '../../../hardware/part.js';
import type { Signal } from '../../../netlist/ir.js';
import { estimateAdditions } from '../../../optimiser/matrix.js';
import { BIT_LEVEL_GATES } from '../../../transforms/bit-circuit.js';

/** In the order that they come. */
export const bitsOf = (symbols: readonly Signal[]): Signal => symbols.flatMap((symbol) => symbol.toReversed());

export const symbolsOf = (bits: Signal, size: number): Signal[] => chunks(bits, size).map((some) => some.toReversed());

/** A strip of fewer columns has too little to share. */
const NARROWEST_STRIP = 32;

/** The optimiser gains little on a large matrix, so it gets the steps for at most this many gates. */
const WALKED_GATES = 600;

/** A matrix over GF(2), from ports of the widths `from` to ports of the widths `to`. A large one is a module for each strip of columns. */
export function binaryPart(
  search: Search,
  spec: Pick<PartSpec, 'name' | 'comment' | 'claim'>,
  matrix: BinaryMatrix,
  from: readonly number[],
  to: readonly number[],
): Part {
  const { columns, rows } = matrix;
  const gates = estimateAdditions(rows.length, columns);
  const width = Math.max(NARROWEST_STRIP, Math.ceil(columns / Math.ceil(gates / BIT_LEVEL_GATES)));
  const strips = chunks(range(columns), width);
  const budget = { goal: search.cost.goal, steps: stepPool(search, Math.min(gates, WALKED_GATES)) / strips.length };
  const matrices = strips.map((strip) => columnStrip(matrix, strip[0], strip.at(-1)! + 1));
  const programs = optimiseMatrices(search, 'optimising the matrix', matrices, budget);
  const sumsOf = (assembly: Assembly, at: number, bits: Signal): Signal =>
    emitSums(assembly, programs[at], chunks(bits, 1), 1, 'bitsum').flat();
  const stripOf = (assembly: Assembly, at: number, bits: Signal): Signal => {
    const comment = `What input bits ${strips[at][0]} to ${strips[at].at(-1)} add to each output bit.`;
    const ports = { name: `columns${at}`, comment, inputs: [{ name: 'x', width: bits.length }], outputs: ['y'] };
    return assembly.place(
      ports.name,
      definePart(ports, rows.length, (inner, [x]) => [sumsOf(inner, at, x)]),
      [bits],
    )[0];
  };
  const inputs = from.map((bits, at) => ({ name: `x${from.length > 1 ? at : ''}`, width: bits }));
  const outputs = to.length > 1 ? numbered('y', to.length) : ['y'];
  return definePart({ ...spec, inputs, outputs }, to[0], (assembly, ports) => {
    const shares = chunks(ports.flat(), width).map((bits, at) =>
      (strips.length > 1 ? stripOf : sumsOf)(assembly, at, bits),
    );
    const sums = [...assembly.sum('total', shares)];
    return to.map((bits) => sums.splice(0, bits));
  });
}
