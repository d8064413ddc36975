/**
 * syndromes -> key equation -> Chien search -> Forney -> correction
 *     \-------------- the word waits in memory -------------/
 *
 * Each step takes at most the beats of a word, whatever its errors, so words go back to back.
 */
import { widthOf } from '../../algebra/integers.js';
import type { TransformArchitecture } from '../../dft/index.js';
import { Tally } from '../../hardware/part.js';
import type { Wires } from '../../hardware/submodule.js';
import type { Section } from '../chain.js';
import type { Codec } from '../codec.js';
import { onlyChecks } from './estimates.js';
import { planOf, variesInLength, variesInParity, type DecoderPlan, type DecoderRequest } from './request.js';
import { checkSyndromes, noFinder } from './steps/check-only.js';
import { correctFrames } from './steps/correction.js';
import { deliveryOf } from './steps/finders/delivery.js';
import type { Finder, Started } from './steps/finders/finder.js';
import { laneFinder } from './steps/finders/lanes.js';
import { sharedFinder } from './steps/finders/shared.js';
import { screen } from './steps/screening.js';
import type { Received } from './steps/solvers/algorithm.js';
import { reedSolomonAlgorithm, solveKeyEquation } from './steps/solvers/key-equation.js';
import { wordSyndromes, type Syndromes } from './steps/syndromes.js';

export interface Decoder {
  readonly codec: Codec;
  readonly arch: TransformArchitecture;
  readonly isClosedForm?: boolean;
  /** For one frame. */
  readonly tally: Tally;
}

export interface DecoderSections<Solved, Found> {
  readonly syndromes: Syndromes;
  readonly keyEquation: Section<Received, Solved>;
  readonly finder: Finder<Found, Solved>;
}

/** `plan` has the lanes of one word. The sections take so many `words` side by side. */
export function assembleDecoder<Solved, Found extends Wires<Found> & Started>(
  plan: DecoderPlan,
  { syndromes, keyEquation, finder }: DecoderSections<Solved, Found>,
  words = 1,
): Decoder {
  const { code, beats } = plan;
  const lanes = plan.bus.lanes * words;
  const sideband = {
    ...(variesInLength(plan) && { lastLane: widthOf(lanes - 1), lastBeat: widthOf(beats - 1) }),
    ...(variesInParity(plan) && { parity: widthOf(code.nroots) }),
  };
  // The syndromes of a punctured word are not zero even if it is clean.
  const sleeps = plan.budget.sleeps && !onlyChecks(plan) && code.punctured === 0;
  const build: Codec['build'] = (chain, frames) => {
    const received = syndromes.build(chain, frames);
    const screened = sleeps ? screen(chain, syndromes.interval ?? plan.interval, received) : undefined;
    const later = screened?.chain ?? chain;
    const solution = keyEquation.build(later, screened?.word ?? received);
    const errors = finder.build(later, solution);
    const corrected = correctFrames(later, plan, plan.bus.sent * words, frames, errors, finder.correct);
    // Times are those of a frame's last word, and its first starts up to a frame earlier.
    screened?.awakeUntil(corrected.valid.time + (words > 1 ? 2 : 1) * beats);
    return corrected;
  };
  return {
    codec: { input: { lanes, beats, userBits: code.erasures ? lanes : 0, sideband }, interval: beats, build },
    arch: syndromes.arch,
    tally: new Tally().include(syndromes.tally).include(keyEquation.tally, words).include(finder.tally, words),
  };
}

/** A decoder that corrects nothing. */
export const checkingDecoder = (plan: DecoderPlan, syndromes: Syndromes, symbolBits: number): Decoder =>
  assembleDecoder(plan, { syndromes, keyEquation: checkSyndromes(plan), finder: noFinder(plan, symbolBits) });

/** For one Reed-Solomon word. The choices change its size and its latency, and nothing else. */
export function wordDecoder(request: DecoderRequest, choices: { isShort: boolean; sharesDividers: boolean }): Decoder {
  const plan = planOf(request, choices.isShort);
  if (onlyChecks(request)) return checkingDecoder(plan, wordSyndromes(plan), plan.units.field.m);
  const sections = { syndromes: wordSyndromes(plan), keyEquation: solveKeyEquation(plan, reedSolomonAlgorithm(plan)) };
  return choices.sharesDividers
    ? assembleDecoder(plan, { ...sections, finder: sharedFinder(plan) })
    : assembleDecoder(plan, { ...sections, finder: laneFinder(plan, deliveryOf(plan)) });
}
