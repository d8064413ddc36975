/** Hsiao's codes: every column of the checks has an odd weight, the least that will do, and the rows' weights differ by at most one. */
import { range } from './integers.js';
import { subsets } from './lists.js';

/** Moves ones from the heaviest row to the lightest. Some column can always move without becoming another. */
function balanced(columns: readonly (readonly number[])[], rows: number): number[] {
  const masks = columns.map((ones) => ones.reduce((mask, row) => mask | (1 << row), 0));
  const used = new Set(masks);
  for (;;) {
    const weights = range(rows).map((row) => masks.filter((mask) => (mask >> row) & 1).length);
    const [heavy, light] = [Math.max(...weights), Math.min(...weights)].map((weight) => weights.indexOf(weight));
    if (weights[heavy] - weights[light] <= 1) return masks;
    const both = (1 << heavy) | (1 << light);
    const at = masks.findIndex((mask) => (mask & both) === 1 << heavy && !used.has(mask ^ both));
    used.delete(masks[at]);
    used.add((masks[at] ^= both));
  }
}

/** A row for each parity bit. Stored words depend on it, so it must never change. */
export function hsiaoMatrix(dataBits: number): number[][] {
  const rows = range(32).find((count) => 2 ** (count - 1) - count >= dataBits)!;
  const columns: number[][] = [];
  for (let weight = 3; columns.length < dataBits; weight += 2)
    columns.push(...[...subsets(rows, weight)].slice(0, dataBits - columns.length));
  const masks = balanced(columns, rows);
  return range(rows).map((row) => masks.map((mask) => (mask >> row) & 1));
}
