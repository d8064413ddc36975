/** Rebuilds each tree of sums that nothing else reads, so that terms which change together are added together. */
import { popcount, range } from '../algebra/integers.js';
import { minBy } from '../algebra/lists.js';
import { buildProgram, NOTHING, type Program, type Value } from './program.js';

/** A net has a mask, with a bit for each time at which it may change. */
export const maskOfSum = (a: number, b: number): number => (a | b) << 1;

export const lastTimeOf = (mask: number): number => 31 - Math.clz32(mask);

/** For each value of a program with no multiplications. */
export function masksOf({ left, right }: Program, inputMasks: readonly number[]): number[] {
  const masks = [...inputMasks];
  left.forEach((operand, at) => masks.push(maskOfSum(masks[operand], masks[right[at]])));
  return masks;
}

interface Term {
  readonly value: Value;
  readonly mask: number;
}

/** As in Huffman's method, the earliest term is added next, to one that is no later than need be and most like it. */
function sumInOrder(given: readonly Term[], add: (a: Value, b: Value) => Value): Term {
  const terms = [...given];
  const take = (score: (mask: number) => number): Term =>
    terms.splice(terms.indexOf(minBy(terms, ({ mask }) => score(mask))), 1)[0];
  while (terms.length > 1) {
    const first = take((mask) => 32 * lastTimeOf(mask) + popcount(mask));
    const second = take((mask) => 32 * lastTimeOf(mask) + popcount(mask | first.mask));
    terms.push({ value: add(first.value, second.value), mask: maskOfSum(first.mask, second.mask) });
  }
  return terms[0];
}

/** It has no more gates, and no output is later. */
export function withBalancedTrees(program: Program, inputMasks: readonly number[]): Program {
  const { inputs, left, right, outputs } = program;
  const readers = new Int32Array(inputs + left.length);
  for (const value of [...left, ...right, ...outputs, ...outputs]) if (value !== NOTHING) readers[value]++;
  const isInner = (value: Value): boolean => value >= inputs && readers[value] === 1;
  return buildProgram(inputs, (builder, x) => {
    const built: Term[] = x.map((value) => ({ value, mask: inputMasks[value] }));
    const leavesOf = (root: Value): Term[] => {
      const leaves: Term[] = [];
      for (const open = [root]; open.length > 0;) {
        const step = open.pop()! - inputs;
        for (const operand of [left[step], right[step]]) {
          if (isInner(operand)) open.push(operand);
          else leaves.push(built[operand]);
        }
      }
      return leaves;
    };
    for (const value of range(readers.length).filter((each) => each >= inputs && !isInner(each)))
      built[value] = sumInOrder(leavesOf(value), (a, b) => builder.add(a, b));
    return outputs.map((value) => (value === NOTHING ? value : built[value].value));
  });
}
