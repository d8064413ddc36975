/** The candidates for a decoder of a frame of interleaved words, and the best of them. */
import { minBy } from '../../algebra/lists.js';
import { meritOf } from '../../cost/model.js';
import { Tally } from '../../hardware/part.js';
import type { Netlist } from '../../netlist/ir.js';
import { foldConstants } from '../../passes/fold-constants.js';
import { prune } from '../../passes/prune.js';
import { moduleOf } from '../../stream/core.js';
import { beatsOf } from '../../stream/stream.js';
import { regrouped, sideBySide } from '../adapters/interleaving.js';
import { closedDecoder, estimateClosedForm } from '../closed-form/codec.js';
import { machineOf } from '../codec.js';
import type { DecoderCandidate, Family } from '../families/family.js';
import { variesInLength, withLanes, type DecoderRequest } from './request.js';

/** Its lanes are those of the whole bus. */
export interface FrameRequest extends DecoderRequest {
  readonly family: Family;
  /** Whether a word that comes in one beat may be decoded in closed form, or must be. */
  readonly closedForm: 'never' | 'if smaller' | 'always';
}

/** How a frame is shared among decoders of one word: `copies` of them, each with `lanes`. */
interface Layout {
  readonly copies: number;
  readonly lanes: number;
  readonly isRegrouped: boolean;
}

/** A decoder for each word comes first, and one that takes them in turn last. */
function layoutsOf(request: FrameRequest): Layout[] {
  const { lanes, words } = request.bus;
  const { length } = request.code;
  const beats = beatsOf(length * words, lanes);
  const apart =
    lanes % words === 0 || beats === 1
      ? [{ copies: words, lanes: Math.min(lanes / words, length), isRegrouped: false }]
      : [];
  // A permutation works for one length only, so words that vary cannot be regrouped.
  if (variesInLength(request)) return apart;
  if (words > 1 && beats >= words)
    return [...apart, { copies: 1, lanes: beatsOf(length, Math.floor(beats / words)), isRegrouped: true }];
  return apart.length > 0 ? apart : [{ copies: words, lanes: beatsOf(length, beats), isRegrouped: true }];
}

const laidOut =
  ({ copies, lanes, isRegrouped }: Layout, candidate: DecoderCandidate): DecoderCandidate =>
  (request) => {
    const { code, bus, budget } = request;
    const { codec, tally, ...word } = candidate(withLanes(request, lanes));
    const core = sideBySide(copies)(codec);
    const regrouping = { ...bus, together: copies, length: code.length, depthLimit: budget.depthLimit };
    return {
      ...word,
      codec: isRegrouped ? regrouped(regrouping)(core) : core,
      tally: new Tally().include(tally, bus.words),
    };
  };

/** About how many XOR gates it is as large as, without its memories. */
export function estimateFrameDecoder(request: FrameRequest, limit: number): number {
  const [{ copies, lanes }] = layoutsOf(request);
  const { family, closedForm } = request;
  const word = withLanes(request, lanes);
  return (
    copies * (closedForm === 'always' ? estimateClosedForm(word, family.symbolBits) : family.estimate(word, limit))
  );
}

/** The candidates within a group differ only in their solver and their dividers. */
function groupsOf(request: FrameRequest): DecoderCandidate[][] {
  const { family, code, closedForm, recipe } = request;
  const layout = layoutsOf(request).at(recipe.comparesDecoders ? -1 : 0)!;
  const word = withLanes(request, layout.lanes);
  const forms = closedForm !== 'never' && layout.lanes >= code.length ? family.closedForms(word) : [];
  const closed = forms.map((form) => laidOut(layout, (asked) => closedDecoder(asked, form(asked))));
  if (closedForm === 'always') return [closed];
  const iterative = family.wordDecoders(word).map((candidate) => laidOut(layout, candidate));
  return recipe.comparesDecoders ? [iterative, closed, family.frameDecoders(request)] : [iterative];
}

/** One of each group, since all in a group have loops of the same depth. */
export const decodersToSketch = (request: FrameRequest): DecoderCandidate[] =>
  groupsOf(request).flatMap((group) => group.slice(0, 1));

/** Where there are several candidates, each is drafted and measured. */
export function chooseDecoder(request: FrameRequest): DecoderCandidate {
  const { dft, family } = request;
  const candidates = groupsOf(request).flat();
  const draft = { ...request, blocks: ['direct' as const], dft: { ...dft, effort: 0, draft: true } };
  const scoreOf = (candidate: DecoderCandidate): number => {
    const { module } = moduleOf(machineOf(candidate(draft).codec), family.symbolBits);
    const netlist: Netlist = { top: prune(foldConstants(module)), reset: 'sync' };
    const area = dft.cost.area(netlist);
    return request.budget.savesDepth ? meritOf(dft.cost, area, dft.cost.depth(netlist)) : area;
  };
  return candidates.length === 1 ? candidates[0] : minBy(candidates, scoreOf);
}
