/**
 * Proves a convolution for all data. Every product in the circuit is of a sum of a's bits and a sum of b's, so each output
 * is affine in either factor. Its values where each factor is zero or a single bit then fix all the others.
 */
import { range, sum } from '../../generator/algebra/integers.js';
import { UsageError } from '../../generator/options/errors.js';
import type { Specification } from '../../generator/options/types.js';
import { CheckError } from '../../system/errors.js';
import { productTerms } from '../models/convolution.js';
import { formatSymbol } from '../vectors/write.js';
import type { Gates } from './gates.js';
import type { Run } from './run.js';
import { Node, type Term, type Terms } from './terms.js';

/** Operations on words of 32 cases. This many take about two minutes. */
const MOST_WORK = 1e11;

const [ON_A, ON_B] = [1, 2];

/** The nodes behind a result, in order, on terms that are renumbered to count only them. */
interface Cone {
  /** Four numbers for each gate: its kind, its own slot, and its operands. */
  readonly gates: Int32Array;
  /** For each bit of the input vector, its slot, or 0 if it is not read. */
  readonly inputs: Int32Array;
  readonly outputs: readonly Term[];
  readonly size: number;
}

function coneOf(terms: Terms, result: readonly Term[], vector: number, inputBits: number, { nameOf }: Gates): Cone {
  const { kinds, left, right } = terms;
  const operandsOf = (node: number): Term[] =>
    kinds[node] === Node.sum
      ? [2 * left[node], 2 * right[node]]
      : kinds[node] === Node.any
        ? [left[node], right[node]]
        : [];
  const found = new Set([0, ...result.map((term) => term >> 1)]);
  for (const node of found) for (const term of operandsOf(node)) found.add(term >> 1);
  const nodes = Int32Array.from(found).sort();
  const slots = new Map([...nodes].map((node, slot) => [node, slot]));
  const renumbered = (term: Term): Term => 2 * slots.get(term >> 1)! + (term & 1);

  const factors = new Uint8Array(nodes.length);
  const inputs = new Int32Array(inputBits);
  const gates: number[] = [];
  nodes.forEach((node, slot) => {
    if (kinds[node] === Node.variable) {
      const bit = left[node] - vector * inputBits;
      if (bit < 0 || bit >= inputBits)
        throw new CheckError(`the result of vector ${vector} reads vector ${Math.floor(left[node] / inputBits)}`);
      [inputs[bit], factors[slot]] = [slot, bit < inputBits / 2 ? ON_A : ON_B];
    } else if (node > 0) {
      const [x, y] = operandsOf(node).map(renumbered);
      if (kinds[node] === Node.any && factors[x >> 1] & factors[y >> 1])
        throw new CheckError(`net ${nameOf(terms.netOf(node))} is not a sum of a's bits times a sum of b's`);
      factors[slot] = factors[x >> 1] | factors[y >> 1];
      gates.push(kinds[node], slot, x, y);
    }
  });
  return { gates: Int32Array.from(gates), inputs, outputs: result.map(renumbered), size: nodes.length };
}

function evaluate({ gates }: Cone, values: Int32Array, words: number): void {
  for (let at = 0; at < gates.length; at += 4) {
    const [to, x, y] = [gates[at + 1] * words, (gates[at + 2] >> 1) * words, (gates[at + 3] >> 1) * words];
    if (gates[at] === Node.sum) {
      for (let word = 0; word < words; word++) values[to + word] = values[x + word] ^ values[y + word];
      continue;
    }
    const [flipX, flipY] = [-(gates[at + 2] & 1), -(gates[at + 3] & 1)];
    for (let word = 0; word < words; word++)
      values[to + word] = (values[x + word] ^ flipX) | (values[y + word] ^ flipY);
  }
}

export function compareWithProducts({ terms, results }: Run, specification: Specification, gates: Gates): void {
  const { m, inputs } = specification;
  const bits = (inputs.length / 2) * m;
  // Case number `bits` is the factor zero.
  const words = (bits >> 5) + 1;
  const cones = results.map((result, vector) => coneOf(terms, result, vector, 2 * bits, gates));
  if (sum(cones.map(({ size }) => size)) * (bits + 1) * words > MOST_WORK)
    throw new UsageError(
      'this convolution has too many pairs of input bits to prove; use fewer --inputs, or use verify',
    );
  const termOf = productTerms(specification);
  const factorOf = (bit: number): [number, number] => [Math.floor(bit / m), 1 << (bit % m)];
  const described = (name: string, bit: number): string =>
    bit === bits ? `${name} is zero` : `symbol ${factorOf(bit)[0]} of ${name} is ${formatSymbol(factorOf(bit)[1], m)}`;

  cones.forEach((cone, vector) => {
    const values = new Int32Array(cone.size * words);
    const expected = new Int32Array(cone.outputs.length * words);
    for (const b of range(bits)) if (cone.inputs[bits + b]) values[cone.inputs[bits + b] * words + (b >> 5)] = 1 << b;
    for (const a of range(bits + 1)) {
      const slot = a < bits ? cone.inputs[a] : 0;
      if (slot) values.fill(-1, slot * words, (slot + 1) * words);
      evaluate(cone, values, words);
      expected.fill(0);
      for (let b = 0; b < bits && a < bits; b++) {
        const [position, product] = termOf(factorOf(a), factorOf(b));
        for (let bit = 0; bit < m && position >= 0; bit++)
          expected[(position * m + bit) * words + (b >> 5)] |= ((product >> bit) & 1) << b;
      }
      cone.outputs.forEach((term, bit) => {
        for (let word = 0; word < words; word++) {
          const wrong = values[(term >> 1) * words + word] ^ -(term & 1) ^ expected[bit * words + word];
          if (wrong === 0) continue;
          const b = Math.min(bits, 32 * word + 31 - Math.clz32(wrong & -wrong));
          throw new CheckError(
            `${results.length > 1 ? `vector ${vector}, ` : ''}output symbol ${Math.floor(bit / m)}: bit ${bit % m} is wrong when ${described('a', a)}, ${described('b', b)}, and all else is zero`,
          );
        }
      });
      values.fill(0, slot * words, (slot + 1) * words);
    }
  });
}
