/** The parity matrices of storage libraries: a row for each parity shard, and a column for each data shard. */
import { evaluatePolynomial, invertMatrix, lagrangePolynomials, type FieldMatrix } from '../algebra/field-matrix.js';
import type { Field } from '../algebra/field.js';
import { range } from '../algebra/integers.js';
import { subsets } from '../algebra/lists.js';
import type { SchemeName } from '../options/names.js';
import type { ShardTask } from '../options/types.js';

type Scheme = (field: Field, data: number, parity: number) => FieldMatrix;

const byEntry =
  (entry: (field: Field, shard: { row: number; column: number; data: number }) => number): Scheme =>
  (field, data, parity) =>
    range(parity).map((row) => range(data).map((column) => entry(field, { row, column, data })));

/** Shard s is one polynomial's value at `pointOf(s)`. Its value at infinity is its highest coefficient. */
const throughPoints =
  (pointOf: (field: Field, shard: number, shards: number) => number): Scheme =>
  (field, data, parity) => {
    const points = range(data + parity).map((shard) => pointOf(field, shard, data + parity));
    const polynomials = lagrangePolynomials(field, points.slice(0, data));
    return points
      .slice(data)
      .map((point) => polynomials.map((f) => (point === Infinity ? f.at(-1)! : evaluatePolynomial(field, f, point))));
  };

/** Its columns are scaled so that the first row is all ones, and then its rows so that the first column is. */
const jerasure: Scheme = (field, data, parity) => {
  const rows = throughPoints((_, shard, shards) => (shard === shards - 1 ? Infinity : shard))(field, data, parity);
  return rows
    .map((row) => row.map((entry, column) => field.divide(entry, rows[0][column])))
    .map((row) => row.map((entry) => field.divide(entry, row[0])));
};

const powersOfTwo = byEntry((field, { row, column }) => field.power(2, row * column));

const SCHEMES: Readonly<Record<SchemeName, Scheme>> = {
  'isal-cauchy': byEntry((field, { row, column, data }) => field.divide(1, (data + row) ^ column)),
  'isal-rs': powersOfTwo,
  raid6: powersOfTwo,
  backblaze: throughPoints((_, shard) => shard),
  zfec: throughPoints((field, shard) => (shard === 0 ? 0 : field.power(2, shard - 1))),
  jerasure,
};

export const parityMatrix = (field: Field, { scheme, dataShards, parityShards }: ShardTask): FieldMatrix =>
  typeof scheme === 'string' ? SCHEMES[scheme](field, dataShards, parityShards) : scheme;

/** The search for a singular submatrix looks at no more than these. */
const SEARCHED = { size: 6, ofEachSize: 20_000 };

/** P shards whose loss cannot be made good, if a short search finds any: a singular submatrix's columns, and the rows outside it. */
export function fatalLoss(field: Field, matrix: FieldMatrix): number[] | undefined {
  const [parity, data] = [matrix.length, matrix[0].length];
  const ofSize = (size: number): number[] | undefined => {
    let tried = 0;
    for (const columns of subsets(data, size)) {
      for (const rows of subsets(parity, size)) {
        const minor = rows.map((row) => columns.map((column) => matrix[row][column]));
        const others = range(parity).filter((row) => !rows.includes(row));
        if (!invertMatrix(field, minor)) return [...columns, ...others.map((row) => data + row)];
        if (++tried === SEARCHED.ofEachSize) return undefined;
      }
    }
    return undefined;
  };
  return range(Math.min(SEARCHED.size, parity, data)).reduce<number[] | undefined>(
    (found, at) => found ?? ofSize(at + 1),
    undefined,
  );
}
