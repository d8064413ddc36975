/** Storage shards as the libraries compute them: a generator matrix, of which a decoder solves K surviving rows. */
import type { SchemeName } from '../../generator/options/names.js';
import type { ShardTask, Specification } from '../../generator/options/types.js';
import { counting, GoldenField } from './field.js';
import { dot, equationsOf, type Equations, type Rows } from './matrix.js';
import { ERASED, plainModel, type Answer, type GoldenModel, type Vector } from './model.js';

const unitRow = (length: number, place: number): number[] => counting(length).map((at) => Number(at === place));

/** The rows below the first K of a Vandermonde matrix, once column operations have made those K the identity. */
function systematic(field: GoldenField, rows: Rows): number[][] {
  const { length } = rows[0];
  const transposed = counting(length).map((column) => rows.slice(0, length).map((row) => row[column]));
  const equations = equationsOf(field, transposed);
  return rows.slice(length).map((row) => equations.solve(row));
}

function parityRows(field: GoldenField, scheme: SchemeName, data: number, parity: number): Rows {
  const powersOf = (point: number): number[] => counting(data).map((exponent) => field.power(point, exponent));
  const shards = counting(data + parity);
  switch (scheme) {
    case 'isal-cauchy':
      return shards.slice(data).map((shard) => counting(data).map((column) => field.inverse(shard ^ column)));
    case 'isal-rs':
    case 'raid6':
      return counting(parity).map((row) => powersOf(field.power(2, row)));
    case 'backblaze':
      return systematic(field, shards.map(powersOf));
    case 'zfec':
      return systematic(field, [0, ...shards.slice(0, -1).map((exponent) => field.power(2, exponent))].map(powersOf));
    case 'jerasure': {
      const rows = systematic(field, [...shards.slice(0, -1).map(powersOf), unitRow(data, data - 1)]);
      const [top] = rows;
      return rows.map((row) =>
        row.map((entry, at) => field.times(field.times(entry, top[0]), field.inverse(field.times(top[at], row[0])))),
      );
    }
  }
}

/** A row for each shard. */
function generatorOf(field: GoldenField, { scheme, dataShards, parityShards }: ShardTask): Rows {
  return [
    ...counting(dataShards).map((shard) => unitRow(dataShards, shard)),
    ...(typeof scheme === 'string' ? parityRows(field, scheme, dataShards, parityShards) : scheme),
  ];
}

export function shardEncoderModel(specification: Specification): GoldenModel {
  const field = new GoldenField(specification);
  const task = specification.task as ShardTask;
  const rows = generatorOf(field, task).slice(task.dataShards);
  return plainModel((vector) => rows.map((row) => dot(field, row, vector)), task.dataShards);
}

/** A digit for each shard, which is 1 if it is missing. */
export const patternOf = (vector: Vector): string => vector.map((symbol) => Number(symbol >= ERASED)).join('');

/** The status counts the shards that were missing. */
export function shardDecoderModel(specification: Specification): GoldenModel {
  const { n, outputs } = specification;
  const field = new GoldenField(specification);
  const task = specification.task as ShardTask;
  const generator = generatorOf(field, task);
  // Lines come in long runs of one pattern.
  let known: { pattern: string; equations: Equations } | undefined;
  const run = (vector: Vector): Answer => {
    const [pattern, present] = [patternOf(vector), counting(n).filter((shard) => vector[shard] < ERASED)];
    if (known?.pattern !== pattern)
      known = {
        pattern,
        equations: equationsOf(
          field,
          present.map((shard) => generator[shard]),
        ),
      };
    const { equations } = known;
    const data =
      equations.independent.length === task.dataShards && equations.solve(present.map((shard) => vector[shard]));
    const rebuilt = (shard: number): number => (data ? dot(field, generator[shard], data) : 0);
    return {
      symbols: outputs.map((shard) => (vector[shard] < ERASED ? vector[shard] : rebuilt(shard))),
      statuses: [data ? n - present.length : 'failed'],
    };
  };
  return { ...plainModel((vector) => run(vector).symbols, n), run };
}
