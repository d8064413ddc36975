/** The kind `decoder`: a whole bounded-distance Reed-Solomon decoder. `--arch` chooses its linear blocks. */
import { widthOf } from '../../algebra/integers.js';
import { BLOCK_ARCHITECTURES } from '../../dft/best-block.js';
import type { TransformArchitecture } from '../../dft/index.js';
import { Tally } from '../../hardware/part.js';
import { resolveCodec } from '../../options/codec-options.js';
import type { Draft } from '../../options/types.js';
import { estimateDecoder, wordDecoder } from '../../codes/decoder.js';
import { sharedDecoder, sideBySideDecoders } from '../../codes/interleaving.js';
import { codecName, codecTaskOf, describeCodec, wordBrief } from './codec.js';
import { refused, type Contender, type Kind } from '../kind.js';
import { depthLimitOf } from '../streamed.js';
import { FLATTENING_LIMIT, sizeObjection } from '../whole-vector.js';

function contender(design: Draft, arch: TransformArchitecture, blocks: readonly TransformArchitecture[]): Contender {
  const code = codecTaskOf(design);
  const { interleave, length, stripParity, cutThrough, erasures } = code;
  const copies = design.beat === 1 ? 1 : interleave;
  const lanes = Math.min(design.beat! / copies, length);
  const depthLimit = depthLimitOf(design);
  const request = {
    code,
    brief: wordBrief(design),
    lanes,
    erasures,
    blocks,
    depthLimit,
    stripParity,
    cutThrough,
    // Registers are placed between LUTs only where the generator has chosen every LUT.
    keepsGroups: !design.technology || (design.technology === 'lut6' && !design.pipelining),
  };
  const gates = copies * estimateDecoder(request, FLATTENING_LIMIT);
  return {
    arch,
    gates,
    objection: sizeObjection(design, 'this decoder', gates, FLATTENING_LIMIT),
    plan(search) {
      const word = wordDecoder({ ...request, brief: { ...request.brief, ...search } });
      const machine =
        copies === interleave
          ? sideBySideDecoders(word.machine, copies)
          : sharedDecoder(word.machine, interleave, design.outputs.length / interleave, depthLimit);
      const tally = new Tally().include(word.tally, interleave);
      return {
        machine,
        takesVectors: false,
        givesVectors: false,
        skid: true,
        arch: word.arch,
        blockArch: word.arch,
        tally,
      };
    },
  };
}

export const decoderKind: Kind = {
  specify: (options) => resolveCodec(options, 'decoder'),
  defaultArch: 'auto',
  defaultName: codecName,
  byChannel: true,
  smallerMend: 'a narrower --beat works, or a code with fewer --nroots',
  framing(design) {
    const { erasures, interleave, nroots } = codecTaskOf(design);
    return { erasures, statusBits: interleave * (1 + widthOf(nroots)) };
  },
  contenders(design, arch) {
    if (arch === 'horner')
      return [refused(arch, "a decoder's loops are Horner's rule already, and --arch chooses the blocks inside them")];
    if ((design.options.arch ?? 'auto') !== 'auto') return [contender(design, arch, [arch])];
    // Each block holds a contest of its own, so one contender stands for them all.
    return arch === 'cse' ? [contender(design, arch, BLOCK_ARCHITECTURES)] : [];
  },
  describe(design) {
    const { nroots, erasures, stripParity, cutThrough } = codecTaskOf(design);
    return describeCodec(design, [
      erasures
        ? `With f symbols erased, a codeword that differs in e others leaves if 2e + f <= ${nroots}.`
        : `A codeword that differs from the word in up to ${nroots >> 1} of its symbols leaves.`,
      cutThrough
        ? 'If there is none the word fails, and may be altered. The status is right only on the last beat.'
        : 'If there is none the word fails, and leaves unchanged.',
      ...(stripParity ? ['Only the message leaves.'] : []),
    ]);
  },
};
