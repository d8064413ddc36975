/** The paper's Fig. 4: a k x k matrix-vector product in combination, look-up and select-and-sum stages. */
import { range } from '../../algebra/integers.js';
import { groupBy, remember } from '../../algebra/lists.js';
import type { BinaryMatrix } from '../../algebra/matrix.js';
import { additionPart } from '../../hardware/lowering.js';
import { definePart, numbered, type Assembly, type Part } from '../../hardware/part.js';
import { ZERO, zeros, type Net, type Signal } from '../../netlist/ir.js';
import { chooseGrouping, combinationProgram, type Grouping } from '../../transforms/four-russians.js';

export const mvpName = (product: number): string => `mvp${String(product).padStart(2, '0')}`;

/**
 * With several matrices the unit is shared: its inputs end with one `step` for each, of which exactly one is high,
 * and its look-up stage is multiplexers. With one, the look-up stage is wires.
 */
export function fourRussiansPart(name: string, matrices: readonly BinaryMatrix[], width: number): Part {
  const { columns, rows } = matrices[0];
  const grouping = chooseGrouping(matrices);
  const { groups, masks, needed } = grouping;
  const steps = matrices.length > 1 ? numbered('step', matrices.length).map((step) => ({ name: step, width: 1 })) : [];
  const x = numbered('x', columns);
  const y = numbered('y', rows.length);
  const sums = needed.flatMap((wanted, group) =>
    wanted.map((mask) => `group${group}_${mask.toString(2).padStart(groups[group].length, '0')}`),
  );
  const termsByRow = rows.map((_, row) =>
    range(groups.length).filter((group) => masks.some((taken) => taken[row][group] !== 0)),
  );
  // One port for each row, not for each term, makes the file and the netlist several times smaller.
  const terms = termsByRow.map(({ length }, row) => ({ name: `row${row}_terms`, width: length * width }));

  const combine = additionPart(
    {
      name: `${name}_combine`,
      named: true,
      comment: 'Combination stage: the sums, within each group of x, that some row needs.',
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
      comment: 'LUT stage: the combination that each row takes from each group.',
      inputs: [...sums, ...steps],
      outputs: terms.map((port) => port.name),
    },
    width,
    (assembly, inputs) => lookUp(assembly, grouping, termsByRow, inputs, width).map(joined),
  );
  const select = definePart(
    {
      name: `${name}_select`,
      named: true,
      comment: "Select-and-sum stage: adds each row's terms.",
      inputs: terms,
      outputs: y,
    },
    width,
    (assembly, inputs) => inputs.map((row, at) => sumOfWords(assembly, `row${at}`, row, width)),
  );
  const comment = `${rows.length} x ${columns} binary matrix-vector product by the Four Russians, in ${groups.length === 1 ? 'one group' : `${groups.length} groups`}.`;
  return definePart({ name, comment, inputs: [...x, ...steps], outputs: y }, width, (assembly, inputs) => {
    const combinations = assembly.place('combine', combine, inputs);
    return assembly.place('select', select, assembly.place('lut', lut, [...combinations, ...inputs.slice(columns)]));
  });
}

const joined = (signals: readonly Signal[]): Signal => ([] as Net[]).concat(...signals);

/** Adds the upper half of the words to the lower, until one is left. */
function sumOfWords(assembly: Assembly, name: string, words: Signal, width: number): Signal {
  if (words.length <= width) return words.length === 0 ? zeros(width) : words;
  const pairs = (words.length / width) >> 1;
  const half = pairs * width;
  assembly.tally.additions += pairs;
  const sums = assembly.xor(
    words.length > 2 * width ? `${name}_pairs${words.length / width}` : name,
    words.slice(0, half),
    words.slice(half, 2 * half),
  );
  return sumOfWords(assembly, name, joined([words.slice(2 * half), sums]), width);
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
