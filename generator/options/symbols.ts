/** What a design's symbols and statuses are made of. */
import { widthOf } from '../algebra/integers.js';
import type { Bch, CodecTask, ShardTask, Specification } from './types.js';

export const isCodec = (task: Specification['task']): task is CodecTask =>
  task.kind === 'decoder' || task.kind === 'encoder';

export const isShards = (task: Specification['task']): task is ShardTask =>
  task.kind === 'shard encoder' || task.kind === 'shard decoder';

export const hasDualBasis = (task: Specification['task']): boolean => 'dualBasis' in task && task.dualBasis;

/** A beat holds `--beat` symbols of each channel: of each shard, or of each factor of a convolution. */
export function channelsOf({ task, inputs, outputs }: Specification): { input: number; output: number } {
  if (isShards(task)) return { input: inputs.length, output: outputs.length };
  return { input: task.kind === 'convolve' ? 2 : 1, output: 1 };
}

export const bchOf = (task: Specification['task']): Bch | undefined => (isCodec(task) ? task.bch : undefined);

/** Its vectors are bits, so each may be written as one number. */
export const isBinary = ({ m, task }: Specification): boolean => m === 1 || bchOf(task) !== undefined;

/** What one symbol counts for in `--beat` and in the report, which count a BCH code's bits even where they come as bytes. */
export const beatUnitOf = (task: Specification['task']): number => bchOf(task)?.symbolBits ?? 1;

/** The bits of a symbol, on the ports and in vector files. */
export const symbolBitsOf = ({ m, task }: Pick<Specification, 'm' | 'task'>): number =>
  bchOf(task) ? beatUnitOf(task) : m;

/** Each beat of a message leaves without waiting for the rest, so the latency counts from the first. */
export const passesBeatsOn = (task: Specification['task']): boolean =>
  task.kind === 'encoder' && !task.layout.parityFirst;

/** The bits of a BCH code's word, without padding. */
export const wordBitsOf = ({ dataBits, parityBits, extended }: Bch): number => dataBits + parityBits + Number(extended);

/** The bits of a status that count the symbols changed. */
export const countBitsOf = ({ bch, nroots }: Pick<CodecTask, 'bch' | 'nroots'>): number => widthOf(bch?.t ?? nroots);

/** The most errors that a word of the full shape may have, if nothing is erased. */
export const mostErrorsOf = ({ bch, nroots, parities, puncture, correct }: CodecTask): number =>
  correct ?? bch?.t ?? ((parities?.at(-1) ?? nroots) - puncture) >> 1;

/** The most errors that are found with no iteration, and so with no clock. */
export const CLOSED_FORM_ERRORS = 2;

export const hasClosedForm = (task: CodecTask): boolean => !task.erasures && mostErrorsOf(task) <= CLOSED_FORM_ERRORS;
