/** `--matrix`: its rows as text, and the field that they are in. */
import { invertMatrix, type FieldMatrix } from '../algebra/field-matrix.js';
import { Field } from '../algebra/field.js';
import { quoted, UsageError } from './errors.js';
import { resolveField } from './field-options.js';
import { indicesOf } from './index-list.js';
import type { DesignOptions, FieldChoice, Specification } from './types.js';

/** The rows are part of the design's command, which must fit in one argument of a program. */
export const mostEntries = (m: number): number => (m === 1 ? 65_536 : 16_384);

const GF2: FieldChoice = { m: 1, poly: 0b11, alpha: 1 };

/** The field of storage libraries. */
export const SHARD_POLY = 0x11d;

export function resolveMatrixField(options: DesignOptions): FieldChoice {
  const { m, poly, alpha, shards } = options;
  if (m === 1 && (poly ?? alpha) !== undefined)
    throw new UsageError(`--m 1 is GF(2), which has no --${poly === undefined ? 'alpha' : 'poly'} to choose; drop it`);
  if (m === 1) return GF2;
  return resolveField(shards !== undefined && (m ?? poly) === undefined ? { ...options, poly: SHARD_POLY } : options);
}

const EXAMPLE = "write the rows in hex, as '2,3;1,1'";

function cellsOf(row: string, m: number): string[] {
  if (m === 1 && /^[01\s]+$/.test(row)) return [...row.replace(/\s/g, '')];
  return row.trim() === '' ? [] : row.trim().split(/\s*,\s*|\s+/);
}

function rowsOf(given: unknown, m: number): unknown[][] {
  if (typeof given === 'string' || typeof given === 'number') {
    return String(given)
      .trim()
      .replace(/[;:]$/, '')
      .split(/[;:]\s*|\n/)
      .map((row) => cellsOf(row, m));
  }
  if (Array.isArray(given) && given.every(Array.isArray)) return given;
  throw new UsageError(`--matrix takes text, or a list of rows; ${EXAMPLE}`);
}

/** Messages count rows and columns from 1. */
export function parseMatrix(given: DesignOptions['matrix'], m: number): number[][] {
  const rows = rowsOf(given, m);
  const columns = rows[0]?.length ?? 0;
  if (columns === 0) throw new UsageError(`--matrix has no entry in row 1; ${EXAMPLE}`);
  if (rows.length * columns > mostEntries(m)) {
    throw new UsageError(
      `--matrix has ${rows.length} x ${columns} entries, past the size limit of ${mostEntries(m)}; split it into several designs`,
    );
  }
  const entryOf = (cell: unknown, place: string): number => {
    const entry = typeof cell === 'string' && /^(0x)?[\da-f]+$/i.test(cell) ? parseInt(cell, 16) : cell;
    if (typeof entry !== 'number' || !Number.isInteger(entry) || entry < 0)
      throw new UsageError(`--matrix, ${place}: ${quoted(String(cell))} is not a symbol; ${EXAMPLE}`);
    if (entry < 2 ** m) return entry;
    throw new UsageError(
      `--matrix, ${place}: hex ${entry.toString(16)} is too large for GF(2^${m}), whose largest is ${(2 ** m - 1).toString(16)}; correct it, or choose a larger field`,
    );
  };
  return rows.map((row, at) => {
    if (row.length !== columns) throw new UsageError(`--matrix, row ${at + 1}: ${raggedRow(row.length, columns)}`);
    return row.map((cell, column) => entryOf(cell, `row ${at + 1}, column ${column + 1}`));
  });
}

export const raggedRow = (entries: number, columns: number): string =>
  `this row has ${entries} ${entries === 1 ? 'entry' : 'entries'}, and the first has ${columns}; give every row as many`;

/** A colon parts the rows, since a shell would end the command at a semicolon. */
export const formatMatrix = (rows: FieldMatrix, m: number): string =>
  rows.map((row) => row.map((entry) => entry.toString(16)).join(m === 1 ? '' : ',')).join(':');

export function resolveMatrix(options: DesignOptions): Specification {
  const field = resolveMatrixField(options);
  const { inverse = false } = options;
  const rows = parseMatrix(options.matrix, field.m);
  const [height, width] = [rows.length, rows[0].length];
  if (inverse && (height !== width || !invertMatrix(new Field(field.poly), rows))) {
    const cause = height === width ? 'singular' : `${height} x ${width}, and not square`;
    throw new UsageError(`the matrix is ${cause}, so it has no inverse; correct it, or drop --inverse`);
  }
  const inputs = indicesOf(options, 'inputs', width, `${width} columns`);
  const outputs = indicesOf(options, 'outputs', height, `${height} rows`);
  return { ...field, n: width, task: { kind: 'matrix', rows, inverse }, inputs, outputs };
}
