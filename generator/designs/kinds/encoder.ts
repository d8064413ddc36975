/** The kind `encoder`: a systematic encoder, Reed-Solomon or BCH. */
import { estimateAdditions } from '../../optimiser/matrix.js';
import { resolveCodec } from '../../options/codec-options.js';
import { symbolBitsOf } from '../../options/symbols.js';
import { bchDivisor } from '../../codes/families/bch/divisor.js';
import { checkedCodeOf } from '../../codes/families/checks/columns.js';
import { byColumns, parityColumns, type ParityColumns } from '../../codes/families/checks/encoder.js';
import { byMatrix, byTransform, wholeWordEncoder } from '../../codes/closed-form/encoder.js';
import { fieldDivisor, type Divisor, type ParityMap } from '../../codes/encoder/divisor.js';
import { encoder } from '../../codes/encoder/encoder.js';
import { fixedDatapath, fixedMessages } from '../../codes/encoder/fixed-messages.js';
import { machineOf } from '../../codes/codec.js';
import type { GaplessBus } from '../../codes/adapters/gapless/index.js';
import { shortMessageEncoder } from '../../codes/encoder/short-messages.js';
import type { DesignSettings } from '../../options/types.js';
import { beatsOf } from '../../stream/stream.js';
import { byDivision, byInterpolation, type ParityMethod } from '../../codes/encoder/parity.js';
import { cascade, suitsCascade } from '../../codes/encoder/cascade.js';
import { varyingMessages } from '../../codes/encoder/varying-messages.js';
import { inputOf, type VaryingBus } from '../../codes/adapters/varying/measure.js';
import { division, interpolation, suitsDivision } from '../../codes/encoder/varying-parity.js';
import { hasShallowLoops, clockBudgetOf, transformOf } from '../requests.js';
import {
  gaplessBusOf,
  canonicalCodec,
  codecFraming,
  codecName,
  codecTaskOf,
  coreDesignOf,
  describeCodec,
  gearingOf,
  layoutAdapterOf,
  levelsToAdd,
  smallerCodec,
  varyingBusOf,
  syndromeRequestOf,
} from './codec.js';
import { refused, type Candidate, type Kind } from '../kind.js';
import { depthLimitOf } from '../streamed.js';
import { FLATTENING_LIMIT, sizeRefusal } from '../whole-vector.js';

function divisorOf(design: DesignSettings): Divisor {
  const core = coreDesignOf(design);
  const task = codecTaskOf(core);
  return task.bch ? bchDivisor(transformOf(core), task.bch, task.layout.lowestFirst) : fieldDivisor(task, design.m);
}

/** For a code that is given by its checks. */
function columnsOf(design: DesignSettings): ParityColumns | undefined {
  const task = codecTaskOf(design);
  return task.bch?.checks && parityColumns(checkedCodeOf(task));
}

const STREAMED = { arch: 'direct', takesVectors: false, givesVectors: false, skid: true } as const;

function severalABeat(design: DesignSettings, bus: GaplessBus): Candidate {
  const code = codecTaskOf(design);
  const m = symbolBitsOf(design);
  const gates = beatsOf(bus.lanes, bus.inputs) * estimateAdditions(code.nroots * m, bus.inputs * m);
  return {
    arch: 'direct',
    gates,
    refusal: sizeRefusal(design, 'this encoder', gates, FLATTENING_LIMIT),
    plan: (search) => ({
      ...shortMessageEncoder(
        { ...syndromeRequestOf(design), ...search },
        columnsOf(design) ?? divisorOf(design),
        code,
        bus,
      ),
      ...STREAMED,
    }),
  };
}

function wholeWordCandidates(design: DesignSettings): Candidate[] {
  const code = codecTaskOf(design);
  const m = symbolBitsOf(design);
  const gates = estimateAdditions(code.nroots * m, (code.length - code.nroots) * m) * code.interleave;
  const columns = columnsOf(design);
  return (columns ? [byMatrix] : [byMatrix, byTransform]).map((method) => ({
    arch: 'direct',
    gates,
    refusal: sizeRefusal(design, 'this encoder', gates, FLATTENING_LIMIT),
    plan(search) {
      const dft = { ...syndromeRequestOf(design), ...search };
      const isClocked = design.interface !== 'comb';
      const { codec, tally } = columns
        ? wholeWordEncoder(dft, code, columns, byMatrix, isClocked)
        : wholeWordEncoder(dft, code, divisorOf(design), method, isClocked);
      return {
        machine: machineOf(layoutAdapterOf(design, design.outputs.length)(codec)),
        tally,
        ...STREAMED,
        skid: false,
      };
    },
  }));
}

