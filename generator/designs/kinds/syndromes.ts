/** The kind `syndromes`: a received word at the roots of its code. */
import { BLOCK_ARCHITECTURES, estimateBlock } from '../../dft/best-block.js';
import { delayedFlag } from '../../hardware/logic.js';
import { ONE } from '../../netlist/ir.js';
import { resolveCode, syndromeIndices } from '../../options/code-options.js';
import type { CodeTask, Design, DesignSettings } from '../../options/types.js';
import { fieldHorner } from '../../codes/horner.js';
import { planSyndromes, syndromeBlock } from '../../codes/syndromes.js';
import type { Machine } from '../../stream/core.js';
import { beatsOf } from '../../stream/stream.js';
import { transformOf, transformRequestOf, kernelText } from '../requests.js';
import { refused, type Candidate, type Kind } from '../kind.js';
import { streamed } from '../streamed.js';
import { HORNER_NEEDS } from './transform.js';
import { FLATTENING_LIMIT, optionRefusal, sizeRefusal, wholeVector } from '../whole-vector.js';

function horner(design: DesignSettings): Candidate {
  const arch = 'horner';
  const misfit = design.beat === undefined ? HORNER_NEEDS : optionRefusal(design, arch, []);
  if (misfit) return refused(arch, misfit);
  const { m, inputs, outputs } = design;
  const lanes = Math.min(design.beat!, inputs.length);
  const request = transformRequestOf(design);
  const allowed = design.recipe.fastHornerBlock ? BLOCK_ARCHITECTURES : ['direct' as const];
  const gates = estimateBlock(syndromeBlock(request, lanes), allowed) + (outputs.length * m ** 2) / 4;
  return {
    arch,
    gates,
    refusal: sizeRefusal(design, '--arch horner', gates, FLATTENING_LIMIT),
    plan(search) {
      const loop = planSyndromes(fieldHorner({ ...request, ...search }, allowed), lanes);
      const machine: Machine = {
        input: { lanes, beats: beatsOf(inputs.length, lanes) },
        interval: 1,
        build: (assembly, input) => ({
          idle: ONE,
          latency: 1,
          data: loop.build(assembly, input),
          valid: delayedFlag(assembly, 'word_done', input.complete, 1, 'The syndromes are those of a whole word.'),
          last: ONE,
          user: [],
        }),
      };
      return { machine, takesVectors: false, givesVectors: true, arch, blockArch: loop.arch, tally: loop.tally };
    },
  };
}

export const sharedNameNotes = ({ name, options }: Design): string[] =>
  options.name === undefined
    ? [
        `the top is named ${name}, as the syndromes, the Chien search and the transform of one field all are; to use two in one project, add --name`,
      ]
    : [];

export const syndromesKind: Kind = {
  specify(options) {
    const { code, ...field } = resolveCode(options, 'syndromes');
    return { ...field, task: { kind: 'syndromes', ...code }, ...syndromeIndices(code, field.n) };
  },
  defaultArch: 'auto',
  defaultName: ({ n }) => `cfft${n}`,
  framing: ({ beat }) => ({ reverseInputs: beat !== undefined }),
  candidates(design, arch) {
    if (arch === 'horner') return [horner(design)];
    const isStreamed = arch === 'prime-factor' && design.fold === 'stream';
    return isStreamed
      ? streamed(design, { ...transformOf(design), inputs: design.inputs.toReversed() })
      : [wholeVector(design, arch)];
  },
  describe(design) {
    const { length, nroots, fcr } = design.task as CodeTask;
    return {
      title: 'Reed-Solomon syndromes',
      definition: [
        `Input symbol i is the coefficient of x^i of the received word r(x), for i < ${length}.`,
        `Output symbol k is r(beta^(${fcr}+k)), for k < ${nroots}, with beta = ${kernelText(design)}.`,
      ],
    };
  },
  notes: sharedNameNotes,
};
