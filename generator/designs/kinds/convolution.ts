/** The kind `convolve`: the cyclic convolution of two vectors. */
import { minBy } from '../../algebra/lists.js';
import { combinational } from '../../dft/architecture.js';
import type { TransformArchitecture } from '../../dft/index.js';
import type { Stage } from '../../hardware/part.js';
import { formatIndexList } from '../../options/index-list.js';
import { LONGEST_DFT } from '../../options/table.js';
import { resolveConvolution } from '../../options/transform-options.js';
import type { DesignSettings, Specification } from '../../options/types.js';
import { factorsOf, inInnerBasis, joined, tallyOf, transformsOf } from '../../products/convolution.js';
import { estimateMultiplier, generalMultiplier } from '../../products/multiplier.js';
import { estimateProduct, polynomialProduct, type ProductMethod } from '../../products/polynomial-product.js';
import { convolutionMachine, planConvolution } from '../../products/streamed-convolution.js';
import { SymbolBasis } from '../../transforms/symbol-basis.js';
import type { Transform } from '../../transforms/transform.js';
import { refused, type Candidate, type Kind } from '../kind.js';
import { transformOf, transformRequestOf } from '../requests.js';
import { linkOptionsOf, mayStream, streamCandidate } from '../streamed.js';
import { optionRefusal, wholeVector, withoutTransform } from '../whole-vector.js';
import { HORNER_NEEDS } from './transform.js';

const factorIndices = ({ inputs }: Specification): number[] => inputs.slice(0, inputs.length / 2);

const portsOf = (design: Specification): Transform => ({ ...transformOf(design), inputs: factorIndices(design) });

export function productCandidate(design: DesignSettings, method: ProductMethod): Candidate {
  const shape = portsOf(design);
  return withoutTransform(design, estimateProduct(shape, method), (search) => {
    const multiplier = generalMultiplier(new SymbolBasis(shape.field), search);
    const stage: Stage = (assembly, lanes) =>
      polynomialProduct(assembly, shape, { method, multiplier }, factorsOf(lanes));
    return combinational(stage, tallyOf(stage, shape));
  });
}

function whole(design: DesignSettings, arch: TransformArchitecture): Candidate {
  const { m, n } = design;
  if (arch === 'direct')
    return minBy([productCandidate(design, 'schoolbook'), productCandidate(design, 'karatsuba')], ({ gates }) => gates);
  if (n > LONGEST_DFT)
    return refused(arch, `the length ${n} is past the size limit of ${LONGEST_DFT} for a whole vector`);
  const transforms = transformsOf(portsOf(design));
  const { forward, inverse } = transforms;
  return wholeVector(design, arch, {
    transforms: [forward, forward, inverse],
    otherGates: n * estimateMultiplier(m),
    datapath: (request, plan) =>
      arch === 'prime-factor' && !request.folding
        ? inInnerBasis(request, transforms)
        : joined(n, plan(forward), generalMultiplier(request.source, request), plan(inverse)),
  });
}

function stream(design: DesignSettings): Candidate {
  const arch = 'prime-factor';
  const { beat = 1 } = design;
  const misfit = optionRefusal(design, arch, ['stream']);
  if (misfit) return refused(arch, misfit);
  const transforms = transformsOf(portsOf(design));
  const plan = planConvolution(transforms, beat);
  const request = transformRequestOf(design, transforms.forward);
  return streamCandidate(design, arch, plan, (search) =>
    convolutionMachine({ ...request, ...search }, plan, beat, linkOptionsOf(design)),
  );
}

export const convolutionKind: Kind = {
  specify: resolveConvolution,
  canonical: (specification, { inputs }) => ({
    inputs: inputs === undefined ? undefined : formatIndexList(factorIndices(specification)),
  }),
  defaultArch: 'auto',
  defaultName: ({ n }) => `convolve${n}`,
  smallerSuggestion: () => 'a shorter --n works, and so does a stream, with --beat W',
  candidates(design, arch) {
    if (arch === 'horner') return [refused(arch, HORNER_NEEDS)];
    const streams = arch === 'prime-factor' && mayStream(design) ? [stream(design)] : [];
    return design.fold === 'stream' && streams.length > 0 ? streams : [whole(design, arch), ...streams];
  },
  describe(design) {
    const { n, outputs } = design;
    const indices = factorIndices(design);
    return {
      title: `${n}-point cyclic convolution`,
      definition: [
        `y[k] = sum over i of a[i] b[(k - i) mod ${n}].`,
        `The input symbols are a[i] for i = ${formatIndexList(indices)}, in that order, and the same of b${indices.length < n ? '; every other one is zero' : ''}.`,
        `The output symbols are y[k] for k = ${formatIndexList(outputs)}, in that order.`,
      ],
    };
  },
};
