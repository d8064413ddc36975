/** The ways to build a decoder for a frame of interleaved words, and the smallest of them. */
import { minBy } from '../algebra/lists.js';
import { Tally } from '../hardware/part.js';
import { foldConstants } from '../passes/fold-constants.js';
import { prune } from '../passes/prune.js';
import { moduleOf } from '../stream/core.js';
import { beatsOf } from '../stream/stream.js';
import { wordDecoder, type Decoder, type Variant } from './decoder.js';
import { estimateDecoder, finderGates, mayShareDividers, onlyChecks, sharesDividers } from './estimates.js';
import { frameDecoder } from './frame-decoder.js';
import { regrouped, sideBySideDecoders } from './interleaving.js';
import { variesInLength, type DecoderRequest } from './shape.js';
import { suitsShortSolver } from './solvers/short.js';

/** `lanes` are those of the bus. */
export interface FrameRequest extends DecoderRequest {
  readonly words: number;
  /** Each frame brings a count of parity and a tag, which may be empty. */
  readonly takesShapes: boolean;
}

export type Way = (request: FrameRequest) => Decoder;

/** How a frame is shared among decoders of one word: `copies` of them, each with `lanes`. */
interface Layout {
  readonly copies: number;
  readonly lanes: number;
  readonly isRegrouped: boolean;
}

/** The first is the one whose latency was released, where there is one. */
function layoutsOf(request: FrameRequest): Layout[] {
  const { lanes, words } = request;
  const { length } = request.code;
  const beats = beatsOf(length * words, lanes);
  const apart =
    lanes % words === 0 ? [{ copies: words, lanes: Math.min(lanes / words, length), isRegrouped: false }] : [];
  // A permutation is made for one length.
  if (variesInLength(request)) return apart;
  if (words > 1 && beats >= words)
    return [...apart, { copies: 1, lanes: beatsOf(length, Math.floor(beats / words)), isRegrouped: true }];
  return apart.length > 0 ? apart : [{ copies: words, lanes: beatsOf(length, beats), isRegrouped: true }];
}

const wayOf =
  ({ copies, lanes, isRegrouped }: Layout, variant: Variant): Way =>
  (request) => {
    const { code, words, sent, depthLimit } = request;
    const { machine, arch, tally } = wordDecoder({ ...request, lanes }, variant);
    const core = sideBySideDecoders(machine, copies);
    return {
      machine: isRegrouped
        ? regrouped(core, {
            depth: words,
            together: copies,
            length: code.length,
            sent,
            lanes: request.lanes,
            depthLimit,
          })
        : core,
      arch,
      tally: new Tally().include(tally, words),
    };
  };

/** About how many XOR gates it is as large as, without its memories. */
export function estimateFrameDecoder(request: FrameRequest, limit: number): number {
  const [{ copies, lanes }] = layoutsOf(request);
  return copies * estimateDecoder({ ...request, lanes }, limit);
}

/** A way to find the errors whose estimate is more than this many times the other's is not drafted. */
const HOPELESS_FINDER = 1.7;

function variantsOf(request: DecoderRequest): Variant[] {
  const { lanes, shared } = finderGates(request);
  const mayShare = mayShareDividers(request);
  const finders = [
    ...(mayShare && shared < HOPELESS_FINDER * lanes ? [true] : []),
    ...(!mayShare || lanes < HOPELESS_FINDER * shared ? [false] : []),
  ];
  return solversOf(request).flatMap((isShort) => finders.map((sharesDividers) => ({ isShort, sharesDividers })));
}

const solversOf = (request: DecoderRequest): boolean[] =>
  suitsShortSolver(request) && !onlyChecks(request) ? [false, true] : [false];

/** Where the latency is free, each way is drafted and measured. */
export function chooseDecoder(request: FrameRequest): Way {
  const { brief, code, words, lanes, erasures, loops } = request;
  const layouts = layoutsOf(request);
  if (loops === 'any')
    return wayOf(layouts[0], {
      isShort: false,
      sharesDividers: sharesDividers({ ...request, lanes: layouts[0].lanes }),
    });
  const each = lanes / words;
  const mayList =
    words > 1 &&
    Number.isInteger(each) &&
    !erasures &&
    !request.takesShapes &&
    mayShareDividers(request) &&
    beatsOf(code.length, each) >= words;
  // Words that can share a solver do.
  const ways = [
    ...layouts
      .slice(-1)
      .flatMap((layout) => variantsOf({ ...request, lanes: layout.lanes }).map((variant) => wayOf(layout, variant))),
    ...(mayList
      ? solversOf(request).map(
          (isShort): Way =>
            (asked) =>
              frameDecoder({ ...asked, lanes: each }, words, isShort),
        )
      : []),
  ];
  const draft = { ...request, blocks: ['direct' as const], brief: { ...brief, effort: 0, draft: true } };
  const areaOf = (way: Way): number =>
    brief.cost.area({
      top: prune(foldConstants(moduleOf(way(draft).machine, brief.transform.field.m).module)),
      reset: 'sync',
    });
  return ways.length === 1 ? ways[0] : minBy(ways, areaOf);
}
