/** The kind `points`: a polynomial's values at any points, or its coefficients from them. */
import { lagrangePolynomials } from '../../algebra/field-matrix.js';
import { Field } from '../../algebra/field.js';
import type { TransformArchitecture } from '../../dft/index.js';
import { formatIndexList } from '../../options/index-list.js';
import { formatPoints, resolvePoints } from '../../options/point-options.js';
import { unsplitRefusal } from '../../options/transform-options.js';
import type { DesignSettings, PointsTask } from '../../options/types.js';
import { planAdditive } from '../../points/additive-plan.js';
import { additiveMachine } from '../../points/additive-stream.js';
import {
  aroundTransform,
  evaluationView,
  interpolationView,
  isTransformAlone,
  type DftView,
} from '../../points/on-dft.js';
import { subspaceOf } from '../../points/subspace.js';
import { refused, type Candidate, type Kind } from '../kind.js';
import { depthLimitOf, mayStream, streamCandidate, streamed } from '../streamed.js';
import { optionRefusal, wholeVector } from '../whole-vector.js';
import { constantMatrix } from './matrix.js';
import { HORNER_NEEDS } from './transform.js';

/** A whole vector has no more symbols. */
const LONGEST_VECTOR = 8192;

const taskOf = ({ task }: DesignSettings): PointsTask => task as PointsTask;

/** Those whose values have ports, in port order. */
function portPoints(design: DesignSettings): number[] {
  const { points, inverse } = taskOf(design);
  return (inverse ? design.inputs : design.outputs).map((at) => points[at]);
}

function viewOf(design: DesignSettings): DftView | undefined {
  const { points, inverse } = taskOf(design);
  const field = new Field(design.poly);
  return inverse
    ? interpolationView(field, points, portPoints(design), design.outputs)
    : evaluationView(field, design.inputs, portPoints(design));
}

const vandermonde = (design: DesignSettings): Candidate =>
  constantMatrix(design, (field) => {
    const { inputs, outputs } = design;
    const { points, inverse } = taskOf(design);
    if (!inverse) return portPoints(design).map((point) => inputs.map((degree) => field.power(point, degree)));
    const polynomials = lagrangePolynomials(field, points);
    return outputs.map((degree) => inputs.map((at) => polynomials[at][degree]));
  });

function whole(design: DesignSettings, arch: TransformArchitecture): Candidate {
  if (Math.max(design.inputs.length, design.n) > LONGEST_VECTOR)
    return refused(arch, `a whole vector has a size limit of ${LONGEST_VECTOR} symbols`);
  if (arch === 'direct') return vandermonde(design);
  const view = viewOf(design);
  if (!view) return refused(arch, `--arch ${arch} builds part of a DFT, which these points do not make`);
  const { transform } = view;
  const unsplit = arch !== 'additive' && unsplitRefusal(transform.n);
  if (unsplit) return refused(arch, unsplit);
  return wholeVector(design, arch, {
    transforms: [transform],
    otherGates: 0,
    datapath: (_, plan) => aroundTransform(view, plan(transform)),
  });
}

function additiveStream(design: DesignSettings): Candidate {
  const arch = 'additive';
  const { poly, inputs, outputs, beat = 1 } = design;
  const { inverse } = taskOf(design);
  const points = inverse ? taskOf(design).points : portPoints(design);
  const subspace = subspaceOf(new Field(poly), points);
  if (!subspace || (inverse && (points.length < 2 || !Number.isInteger(Math.log2(points.length))))) {
    return refused(
      arch,
      `the additive FFT streams only ${inverse ? 'a whole' : 'a'} subspace in counting order, as --points all and bit-reversed are`,
    );
  }
  const misfit = optionRefusal(design, arch, ['stream']);
  if (misfit) return refused(arch, misfit);
  const plan = planAdditive({ subspace, points: points.length, inverse, inputs, outputs, beat });
  return streamCandidate(design, arch, plan, (search) => additiveMachine(plan, search, depthLimitOf(design)));
}

function cfftStreams(design: DesignSettings): Candidate[] {
  const view = viewOf(design);
  if (view && isTransformAlone(view, design.inputs.length)) return streamed(design, view.transform);
  return [
    refused('prime-factor', 'the CFFT streams only a DFT, which has no point zero and no degree past its length'),
  ];
}

const streamsOf = (design: DesignSettings, arch: TransformArchitecture): Candidate[] =>
  arch === 'additive' ? [additiveStream(design)] : arch === 'prime-factor' ? cfftStreams(design) : [];

export const pointsKind: Kind = {
  specify: resolvePoints,
  canonical: ({ task }, { points }) => ({ points: formatPoints(points, (task as PointsTask).points) }),
  defaultArch: 'auto',
  streamArch: 'auto',
  defaultName: ({ n, task }) => `${(task as PointsTask).inverse ? 'interpolate' : 'evaluate'}${n}`,
  smallerSuggestion: () => 'fewer points or inputs work, and so does a subspace in counting order with --beat W',
  candidates(design, arch) {
    if (arch === 'horner') return [refused(arch, HORNER_NEEDS)];
    const streams = mayStream(design) ? streamsOf(design, arch) : [];
    return design.fold === 'stream' && streams.length > 0 ? streams : [whole(design, arch), ...streams];
  },
  describe(design) {
    const { n, inputs, outputs, options } = design;
    const { inverse } = taskOf(design);
    const pointText =
      { all: 'p[k] is the symbol k', 'bit-reversed': `p[k] is k with its ${design.m} bits reversed` }[
        String(options.points)
      ] ?? "p[k] is entry k of the command's --points, from 0";
    const [values, coefficients] = [
      (list: readonly number[]): string => `f(p[k]) for k = ${formatIndexList(list)}, in that order`,
      (list: readonly number[]): string => `f[i] for i = ${formatIndexList(list)}, in that order`,
    ];
    return {
      title: `${inverse ? 'interpolation from' : 'evaluation of a polynomial at'} ${n} ${n === 1 ? 'point' : 'points'}`,
      definition: [
        `f(x) = sum over i${inverse ? ` below ${n}` : ''} of f[i] x^i, and the point ${pointText}.`,
        `The input symbols are ${(inverse ? values : coefficients)(inputs)}${inverse && inputs.length === n ? '' : '; any other is zero'}.`,
        `The output symbols are ${(inverse ? coefficients : values)(outputs)}.`,
      ],
    };
  },
};
