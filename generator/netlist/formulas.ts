/** The formulas of look-up tables, and what they compute. */
import { range } from '../algebra/integers.js';
import { minBy } from '../algebra/lists.js';
import type { Formula } from './ir.js';

export const partsOf = (formula: Exclude<Formula, number>): Formula[] => formula.slice(1) as Formula[];

export const substituted = (formula: Formula, valueOf: (operand: number) => Formula): Formula =>
  typeof formula === 'number'
    ? valueOf(formula)
    : [formula[0], ...partsOf(formula).map((part) => substituted(part, valueOf))];

/** Each once, as they first appear. */
export function leavesOf(formula: Formula, found: number[] = []): number[] {
  if (typeof formula !== 'number') for (let at = 1; at < formula.length; at++) leavesOf(formula[at] as Formula, found);
  else if (!found.includes(formula)) found.push(formula);
  return found;
}

/** The formula with its operands numbered as they first appear, and those operands. */
export function compacted(formula: Formula): { formula: Formula; operands: number[] } {
  const operands = leavesOf(formula);
  return { formula: substituted(formula, (operand) => operands.indexOf(operand)), operands };
}

export const isSum = (formula: Formula): boolean =>
  typeof formula === 'number' || (formula[0] === 'xor' && partsOf(formula).every(isSum));

/** For each of up to six operands, the rows of a truth table in which it is high. */
const COLUMNS = range(6).map((operand) =>
  range(64).reduce((column, row) => column | (BigInt((row >> operand) & 1) << BigInt(row)), 0n),
);

/** Bit r is the value for the operands that spell r. */
export function truthTableOf(formula: Formula, operands: number): bigint {
  const valueOf = (part: Formula): bigint => {
    if (typeof part === 'number') return COLUMNS[part];
    const [a, b, c] = partsOf(part).map(valueOf);
    if (part[0] === 'not') return ~a;
    if (part[0] === 'mux') return (a & b) | (~a & c);
    return part[0] === 'xor' ? a ^ b : part[0] === 'and' ? a & b : a | b;
  };
  return BigInt.asUintN(2 ** operands, valueOf(formula));
}

export const dependsOn = (table: bigint, operand: number): boolean =>
  (table & COLUMNS[operand]) >> BigInt(2 ** operand) !== (table & ~COLUMNS[operand]);

/** Takes out the constants. Here the numbers are nets, so 0 and 1 are constants and not operands. */
export function folded(formula: Formula): Formula {
  if (typeof formula === 'number') return formula;
  const isFixed = (part: Formula): part is 0 | 1 => part === 0 || part === 1;
  const not = (part: Formula): Formula =>
    isFixed(part) ? part ^ 1 : typeof part === 'object' && part[0] === 'not' ? part[1] : ['not', part];
  const [kind] = formula;
  const parts = partsOf(formula).map(folded);
  const [a, b, c] = parts;
  if (kind === 'not') return not(a);
  if (kind === 'mux') {
    if (isFixed(a)) return a === 1 ? b : c;
    if (isFixed(b)) return folded(b === 1 ? ['or', a, c] : ['and', not(a), c]);
    if (isFixed(c)) return c === 1 ? ['or', not(a), b] : ['and', a, b];
    return b === c ? b : [kind, ...parts];
  }
  if (a === b) return kind === 'xor' ? 0 : a;
  const [fixed, other] = isFixed(a) ? [a, b] : [b, a];
  if (!isFixed(fixed)) return [kind, ...parts];
  if (kind === 'xor') return fixed === 1 ? not(other) : other;
  return (fixed === 1) === (kind === 'or') ? fixed : other;
}

/** The same function of nets, without those that its truth table does not depend on. It may be a net or a constant. */
export function withoutIdleNets(ofNets: Formula): Formula {
  const { formula, operands } = compacted(ofNets);
  const table = truthTableOf(formula, operands.length);
  if (operands.every((_, at) => dependsOn(table, at))) return ofNets;
  return folded(substituted(formula, (at) => (dependsOn(table, at) ? operands[at] : 0)));
}

/**
 * A formula for a truth table of `count` operands. Where the function is a gate on two functions of separate operands, it
 * is written so, and otherwise as the shortest multiplexer.
 */
export function decomposed(table: bigint, count: number): Formula {
  const all = BigInt.asUintN(2 ** count, -1n);
  const cofactor = (of: bigint, operand: number, high: boolean): bigint => {
    const half = high ? (of & COLUMNS[operand]) >> BigInt(2 ** operand) : of & ~COLUMNS[operand];
    return half | (half << BigInt(2 ** operand));
  };
  const forAny = (of: bigint, operands: number[]): bigint =>
    operands.reduce((rest, at) => cofactor(rest, at, false) | cofactor(rest, at, true), of);
  const atZero = (of: bigint, operands: number[]): bigint =>
    operands.reduce((rest, at) => cofactor(rest, at, false), of);
  // Operands count from 2 here, so that 0 and 1 are the constants.
  function formulaOf(of: bigint): Formula {
    const used = range(count).filter((at) => dependsOn(of, at));
    if (used.length === 0) return Number(of & 1n);
    if (used.length === 1) return of & 1n ? ['not', 2 + used[0]] : 2 + used[0];
    for (let split = 1; split < 2 ** (used.length - 1); split++) {
      const [left, right] = [1, 0].map((side) => used.filter((_, at) => ((split >> at) & 1) === side));
      const ways: ['and' | 'or' | 'xor', bigint, bigint][] = [
        ['and', forAny(of, right), forAny(of, left)],
        ['or', all ^ forAny(all ^ of, right), all ^ forAny(all ^ of, left)],
        ['xor', atZero(of, right), atZero(of, left) ^ atZero(of, used)],
      ];
      const found = ways.find(([kind, a, b]) => (kind === 'and' ? a & b : kind === 'or' ? a | b : a ^ b) === of);
      if (found) return [found[0], formulaOf(found[1]), formulaOf(found[2])];
    }
    const choices = used.map((at) =>
      folded(['mux', 2 + at, formulaOf(cofactor(of, at, true)), formulaOf(cofactor(of, at, false))]),
    );
    return minBy(choices, (formula) => String(formula).length);
  }
  return substituted(formulaOf(table), (operand) => operand - 2);
}
