/** What the kinds `decoder` and `encoder` share. */
import type { Brief } from '../../dft/architecture.js';
import { syndromeIndices } from '../../options/code-options.js';
import type { CodecTask, Design, Draft, Specification } from '../../options/types.js';
import { briefOf, kernelText } from '../brief.js';
import type { Kind } from '../kind.js';

export const codecTaskOf = ({ task }: Specification): CodecTask => task as CodecTask;

export function codecName(specification: Specification): string {
  const { length, nroots, kind } = codecTaskOf(specification);
  return `rs${length}_${length - nroots}_${kind}`;
}

/** The levels of a tree that adds so many terms, `size` at a time. */
export const levelsToAdd = (terms: number, size = 2): number =>
  terms <= 1 ? 0 : 1 + levelsToAdd(Math.ceil(terms / size), size);

/** The transform from one word to its syndromes. */
export const wordBrief = (design: Draft): Brief =>
  briefOf({ ...design, ...syndromeIndices(codecTaskOf(design), design.n) });

export function describeCodec(design: Design, behaviour: readonly string[]): ReturnType<Kind['describe']> {
  const { length, nroots, fcr, kind, interleave } = codecTaskOf(design);
  return {
    title: `RS(${length},${length - nroots}) ${kind}`,
    definition: [
      `A codeword is zero at beta^(${fcr}+k), for k < ${nroots}, with beta = ${kernelText(design)}.`,
      ...(interleave > 1
        ? [`A frame is ${interleave} words, and its symbol j belongs to word j mod ${interleave}.`]
        : []),
      ...behaviour,
    ],
  };
}
