/** Ranks of short DFT modules, each distinct one optimised once. */
import { sum } from '../algebra/integers.js';
import type { Signal } from '../netlist/ir.js';
import { distinctBlocks, splitIntoRanks } from '../transforms/good-thomas.js';
import { estimateCfft } from '../transforms/short-dft.js';
import type { SymbolBasis } from '../transforms/symbol-basis.js';
import type { Transform } from '../transforms/transform.js';
import { stepPool, tracked, type Search } from './context.js';
import type { Stage } from './part.js';
import { dftPart } from './single-cfft.js';

export function rankStage(search: Search, transform: Transform, basis: SymbolBasis, lengths: readonly number[]): Stage {
  const ranks = splitIntoRanks(transform, lengths);
  const blocks = distinctBlocks(ranks).map(([block, uses]) => ({ block, uses, gates: estimateCfft(block) }));
  const total = sum(blocks.map(({ uses, gates }) => uses * gates));
  const parts = new Map(
    tracked(search, 'optimising short DFTs', blocks, ({ block, uses, gates }) => {
      const steps = Math.min(stepPool(search, total) * ((uses * gates) / total), 6 * search.effort * gates);
      return [block, dftPart(block, basis, { ...search, onProgress: undefined }, steps)];
    }),
  );
  return (assembly, inputs) =>
    ranks.reduce(
      (values, rank) => {
        const next = new Array<Signal>(rank.size);
        rank.blocks.forEach((block, at) => {
          const name = `dft${block.transform.n}_${at}`;
          const results = assembly.place(
            name,
            parts.get(block.transform)!,
            block.inputs.map((position) => values[position]),
          );
          block.outputs.forEach((position, port) => (next[position] = results[port]));
        });
        return next;
      },
      [...inputs],
    );
}
