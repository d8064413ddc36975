/** The Good-Thomas split of a DFT into ranks of short DFTs with coprime lengths, which needs no twiddle factors. */
import type { Field } from '../algebra/field.js';
import { inverseModulo, primePowers, range, sum } from '../algebra/integers.js';
import { groupBy, lowest, permutations, remember, sortedSet } from '../algebra/lists.js';
import { estimateCfft } from './short-dft.js';
import type { Transform } from './transform.js';

/** One short DFT. Its inputs and outputs are positions in the lists of values before and after its rank. */
export interface Block {
  readonly transform: Transform;
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

export interface Rank {
  readonly blocks: readonly Block[];
  /** The values after this rank. After the last they are the transform's outputs, in order. */
  readonly size: number;
}

/** Every block uses the field's standard kernel of its length. Any other kernel only permutes the outputs. */
export function shortKernel(
  field: Field,
  n: number,
  kernel: number,
  length: number,
): { standard: number; portOf: (output: number) => number } {
  const standard = field.power(field.generator, field.order / length);
  const own = field.power(kernel, (n / length) * inverseModulo(n / length, length));
  const twist = range(length).findIndex((power) => field.power(standard, power) === own);
  return { standard, portOf: (output) => (output * twist) % length };
}

/**
 * Only the blocks and ports that the wanted outputs need. Between ranks, a value is known by its output index modulo
 * the lengths done and its input index modulo the rest. Equal blocks share one Transform object.
 */
export function splitIntoRanks({ field, n, kernel, inputs, outputs }: Transform, lengths: readonly number[]): Rank[] {
  const label = (output: number, input: number): number => output * n + input;
  let positions = new Map(inputs.map((index, at) => [label(0, index), at]));
  let done = 1;
  return lengths.map((length) => {
    const rest = n / done / length;
    const { standard, portOf } = shortKernel(field, n, kernel, length);

    const groups = (indices: readonly number[], modulus: number, port: (index: number) => number): number[][] =>
      [
        ...groupBy(sortedSet(indices.map((index) => index % (modulus * length))), (index) => index % modulus).values(),
      ].map((group) => group.sort((a, b) => port(a) - port(b)));
    const inputGroups = groups(inputs, rest, (index) => index % length);
    const next = new Map(rest === 1 ? outputs.map((index, at) => [label(index, 0), at]) : []);
    const shared = new Map<string, Transform>();
    const blocks = groups(outputs, done, portOf).flatMap((js) =>
      inputGroups.map((is): Block => {
        const ports = { inputs: is.map((index) => index % length), outputs: js.map(portOf) };
        return {
          transform: remember(shared, JSON.stringify(ports), () => ({ field, n: length, kernel: standard, ...ports })),
          inputs: is.map((index) => positions.get(label(js[0] % done, index))!),
          outputs: js.map((index) => remember(next, label(index, is[0] % rest), () => next.size)),
        };
      }),
    );
    [positions, done] = [next, done * length];
    return { blocks, size: next.size };
  });
}

/** Each distinct block, with how often it is used. */
export const distinctBlocks = (ranks: readonly Rank[]): [Transform, number][] =>
  [
    ...groupBy(
      ranks.flatMap(({ blocks }) => blocks),
      ({ transform }) => transform,
    ),
  ].map(([transform, uses]) => [transform, uses.length]);

export const estimateRanks = (ranks: readonly Rank[]): number =>
  sum(distinctBlocks(ranks).map(([transform, uses]) => uses * estimateCfft(transform)));

/** One CFFT of two coprime lengths can beat their two ranks, up to about this length. */
const LONGEST_MERGED = 35;

/**
 * The most promising lists of rank lengths, best first. A whole transform starts with its longest, whose
 * multipliers absorb the most of a change of basis.
 */
export function rankOrders(transform: Transform, whole: boolean, count: number): number[][] {
  const factors = primePowers(transform.n);
  const sets = [factors];
  if (factors.length > 2 && factors[0] * factors[1] <= LONGEST_MERGED)
    sets.push([factors[0] * factors[1], ...factors.slice(2)]);
  if (whole) return sets.map((lengths) => lengths.toSorted((a, b) => b - a));
  return lowest(sets.flatMap(permutations), count, (lengths) => estimateRanks(splitIntoRanks(transform, lengths)));
}
