/** What the kinds `decoder` and `encoder` share. */
import { coreLanesOf, gapless, type Bus } from '../../codes/gapless/index.js';
import type { Brief } from '../../dft/architecture.js';
import { syndromeIndices } from '../../options/code-options.js';
import type { CodecTask, Design, Draft, Specification } from '../../options/types.js';
import type { Machine } from '../../stream/core.js';
import { briefOf, kernelText } from '../brief.js';
import type { Kind } from '../kind.js';
import { depthLimitOf } from '../streamed.js';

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

/** For a gapless design. Where every frame fills its last beat, it is the plain one. */
export function busOf(design: Draft): Bus | undefined {
  const { options, beat: lanes = 1 } = design;
  const [inputs, outputs] = [design.inputs.length, design.outputs.length];
  if (!options.gapless || (inputs % lanes === 0 && outputs % lanes === 0)) return undefined;
  return { lanes, inputs, outputs, tkeep: options.tkeep ?? false, depthLimit: depthLimitOf(design) };
}

/** The lanes of a codec's core, and the machine that puts the core on the design's bus. */
export function gearingOf(design: Draft): { lanes: number; geared: (core: Machine) => Machine } {
  const bus = busOf(design);
  return bus
    ? { lanes: coreLanesOf(bus), geared: (core) => gapless(core, bus) }
    : { lanes: design.beat ?? 1, geared: (core) => core };
}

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
