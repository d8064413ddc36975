/** Compares each output's linear form with its row of the golden model's matrix, a slice of the variables at a time. */
import { range } from '../../generator/algebra/integers.js';
import { chunks } from '../../generator/algebra/lists.js';
import { symbolBitsOf } from '../../generator/options/symbols.js';
import type { Specification } from '../../generator/options/types.js';
import { CheckError } from '../../system/errors.js';
import { goldenModel } from '../models/index.js';
import type { GoldenModel } from '../models/model.js';
import type { Run } from './run.js';
import { Node, type Term, type Terms } from './terms.js';

const WORDS = 16;

/** The sums behind some terms. Slot 0 is the constant zero. */
interface Cone {
  /** Three slots for each sum: its own and its operands'. */
  readonly sums: Int32Array;
  readonly slotOfVariable: ReadonlyMap<number, number>;
  readonly outputs: readonly number[];
  readonly size: number;
}

function coneOf({ kinds, left, right }: Terms, ends: readonly Term[], slots: Int32Array): Cone {
  const found: number[] = [];
  const visit = (node: number): void => {
    if (node !== 0 && slots[node] === 0) slots[node] = found.push(node);
  };
  for (const term of ends) visit(term >> 1);
  for (const node of found) if (kinds[node] === Node.sum) [left[node], right[node]].forEach(visit);
  const nodes = Int32Array.from(found).sort();
  nodes.forEach((node, at) => (slots[node] = at + 1));
  const sumNodes = nodes.filter((node) => kinds[node] === Node.sum);
  const sums = new Int32Array(3 * sumNodes.length);
  sumNodes.forEach((node, at) => sums.set([slots[node], slots[left[node]], slots[right[node]]], 3 * at));
  const slotOfVariable = new Map(
    found.filter((node) => kinds[node] === Node.variable).map((node) => [left[node], slots[node]]),
  );
  const outputs = ends.map((term) => slots[term >> 1]);
  for (const node of found) slots[node] = 0;
  return { sums, slotOfVariable, outputs, size: found.length + 1 };
}

/** Bit i of each slot's words is its coefficient of variables[i]. */
function evaluate({ sums, slotOfVariable }: Cone, variables: readonly number[], forms: Int32Array): void {
  for (const slot of slotOfVariable.values()) forms.fill(0, slot * WORDS, (slot + 1) * WORDS);
  variables.forEach((variable, at) => {
    const slot = slotOfVariable.get(variable);
    if (slot !== undefined) forms[slot * WORDS + (at >> 5)] = 1 << (at & 31);
  });
  for (let at = 0; at < sums.length; at += 3) {
    const to = sums[at] * WORDS;
    const a = sums[at + 1] * WORDS;
    const b = sums[at + 2] * WORDS;
    for (let word = 0; word < WORDS; word++) forms[to + word] = forms[a + word] ^ forms[b + word];
  }
}

export function compareWithMatrix(
  { terms, results }: Pick<Run, 'terms' | 'results'>,
  specification: Specification,
  golden: Pick<GoldenModel, 'transform' | 'response'> = goldenModel(specification),
): void {
  const [m, { inputs }] = [symbolBitsOf(specification), specification];
  const offset = golden.transform(inputs.map(() => 0));
  const inputBits = inputs.length * m;
  const slots = new Int32Array(terms.kinds.length);
  const hex = (symbol: number): string => symbol.toString(16).padStart(Math.ceil(m / 4), '0');

  results.forEach((result, vector) => {
    const place = (symbol: number): string =>
      `${results.length > 1 ? `vector ${vector}, ` : ''}output symbol ${symbol}`;
    const inverted = result.findIndex((term, bit) => (term ^ (offset[Math.floor(bit / m)] >> (bit % m))) & 1);
    if (inverted >= 0) {
      const symbol = Math.floor(inverted / m);
      throw new CheckError(
        `${place(symbol)} is not ${offset[symbol] ? hex(offset[symbol]) : 'zero'} when every input is zero`,
      );
    }
    const cone = coneOf(terms, result, slots);
    const own = range(inputBits).map((bit) => vector * inputBits + bit);
    const forms = new Int32Array(cone.size * WORDS);
    const actual = new Int32Array(result.length);
    for (const variables of chunks([...new Set([...own, ...cone.slotOfVariable.keys()])], 32 * WORDS)) {
      evaluate(cone, variables, forms);
      variables.forEach((variable, at) => {
        if (at % 32 === 0) cone.outputs.forEach((slot, bit) => (actual[bit] = forms[slot * WORDS + (at >> 5)]));
        const [from, position, value] = [
          Math.floor(variable / inputBits),
          Math.floor((variable % inputBits) / m),
          1 << (variable % m),
        ];
        const column = golden.response(position, from === vector ? value : 0);
        for (let symbol = 0; symbol < column.length; symbol++) {
          let found = 0;
          for (let bit = 0; bit < m; bit++) found |= ((actual[symbol * m + bit] >>> at) & 1) << bit;
          if (found === column[symbol]) continue;
          const input = `input symbol ${position}${results.length > 1 ? ` of vector ${from}` : ''}`;
          throw new CheckError(
            `${place(symbol)}: expected ${hex(column[symbol] ^ offset[symbol])}, actual ${hex(found ^ offset[symbol])}, when ${input} is ${hex(value)} and all else is zero`,
          );
        }
      });
    }
  });
}
