/** The name of a LUT's module: what it is, if that has a name, and otherwise its truth table in hex. */
import { range } from '../algebra/integers.js';
import { partsOf, truthTableOf } from '../netlist/formulas.js';
import type { Formula } from '../netlist/ir.js';

const chainOf = (kind: 'xor' | 'and' | 'or', count: number): Formula =>
  range(count - 1).reduce((chain: Formula, at): Formula => [kind, chain, at + 1], 0);

const INVERSES = { xor: 'xnor', and: 'nand', or: 'nor' } as const;

const termsOf = (formula: Formula): Formula[] =>
  typeof formula === 'object' && formula[0] === 'xor' ? partsOf(formula).flatMap(termsOf) : [formula];

const isOnOperands = (formula: Formula, kind: string): boolean =>
  typeof formula === 'object' && formula[0] === kind && partsOf(formula).every((part) => typeof part === 'number');

export function lutName(formula: Formula, count: number): string {
  const table = truthTableOf(formula, count);
  const equals = (other: Formula): boolean => truthTableOf(other, count) === table;
  if (count === 1) return equals(0) ? 'buffer' : 'inverter';
  for (const kind of ['xor', 'and', 'or'] as const) {
    if (equals(chainOf(kind, count))) return `${kind}${count}`;
    if (equals(['not', chainOf(kind, count)])) return `${INVERSES[kind]}${count}`;
  }
  if (count === 3 && equals(['mux', 0, 1, 2])) return 'mux2';
  if (count === 6 && equals(['mux', 0, ['mux', 1, 2, 3], ['mux', 1, 4, 5]])) return 'mux4';
  const terms = termsOf(formula);
  const products = terms.filter((term) => isOnOperands(term, 'and')).length;
  const plain = terms.filter((term) => typeof term === 'number').length;
  if (products + plain === terms.length && 2 * products + plain === count)
    return `xor${terms.length}_with_${products}_and${products > 1 ? 's' : ''}`;
  return `lut${count}_${table.toString(16).padStart(2 ** (count - 2), '0')}`;
}
