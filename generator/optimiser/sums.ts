/** XOR networks of sums with a few terms each, one look-up table a sum, and the search for small ones. */
import { range, sum } from '../algebra/integers.js';
import { chunks, maxOf } from '../algebra/lists.js';
import { Random } from '../algebra/random.js';
import { runJobs } from './jobs.js';
import { NOTHING, type Program } from './program.js';
import { joinSums, splitSums, type SumPart } from './sum-parts.js';
import type { Cooling, SumNetwork } from './sum-walk.js';

export interface SumSearch {
  /** It is of two-input gates. */
  readonly network: SumNetwork;
  /** The pins of a LUT. */
  readonly size: number;
  readonly moves: number;
  /** From the fewest levels that plain packing reaches, and the levels as given, to the most that are allowed. */
  levels(fewest: number, given: number): number;
  /** It may start from a tree for each output, which can be shallower than any packing of the network. */
  readonly mayUnshare?: boolean;
}

export const sumsOfProgram = ({ inputs, left, right, outputs }: Program): SumNetwork => ({
  pins: range(inputs).map(() => 1),
  sums: left.map((term, at) => [term, right[at]]),
  outputs: outputs.filter((output) => output !== NOTHING),
});

/** For a network of two-input gates. */
export const programOfSums = ({ pins, sums, outputs }: SumNetwork): Program => ({
  inputs: pins.length,
  left: sums.map(([left]) => left),
  right: sums.map(([, right]) => right),
  outputs,
});

export function depthOfSums({ pins, sums, outputs }: SumNetwork): number {
  const levels = pins.map(() => 0);
  for (const terms of sums) levels.push(1 + maxOf(terms.map((term) => levels[term])));
  return maxOf(outputs.map((output) => levels[output]));
}

/** The LUTs that it takes. A sum of one plain term is a wire. */
export const lutsOfSums = ({ pins, sums }: SumNetwork): number =>
  sums.filter((terms) => terms.length > 1 || pins[terms[0]] > 1).length;

/** Each sum opens its latest terms where they then fit, which saves a level. Sums that nothing reads are left in. */
function packedForDepth({ pins, sums, outputs }: SumNetwork, size: number): SumNetwork {
  const levels = pins.map(() => 0);
  const packed: (readonly number[])[] = [];
  for (const terms of sums) {
    const latest = maxOf(terms.map((term) => levels[term]));
    const opened = new Set<number>();
    for (const term of terms.flatMap((each) =>
      latest > 0 && levels[each] === latest ? packed[each - pins.length] : [each],
    )) {
      if (!opened.delete(term)) opened.add(term);
    }
    const fits = opened.size > 0 && sum([...opened].map((term) => pins[term] ?? 1)) <= size;
    packed.push(fits ? [...opened] : terms);
    levels.push(1 + maxOf(packed.at(-1)!.map((term) => levels[term])));
  }
  return { pins, sums: packed, outputs };
}

/** Trees with more terms than this in all are too large a start for the walk. */
const MOST_UNSHARED_TERMS = 40_000;

/** A full tree of LUTs for each output, with nothing shared. It is undefined if that is too large. */
function unshared({ pins, sums, outputs }: SumNetwork, size: number): SumNetwork | undefined {
  if (pins.length * sums.length > MOST_UNSHARED_TERMS ** 2 || pins.some((count) => count > 1)) return undefined;
  const sets = pins.map((_, input) => 1n << BigInt(input));
  for (const terms of sums) sets.push(terms.reduce((set, term) => set ^ sets[term], 0n));
  const rows = outputs.map((output) =>
    [...sets[output].toString(2)].reverse().flatMap((bit, at) => (bit === '1' ? at : [])),
  );
  if (rows.some(({ length }) => length === 0) || rows.flat().length > MOST_UNSHARED_TERMS) return undefined;
  const trees: number[][] = [];
  const add = (terms: number[]): number => pins.length + trees.push(terms) - 1;
  const rootOf = (terms: number[]): number =>
    terms.length <= size
      ? add(terms)
      : rootOf(chunks(terms, size).map((some) => (some.length > 1 ? add(some) : some[0])));
  return { pins, outputs: rows.map(rootOf), sums: trees };
}

