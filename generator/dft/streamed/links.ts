/** What goes before, between and after the ranks of a stream: the memories that put its symbols in another order. */
import { minBy } from '../../algebra/lists.js';
import type { Adder } from '../../hardware/adders.js';
import type { Builder } from '../../netlist/builder.js';
import type { Net } from '../../netlist/ir.js';
import { sharedWords, turningPages, twoPages, withoutTables } from '../../stream/paging.js';
import { estimatePermutation, PERMUTATION_LATENCY, permute, type Flow, type Pacing } from '../../stream/permutation.js';
import { estimateTransposer, transpose, TRANSPOSER_LATENCY, type Transposition } from '../../stream/transposer.js';
import type { Routing } from '../../transforms/routing.js';

export interface LinkOptions {
  /** In gates. */
  readonly depthLimit: number;
  /** A bank may replace most of its second page with address tables. */
  readonly sharesWords: boolean;
  readonly adder: Adder;
  /** As in `Search`. */
  readonly sketch?: boolean;
}

export interface Link {
  readonly verb: 'permute' | 'transpose' | 'turn';
  /** Edges from the last symbol in to the last symbol out, and the cycles in which a page leaves. */
  readonly delay: number;
  readonly readCycles: number;
  /** In XOR gates, for symbols of so many bits. */
  estimate(width: number): { logic: number; memory: number };
  /** The first link is given `pacing`. */
  build(builder: Builder, input: Flow, linkOptions: LinkOptions, pacing?: Required<Pacing>): Flow & { last: Net };
}

const timingOf = ({ readCycles }: Routing): Pick<Link, 'delay' | 'readCycles'> => ({
  delay: readCycles + PERMUTATION_LATENCY - 1,
  readCycles,
});

/** A small RAM's periphery outweighs its cells, so each bit counts twice what it does in the report. */
const RAM_WEIGHT = 2;

export const permutation = (routing: Routing): Link => ({
  verb: 'permute',
  ...timingOf(routing),
  estimate: (width) => estimatePermutation(routing, twoPages(routing, false, Infinity), width),
  build(builder, input, { depthLimit, sharesWords, sketch }, pacing) {
    const ways = [
      twoPages(routing, pacing !== undefined, depthLimit),
      ...(sharesWords ? [sharedWords(routing, depthLimit)] : []),
    ];
    const paging = minBy(ways, (way) => {
      const { logic, memory } = estimatePermutation(routing, way, input.data[0].length);
      return logic + RAM_WEIGHT * memory;
    });
    return permute(builder, routing, input, depthLimit, { pacing, paging: sketch ? withoutTables(paging) : paging });
  },
});

/** Permutes each of a frame's `blocks`. On one side, each block is rotated one place further than the one before. */
export const turning = (routing: Routing, side: 'from' | 'to', blocks: number): Link => ({
  verb: 'turn',
  ...timingOf(routing),
  estimate: (width) => estimatePermutation(routing, turningPages(routing, side, blocks, Infinity), width),
  build: (builder, input, { depthLimit }) =>
    permute(builder, routing, input, depthLimit, { paging: turningPages(routing, side, blocks, depthLimit) }),
});

/** The first link's writes wait one edge for the frame to be checked, which hides its lead. */
export const transposition = (shape: Transposition, isFirst = false): Link => ({
  verb: 'transpose',
  delay: shape.length + TRANSPOSER_LATENCY - 1 - shape.lead + Number(isFirst),
  readCycles: shape.length,
  estimate: (width) => estimateTransposer(shape, width),
  build: (builder, input, { adder }, pacing) => transpose(builder, shape, input, adder, pacing),
});
