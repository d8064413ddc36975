import { UsageError } from '../../options/errors.js';
import { hasKeep, laneBitsOf } from '../../options/port-options.js';
import { channelsOf, symbolBitsOf } from '../../options/symbols.js';
import type { DesignOptions, DesignSettings, Specification } from '../../options/types.js';
import type { Framing } from '../../stream/ports.js';
import { chienKind } from './chien.js';
import { gaplessBusOf } from './codec.js';
import { convolutionKind } from './convolution.js';
import { decoderKind } from './decoder.js';
import { encoderKind } from './encoder.js';
import type { Kind } from '../kind.js';
import { matrixKind } from './matrix.js';
import { pointsKind } from './points.js';
import { shardDecoderKind, shardEncoderKind } from './shards.js';
import { syndromesKind } from './syndromes.js';
import { transformKind } from './transform.js';

const KINDS: Readonly<Record<Specification['task']['kind'], Kind>> = {
  dft: transformKind,
  syndromes: syndromesKind,
  chien: chienKind,
  decoder: decoderKind,
  encoder: encoderKind,
  points: pointsKind,
  matrix: matrixKind,
  convolve: convolutionKind,
  'shard decoder': shardDecoderKind,
  'shard encoder': shardEncoderKind,
};

export const kindOf = ({ task }: Specification): Kind => KINDS[task.kind];

const ASKING_KEYS = ['syndromes', 'chien', 'decoder', 'encoder', 'points', 'matrix', 'convolve'] as const;

/** Each kind but the transform is asked for by the option of its name. Beside a codec, a matrix only describes its code. */
export function kindAskedFor(options: DesignOptions): Kind {
  const hasShards = options.shards !== undefined;
  const asked = ASKING_KEYS.filter(
    (key) => options[key] !== undefined && !(key === 'matrix' && (hasShards || options.decoder || options.encoder)),
  );
  if (asked.length > 1)
    throw new UsageError(`--${asked[0]} and --${asked[1]} are separate designs; generate one at a time`);
  const [name] = asked;
  if (!hasShards) return KINDS[name ?? 'dft'];
  if (name === 'decoder' || name === 'encoder') return KINDS[`shard ${name}`];
  throw new UsageError(
    `--shards builds one side of an erasure code; ${name ? `drop --${name}, and ` : ''}add --encoder or --decoder`,
  );
}

export function framingOf(design: DesignSettings): Framing {
  const { beat, inputs, outputs, options } = design;
  const m = symbolBitsOf(design);
  const channels = channelsOf(design);
  const sizes = { inputs: inputs.length / channels.input, outputs: outputs.length / channels.output };
  return {
    m,
    beat: beat ?? Math.max(sizes.inputs, sizes.outputs),
    laneBits: laneBitsOf(m, options),
    channels,
    ...sizes,
    reverseInputs: false,
    reverseOutputs: false,
    tkeep: hasKeep(options),
    alwaysReady: options.alwaysReady ?? false,
    gapless: gaplessBusOf(design) !== undefined,
    anyLength: false,
    patternBits: 0,
    roots: false,
    erasures: false,
    statusBits: 0,
    marksLanes: false,
    errors: false,
    ...kindOf(design).framing?.(design),
  };
}
