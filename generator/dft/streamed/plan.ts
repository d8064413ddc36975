/**
 * The shape of `--fold stream`: Good-Thomas ranks, each with only the units that the bus keeps busy, and a permutation
 * before and after each. An item is known by one digit for each rank: its output index modulo the rank's length once that
 * rank is done, and its input index before.
 */
import { mod, range, sum } from '../../algebra/integers.js';
import { chunks, distinct, minBy, sortedSet } from '../../algebra/lists.js';
import { frameSchedule } from '../../stream/permutation.js';
import { beatsOf } from '../../stream/stream.js';
import { rankOrders, shortKernel } from '../../transforms/good-thomas.js';
import { BLANK, EMPTY, route, routeLocally, type Routing, type LaneSchedule } from '../../transforms/routing.js';
import { estimateCfft } from '../../transforms/short-dft.js';
import { isWhole, type Transform } from '../../transforms/transform.js';
import { permutation, type Link } from './links.js';

/** `whole` takes a block each cycle. The others take it over several: into a register, or into one sum for each output. */
export type UnitStyle = 'whole' | 'gathering' | 'accumulating';

export interface RankPlan {
  /** What each unit computes, with the field's standard kernel of its length. */
  readonly block: Transform;
  /** In the order of their slots: the block's input indices, and its output indices. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly blocks: number;
  readonly style: UnitStyle;
  readonly units: number;
  /** Cycles for each block. Slot s of unit u is lane s * units + u. */
  readonly steps: number;
  readonly gates: number;
  readonly takes: LaneSchedule;
  readonly gives: LaneSchedule;
}

export interface StreamPlan {
  /** Cycles for each frame. */
  readonly interval: number;
  readonly ranks: readonly RankPlan[];
  /** Those before each rank, and those after the last. */
  readonly links: readonly (readonly Link[])[];
  /** About how many XOR gates it is as large as, and how many of those are its memories. */
  readonly gates: number;
  readonly memory: number;
}

/** Edges from a rank's last symbol in to its last symbol out. */
const delayOf = ({ steps, style }: RankPlan): number => steps + (style === 'accumulating' ? 2 : 0);

/** Edges from a frame's last beat in to its first beat out. */
export const latencyOf = ({ ranks, links }: Pick<StreamPlan, 'ranks' | 'links'>): number =>
  sum(ranks.map(delayOf)) + sum(links.flat().map(({ delay }) => delay)) - links.flat().at(-1)!.readCycles + 1;

export function planOf(interval: number, ranks: readonly RankPlan[], links: StreamPlan['links']): StreamPlan {
  const sizes = links.flat().map((link) => link.estimate(ranks[0].block.field.m));
  const memory = sum(sizes.map((size) => size.memory));
  return {
    interval,
    ranks,
    links,
    memory,
    gates: sum([...ranks.map(({ gates }) => gates), ...sizes.map(({ logic }) => logic), memory]),
  };
}

const ORDERS_TRIED = 4;

/** In XOR gates: a bit of a register with an enable, and of one that loads or shifts. */
const [HELD_BIT, SHIFTED_BIT] = [2.3, 3.3];

type Sizing = Pick<RankPlan, 'style' | 'units' | 'steps' | 'gates'>;

/** Counts each way to get `blocks` through in `interval` cycles, with what its lanes add to the permutations. */
function sizeRank(block: Transform, blocks: number, interval: number, isSerial: boolean): Sizing {
  const {
    n,
    inputs,
    outputs,
    field: { m },
  } = block;
  const cfft = estimateCfft(block);
  const ways = distinct(range(n).map((lanes) => Math.ceil(n / (lanes + 1))))
    .filter((steps) => (isSerial ? steps === n : steps <= interval))
    .flatMap((steps): (Sizing & { lanes: number })[] => {
      const units = Math.ceil(blocks / Math.floor(interval / steps));
      const lanes = steps === 1 ? Math.max(inputs.length, outputs.length) : Math.ceil(n / steps);
      const sized = (style: UnitStyle, gates: number): Sizing & { lanes: number } => ({
        style,
        units,
        steps,
        lanes: units * lanes,
        gates: units * gates,
      });
      if (steps === 1) return [sized('whole', cfft + m * outputs.length * HELD_BIT)];
      const sending = m * outputs.length * SHIFTED_BIT;
      const share = lanes > 1 ? estimateCfft(shareOf(block, lanes)) : 0;
      return [
        sized('gathering', cfft + m * n * HELD_BIT + sending),
        sized('accumulating', share + m * outputs.length * (HELD_BIT + 1.5 + m / 8) + sending),
      ];
    });
  return minBy(ways, ({ gates, lanes }) => gates + 2 * m * lanes * (Math.log2(lanes) + HELD_BIT + 2));
}

