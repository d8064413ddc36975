/** `--shards`: how many there are, and the matrix that makes the parity. */
import { hex, range } from '../algebra/integers.js';
import { quoted, UsageError } from './errors.js';
import { parseMatrix, resolveMatrixField, SHARD_POLY } from './matrix-options.js';
import { SCHEME_NAMES } from './names.js';
import type { DesignOptions, FieldChoice, ShardTask, Specification } from './types.js';

const MOST_SHARDS = 255;

type Counts = Pick<ShardTask, 'dataShards' | 'parityShards'>;

function parseCounts(given: DesignOptions['shards']): Counts {
  const [dataShards, parityShards] = /^\s*(\d+)\s*\+\s*(\d+)\s*$/.exec(String(given))?.slice(1).map(Number) ?? [];
  if (!dataShards || !parityShards) {
    throw new UsageError(
      `--shards ${quoted(String(given))} is not K+P; write the data shards and the parity shards, at least one of each, as 10+4`,
    );
  }
  if (dataShards + parityShards > MOST_SHARDS)
    throw new UsageError(`--shards ${given} is past the size limit of ${MOST_SHARDS} shards in all; use fewer`);
  return { dataShards, parityShards };
}

function schemeOf({ scheme, matrix }: DesignOptions, counts: Counts, { m, poly }: FieldChoice): ShardTask['scheme'] {
  const { dataShards, parityShards } = counts;
  if (scheme !== undefined && matrix !== undefined)
    throw new UsageError('--scheme and --matrix each give the matrix of the shards; give one of them');
  if (matrix !== undefined) {
    const rows = parseMatrix(matrix, m);
    if (rows.length === parityShards && rows[0].length === dataShards) return rows;
    throw new UsageError(
      `--matrix is ${rows.length} x ${rows[0].length}, and --shards ${dataShards}+${parityShards} takes ${parityShards} x ${dataShards}; give a row for each parity shard, and a column for each data shard`,
    );
  }
  if (scheme === undefined)
    throw new UsageError(`--shards needs a matrix; add --matrix, or a --scheme from ${SCHEME_NAMES.join(', ')}`);
  if (poly !== SHARD_POLY) {
    throw new UsageError(
      `--scheme ${scheme} is defined over ${hex(SHARD_POLY)}; drop --m and --poly, or give the rows with --matrix`,
    );
  }
  if (scheme === 'raid6' && parityShards !== 2)
    throw new UsageError(`--scheme raid6 has two parity shards; use --shards ${dataShards}+2, or --scheme isal-rs`);
  return scheme;
}

export function resolveShards(options: DesignOptions): Specification {
  const { decoder, stripParity = false, interface: ports = 'axis' } = options;
  if (ports !== 'axis')
    throw new UsageError(`--shards is a stream of frames, so it is built only on axis; drop --interface ${ports}`);
  const counts = parseCounts(options.shards);
  const field = resolveMatrixField(options);
  const scheme = schemeOf(options, counts, field);
  const { dataShards, parityShards } = counts;
  const shards = range(dataShards + parityShards);
  const data = shards.slice(0, dataShards);
  return {
    ...field,
    n: shards.length,
    task: { kind: decoder ? 'shard decoder' : 'shard encoder', ...counts, scheme, stripParity },
    inputs: decoder ? shards : data,
    outputs: decoder ? (stripParity ? data : shards) : shards.slice(dataShards),
  };
}
