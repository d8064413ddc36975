/** The kind `decoder`: a whole bounded-distance Reed-Solomon decoder. `--arch` chooses its linear blocks. */
import { widthOf } from '../../algebra/integers.js';
import { maxOf } from '../../algebra/lists.js';
import { chooseDecoder, estimateFrameDecoder, type Way } from '../../codes/choice.js';
import type { LoopDepth } from '../../codes/solvers/plan.js';
import { BLOCK_ARCHITECTURES } from '../../dft/best-block.js';
import type { TransformArchitecture } from '../../dft/index.js';
import { multipleRows } from '../../hardware/field-units.js';
import { resolveCodec } from '../../options/codec-options.js';
import type { Draft } from '../../options/types.js';
import { hasFreeSchedule, paceOf } from '../brief.js';
import { refused, type Contender, type Kind } from '../kind.js';
import { depthLimitOf } from '../streamed.js';
import { FLATTENING_LIMIT, sizeObjection } from '../whole-vector.js';
import { codecName, codecTaskOf, describeCodec, gearingOf, levelsToAdd, wordBrief } from './codec.js';

/** Whether a whole iteration of the key equation should fit in a cycle: the multiples, the products, their sum and a load. */
function iterationFits(design: Draft): boolean {
  const { depth, cost } = paceOf(design)!;
  const { field } = wordBrief(design).transform;
  const size = cost.lutInputs;
  const multiples = levelsToAdd(maxOf(multipleRows(field).map(({ length }) => length)), size);
  const products = size ? 1 + levelsToAdd(Math.ceil((4 * field.m) / size) + 2, size) : 3 + levelsToAdd(2 * field.m);
  return Number(codecTaskOf(design).erasures) + multiples + products <= depth;
}

function contender(
  design: Draft,
  arch: TransformArchitecture,
  blocks: readonly TransformArchitecture[],
  loops: LoopDepth,
): Contender {
  const code = codecTaskOf(design);
  const { interleave, stripParity, cutThrough, erasures } = code;
  const { lanes, geared } = gearingOf(design);
  const request = {
    code,
    brief: wordBrief(design),
    words: interleave,
    lanes,
    erasures,
    blocks,
    depthLimit: depthLimitOf(design),
    loops,
    stripParity,
    cutThrough,
    // For a technology, the generator chooses every LUT itself.
    keepsGroups: !design.technology,
  };
  const gates = estimateFrameDecoder(request, FLATTENING_LIMIT);
  let way: Way | undefined;
  return {
    arch,
    gates,
    objection: sizeObjection(design, 'this decoder', gates, FLATTENING_LIMIT),
    plan(search) {
      way ??= chooseDecoder(request);
      const decoder = way({ ...request, brief: { ...request.brief, ...search } });
      return {
        ...decoder,
        machine: geared(decoder.machine),
        takesVectors: false,
        givesVectors: false,
        skid: true,
        inSteps: loops !== 'any',
        blockArch: decoder.arch,
      };
    },
  };
}

/** The smallest loops that should meet the clock, and in reserve the shallowest. */
function contendersOf(
  design: Draft,
  arch: TransformArchitecture,
  blocks: readonly TransformArchitecture[],
): Contender[] {
  const loops = !hasFreeSchedule(design) ? 'any' : iterationFits(design) ? 'iteration' : 'multipliers';
  const hasReserve = loops !== 'multipliers' && paceOf(design) !== undefined;
  return [
    contender(design, arch, blocks, loops),
    ...(hasReserve ? [{ ...contender(design, arch, blocks, 'multipliers'), inReserve: true }] : []),
  ];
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
    if ((design.options.arch ?? 'auto') !== 'auto') return contendersOf(design, arch, [arch]);
    // Each block holds a contest of its own, so one contender stands for them all.
    return arch === 'cse' ? contendersOf(design, arch, BLOCK_ARCHITECTURES) : [];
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
