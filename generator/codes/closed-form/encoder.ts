/** An encoder of a whole frame at once. */
import type { TransformRequest } from '../../dft/architecture.js';
import { conversion } from '../../dft/inner-basis.js';
import { Tally, type Stage } from '../../hardware/part.js';
import type { CodecTask } from '../../options/types.js';
import { SymbolBasis } from '../../transforms/symbol-basis.js';
import type { Codec } from '../codec.js';
import type { Divisor, ParityMap } from '../encoder/divisor.js';
import { placeShare } from '../horner.js';
import { deinterleaved, finished, wordByWord } from '../encoder/parity.js';
import { statelessCodec } from './codec.js';

/** From a message to its remainder. */
export type WholeMethod<Code = Divisor> = (
  dft: TransformRequest,
  divisor: Code,
) => { readonly stage: Stage; readonly tally: Tally };

export const byMatrix: WholeMethod<ParityMap> = (dft, divisor) => {
  const part = divisor.entry(dft, 1, divisor.message);
  const fromDual = conversion('from_dual', dft.source, new SymbolBasis(dft.transform.field), dft);
  return {
    tally: part.tally,
    stage: (assembly, message) => assembly.place('divide', part, fromDual(assembly, message)),
  };
};

/**
 * Evaluates the message at the roots and interpolates. That is a partial DFT, so a CFFT or sparse constants may make it
 * smaller than division.
 */
export const byTransform: WholeMethod = (dft, divisor) => {
  const share = divisor.horner(dft).share('values', "The message's values at the roots.", divisor.message, 0);
  const interpolate = divisor.interpolation(dft);
  return {
    tally: new Tally().include(share.part.tally).include(interpolate.tally),
    stage: (assembly, message) =>
      assembly.place('interpolate', interpolate, placeShare(assembly, 'values', share, message)),
  };
};

export function wholeWordEncoder<Code extends ParityMap>(
  dft: TransformRequest,
  { nroots, puncture, interleave: depth }: CodecTask,
  divisor: Code,
  method: WholeMethod<Code>,
  isClocked: boolean,
): { codec: Codec; tally: Tally } {
  const { stage, tally } = method(dft, divisor);
  const toDual = conversion('to_dual', new SymbolBasis(dft.transform.field), dft.source, dft);
  const step = { name: 'encode', comment: 'The message, and its parity after it.' };
  const codec = statelessCodec(divisor.message * depth, isClocked, step, (assembly, frame) => {
    const remainder = wordByWord(assembly, deinterleaved(frame, depth), (message) => stage(assembly, message));
    const parity = finished(assembly, divisor, remainder, depth).slice(0, (nroots - puncture) * depth);
    return { result: [...frame, ...toDual(assembly, parity)], status: [] };
  });
  return { codec, tally: new Tally().include(tally, depth) };
}
