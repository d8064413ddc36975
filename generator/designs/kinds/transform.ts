/** The kind `dft`: all or part of a discrete Fourier transform. */
import { formatIndexList } from '../../options/index-list.js';
import { resolveTransform } from '../../options/transform-options.js';
import { kernelText } from '../brief.js';
import { refused, type Kind } from '../kind.js';
import { streamed } from '../streamed.js';
import { wholeVector } from '../whole-vector.js';

export const HORNER_NEEDS =
  '--arch horner is a loop over the beats of a stream, and needs --syndromes --interface axis, or --chien';

export const transformKind: Kind = {
  specify: resolveTransform,
  defaultArch: 'structured',
  defaultName: ({ n }) => `cfft${n}`,
  contenders(design, arch) {
    if (arch === 'horner') return [refused(arch, HORNER_NEEDS)];
    if (arch === 'prime-factor' && design.fold === 'stream') return [streamed(design, design)];
    const { beat, parallel, options } = design;
    const mayStream =
      arch === 'prime-factor' && options.arch === 'auto' && beat !== undefined && parallel === undefined;
    return [wholeVector(design, arch), ...(mayStream ? [streamed(design, design)] : [])];
  },
  describe(design) {
    const { n, task, inputs, outputs } = design;
    return {
      title: `${n}-point ${task.kind === 'dft' && task.inverse ? 'inverse ' : ''}discrete Fourier transform`,
      definition: [
        `F[j] = sum over i of f[i] w^(ij), with w = ${kernelText(design)}.`,
        `The input symbols are f[i] for i = ${formatIndexList(inputs)}, in that order${inputs.length < n ? '; every other f[i] is zero' : ''}.`,
        `The output symbols are F[j] for j = ${formatIndexList(outputs)}, in that order.`,
      ],
    };
  },
};
