/** Ranks of short DFT modules, each distinct one optimised once. */
import { sum } from '../algebra/integers.js';
import type { Stage } from '../hardware/part.js';
import type { Signal } from '../netlist/ir.js';
import type { Bases } from '../transforms/bit-circuit.js';
import { distinctBlocks, splitIntoRanks, type Rank } from '../transforms/good-thomas.js';
import { estimateCfft } from '../transforms/short-dft.js';
import type { Transform } from '../transforms/transform.js';
import { stepPool, tracked, type Search } from './search.js';
import { dftPart } from './single-cfft.js';

export interface BlockTask {
  readonly block: Transform;
  readonly bases: Bases;
  readonly steps: number;
}

/** Shares the steps among the distinct blocks. The first rank takes its inputs in `from`; the last gives its in `to`. */
export function blockTasks(search: Search, ranks: readonly Rank[], { from, inner, to }: Bases): BlockTask[] {
  const blocks = distinctBlocks(ranks).map(([block, uses]) => ({ block, uses, gates: estimateCfft(block) }));
  const total = sum(blocks.map(({ uses, gates }) => uses * gates));
  const [first, last] = [ranks[0], ranks[ranks.length - 1]].map((rank) => rank.blocks[0].transform.n);
  return blocks.map(({ block, uses, gates }) => ({
    block,
    bases: { from: block.n === first ? from : inner, inner, to: block.n === last ? to : inner },
    steps: Math.min(stepPool(search, total) * ((uses * gates) / total), 6 * search.effort * gates),
  }));
}

export function rankStage(search: Search, transform: Transform, bases: Bases, lengths: readonly number[]): Stage {
  const ranks = splitIntoRanks(transform, lengths);
  const parts = new Map(
    tracked(search, 'optimising short DFTs', blockTasks(search, ranks, bases), (task) => [
      task.block,
      dftPart(task.block, task.bases, { ...search, onProgress: undefined }, task.steps),
    ]),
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
