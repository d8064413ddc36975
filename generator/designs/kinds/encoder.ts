/** The kind `encoder`: a systematic Reed-Solomon encoder. */
import { estimateAdditions } from '../../optimiser/matrix.js';
import { resolveCodec } from '../../options/codec-options.js';
import { encoder } from '../../codes/encoder.js';
import { codecName, codecTaskOf, describeCodec, wordBrief } from './codec.js';
import { refused, type Contender, type Kind } from '../kind.js';
import { FLATTENING_LIMIT, sizeObjection } from '../whole-vector.js';

export const encoderKind: Kind = {
  specify: (options) => resolveCodec(options, 'encoder'),
  defaultArch: 'auto',
  defaultName: codecName,
  byChannel: true,
  smallerMend: 'a narrower --beat works, or a code with fewer --nroots',
  contenders(design, arch) {
    if (arch !== 'direct')
      return [refused(arch, `an encoder divides by a matrix and has no transform, so it has no --arch ${arch}`)];
    const code = codecTaskOf(design);
    const { m, beat = 1, inputs } = design;
    const gates =
      estimateAdditions(code.nroots * m, Math.min(beat, inputs.length) * m) + 6 * code.nroots * code.interleave * m;
    const plan: Contender['plan'] = (search) => ({
      ...encoder({ ...wordBrief(design), ...search }, code, code.interleave, beat),
      takesVectors: false,
      givesVectors: false,
      skid: true,
      arch,
    });
    return [{ arch, gates, objection: sizeObjection(design, 'this encoder', gates, FLATTENING_LIMIT), plan }];
  },
  describe: (design) =>
    describeCodec(design, [
      'A message leaves with its parity after it, and no gap between.',
      'A frame with an early or missing tlast leaves up to the beat that shows it, with tlast and no parity.',
    ]),
};
