/** The paper's Fig. 4: a k x k matrix-vector product in combination, look-up and select-and-sum stages. */
import { range } from '../../algebra/integers.js';
import { chunks, groupBy, remember } from '../../algebra/lists.js';
import type { BinaryMatrix } from '../../algebra/matrix.js';
import { additionPart } from '../../hardware/lowering.js';
import { definePart, numbered, vectorOf, type Assembly, type Part } from '../../hardware/part.js';
import { ZERO, zeros, type Net, type Signal } from '../../netlist/ir.js';
import { chooseGrouping, combinationProgram, type Grouping } from '../../transforms/four-russians.js';

/** Where the symbol of each column lies in a printed vector, and that of each row. */
export interface Layout {
  readonly columnPlaces: readonly number[];
  readonly rowPlaces: readonly number[];
}

export const mvpName = (product: number): string => `mvp${String(product).padStart(2, '0')}`;

/**
 * With several matrices the unit is shared: its inputs end with one `step` for each, of which exactly one is high,
 * and its look-up stage is multiplexers. With one, the look-up stage is wires.
 */
export function fourRussiansPart(name: string, matrices: readonly BinaryMatrix[], layout: Layout, width: number): Part {
  const { columns, rows } = matrices[0];
  const grouping = chooseGrouping(matrices);
  const { groups, masks, needed } = grouping;
  const steps = matrices.length > 1 ? numbered('step', matrices.length).map((step) => ({ name: step, width: 1 })) : [];
  const [x, y] = [vectorOf('x', layout.columnPlaces), vectorOf('y', layout.rowPlaces)];
  const sums = needed.flatMap((wanted, group) =>
    wanted.map((mask, index) => ({
      name: `g${group}_${mask.toString(2).padStart(groups[group].length, '0')}`,
      element: { vector: `group${group}`, index },
    })),
  );
  const termsByRow = rows.map((_, row) =>
    range(groups.length).filter((group) => masks.some((taken) => taken[row][group] !== 0)),
  );
  const inPrintedOrder = range(rows.length).sort((a, b) => layout.rowPlaces[a] - layout.rowPlaces[b]);
  // Rows with equally many terms lie together, so that they are added as one vector.
  const rowsByCount = [...groupBy(inPrintedOrder, (row) => termsByRow[row].length)].sort(([a], [b]) => b - a);
  const rowsWithTerm = range(rowsByCount[0][0]).map((term) =>
    rowsByCount.flatMap(([count, some]) => (count > term ? some : [])),
  );
  const terms = rowsWithTerm.map(({ length }, term) => ({
    name: `term${term}`,
    width: length * width,
    comment: `term ${term} of each row that has one`,
  }));

  const combine = additionPart(
    {
      name: `${name}_combine`,
      named: true,
      comment:
        'Combination stage: the sums, within each group of x, that some row needs.\n' +
        'gG_B adds the symbols of group G whose bit in B is 1.',
      inputs: x,
      outputs: sums,
    },
    combinationProgram(grouping, columns),
    width,
  );
  const lut = definePart(
    {
      name: `${name}_lut`,
      named: true,
      comment:
        'LUT stage: the combination that each row takes from each group. Those that are not zero are its terms.\n' +
        'The rows with the most terms come first.',
      inputs: [...sums, ...steps],
      outputs: terms,
    },
    width,
    (assembly, inputs) => {
      const taken = lookUp(assembly, grouping, termsByRow, inputs, width);
      return rowsWithTerm.map((some, term) => some.flatMap((row) => taken[row][term]));
    },
  );
  const select = definePart(
    {
      name: `${name}_select`,
      named: true,
      comment: "Select-and-sum stage: adds each row's terms, and puts the rows back in order.",
      inputs: terms,
      outputs: y,
    },
    width,
    (assembly, inputs) => {
      const results = rows.map(() => zeros(width));
      let next = 0;
      for (const [count, some] of rowsByCount.filter(([count]) => count > 0)) {
        const first = next;
        next += some.length * width;
        assembly.tally.additions += (count - 1) * some.length;
        const slices = inputs.slice(0, count).map((term) => term.slice(first, next));
        chunks(sumOf(assembly, `rows_of${count}`, slices), width).forEach((sum, at) => (results[some[at]] = sum));
      }
      return results;
    },
  );
  const inGroups = groups.length === 1 ? 'one group' : `${groups.length} groups`;
  const comment = `${rows.length} x ${columns} binary matrix-vector product by the Four Russians, in ${inGroups} (the paper's Fig. 4).`;
  return definePart({ name, comment, inputs: [...x, ...steps], outputs: y }, width, (assembly, inputs) => {
    const combinations = assembly.place('combine', combine, inputs);
    return assembly.place('select', select, assembly.place('lut', lut, [...combinations, ...inputs.slice(columns)]));
  });
}

/** Adds the upper half of the terms to the lower, until one is left. */
function sumOf(assembly: Assembly, name: string, terms: readonly Signal[]): Signal {
  if (terms.length === 1) return terms[0];
  const pairs = terms.length >> 1;
  const sums = range(pairs).map((at) =>
    assembly.xor(terms.length > 2 ? `${name}_sum${terms.length - 1 - at}` : name, terms[at], terms[pairs + at]),
  );
  return sumOf(assembly, name, [...terms.slice(2 * pairs), ...sums]);
}

function lookUp(
  assembly: Assembly,
  { masks, needed }: Grouping,
  termsByRow: readonly number[][],
  inputs: readonly Signal[],
  width: number,
): Signal[][] {
  let next = 0;
  const tables = needed.map((wanted) => new Map(wanted.map((mask) => [mask, inputs[next++]])));
  if (masks.length === 1)
    return termsByRow.map((list, row) => list.map((group) => tables[group].get(masks[0][row][group])!));

  // The steering table: one net for each set of steps that some multiplexer tells from the rest.
  const steering = new Map<string, Net>();
  const during = (steps: readonly number[]): Net => {
    if (steps.length <= 1) return steps.length === 0 ? ZERO : inputs[next + steps[0]][0];
    const halves = [steps.slice(0, steps.length >> 1), steps.slice(steps.length >> 1)];
    return remember(
      steering,
      steps.join(),
      () => assembly.or(`steer${steering.size}`, [during(halves[0])], [during(halves[1])])[0],
    );
  };
  const multiplexers = new Map<string, Signal>();
  const choose = (name: string, group: number, choices: [mask: number, steps: number[]][]): Signal => {
    if (choices.length === 1) return tables[group].get(choices[0][0]) ?? zeros(width);
    const [first, rest] = [choices.slice(0, choices.length >> 1), choices.slice(choices.length >> 1)];
    const select = during(first.flatMap(([, steps]) => steps).sort((a, b) => a - b));
    const [ifOne, ifZero] = [choose(`${name}a`, group, first), choose(`${name}b`, group, rest)];
    return remember(multiplexers, `${select} ${ifOne[0]} ${ifZero[0]}`, () =>
      assembly.mux(name, select, ifOne, ifZero),
    );
  };
  return termsByRow.map((list, row) =>
    list.map((group) => {
      // Zero goes last, where its multiplexer is only an AND gate.
      const choices = [...groupBy(range(masks.length), (step) => masks[step][row][group])].sort(([a], [b]) => b - a);
      return choose(`pick${row}_${group}`, group, choices);
    }),
  );
}
