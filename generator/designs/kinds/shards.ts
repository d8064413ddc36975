/** The kinds `shard encoder` and `shard decoder`: an erasure code over storage shards. */
import { Field } from '../../algebra/field.js';
import type { Search } from '../../dft/search.js';
import { FieldUnits } from '../../hardware/field-units.js';
import { estimateAdditions } from '../../optimiser/matrix.js';
import { formatIndexList } from '../../options/index-list.js';
import { formatMatrix } from '../../options/matrix-options.js';
import { resolveShards } from '../../options/shard-options.js';
import type { Design, DesignSettings, ShardTask, Specification } from '../../options/types.js';
import { estimateMultiplier } from '../../products/multiplier.js';
import { shardDecoder, shardEncoder, type ShardRequest } from '../../shards/machines.js';
import { fatalLoss, parityMatrix } from '../../shards/schemes.js';
import { refused, type Candidate, type Engine, type Kind } from '../kind.js';
import { depthLimitOf } from '../streamed.js';
import { FLATTENING_LIMIT, sizeRefusal } from '../whole-vector.js';
import { shownRows } from './matrix.js';

const taskOf = ({ task }: Specification): ShardTask => task as ShardTask;

const isDecoder = ({ task }: Specification): boolean => task.kind === 'shard decoder';

function estimateGates(design: DesignSettings): number {
  const { m, n, inputs, beat = 1 } = design;
  const { parityShards } = taskOf(design);
  const rebuilding = isDecoder(design) ? parityShards * (parityShards * estimateMultiplier(m) + n * m) : 0;
  return beat * (estimateAdditions(parityShards * m, inputs.length * m) + rebuilding);
}

function candidate(design: DesignSettings): Candidate {
  const { poly, beat = 1, outputs } = design;
  const gates = estimateGates(design);
  const plan = (search: Search): Engine => {
    const field = new Field(poly);
    const request: ShardRequest = {
      matrix: parityMatrix(field, taskOf(design)),
      units: new FieldUnits(field, search.cost, search.effort * field.m ** 2, false),
      depthLimit: depthLimitOf(design),
      lanes: beat,
      search,
    };
    const built = isDecoder(design) ? shardDecoder(request, outputs.length) : shardEncoder(request);
    return { ...built, takesVectors: false, givesVectors: false, arch: 'direct' };
  };
  return { arch: 'direct', gates, refusal: sizeRefusal(design, 'these shards', gates, FLATTENING_LIMIT), plan };
}

function definitionOf(design: Design): string[] {
  const { m, poly, outputs } = design;
  const task = taskOf(design);
  const { dataShards, parityShards, scheme } = task;
  const source = typeof scheme === 'string' ? `that of --scheme ${scheme}` : "the command's --matrix";
  const sides = isDecoder(design)
    ? [
        `All ${dataShards + parityShards} shards come in, and shards ${formatIndexList(outputs)} leave. The lanes of a missing shard are ignored.`,
        `A missing shard is rebuilt from the first ${dataShards} others that are independent. If there are too few, it leaves as zeros.`,
      ]
    : ['The data shards come in, and the parity shards leave.'];
  return [
    `Shards 0..${dataShards - 1} are data. Shard ${dataShards}+i is parity: each of its symbols is the sum over j of X[i][j] times that of shard j.`,
    ...sides,
    `X is ${source}.`,
    ...shownRows('In hex:', parityMatrix(new Field(poly), task), m),
  ];
}

function notesOn(design: Design): string[] {
  const task = taskOf(design);
  const { scheme, parityShards } = task;
  // Every square submatrix of the other schemes is known to be invertible.
  if (typeof scheme === 'string' && scheme !== 'isal-rs') return [];
  const field = new Field(design.poly);
  const lost = fatalLoss(field, parityMatrix(field, task));
  if (!lost) return [];
  return [
    `with this matrix, not every loss of ${parityShards} ${parityShards === 1 ? 'shard' : 'shards'} can be rebuilt: that of ${lost.join(',')} cannot; --scheme isal-cauchy rebuilds them all`,
  ];
}

const shardKind = (side: 'encoder' | 'decoder'): Kind => ({
  specify: resolveShards,
  canonical(specification) {
    const { dataShards, parityShards, scheme } = taskOf(specification);
    const matrix = typeof scheme === 'string' ? undefined : formatMatrix(scheme, specification.m);
    return { shards: `${dataShards}+${parityShards}`, matrix };
  },
  defaultArch: 'auto',
  defaultName(specification) {
    const { dataShards, parityShards } = taskOf(specification);
    return `shards${dataShards}_${parityShards}_${side}`;
  },
  framing: ({ n, beat = 1 }) => ({
    inputs: beat,
    outputs: beat,
    anyLength: true,
    ...(side === 'decoder' && { patternBits: n, statusBits: 1 }),
  }),
  byChannel: true,
  smallerSuggestion: () => 'a narrower --beat works, or fewer parity shards',
  candidates: (design, arch) => [
    arch === 'direct'
      ? candidate(design)
      : refused(arch, `--arch ${arch} builds a DFT, and shards take a plain matrix`),
  ],
  describe(design) {
    const { dataShards, parityShards } = taskOf(design);
    return { title: `${side} of ${dataShards}+${parityShards} storage shards`, definition: definitionOf(design) };
  },
  notes: notesOn,
});

export const [shardEncoderKind, shardDecoderKind] = [shardKind('encoder'), shardKind('decoder')];