/** Each output as the set of inputs that it sums, 30 inputs a run. */
export function sameFunction(a: SumNetwork, b: SumNetwork): boolean {
  const run = ({ pins, sums, outputs }: SumNetwork, first: number): string => {
    const values = pins.map((_, input) => (input >= first && input < first + 30 ? 1 << (input - first) : 0));
    for (const terms of sums) values.push(terms.reduce((total, term) => total ^ values[term], 0));
    return outputs.map((output) => values[output]).join();
  };
  return (
    a.pins.join() === b.pins.join() &&
    range(Math.ceil(a.pins.length / 30)).every((strip) => run(a, 30 * strip) === run(b, 30 * strip))
  );
}

/** The walk cools from one of these to `COLD`. A hot start pays only with about as many moves for each gate as there are gates. */
const [WARM, HOT, COLD] = [0.85, 1.8, 0.6];

/** A long search has so many rounds, and is split afresh for each. Each round has a few temperatures. */
const ROUNDS = 8;
const STEPS_A_ROUND = 5;

/** A search with fewer moves for each gate has one round. */
const LONG_MOVES_A_GATE = 300;

/** A search stops after this many rounds without a gain. */
const PATIENCE = 3;

/** A network gets a part for each such share of all the moves, if the parts have enough sums. */
const PART = { share: 1 / 4, sums: 400 };

class Annealing {
  best: SumNetwork;
  private current: SumNetwork;
  private parts: SumPart[] = [];
  private round = 0;
  private bestRound = 0;
  private readonly rounds: number;
  private readonly limit: number;
  private readonly random: Random;

  constructor(
    private readonly search: SumSearch,
    private readonly allMoves: number,
  ) {
    const { network, size, moves, levels, mayUnshare } = search;
    const [packed, trees] = [packedForDepth(network, size), mayUnshare ? unshared(network, size) : undefined];
    const shallow = trees && depthOfSums(trees) < depthOfSums(packed) ? trees : packed;
    const [fewest, given] = [shallow, network].map(depthOfSums);
    this.limit = Math.max(fewest, levels(fewest, given));
    this.best = this.current = this.limit >= given ? network : shallow;
    this.rounds = moves < LONG_MOVES_A_GATE * network.sums.length ? 1 : ROUNDS;
    this.random = new Random(network.sums.length);
  }

  get isDone(): boolean {
    return this.round === this.rounds || this.round - this.bestRound >= PATIENCE;
  }

  nextRound(): Cooling[] {
    const { search, current, round, rounds, random } = this;
    const { network, size, moves } = search;
    const wanted = Math.min(Math.ceil(moves / this.allMoves / PART.share), Math.floor(current.sums.length / PART.sums));
    this.parts = splitSums(current, round === 0 ? 1 : Math.max(1, wanted), this.limit, random);
    const first = moves < network.sums.length ** 2 ? WARM : HOT;
    const steps = range(STEPS_A_ROUND).map((step) => (round + step / STEPS_A_ROUND) / rounds);
    const temperatures = [...steps.map((time) => first * (COLD / first) ** time), ...(round === rounds - 1 ? [0] : [])];
    // The first round only packs the gates, so it is short. It cannot be split, since most of its sums will go.
    const share = rounds === 1 ? 1 : round === 0 ? 1 / 32 : 1 / (rounds - 1);
    return this.parts.map((part) => ({
      network: part.network,
      bounds: part.bounds,
      size,
      seed: random.word(),
      moves: (moves * share * part.network.sums.length) / current.sums.length,
      temperatures,
    }));
  }

  /** Takes its own results from the front of the list. */
  endRound(results: SumNetwork[]): void {
    this.current = joinSums(this.current, this.parts, results.splice(0, this.parts.length));
    if (++this.round > 1 && lutsOfSums(this.current) >= lutsOfSums(this.best)) return;
    [this.best, this.bestRound] = [this.current, this.round];
  }
}

/** The searches go round by round together, so that there are always jobs for several threads. */
export function searchSums(searches: readonly SumSearch[], onProgress?: (share: number) => void): SumNetwork[] {
  const allMoves = sum(searches.map(({ moves }) => moves));
  const all = searches.map((search) => new Annealing(search, allMoves));
  for (let round = 0, going = all; going.length > 0; round++, going = going.filter(({ isDone }) => !isDone)) {
    const jobs = going.flatMap((each) => each.nextRound());
    const results = runJobs('sums', jobs, (share) => onProgress?.((round + share) / ROUNDS));
    for (const each of going) each.endRound(results);
  }
  onProgress?.(1);
  return all.map(({ best }, at) => {
    if (!sameFunction(best, searches[at].network)) throw new Error('a network of sums differs from its original');
    return best;
  });
}
