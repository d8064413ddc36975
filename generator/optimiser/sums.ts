/** XOR networks of sums with a few terms each, one look-up table a sum, and the search for small ones. */
import { range, sum } from '../algebra/integers.js';
import { maxOf } from '../algebra/lists.js';
import { Random } from '../algebra/random.js';
import { NOTHING, type Program } from './program.js';
import { SumWalk, type SumNetwork } from './sum-walk.js';

export interface SumSearch {
  /** The pins of a LUT. */
  readonly size: number;
  readonly moves: number;
  /** From the fewest levels that plain packing reaches, and the levels as given, to the most that are allowed. */
  levels(fewest: number, given: number): number;
}

export const sumsOfProgram = ({ inputs, left, right, outputs }: Program): SumNetwork => ({
  pins: range(inputs).map(() => 1),
  sums: left.map((term, at) => [term, right[at]]),
  outputs: outputs.filter((output) => output !== NOTHING),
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

/** The walk cools between these, in units of a tenth of a LUT. */
const [HOT, COLD] = [2.3, 0.6];
const COOLING_STEPS = 40;

/** `network` is of two-input gates. */
export function searchSums(network: SumNetwork, { size, moves, levels }: SumSearch): SumNetwork {
  const shallow = packedForDepth(network, size);
  const [fewest, given] = [shallow, network].map(depthOfSums);
  const limit = Math.max(fewest, levels(fewest, given));
  const walk = new SumWalk(limit >= given ? network : shallow, size, limit, new Random(network.sums.length));
  for (let step = 0; step <= COOLING_STEPS; step++) {
    walk.run(
      Math.ceil(moves / COOLING_STEPS),
      step === COOLING_STEPS ? 0 : HOT * (COLD / HOT) ** (step / COOLING_STEPS),
    );
  }
  const found = walk.network();
  if (!sameFunction(found, network)) throw new Error('a network of sums differs from its original');
  return found;
}
