/** The kind `decoder`: a whole bounded-distance decoder, Reed-Solomon or BCH. `--arch` chooses its linear blocks. */
import { maxOf } from '../../algebra/lists.js';
import { contentOfCore } from '../../codes/adapters/layout/index.js';
import { isReversed, rotationOf } from '../../codes/adapters/layout/orders.js';
import { checkedCodeOf } from '../../codes/families/checks/columns.js';
import { checksFamily } from '../../codes/families/checks/decoder.js';
import { bchFamily } from '../../codes/families/bch/decoder.js';
import { gearingOf as varyingGearingOf } from '../../codes/adapters/varying/gearboxes.js';
import { shortestIntervalOf, varying } from '../../codes/adapters/varying/index.js';
import { machineOf, type Adapter } from '../../codes/codec.js';
import {
  chooseDecoder,
  decodersToSketch,
  estimateFrameDecoder,
  type FrameRequest,
} from '../../codes/decoder/choice.js';
import type { DecoderBus, DecoderCode } from '../../codes/decoder/request.js';
import type { LoopDepth } from '../../codes/decoder/steps/solvers/plan.js';
import type { DecoderCandidate, Family } from '../../codes/families/family.js';
import { reedSolomon } from '../../codes/families/reed-solomon.js';
import { BLOCK_ARCHITECTURES } from '../../dft/best-block.js';
import type { TransformArchitecture } from '../../dft/index.js';
import type { Search } from '../../dft/search.js';
import { multipleRows } from '../../hardware/field-units.js';
import { resolveCodec } from '../../options/codec-options.js';
import { BEST_RECIPE } from '../../options/recipes.js';
import { countBitsOf, hasClosedForm, mostErrorsOf } from '../../options/symbols.js';
import type { CodecTask, DesignSettings } from '../../options/types.js';
import { countsOf, fullShapeOf, variesInShape } from '../../options/word-shapes.js';
import { hasShallowLoops, isStateless, clockBudgetOf, savesDepth, savesEnergy } from '../requests.js';
import { refused, type Candidate, type Engine, type Kind } from '../kind.js';
import { depthLimitOf } from '../streamed.js';
import { FLATTENING_LIMIT, sizeRefusal } from '../whole-vector.js';
import {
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

/** Whether a whole iteration of the key equation should fit in a cycle: the multiples, the products, their sum and a load. */
function iterationFits(design: DesignSettings): boolean {
  const { depth, cost } = clockBudgetOf(design)!;
  const { field } = syndromeRequestOf(design).transform;
  const size = cost.lutInputs;
  const multiples = levelsToAdd(maxOf(multipleRows(field).map(({ length }) => length)), size);
  const products = size ? 1 + levelsToAdd(Math.ceil((4 * field.m) / size) + 2, size) : 3 + levelsToAdd(2 * field.m);
  const { erasures, puncture, parities } = codecTaskOf(design);
  return Number(erasures || puncture > 0 || parities !== undefined) + multiples + products <= depth;
}

/** What the core decodes, its own bus, and the adapter that puts it on the design's. */
function coreOf(design: DesignSettings, rotation: number): { code: DecoderCode; bus: DecoderBus; adapter: Adapter } {
  const task = codecTaskOf(coreDesignOf(design));
  const { interleave: words, puncture: punctured, cutThrough, showErrors } = task;
  const sizes = { length: task.length - punctured, nroots: fullShapeOf(task).parity };
  const code = {
    ...task,
    ...sizes,
    punctured,
    isPuncturedAtStart: isReversed(task),
    rotation,
    endMask: task.variableLength === undefined ? [] : task.layout.mask,
    counts: countsOf(task),
    countBits: countBitsOf(task),
  };
  const outer = varyingBusOf(design);
  const bus = { words, cutThrough, showErrors, hasSideband: outer !== undefined };
  if (!outer) {
    const { lanes, adapter } = gearingOf(design, rotation);
    const sent = contentOfCore(task, rotation) === 'word' ? code.length : design.outputs.length / words;
    return { code, bus: { ...bus, lanes, sent }, adapter };
  }
  const adapter: Adapter = (codec) => varying(outer)(layoutAdapterOf(design, outer.lanes)(codec));
  if (task.variableLength === undefined)
    return { code, bus: { ...bus, lanes: outer.lanes, sent: code.length }, adapter };
  const { wordLanes, beats } = varyingGearingOf(outer);
  const [length, shortestInterval] = [wordLanes * beats, shortestIntervalOf(outer)];
  return {
    code: { ...code, length },
    bus: { ...bus, lanes: wordLanes * words, sent: length, shortestInterval },
    adapter,
  };
}

function familyOf(design: DesignSettings): Family {
  const task = codecTaskOf(design);
  return task.bch?.checks ? checksFamily(checkedCodeOf(task)) : task.bch ? bchFamily(task.bch) : reedSolomon(design.m);
}

/**
 * A word whose parts come the other way round is decoded as it comes, with a jump in the degrees, or is put in order in a
 * memory. The first is smaller for a long word with little parity, and is free if the code is not shortened.
 */
function rotationsOf(design: DesignSettings): number[] {
  const task = codecTaskOf(design);
  const { bch, length, puncture } = task;
  const rotation = rotationOf(task, gearingOf(design).lanes);
  const isFree = bch?.checks || (bch ? bch.dataBits + bch.parityBits : length - puncture) === design.n;
  return rotation === 0 || isFree ? [rotation] : [rotation, 0];
}

interface Choices {
  readonly arch: TransformArchitecture;
  readonly blocks: readonly TransformArchitecture[];
  readonly rotation: number;
}

function candidate(
  design: DesignSettings,
  { arch, blocks, rotation }: Choices,
  loops: LoopDepth,
  recipe = design.recipe,
): Candidate {
  const task = codecTaskOf(design);
  const stateless = isStateless(design);
  const { code, bus, adapter } = coreOf(design, rotation);
  const request: FrameRequest = {
    code,
    bus,
    // For a technology, the generator chooses every LUT itself.
    budget: {
      isClocked: design.interface !== 'comb',
      loops,
      depthLimit: depthLimitOf(design),
      keepsGroups: !design.technology,
      sleeps: savesEnergy(design),
      savesDepth: savesDepth(design),
    },
    recipe,
    dft: syndromeRequestOf(design, code),
    blocks,
    family: familyOf(design),
    closedForm: stateless ? 'always' : hasClosedForm(task) && !variesInShape(task) ? 'if smaller' : 'never',
  };
  const gates = estimateFrameDecoder(request, FLATTENING_LIMIT);
  const engineOf = (build: DecoderCandidate, search: Search): Engine => {
    const { codec, ...decoder } = build({ ...request, dft: { ...request.dft, ...search } });
    return {
      ...decoder,
      machine: machineOf(adapter(codec)),
      takesVectors: false,
      givesVectors: false,
      skid: design.interface === 'axis',
      inSteps: recipe.pipelinesEachStep && !stateless,
      blockArch: decoder.arch,
    };
  };
  let chosen: DecoderCandidate | undefined;
  return {
    arch,
    gates,
    refusal: sizeRefusal(design, 'this decoder', gates, FLATTENING_LIMIT),
    plan: (search) => engineOf((chosen ??= chooseDecoder(request)), search),
    sketches: (search) => decodersToSketch(request).map((build) => engineOf(build, search)),
  };
}

/**
 * First the solver with the smallest loops that should meet the clock. The one with the shallowest loops is in reserve.
 */
function candidatesOf(design: DesignSettings, choices: Choices): Candidate[] {
  if (isStateless(design)) return [candidate(design, choices, 'iteration')];
  const loops = !hasShallowLoops(design) ? 'unlimited' : iterationFits(design) ? 'iteration' : 'multipliers';
  const first = candidate(design, choices, loops);
  if (loops === 'multipliers' || !clockBudgetOf(design)) return [first];
  // If the released recipe cannot meet the limit, no release built this design, so the best recipe may be used.
  return [first, { ...candidate(design, choices, 'multipliers', BEST_RECIPE), inReserve: true }];
}

function boundOf(task: CodecTask): string {
  const { nroots, erasures, parities, puncture, correct, bch } = task;
  if (!erasures && !parities)
    return `Corrects up to ${mostErrorsOf(task)} ${bch ? 'bit' : 'symbol'} error${mostErrorsOf(task) === 1 ? '' : 's'}.`;
  const sent = parities ? 'the parity symbols that were sent' : nroots - puncture;
  const limit = correct === undefined ? '' : `, and e <= ${correct}`;
  return erasures
    ? `Corrects e symbol errors and f erasures if 2e + f <= ${sent}${limit}.`
    : `Corrects e symbol errors if 2e <= ${sent}${limit}.`;
}

export const decoderKind: Kind = {
  specify: (options) => resolveCodec(options, 'decoder'),
  canonical: canonicalCodec,
  defaultArch: 'auto',
  defaultName: codecName,
  byChannel: true,
  smallerSuggestion: smallerCodec,
  framing(design) {
    const task = codecTaskOf(design);
    const { erasures, interleave, showErrors } = task;
    return { ...codecFraming(design), erasures, errors: showErrors, statusBits: interleave * (1 + countBitsOf(task)) };
  },
  candidates(design, arch) {
    if (arch === 'horner')
      return [refused(arch, "a decoder's loops are Horner's rule already, and --arch chooses the blocks inside them")];
    const withBlocks = (blocks: readonly TransformArchitecture[]): Candidate[] =>
      rotationsOf(design).flatMap((rotation) => candidatesOf(design, { arch, blocks, rotation }));
    if ((design.options.arch ?? 'auto') !== 'auto') return withBlocks([arch]);
    // Each linear block chooses its own architecture, so one candidate covers them all.
    return arch === 'cse' ? withBlocks(BLOCK_ARCHITECTURES) : [];
  },
  describe(design) {
    const { stripParity, cutThrough, variableLength } = codecTaskOf(design);
    return describeCodec(design, [
      boundOf(codecTaskOf(design)),
      cutThrough
        ? 'A word with more errors fails, and may be altered. The status is right only on the last beat.'
        : 'A word with more errors fails, and leaves unchanged.',
      ...(stripParity ? ['Only the message leaves.'] : []),
      ...(variableLength
        ? [`Words of one length, ${variableLength} or more, go back to back. Otherwise the input may wait.`]
        : []),
    ]);
  },
};
