/** Gives all the LUTs with one truth table, in any order of their inputs, one formula. They then share a module. */
import { range } from '../../algebra/integers.js';
import { groupBy, permutations, remember } from '../../algebra/lists.js';
import { compacted, decomposed, folded, leavesOf, partsOf, substituted, truthTableOf } from '../../netlist/formulas.js';
import { modulesOf, type Cell, type Formula, type Lut, type Module } from '../../netlist/ir.js';

const ORDERS = new Map<number, { order: number[]; rows: number[] }[]>();

/** A formula with its operands in the order that gives the least truth table. Old operand k is then `order[k]`. */
interface Sorted {
  readonly table: string;
  readonly order: readonly number[];
  readonly formula: Formula;
}

function sorted(formula: Formula, count: number): Sorted {
  const table = truthTableOf(formula, count);
  const values = range(2 ** count).map((row) => Number((table >> BigInt(row)) & 1n));
  const orders = remember(ORDERS, count, () =>
    permutations(range(count)).map((order) => ({
      order,
      rows: values.map((_, row) => order.reduce((old, to, from) => old | (((row >> to) & 1) << from), 0)),
    })),
  );
  const { order, rows } = orders.reduce((best, next) => {
    const at = next.rows.findIndex((row, index) => values[row] !== values[best.rows[index]]);
    return at >= 0 && values[next.rows[at]] === 0 ? next : best;
  });
  return { table: rows.map((row) => values[row]).join(''), order, formula: substituted(formula, (at) => order[at]) };
}

const isLinear = (formula: Formula): boolean =>
  typeof formula === 'number' || ((formula[0] === 'xor' || formula[0] === 'not') && partsOf(formula).every(isLinear));

/** For each way to fix some operands: those that the formula still reads, and one more bit unless it only adds them. */
const readingsOf = (formula: Formula, count: number): number[] =>
  range(3 ** count).map((digits) => {
    const levelOf = (at: number): number => Math.floor(digits / 3 ** at) % 3;
    const rest = folded(substituted(formula, (at) => (levelOf(at) < 2 ? levelOf(at) : 2 + at)));
    return leavesOf(rest).reduce((mask, leaf) => (leaf < 2 ? mask : mask | (1 << leaf)), Number(!isLinear(rest)));
  });

/**
 * Two formulas of one function can differ in what they ignore. One may stand for another only if it passes no X that
 * the other blocks, and is a plain sum wherever the other is, which the proof relies on.
 */
function standInsFor(given: readonly Formula[], count: number): Formula[] {
  if (given.every((formula) => String(formula) === String(given[0]))) return [...given];
  const formulas = [...given, decomposed(truthTableOf(given[0], count), count)];
  const readings = formulas.map((formula) => readingsOf(formula, count));
  const covers = (a: number, b: number): boolean => readings[a].every((mask, at) => (mask & ~readings[b][at]) === 0);
  const rankOf = (at: number): number =>
    1000 * given.filter((_, other) => !covers(at, other)).length + JSON.stringify(formulas[at]).length;
  const ranks = formulas.map((_, at) => rankOf(at));
  const bestFirst = range(formulas.length).sort((a, b) => ranks[a] - ranks[b]);
  return given.map((_, at) => formulas[bestFirst.find((other) => covers(other, at))!]);
}

const balancedSum = (first: number, end: number): Formula =>
  end - first === 1 ? first : ['xor', balancedSum(first, (first + end) >> 1), balancedSum((first + end) >> 1, end)];

/** For each formula: its stand-in, and which of its operands each of the stand-in's is. */
function replacementsOf(luts: readonly Lut[]): Map<string, { formula: Formula; operands: number[] }> {
  const distinct = [...groupBy(luts, ({ formula }) => JSON.stringify(formula))].map(
    ([key, [{ formula, operands }]]) => {
      const count = operands.length;
      const plain = { table: `sum${count}`, order: range(count), formula: balancedSum(0, count) };
      const isPlain = truthTableOf(formula, count) === truthTableOf(plain.formula, count);
      return { key, count, ...(isPlain ? plain : sorted(formula, count)) };
    },
  );
  return new Map(
    [...groupBy(distinct, ({ table }) => table).values()].flatMap((alike) => {
      const standIns = standInsFor(
        alike.map(({ formula }) => formula),
        alike[0].count,
      );
      return alike.map(({ key, order }, at) => {
        const { formula, operands } = compacted(standIns[at]);
        return [key, { formula, operands: operands.map((operand) => order.indexOf(operand)) }] as const;
      });
    }),
  );
}

export function shareLuts(top: Module): Module {
  const modules = modulesOf(top);
  const replacements = replacementsOf(modules.flatMap(({ cells }) => cells.filter((cell) => cell.kind === 'lut')));
  if (replacements.size === 0) return top;
  const done = new Map<Module, Module>();
  const shared = (cell: Cell): Cell => {
    if (cell.kind === 'instance') return { ...cell, module: done.get(cell.module)! };
    if (cell.kind !== 'lut') return cell;
    const { formula, operands } = replacements.get(JSON.stringify(cell.formula))!;
    return { ...cell, formula, operands: operands.map((at) => cell.operands[at]) };
  };
  for (const module of modules) done.set(module, { ...module, cells: module.cells.map(shared) });
  return done.get(top)!;
}