/** What one cycle's lanes add to each sum of an accumulating unit. The last lane has index 0. */
export const shareOf = (block: Transform, lanes: number): Transform => ({
  ...block,
  inputs: range(lanes).map((lane) => mod(lane + 1 - lanes, block.n)),
});

/** An accumulating unit wants its inputs in the order 1, 2, ... 0, so that is their order everywhere. */
const inputDigit = (index: number, length: number): number => mod(index - 1, length);

const outputDigit = (index: number, length: number): number => index % length;

export interface RoutedRanks {
  readonly interval: number;
  readonly ranks: RankPlan[];
  readonly routings: Routing[];
  /** The item that each input and each output of the transform is. */
  readonly items: { readonly inputs: readonly number[]; readonly outputs: readonly number[] };
}

export interface RankOptions {
  /** Each rank has one lane. */
  readonly isSerial?: boolean;
  /** The last rank gives its results in the order in which a first rank takes its inputs. */
  readonly feedsTransform?: boolean;
}

/** The routings are one before each rank, and one after the last. */
export function routeRanks(
  transform: Transform,
  lengths: readonly number[],
  lanes: number,
  { isSerial = false, feedsTransform = false }: RankOptions = {},
): RoutedRanks {
  const { field, n, kernel } = transform;
  const itemOf = (digit: (length: number) => number): number =>
    lengths.reduce((item, length) => item * length + digit(length), 0);
  const inputs = transform.inputs.map((index) => itemOf((length) => inputDigit(index, length)));
  const digitOf = feedsTransform ? inputDigit : outputDigit;
  const outputs = transform.outputs.map((index) => itemOf((length) => digitOf(index, length)));
  const interval = beatsOf(Math.max(inputs.length, outputs.length), lanes);

  let weight = n;
  const ranks = lengths.map((length): RankPlan => {
    const span = weight;
    weight /= length;
    const present = new Set(inputs.map((item) => item % span));
    const wanted = new Set(outputs.map((item) => item - (item % weight)));
    const heads = sortedSet(outputs.map((item) => item - (item % span)));
    const tails = sortedSet(inputs.map((item) => item % weight));
    const blocks = heads.flatMap((head) => tails.map((tail) => ({ head, tail })));
    const [inDigits, outDigits] = [inputs, outputs].map((items) =>
      sortedSet(items.map((item) => Math.floor(item / weight) % length)),
    );

    const { standard, portOf } = shortKernel(field, n, kernel, length);
    const indexOf = (digit: number): number => (digit + 1) % length;
    const outputPortOf = (digit: number): number => portOf(feedsTransform ? indexOf(digit) : digit);
    const block = {
      field,
      n: length,
      kernel: standard,
      inputs: sortedSet(inDigits.map(indexOf)),
      outputs: sortedSet(outDigits.map(outputPortOf)),
    };
    const sizing = sizeRank(block, blocks.length, interval, isSerial);
    const { units, steps } = sizing;
    const inSlots = steps === 1 ? inDigits : range(length);
    const padding = steps * Math.ceil(inSlots.length / steps) - inSlots.length;

    const scheduleOf = (
      slots: number,
      itemAt: (place: { head: number; tail: number }, slot: number) => number,
    ): LaneSchedule =>
      chunks(blocks, units).flatMap((round) => {
        const width = Math.ceil(slots / steps);
        return range(steps).map((step) =>
          range(width * units).map((lane) =>
            round[lane % units] ? itemAt(round[lane % units], step * width + Math.floor(lane / units)) : EMPTY,
          ),
        );
      });
    return {
      ...sizing,
      block,
      blocks: blocks.length,
      inputs: inSlots.map(indexOf),
      outputs: outDigits.map(outputPortOf),
      takes: scheduleOf(inSlots.length, ({ head, tail }, slot) => {
        const rest = inSlots[slot - padding] * weight + tail;
        return present.has(rest) ? head + rest : BLANK;
      }),
      gives: scheduleOf(outDigits.length, ({ head, tail }, slot) => {
        const done = head + outDigits[slot] * weight;
        return wanted.has(done) ? done + tail : EMPTY;
      }),
    };
  });
  const routings = [
    route(frameSchedule(inputs, lanes, EMPTY), ranks[0].takes),
    ...ranks.slice(1).map(({ takes }, at) => routeLocally(ranks[at].gives, takes)),
    route(ranks.at(-1)!.gives, frameSchedule(outputs, lanes, BLANK)),
  ];
  return { interval, ranks, routings, items: { inputs, outputs } };
}

export const streamOrders = (transform: Transform): number[][] =>
  rankOrders(transform, isWhole(transform), ORDERS_TRIED);

export function planStream(transform: Transform, lanes: number): StreamPlan {
  const plans = streamOrders(transform).map((lengths) => {
    const { interval, ranks, routings } = routeRanks(transform, lengths, lanes);
    return planOf(
      interval,
      ranks,
      routings.map((routing) => [permutation(routing)]),
    );
  });
  return minBy(plans, ({ gates }) => gates);
}
