/**
 * Gauss-Jordan elimination on the columns of the missing shards, one column at a time, with a multiplier for each row. It
 * leaves the P x P matrix that turns the syndromes into those shards. Each comes out in the row of its pivot, which is the
 * first row that can serve, so the first independent parity shards are the ones used. A missing parity shard keeps its row.
 */
import type { FieldMatrix } from '../algebra/field-matrix.js';
import { range, widthOf } from '../algebra/integers.js';
import { chunks } from '../algebra/lists.js';
import type { FieldUnits } from '../hardware/field-units.js';
import { unless } from '../hardware/logic.js';
import type { Assembly } from '../hardware/part.js';
import { lookUpTable } from '../hardware/sequences.js';
import { constant, type Net, type Signal } from '../netlist/ir.js';
import type { Schedule } from './schedule.js';

export interface SolverRequest {
  readonly matrix: FieldMatrix;
  readonly units: FieldUnits;
  /** In gates. */
  readonly depthLimit: number;
}

export interface Solution {
  /** Row by row. */
  readonly entries: readonly Signal[];
  /** For each data shard that is missing, the number of its row. */
  readonly rows: readonly Signal[];
  readonly failed: Net;
}

/** The entry of the parity matrix for the shard in hand, in the row that `term` counts. */
function entryOf(assembly: Assembly, { matrix, units, depthLimit }: SolverRequest, { shard, term }: Schedule): Signal {
  const values = matrix[0].flatMap((_, column) => range(2 ** term.length).map((row) => matrix[row]?.[column] ?? 0));
  return lookUpTable(assembly, 'parity_entry', [...term, ...shard], values, units.field.m, depthLimit);
}

export function solver(
  assembly: Assembly,
  request: SolverRequest,
  schedule: Schedule,
  missingParity: Signal,
): Solution {
  const { matrix, units } = request;
  const { start, stores, forming, picking, dividing, updating } = schedule;
  const [{ m }, rows] = [units.field, range(matrix.length)];
  const atEndOf = (name: string, step: Net): Net => assembly.and(name, [step], [stores])[0];
  const orStart = (name: string, flag: Net): Net => assembly.or(name, [start], [flag])[0];
  const [formed, picked, divided, updated] = Object.entries({ forming, picking, dividing, updating }).map(
    ([name, step]) => atEndOf(`${name}_stores`, step),
  );

  const turning = orStart('matrix_changes', assembly.or('matrix_turns', [formed], [updated])[0]);
  const entries = rows.map((row) =>
    assembly.state(`row${row}`, rows.length * m, {
      enable: turning,
      comment: 'The matrix. Its columns go once round as it is read, and again as it is updated.',
    }),
  );
  const heads = entries.map(({ value }) => value.slice(0, m));
  const clears = orStart('column_clears', schedule.movesOn);
  const changes = assembly.reduce('or', 'column_changes', [clears, formed, picked, divided]);
  const columns = rows.map((row) =>
    assembly.state(`column${row}`, m, {
      enable: changes,
      comment: "The matrix times the shard's column, and then that over its pivot. The pivot's own row has 1 over it.",
    }),
  );

  // The column stands still in the step that picks, so the search has several cycles.
  const taken = assembly.state('rows_taken', rows.length, {
    enable: orStart('taken_changes', picked),
    comment: 'The rows that have been pivots.',
  });
  const usable = assembly.register(
    'rows_usable',
    rows.map((row) => {
      const [isSpent] = assembly.or(`row${row}_spent`, [taken.value[row]], [missingParity[row]]);
      return unless(
        assembly,
        `row${row}_usable`,
        assembly.reduce('or', `column${row}_any`, columns[row].value),
        isSpent,
      );
    }),
    { comment: 'The rows that can be the pivot.' },
  );
  const firstUsable = rows.map((row) =>
    unless(assembly, `row${row}_first`, usable[row], assembly.reduce('or', `row${row}_beaten`, usable.slice(0, row))),
  );
  const pivot = assembly.register('pivot', firstUsable, { enable: picking, comment: "High for the pivot's row." });
  taken.drive(assembly.cleared('rows_taken_next', start, assembly.or('rows_taken_after', taken.value, pivot)));
  const failed = assembly.state('failed', 1, { comment: 'The missing shards cannot be rebuilt.' });
  const stuck = unless(assembly, 'no_pivot', picked, assembly.reduce('or', 'any_pivot', pivot));
  failed.drive(
    assembly.cleared('failed_next', start, [
      assembly.reduce('or', 'fails', [...failed.value, stuck, schedule.tooMany]),
    ]),
  );

  // 1 over the pivot is the product of its squares, from the second to the last.
  const operands = rows.map((row) =>
    assembly.register(`operand${row}`, assembly.mux(`operand${row}_next`, forming, heads[row], columns[row].value), {
      comment: "What each row's multiplier takes.",
    }),
  );
  const ofPivot = (name: string, symbols: readonly Signal[]): Signal =>
    units.sumOfSelected(
      assembly,
      name,
      symbols.map((symbol, row) => [pivot[row], symbol]),
    );
  const power = assembly.state('pivot_power', m, {
    enable: stores,
    comment: 'The pivot, squared once more in each step.',
  });
  const base = assembly.register(
    'pivot_base',
    assembly.mux('pivot_base_next', picking, ofPivot('pivot_value', operands), power.value),
    {
      comment: 'What is squared next.',
    },
  );
  power.drive(units.square(assembly, 'pivot_square', base));
  const other = assembly.mux('other_factor', forming, entryOf(assembly, request, schedule), power.value);
  const factor = assembly.register(
    'factor',
    assembly.mux('factor_next', updating, ofPivot('pivot_entry', heads), other),
    {
      comment: 'The factor that all the rows share.',
    },
  );
  const multiples = units.heldFactor(assembly, 'factor', factor, (bits) =>
    assembly.register('factor_multiples', bits, { comment: 'The factor times each power of x.' }),
  );

  for (const row of rows) {
    const product = assembly.register(
      `product${row}`,
      units.products(assembly, `multiply${row}`, [[operands[row], multiples]]),
      {
        comment: "Each row's product.",
      },
    );
    const { value, drive } = columns[row];
    const summed = assembly.xor(`column${row}_sum`, product, assembly.mask(`column${row}_kept`, forming, value));
    const withOne = assembly.mux(`column${row}_picked`, pivot[row], constant(1, m), value);
    drive(assembly.cleared(`column${row}_next`, clears, assembly.mux(`column${row}_stored`, picking, withOne, summed)));

    const kept = assembly.cleared(`row${row}_kept`, pivot[row], heads[row]);
    const tail = assembly.mux(`row${row}_tail`, updating, assembly.xor(`row${row}_sum`, kept, product), heads[row]);
    const identity = rows.flatMap((column) => constant(Number(column === row), m));
    entries[row].drive(assembly.mux(`row${row}_next`, start, identity, [...entries[row].value.slice(m), ...tail]));
  }

  const width = widthOf(rows.length - 1);
  const number = range(width).map((bit) =>
    assembly.reduce(
      'or',
      `pivot_number${bit}`,
      pivot.filter((_, row) => (row >> bit) & 1),
    ),
  );
  const numbers = assembly.state('pivot_rows', matrix[0].length * width, {
    enable: schedule.movesOn,
    comment: "For each data shard, its pivot's row.",
  });
  numbers.drive([...numbers.value.slice(width), ...number]);
  return {
    entries: entries.flatMap(({ value }) => chunks(value, m)),
    rows: matrix[0].map((_, shard) => numbers.value.slice(shard * width, (shard + 1) * width)),
    failed: failed.value[0],
  };
}