/** Interpolation serves every bus. On a narrow one the others are smaller, so it is kept in reserve. */
function varyingCandidates(design: DesignSettings, bus: VaryingBus): Candidate[] {
  const { m } = design;
  const { nroots, interleave } = bus.task;
  const gates = estimateAdditions(nroots * m, (inputOf(bus).lanes + 2 * nroots * interleave) * m);
  const narrow = [...(suitsDivision(bus) ? [division] : []), ...(suitsCascade(bus) ? [cascade] : [])];
  return [...narrow, interpolation].map((method) => ({
    arch: 'direct',
    gates,
    inReserve: method === interpolation && bus.lanes === 1,
    refusal: sizeRefusal(design, 'this encoder', gates, FLATTENING_LIMIT),
    plan(search) {
      const datapath = method({ ...syndromeRequestOf(design), ...search }, bus);
      return {
        machine: machineOf(layoutAdapterOf(design, bus.lanes)(encoder(varyingMessages(bus), datapath))),
        tally: datapath.tally,
        ...STREAMED,
        inSteps: true,
      };
    },
  }));
}

function behaviourOf(design: DesignSettings): string[] {
  const { parityFirst } = codecTaskOf(design).layout;
  const badFrame = parityFirst
    ? 'Each message is stored until its parity is known. A bad frame is dropped whole.'
    : 'A bad frame leaves up to the beat that shows it, with tlast and no parity.';
  return [
    `A message leaves with its parity ${parityFirst ? 'before' : 'after'} it, and no gap between.`,
    ...(gaplessBusOf(design) || design.interface !== 'axis' ? [] : [badFrame]),
  ];
}

export const encoderKind: Kind = {
  specify: (options) => resolveCodec(options, 'encoder'),
  canonical: canonicalCodec,
  defaultArch: 'auto',
  defaultName: codecName,
  byChannel: true,
  smallerSuggestion: smallerCodec,
  framing: codecFraming,
  candidates(design, arch) {
    if (arch !== 'direct')
      return [refused(arch, `an encoder divides by a matrix and has no transform, so it has no --arch ${arch}`)];
    const code = codecTaskOf(design);
    if (design.interface !== 'axis') return wholeWordCandidates(design);
    const [m, { inputs }] = [symbolBitsOf(design), design];
    const [bus, varying] = [gaplessBusOf(design), varyingBusOf(design)];
    if (varying) return varyingCandidates(design, varying);
    if (bus && bus.inputs < bus.lanes) return [severalABeat(design, bus)];
    const { lanes: beat, adapter } = gearingOf(design);
    const frame = { message: inputs.length, parity: design.outputs.length - inputs.length, lanes: beat };
    const gates =
      estimateAdditions(code.nroots * m, Math.min(beat, inputs.length) * m) + 6 * code.nroots * code.interleave * m;
    const candidateOf = <Code extends ParityMap>(codeOf: () => Code, method: ParityMethod<Code>): Candidate => ({
      arch,
      gates,
      refusal: sizeRefusal(design, 'this encoder', gates, FLATTENING_LIMIT),
      plan(search) {
        const dft = { ...syndromeRequestOf(design), ...search };
        const datapath = fixedDatapath(dft, frame, codeOf(), code.interleave, method);
        const machine = machineOf(adapter(encoder(fixedMessages(frame), datapath)));
        return { machine, tally: datapath.tally, ...STREAMED, inSteps: bus !== undefined };
      },
    });
    const columns = columnsOf(design);
    if (columns) return [candidateOf(() => columns, byColumns(depthLimitOf(design)))];
    const candidate = (method: ParityMethod, inReserve = false): Candidate => ({
      ...candidateOf(() => divisorOf(design), method),
      inReserve,
    });
    const budget = clockBudgetOf(design);
    if (!budget) return [candidate(byDivision)];
    // Division adds up to this many bits of its remainder, after a level that makes the feedback.
    const terms = Math.min(beat, code.nroots * code.interleave) * m;
    const isShallow = levelsToAdd(terms, budget.cost.lutInputs && 4) + 1 <= budget.depth;
    // On a wide bus the CFFT can make interpolation the smaller too.
    const mayWin = hasShallowLoops(design) && beat > code.nroots * code.interleave;
    if (hasShallowLoops(design) && !isShallow && budget.cost.lutInputs) return [candidate(byInterpolation)];
    return [candidate(byDivision), candidate(byInterpolation, !mayWin)];
  },
  describe: (design) => describeCodec(design, behaviourOf(design)),
};
