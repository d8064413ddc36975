/** A general multiplier in any basis: products of bits, and an optimised network that adds them. */
import { Span } from '../algebra/bases.js';
import type { Field } from '../algebra/field.js';
import { range } from '../algebra/integers.js';
import { chunks, minBy } from '../algebra/lists.js';
import { meritOf } from '../cost/model.js';
import { basisRemarks } from '../dft/inner-basis.js';
import type { Search } from '../dft/search.js';
import { emitSums } from '../hardware/lowering.js';
import { definePart, type Assembly, type Part } from '../hardware/part.js';
import type { Net, Netlist } from '../netlist/ir.js';
import { optimiseMatrix } from '../optimiser/matrix.js';
import { within } from '../transforms/bit-circuit.js';
import type { SymbolBasis } from '../transforms/symbol-basis.js';

/** A bit of each factor, and the element that both stand for. */
interface Digit {
  readonly a: Net;
  readonly b: Net;
  readonly element: number;
}

/** A product of two bits adds `weight` to the result. */
interface Term {
  readonly net: Net;
  readonly weight: number;
}

/** Two halves, of which the high one is the low one times `ratio`, as in a polynomial basis and in a tower of subfields. */
function halvesOf(field: Field, digits: readonly Digit[]): { low: Digit[]; high: Digit[]; ratio: number } | undefined {
  // The high half is sought from the middle on, where a basis has it unless it was shuffled.
  const others = [...digits.slice(digits.length >> 1), ...digits.slice(1, digits.length >> 1)];
  for (const other of digits.length % 2 === 0 ? others : []) {
    const ratio = field.divide(other.element, digits[0].element);
    const [low, high]: Digit[][] = [[], []];
    for (const digit of digits) {
      const partner = digits.find(({ element }) => element === field.multiply(digit.element, ratio));
      if (high.includes(digit) || !partner || low.includes(partner)) continue;
      low.push(digit);
      high.push(partner);
    }
    if (2 * low.length === digits.length) return { low, high, ratio };
  }
  return undefined;
}

/** Karatsuba's method for so many `halvings`, and below them every product of two bits. */
function termsOf(
  assembly: Assembly,
  name: string,
  field: Field,
  digits: readonly Digit[],
  { scale, halvings }: { scale: number; halvings: number },
): Term[] {
  const halves = halvings > 0 && halvesOf(field, digits);
  if (!halves) {
    const others = digits.map(({ b }) => b);
    return digits.flatMap(({ a, element }, at) =>
      assembly
        .mask(`${name}_by${at}`, a, others)
        .map((net, bit) => ({ net, weight: field.multiply(scale, field.multiply(element, digits[bit].element)) })),
    );
  }
  const { low, high, ratio } = halves;
  const [a, b] = (['a', 'b'] as const).map((factor) =>
    assembly.xor(
      `${name}_${factor}_sum`,
      low.map((digit) => digit[factor]),
      high.map((digit) => digit[factor]),
    ),
  );
  const inner = (label: string, half: readonly Omit<Digit, 'element'>[], weight: number): Term[] =>
    termsOf(
      assembly,
      `${name}_${label}`,
      field,
      half.map((digit, at) => ({ ...digit, element: low[at].element })),
      { scale: field.multiply(scale, weight), halvings: halvings - 1 },
    );
  const sums = a.map((net, at) => ({ a: net, b: b[at] }));
  return [
    ...inner('low', low, ratio ^ 1),
    ...inner('high', high, field.multiply(ratio, ratio ^ 1)),
    ...inner('sum', sums, ratio),
  ];
}

const MOST_HALVINGS = 2;

/** y = a b, with all three in `basis`. */
export function generalMultiplier(basis: SymbolBasis, { cost, effort }: Search): Part {
  const { field, elements } = basis;
  const { m } = field;
  const span = new Span(elements);
  const spec = {
    name: 'multiply',
    comment: `y = a b${basisRemarks(within(basis))}`,
    inputs: ['a', 'b'],
    outputs: ['y'],
  };
  const parts = range(m % 2 === 0 ? MOST_HALVINGS + 1 : 1).map((halvings) =>
    definePart(spec, m, (assembly, [a, b]) => {
      assembly.tally.addMultiplications(m);
      const digits = elements.map((element, bit) => ({ a: a[bit], b: b[bit], element }));
      const terms = termsOf(assembly, 'bits', field, digits, { scale: 1, halvings });
      const weights = terms.map(({ weight }) => span.coordinates(weight));
      const rows = range(m).map((bit) => range(terms.length).filter((at) => (weights[at] >> bit) & 1));
      const sums = optimiseMatrix({ columns: terms.length, rows }, { goal: cost.goal, steps: 4 * effort * m * m });
      const nets = terms.map(({ net }) => net);
      return [emitSums(assembly, sums, chunks(nets, 1), 1, 'bitsum').flat()];
    }),
  );
  return minBy(parts, ({ module }) => {
    const netlist: Netlist = { top: module, reset: 'sync' };
    return meritOf(cost, cost.area(netlist), cost.depth(netlist));
  });
}

/** In XOR gates. */
export const estimateMultiplier = (m: number): number => 1.6 * m * m;
