/** The kind `chien`: an error locator at every position of a word. */
import { mod, range } from '../../algebra/integers.js';
import { BLOCK_ARCHITECTURES, estimateBlock } from '../../dft/best-block.js';
import { conversion } from '../../dft/inner-basis.js';
import { delayedFlag, unless } from '../../hardware/logic.js';
import { burstAfter, delay, Strobe } from '../../hardware/timing.js';
import { resolveCode } from '../../options/code-options.js';
import type { DesignSettings } from '../../options/types.js';
import { planSearch, searchBlock } from '../../codes/search.js';
import type { Machine } from '../../stream/core.js';
import { beatsOf, lastLanesOf } from '../../stream/stream.js';
import { SymbolBasis } from '../../transforms/symbol-basis.js';
import { transformOf, transformRequestOf, kernelText } from '../requests.js';
import { refused, type Candidate, type Kind } from '../kind.js';
import { streamed } from '../streamed.js';
import { sharedNameNotes } from './syndromes.js';
import { FLATTENING_LIMIT, optionRefusal, sizeRefusal, wholeVector } from '../whole-vector.js';

function iterative(design: DesignSettings): Candidate {
  const arch = 'horner';
  const misfit =
    design.beat === undefined
      ? '--arch horner is a loop over the beats of a stream, and needs --interface axis'
      : optionRefusal(design, arch, []);
  if (misfit) return refused(arch, misfit);
  const {
    m,
    inputs: degrees,
    outputs: { length },
  } = design;
  const lanes = Math.min(design.beat!, length);
  const order = { length, lanes, backwards: false };
  const request = transformRequestOf(design);
  const gates =
    estimateBlock(searchBlock(request, degrees, order), BLOCK_ARCHITECTURES) + (degrees.length * m ** 2) / 4;
  return {
    arch,
    gates,
    refusal: sizeRefusal(design, '--arch horner', gates, FLATTENING_LIMIT),
    plan(search) {
      const loop = planSearch('locator', { ...request, ...search }, degrees, order, BLOCK_ARCHITECTURES);
      const toPolynomial = conversion('from_dual', request.source, new SymbolBasis(request.transform.field), search);
      const beats = beatsOf(length, lanes);
      const machine: Machine = {
        input: { lanes: degrees.length, beats: 1 },
        interval: beats,
        build(assembly, { data, complete }) {
          const start = assembly.wire('search_starts', 1);
          const beat = burstAfter(
            assembly,
            'search_beat',
            new Strobe(start.value, 0),
            beats,
            'Counts the beats of the search.',
          );
          const [idle] = assembly.not('idle', [unless(assembly, 'searching', beat.step, beat.last)]);
          start.drive(assembly.and('locator_taken', [complete], [idle]));
          const [notLast] = assembly.not('not_last', [beat.last]);
          const comment = 'The output register.';
          const values = loop.build(assembly, toPolynomial(assembly, data), idle).map((value, lane) => {
            const kept = lane < lastLanesOf(length, lanes) ? value : assembly.mask(`lane${lane}`, notLast, value);
            return assembly.register(`value${lane}`, kept, { comment });
          });
          const { net: valid, time: latency } = delay(assembly, 'value_valid', beat.valid, 1, comment);
          const last = delayedFlag(assembly, 'value_last', beat.last, 1, comment);
          return { idle, valid, last, latency, data: values, user: [] };
        },
      };
      return { machine, takesVectors: true, givesVectors: false, arch, blockArch: loop.arch, tally: loop.tally };
    },
  };
}

export const chienKind: Kind = {
  specify(options) {
    const { code, ...field } = resolveCode(options, 'chien');
    const [inputs, outputs] = [range(Math.floor(code.nroots / 2) + 1), range(code.length).map((i) => mod(-i, field.n))];
    return { ...field, task: { kind: 'chien', ...code }, inputs, outputs };
  },
  defaultArch: 'auto',
  defaultName: ({ n }) => `cfft${n}`,
  framing: ({ beat }) => ({ reverseOutputs: beat !== undefined, roots: true }),
  candidates(design, arch) {
    if (arch === 'horner') return [iterative(design)];
    const isStreamed = arch === 'prime-factor' && design.fold === 'stream';
    return isStreamed
      ? streamed(design, { ...transformOf(design), outputs: design.outputs.toReversed() })
      : [wholeVector(design, arch)];
  },
  describe: (design) => ({
    title: 'Reed-Solomon Chien search',
    definition: [
      `Input symbol k is the coefficient of x^k of the error locator L(x), for k < ${design.inputs.length}.`,
      `Output symbol i is L(beta^-i), for i < ${design.outputs.length}, with beta = ${kernelText(design)}.`,
    ],
  }),
  notes: sharedNameNotes,
};
