/** Cuts a network of sums into parts that can be searched at the same time, and joins the results. */
import { range, sum } from '../algebra/integers.js';
import { distinct, maxOf, remember } from '../algebra/lists.js';
import type { Random } from '../algebra/random.js';
import type { LevelBounds, SumNetwork } from './sum-walk.js';

export interface SumPart {
  readonly network: SumNetwork;
  readonly bounds: LevelBounds;
  /** The values of the whole network that its inputs and its outputs are. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

const SMOOTHING_PASSES = 60;

/** A sum that another part reads cannot move. With more than this share of such sums, a split loses more than threads gain. */
const MOST_CROSSING = 0.22;

/** Each edge as its two ends: a term, and the sum that reads it. */
function edgesOf({ pins, sums }: SumNetwork): Int32Array {
  const ends = new Int32Array(2 * sum(sums.map(({ length }) => length)));
  let next = 0;
  sums.forEach((terms, at) => {
    for (const term of terms) {
      ends[next++] = term;
      ends[next++] = pins.length + at;
    }
  });
  return ends;
}

/**
 * The sums in an order that keeps those that are closely joined together. Each value gets a random height, which is
 * averaged with its neighbours' again and again.
 */
function byHeight({ pins, sums }: SumNetwork, ends: Int32Array, random: Random): number[] {
  const degrees = new Float64Array(pins.length + sums.length).fill(1);
  for (const value of ends) degrees[value]++;
  const heights = degrees.map(() => random.word());
  const totals = new Float64Array(heights.length);
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    totals.set(heights);
    for (let at = 0; at < ends.length; at++) totals[ends[at]] += heights[ends[at ^ 1]];
    for (let value = 0; value < totals.length; value++) heights[value] = totals[value] / degrees[value];
  }
  return sums.map((_, at) => pins.length + at).sort((a, b) => heights[a] - heights[b]);
}

interface Partition {
  readonly count: number;
  /** The part of each value, or -1 for an input. */
  readonly owners: Int32Array;
  /** 1 for each value that another part reads. */
  readonly crosses: Uint8Array;
}

/** Bands of height: as many as are wanted, or fewer if too many sums would cross. Undefined if not even two will do. */
function partitionOf(whole: SumNetwork, wanted: number, random: Random): Partition | undefined {
  if (wanted < 2) return undefined;
  const ends = edgesOf(whole);
  const order = byHeight(whole, ends, random);
  for (let count = wanted; count > 1; count >>= 1) {
    const owners = new Int32Array(whole.pins.length + order.length).fill(-1);
    order.forEach((value, rank) => (owners[value] = Math.floor((rank * count) / order.length)));
    const crosses = new Uint8Array(owners.length);
    for (let at = 0; at < ends.length; at += 2) if (owners[ends[at]] !== owners[ends[at + 1]]) crosses[ends[at]] = 1;
    if (order.filter((value) => crosses[value]).length <= MOST_CROSSING * order.length)
      return { count, owners, crosses };
  }
  return undefined;
}

/**
 * A level for each value, midway between its earliest and its latest. A value that crosses between parts is held to it
 * by both, so together they keep the limit, and form no loop.
 */
function fixedLevels({ pins, sums }: SumNetwork, limit: number): number[] {
  const earliest = pins.map(() => 0);
  for (const terms of sums) earliest.push(1 + maxOf(terms.map((term) => earliest[term])));
  const latest = earliest.map(() => limit);
  for (let at = sums.length - 1; at >= 0; at--)
    for (const term of sums[at]) latest[term] = Math.min(latest[term], latest[pins.length + at] - 1);
  return earliest.map((level, value) => (value < pins.length ? 0 : (level + latest[value]) >> 1));
}

export function splitSums(whole: SumNetwork, wanted: number, limit: number, random: Random): SumPart[] {
  const { pins, sums } = whole;
  const partition = partitionOf(whole, wanted, random);
  if (!partition) {
    const bounds = { arrivals: pins.map(() => 0), deadlines: whole.outputs.map(() => limit), limit };
    return [{ network: whole, bounds, inputs: range(pins.length), outputs: whole.outputs }];
  }
  const { count, owners, crosses } = partition;
  const levels = fixedLevels(whole, limit);
  const results = new Set(whole.outputs);
  return range(count).map((part) => {
    const own = range(owners.length).filter((value) => owners[value] === part);
    const terms = own.map((value) => sums[value - pins.length]);
    const inputs = distinct(terms.flat().filter((term) => owners[term] !== part));
    const outputs = own.filter((value) => crosses[value] || results.has(value));
    const numbers = new Map([...inputs, ...own].map((value, at) => [value, at]));
    const numbered = (values: readonly number[]): number[] => values.map((value) => numbers.get(value)!);
    return {
      network: { pins: inputs.map((value) => pins[value] ?? 1), sums: terms.map(numbered), outputs: numbered(outputs) },
      bounds: {
        arrivals: inputs.map((value) => levels[value]),
        deadlines: outputs.map((value) => (crosses[value] ? levels[value] : limit)),
        limit,
      },
      inputs,
      outputs,
    };
  });
}

/** The whole network, with what was `found` for each of its parts. */
export function joinSums(whole: SumNetwork, parts: readonly SumPart[], found: readonly SumNetwork[]): SumNetwork {
  if (parts.length === 1) return found[0];
  const { pins } = whole;
  const homes = new Map(parts.flatMap(({ outputs }, part) => outputs.map((value, at) => [value, [part, at]] as const)));
  const numbers = parts.map(() => new Map<number, number>());
  const sums: number[][] = [];
  const ofWhole = (value: number): number => {
    if (value < pins.length) return value;
    const [part, at] = homes.get(value)!;
    return ofPart(part, found[part].outputs[at]);
  };
  const ofPart = (part: number, value: number): number =>
    remember(numbers[part], value, () => {
      const { inputs } = parts[part];
      if (value < inputs.length) return ofWhole(inputs[value]);
      const terms = found[part].sums[value - inputs.length].map((term) => ofPart(part, term));
      return pins.length + sums.push(terms) - 1;
    });
  return { pins, outputs: whole.outputs.map(ofWhole), sums };
}
