/** Both passes of `--fold blocks` over one buffer, which rotates by rows and then by columns. */
import { range } from '../../algebra/integers.js';
import type { Assembly } from '../../hardware/part.js';
import type { Sequencer } from '../../hardware/sequencer.js';
import type { Signal } from '../../netlist/ir.js';
import type { Pass } from './pass.js';

export function rotateInOneBuffer(
  assembly: Assembly,
  inputs: readonly Signal[],
  sequencer: Sequencer,
  rows: Pass,
  columns: Pass,
): Signal[] {
  const width = inputs[0].length;
  const slots = inputs.map((_, at) =>
    assembly.state(`buffer${at}`, width, { comment: 'The vector, which turns by rows and then by columns.' }),
  );
  const held = slots.map(({ value }) => value);

  /** What each slot takes next during a pass. A whole turn leaves every result where its block's input was. */
  const turn = (
    { name, unit, steps, lanes }: Pass,
    grid: readonly (readonly number[])[],
    now: readonly Signal[],
  ): Signal[] => {
    const spare = range(steps * lanes - grid.length).map((item) =>
      grid[0].map((_, at) =>
        assembly.state(`${name}_spare${item}_${at}`, width, { comment: `Room for the ${name}s to make a whole turn.` }),
      ),
    );
    const items = [
      ...grid.map((item) => item.map((slot) => now[slot])),
      ...spare.map((item) => item.map(({ value }) => value)),
    ];
    const moved = [
      ...items.slice(lanes),
      ...range(lanes).map((lane) => assembly.place(`${name}_unit${lane}`, unit, items[lane])),
    ];
    spare.forEach((item, index) => item.forEach(({ drive }, at) => drive(moved[grid.length + index][at])));
    const next = new Array<Signal>(now.length);
    grid.forEach((item, index) => item.forEach((slot, at) => (next[slot] = moved[index][at])));
    return next;
  };
  const slotsAfter = ({ blocks }: Pass, grid: readonly (readonly number[])[]): number[] => {
    const found = new Array<number>(slots.length);
    blocks.forEach(({ outputs }, item) => outputs.forEach((position, at) => (found[position] = grid[item][at])));
    return found;
  };

  const rowGrid = rows.blocks.map((block) => block.inputs);
  const between = slotsAfter(rows, rowGrid);
  const columnGrid = columns.blocks.map((block) => block.inputs.map((position) => between[position]));
  const byRows = turn(
    rows,
    rowGrid,
    inputs.map((symbol, at) => assembly.mux(`now${at}`, sequencer.phase(0), symbol, held[at])),
  );
  const byColumns = turn(columns, columnGrid, held);
  const secondPass = sequencer.during(
    'column_pass',
    'The columns are at the units.',
    rows.steps,
    rows.steps + columns.steps - 1,
  );
  slots.forEach(({ drive }, at) => drive(assembly.mux(`next${at}`, secondPass, byColumns[at], byRows[at])));
  return slotsAfter(columns, columnGrid).map((slot) => held[slot]);
}
