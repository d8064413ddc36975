/** A fixed permutation of a stream that never waits: switches, a memory for each bank, and switches. */
import { range, sum, widthOf } from '../algebra/integers.js';
import { chunks, maxOf } from '../algebra/lists.js';
import { endOf, run, counter, type Counter } from '../hardware/counters.js';
import { delayedFlag, registered, select } from '../hardware/logic.js';
import { lookUpFields } from '../hardware/sequences.js';
import type { Builder } from '../netlist/builder.js';
import { ONE, zeros, type Net, type Signal } from '../netlist/ir.js';
import { BLANK, type Layer, type Routing, type LaneSchedule } from '../transforms/routing.js';
import { twoPages, type Paging } from './paging.js';

/** Symbols that move in each cycle with `valid` high. */
export interface Flow {
  readonly data: readonly Signal[];
  readonly valid: Net;
}

/** Where the flow is in its frame, if the source knows. It may then start a frame again at any time. */
export interface Pacing {
  readonly index: Signal;
  /** The frame's last beat is there. */
  readonly commit: Net;
  /** The beat should be the last; and the next is a first, whether or not this frame is good. */
  readonly atLast?: Net;
  readonly restarts?: Net;
}

/** Edges from the last write to the first symbol out. */
export const PERMUTATION_LATENCY = 2;

/** About how many XOR gates it is as large as, for symbols of `width` bits: without its memories, and those. */
export function estimatePermutation(
  routing: Routing,
  paging: Paging,
  width: number,
): { logic: number; memory: number } {
  const words = paging.words.filter((_, bank) => routing.banks[bank].length > 0);
  const switches = sum(
    [...routing.inward, ...routing.outward].flat().map(({ sources }) => Math.max(0, sources.length - 1)),
  );
  // A bit of a read register is 2.3 gates, and of the two counters 16.
  const logic = width * (words.length * 2.3 + switches) + paging.gates + 16 * widthOf(maxOf(words) >> 1);
  return { logic, memory: (width * sum(words)) / 2 };
}

/** Each distinct column of choices is one field of one table. */
function steer(
  builder: Builder,
  name: string,
  layers: readonly Layer[],
  index: Signal,
  inputs: readonly (Signal | undefined)[],
  depthLimit: number,
): (Signal | undefined)[] {
  return layers.reduce(
    (lanes, layer, level) => {
      const columns = new Map(
        layer.filter(({ sources }) => sources.length > 1).map((each) => [each.choices.join(), each]),
      );
      const fields = lookUpFields(
        builder,
        `${name}${level}_choices`,
        index,
        [...columns.values()].map(({ choices }) => choices),
        depthLimit,
      );
      const keys = [...columns.keys()];
      return layer.map(({ sources, choices }, lane) => {
        // A lane that carries nothing is never chosen when it matters.
        const present = sources.map((source) => lanes[source]).find((symbol) => symbol !== undefined);
        if (!present || sources.length === 1) return present;
        return select(
          builder,
          `${name}${level}_${lane}`,
          fields[keys.indexOf(choices.join())],
          sources.map((source) => lanes[source] ?? present),
        );
      });
    },
    [...inputs],
  );
}

export interface PermuteOptions {
  readonly pacing?: Pacing;
  readonly paging?: Paging;
  /** For a page that is read several times: a pulse before each reading, of which `commit` is the first. */
  readonly readings?: (commit: Net) => Net;
}

/** Frames must end at least as many cycles apart as one takes to read. */
export function permute(
  builder: Builder,
  routing: Routing,
  input: Flow,
  depthLimit: number,
  { pacing, paging = twoPages(routing, pacing !== undefined, depthLimit), readings }: PermuteOptions = {},
): Flow & { last: Net } {
  const { writeCycles, readCycles, banks, reads } = routing;
  const width = input.data[0].length;
  const writer = pacing
    ? { length: writeCycles, step: input.valid, index: pacing.index, last: pacing.commit }
    : counter(builder, 'write_cycle', writeCycles, input.valid, 'Counts the cycles of the page that is written.');
  const commit = pacing?.commit ?? endOf(builder, 'page_written', writer);
  const page = builder.control('page', 1, 'The page that is written. The other is read.', { enable: commit });
  const readPage = builder.not('read_page', page.value);
  page.drive(readPage);
  const start = readings?.(commit) ?? commit;
  const reader = run(builder, 'read_cycle', start, readCycles, 'Counts the cycles of the page that is read.');

  const addresses = paging.addresses(builder, {
    from: { cycle: writer, page: page.value },
    to: { cycle: reader, page: readPage },
  });
  /** For each bank, whether it may act in this cycle of one side. */
  const enablesOn = (side: 'from' | 'to', name: string, { length, index }: Counter, isFree: boolean): Signal[] => {
    const columns = banks.map((moves) => {
      const used = range(length).fill(Number(isFree || moves.length === 0));
      for (const move of moves) used[move[side][0]] = 1;
      return used;
    });
    return lookUpFields(builder, name, index, columns, depthLimit, 1);
  };
  const enables = enablesOn('from', 'writing', writer, paging.writesFreely);
  const wanted = enablesOn('to', 'reading', reader, paging.readsFreely);

  const incoming = steer(builder, 'inward', routing.inward, writer.index, input.data, depthLimit);
  const stored = banks.map((moves, bank) => {
    if (moves.length === 0) return undefined;
    return builder.memory(
      `bank${bank}`,
      paging.words[bank],
      {
        write: {
          enable: builder.and(`write${bank}`, [input.valid], enables[bank])[0],
          address: addresses.from[bank],
          data: incoming[bank]!,
        },
        read: {
          enable: paging.readsFreely ? ONE : builder.and(`read${bank}`, [reader.step], wanted[bank])[0],
          address: addresses.to[bank],
        },
      },
      paging.comment,
    );
  });

  const comment = 'The control of a read, as its data arrives.';
  const valid = delayedFlag(builder, 'read_valid', reader.step, 1, comment);
  const [last] = registered(builder, 'read_last', [reader.last], { comment, reset: true });
  const index = builder.register('read_index', reader.index, { comment });
  const outgoing = steer(builder, 'outward', routing.outward, index, stored, depthLimit);
  const filled = range(reads[0].length).map((lane) => reads.map((items) => Number(items[lane] !== BLANK)));
  const keeps = lookUpFields(builder, 'filled', index, filled, depthLimit, 1);
  return {
    data: keeps.map(([keep], lane) => builder.mask(`lane${lane}`, keep, outgoing[lane] ?? zeros(width))),
    valid,
    last,
  };
}

/** A frame of these items, `lanes` a beat, with `padding` after the last. */
export const frameSchedule = (items: readonly number[], lanes: number, padding: number): LaneSchedule =>
  chunks(items, lanes).map((beat) => range(Math.min(lanes, items.length)).map((lane) => beat[lane] ?? padding));
