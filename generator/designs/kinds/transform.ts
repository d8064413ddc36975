/** The kind `dft`: all or part of a discrete Fourier transform. */
import { UsageError } from '../../options/errors.js';
import { formatIndexList } from '../../options/index-list.js';
import { LONGEST_DFT } from '../../options/table.js';
import { resolveTransform } from '../../options/transform-options.js';
import type { DesignSettings } from '../../options/types.js';
import { kernelText } from '../requests.js';
import { refused, type Kind } from '../kind.js';
import { mayStream, streamed } from '../streamed.js';
import { wholeVector } from '../whole-vector.js';

export const HORNER_NEEDS =
  '--arch horner is a loop over the beats of a stream, and needs --syndromes --interface axis, or --chien';

const autoMayStream = (design: DesignSettings): boolean => design.options.arch === 'auto' && mayStream(design);

export const transformKind: Kind = {
  specify: resolveTransform,
  defaultArch: 'structured',
  defaultName: ({ n }) => `cfft${n}`,
  check(design) {
    const { n, beat, parallel, fold } = design;
    if (n <= LONGEST_DFT || fold === 'stream' || autoMayStream(design)) return;
    const { arch, interface: ports = 'axis' } = design.options;
    const unwanted = [
      arch && arch !== 'auto' && '--arch',
      parallel && '--parallel',
      fold && '--fold',
      ports !== 'axis' && '--interface',
    ].filter(Boolean);
    const wanted = [arch !== 'auto' && '--arch auto', beat === undefined && '--beat 1'].filter(Boolean);
    const suggestions = [
      unwanted.length > 0 && `drop ${unwanted.join(' and ')}`,
      wanted.length > 0 && `add ${wanted.join(' ')}`,
    ];
    throw new UsageError(
      `the length ${n} is past the size limit of ${LONGEST_DFT} for a whole vector, and is built only as a stream; ${suggestions.filter(Boolean).join(', and ')}`,
    );
  },
  candidates(design, arch) {
    if (arch === 'horner') return [refused(arch, HORNER_NEEDS)];
    if (arch === 'prime-factor' && design.fold === 'stream') return streamed(design);
    const streams = arch === 'prime-factor' && autoMayStream(design) ? streamed(design) : [];
    return [...(design.n > LONGEST_DFT ? [] : [wholeVector(design, arch)]), ...streams];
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
