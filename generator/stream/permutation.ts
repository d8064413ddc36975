/** A fixed permutation of a stream that never waits: switches, a two-page memory for each bank, and switches. */
import { range, sum, widthOf } from '../algebra/integers.js';
import { chunks, maxOf, minBy } from '../algebra/lists.js';
import { endOf, run, walk } from '../hardware/counters.js';
import { delayedFlag, registered, select } from '../hardware/logic.js';
import { lookUpTable, stepped, stridesOf, type Strides } from '../hardware/sequences.js';
import type { Builder } from '../netlist/builder.js';
import { constant, ONE, resized, zeros, type Net, type Signal } from '../netlist/ir.js';
import { BLANK, type Layer, type Routing, type Schedule } from '../transforms/routing.js';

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
}

/** Edges from the last write to the first symbol out. */
export const PERMUTATION_LATENCY = 2;

interface Addressing {
  /** The side that counts its cycles as addresses; the other takes them from a sequence. */
  readonly counting: 'from' | 'to';
  readonly depth: number;
  /** For each bank, the address in each cycle of the other side. */
  readonly sequences: readonly (readonly number[])[];
  readonly strides?: Strides;
}

/** The shorter side counts, since that wastes the fewest words. Otherwise whichever leaves a sequence that adders can make. */
function addressingOf({ writeCycles, readCycles, banks }: Routing, paced: boolean, depthLimit: number): Addressing {
  const ways = (['from', 'to'] as const).map((counting): Addressing => {
    const [other, depth, length] =
      counting === 'from' ? (['to', writeCycles, readCycles] as const) : (['from', readCycles, writeCycles] as const);
    const sequences = banks.map((moves) => {
      const addresses = range(length).map(() => 0);
      for (const move of moves) addresses[move[other][0]] = move[counting][0];
      return addresses;
    });
    const mayStep = banks.length === 1 && depth === length && !(paced && counting === 'to');
    return { counting, depth, sequences, strides: mayStep ? stridesOf(sequences[0], depthLimit) : undefined };
  });
  return minBy(ways, ({ depth, strides }) => 2 * depth - Number(strides !== undefined));
}

/** About how many XOR gates it is as large as, for symbols of `width` bits. */
export function estimatePermutation(routing: Routing, width: number): number {
  const { depth, sequences, strides } = addressingOf(routing, false, Infinity);
  const banks = routing.banks.filter(({ length }) => length > 0).length;
  const switches = sum(
    [...routing.inward, ...routing.outward].flat().map(({ sources }) => Math.max(0, sources.length - 1)),
  );
  const [{ length }, bits] = [sequences[0], widthOf(depth)];
  // A table's bit is about a fifth of a gate, and a counter's about eight gates.
  const addresses = strides ? 20 * bits : (banks * length * bits) / 5;
  return width * (banks * (depth + 2.3) + switches) + addresses + 16 * bits;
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

/** Several sequences side by side in one table. Each gets the bits that it needs, and at least `leastWidth`. */
function lookUpFields(
  builder: Builder,
  name: string,
  index: Signal,
  columns: readonly (readonly number[])[],
  depthLimit: number,
  leastWidth = 0,
): Signal[] {
  const widths = columns.map((column) => (column.every((value) => value === column[0]) ? 0 : widthOf(maxOf(column))));
  const rows = range(columns[0]?.length ?? 1).map((row) =>
    columns.reduceRight(
      (word, column, at) => (widths[at] ? (word << BigInt(widths[at])) | BigInt(column[row]) : word),
      0n,
    ),
  );
  const bits = lookUpTable(builder, name, index, rows, sum(widths), depthLimit);
  let next = 0;
  return columns.map(([first], at) => {
    const field = widths[at] ? bits.slice(next, (next += widths[at])) : constant(first, widthOf(first));
    return resized(field, Math.max(field.length, leastWidth));
  });
}

/** Frames must end at least as many cycles apart as one takes to read. */
export function permute(
  builder: Builder,
  routing: Routing,
  input: Flow,
  depthLimit: number,
  pacing?: Pacing,
): Flow & { last: Net } {
  const { writeCycles, readCycles, banks, reads } = routing;
  const width = input.data[0].length;
  const writer = pacing
    ? { length: writeCycles, step: input.valid, index: pacing.index, last: pacing.commit }
    : walk(builder, 'write_cycle', writeCycles, input.valid, 'Counts the cycles of the page that is written.');
  const commit = pacing?.commit ?? endOf(builder, 'page_written', writer);
  const page = builder.control('page', 1, 'The page that is written. The other is read.', { enable: commit });
  const readPage = builder.not('read_page', page.value);
  page.drive(readPage);
  const reader = run(builder, 'read_cycle', commit, readCycles, 'Counts the cycles of the page that is read.');

  const { counting, depth, sequences, strides } = addressingOf(routing, pacing !== undefined, depthLimit);
  const [counted, other] = counting === 'from' ? [writer, reader] : [reader, writer];
  const addresses = strides
    ? [stepped(builder, 'address', other, sequences[0][0], strides)]
    : lookUpFields(builder, 'addresses', other.index, sequences, depthLimit, widthOf(depth - 1));
  // Where writes count the addresses, a cycle with no item has a word of its own to spoil.
  const writing = banks.map((moves) => {
    const used = range(writeCycles).map(() => Number(counting === 'from' || moves.length === 0));
    for (const { from } of moves) used[from[0]] = 1;
    return used;
  });
  const enables = lookUpFields(builder, 'writing', writer.index, writing, depthLimit, 1);

  const incoming = steer(builder, 'inward', routing.inward, writer.index, input.data, depthLimit);
  const stored = banks.map((moves, bank) => {
    if (moves.length === 0) return undefined;
    const [writeAddress, readAddress] =
      counting === 'from' ? [counted.index, addresses[bank]] : [addresses[bank], counted.index];
    return builder.memory(
      `bank${bank}`,
      2 * depth,
      {
        write: {
          enable: builder.and(`write${bank}`, [input.valid], enables[bank])[0],
          address: [...page.value, ...writeAddress],
          data: incoming[bank]!,
        },
        read: { enable: ONE, address: [...readPage, ...readAddress] },
      },
      'The banks. The low bit of an address is its page.',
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
export const frameSchedule = (items: readonly number[], lanes: number, padding: number): Schedule =>
  chunks(items, lanes).map((beat) => range(Math.min(lanes, items.length)).map((lane) => beat[lane] ?? padding));
