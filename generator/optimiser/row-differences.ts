import { range } from '../algebra/integers.js';
import { minBy } from '../algebra/lists.js';
import type { BinaryMatrix } from '../algebra/matrix.js';
import type { Random } from '../algebra/random.js';
import { extractPairs } from './pair-extraction.js';
import { buildProgram, type Program } from './program.js';

function difference(a: readonly number[], b: readonly number[]): number[] {
  const columns: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (a[i] === b[j]) [i, j] = [i + 1, j + 1];
    else columns.push(j === b.length || a[i] < b[j] ? a[i++] : b[j++]);
  }
  return columns;
}

/** Computes each row from the nearest earlier one, along a minimum spanning tree, so that equal terms cancel. */
export function extractDifferences(matrix: BinaryMatrix, random: Random): Program {
  const rest = matrix.rows.map((row) => [...row]);
  const parents = new Map<number, number>();
  const cost = (row: number): number => rest[row].length + Number(parents.has(row));
  const order: number[] = [];
  for (let open = random.shuffled(range(rest.length)); open.length > 0;) {
    const nearest = minBy(open, cost);
    order.push(nearest);
    open = open.filter((row) => row !== nearest);
    for (const row of open) {
      const columns = difference(matrix.rows[row], matrix.rows[nearest]);
      if (columns.length + 1 >= cost(row)) continue;
      rest[row] = columns;
      parents.set(row, nearest);
    }
  }
  return buildProgram(matrix.columns, (builder, x) => {
    const outputs = builder.apply(extractPairs({ columns: matrix.columns, rows: rest }, random), x);
    for (const row of order) {
      const parent = parents.get(row);
      if (parent !== undefined) outputs[row] = builder.add(outputs[row], outputs[parent]);
    }
    return outputs;
  });
}
