/**
 * The first step of a word's decoder. Positions count from the end of the word's last beat, where Horner's rule leaves
 * them. But a search that cuts through starts at the first beat, so then they count from the end of the longest word.
 */
import { combine, range } from '../../../algebra/integers.js';
import type { TransformArchitecture } from '../../../dft/index.js';
import { registered } from '../../../hardware/logic.js';
import type { Assembly } from '../../../hardware/part.js';
import { lookUpTable } from '../../../hardware/sequences.js';
import { delay } from '../../../hardware/timing.js';
import { constant, type Net, type Signal } from '../../../netlist/ir.js';
import { withMask } from '../../adapters/layout/masking.js';
import type { Chain, Section } from '../../chain.js';
import type { FramesIn } from '../../codec.js';
import { fieldHorner } from '../../horner.js';
import { stepParts } from '../../linear.js';
import { Sideband } from '../../sideband.js';
import { planSyndromes, unusedRoots, type SyndromeLoop } from '../../syndromes.js';
import { betaTo, highestPunctured, powerTable, variesInLength, wordJumpOf, type DecoderPlan } from '../request.js';
import { erasureList } from './erasures.js';
import { scaleSyndromes, type Unscaled } from './scaling.js';
import type { Received } from './solvers/algorithm.js';

export interface Syndromes extends Section<FramesIn, Received> {
  readonly arch: TransformArchitecture;
  /** Set if it hands on several words for each frame: the cycles from one to the next. */
  readonly interval?: number;
}

export type Sums = Pick<Received, 'start' | 'sums'>;

const WHOLE = 'The syndromes are those of a whole frame.';

/** The step `syndromes`, for frames that bring nothing but their symbols. */
export function accumulate(
  chain: Chain,
  comment: string,
  sumsOf: SyndromeLoop<{ index: Signal }>['build'],
  { data, valid, started, atLast, complete, index }: FramesIn,
): Sums {
  const beat = { data, valid: valid.net, started, atLast, complete, index };
  const build = (assembly: Assembly, given: typeof beat): Sums => ({
    sums: sumsOf(assembly, given),
    start: delay(assembly, 'frame_done', given.complete, 1, WHOLE),
  });
  return chain.step('syndromes', { comment, build }, beat);
}

/** For a word of the one shape that the code has. */
export const plainWord = (plan: DecoderPlan): Omit<Received, keyof Sums> => ({
  erasures: [],
  rebase: [],
  punctured: plan.code.punctured > 0 ? constant(betaTo(plan, highestPunctured(plan.code)), plan.units.field.m) : [],
  sideband: new Sideband(),
});

/**
 * For each exponent e, beta^(e s), where s is how many symbols, in whole beats, the word is shorter than the longest.
 */
function shortfallPowers(
  plan: DecoderPlan,
  name: string,
  exponents: readonly number[],
): (assembly: Assembly, beat: { valid: Net; started: Net }) => Signal[] {
  const { bus, beats, dft } = plan;
  const { field, n } = dft.transform;
  const strides = exponents.map((exponent) => ((exponent % n) * bus.lanes) % n);
  const moves = stepParts(
    dft,
    strides.map((stride) => -stride),
  );
  const comment = 'A power of beta, set by how many beats the word is shorter than the longest.';
  return (assembly, { valid, started }) =>
    strides.map((stride, at) => {
      if (stride === 0) return constant(1, field.m);
      const label = exponents.length > 1 ? `${name}${at}` : name;
      const { value, drive } = assembly.state(label, field.m, { enable: valid, comment });
      const [moved] = assembly.place(`${label}_step`, moves[at], [value]);
      drive(assembly.mux(`${label}_next`, started, moved, constant(betaTo(plan, stride * (beats - 1)), field.m)));
      return value;
    });
}

/** What the mask adds to each syndrome of a word that ends in `lastLane`. */
function syndromesOfMask(assembly: Assembly, plan: DecoderPlan, lastLane: Signal): Signal[] {
  const { code, bus, dft, budget } = plan;
  const { field } = dft.transform;
  const elements = code.endMask.map((symbol) => combine(dft.source.elements, symbol));
  return range(code.nroots).map((k) => {
    const root = betaTo(plan, code.fcr + k);
    const atEnd = elements.reduce((sum, element) => field.multiply(sum, root) ^ element, 0);
    const values = range(bus.lanes).map((lane) => field.multiply(atEnd, field.power(root, bus.lanes - 1 - lane)));
    return lookUpTable(assembly, `mask_syndrome${k}`, lastLane, values, field.m, budget.depthLimit);
  });
}

function unmasked(assembly: Assembly, plan: DecoderPlan, sums: Signal[], shape: Sideband): Signal[] {
  if (plan.code.endMask.length === 0) return sums;
  const unused = assembly.prefixed('held_', () => unusedRoots(assembly, plan.code.counts, shape.get('parity')));
  const masks = syndromesOfMask(assembly, plan, shape.get('lastLane'));
  return withMask(
    assembly,
    'unmasked',
    sums,
    masks.map((mask, k) => assembly.cleared(`mask_used${k}`, unused[k], mask)),
  );
}

/** For a Reed-Solomon word, with its erasures and its shape. */
export function wordSyndromes(plan: DecoderPlan): Syndromes {
  const { code, bus, beats, dft, blocks, units } = plan;
  const { erasures, punctured } = code;
  const jump = wordJumpOf(plan);
  const loop = planSyndromes(fieldHorner(dft, blocks), bus.lanes, beats, jump);
  const listErasures = erasures ? erasureList(plan) : undefined;
  const mayBeShort = variesInLength(plan) && beats > 1;
  const scaling = mayBeShort && bus.cutThrough && plan.capacity > 0 ? scaleSyndromes(plan) : undefined;
  const factorsOf = shortfallPowers(plan, 'factor', scaling ? range(scaling.width).map((k) => code.fcr + k) : []);
  const strideOf = shortfallPowers(plan, 'stride', scaling && scaling.width < code.nroots ? [scaling.width] : []);
  // The erasures are listed from the first beat, and the punctured symbols follow the last.
  const rebaseOf = shortfallPowers(plan, 'rebase', mayBeShort && erasures && !scaling ? [-1] : []);
  const shortfallOf = shortfallPowers(plan, 'shortfall', scaling && punctured > 0 ? [1] : []);

  const firstPunctured = (assembly: Assembly, lastLane: Signal, [shortfall]: readonly Signal[]): Signal => {
    if (punctured === 0 || !variesInLength(plan)) return plainWord(plan).punctured;
    const locator = powerTable(assembly, plan, 'after_last_lane', lastLane, bus.lanes, (lane) => bus.lanes - 2 - lane);
    return shortfall ? units.multiply(assembly, 'first_punctured', locator, shortfall) : locator;
  };

  const comment = `The syndromes, by Horner's rule over the beats${erasures ? ', and the positions of the erasures' : ''}.`;
  const build: Syndromes['build'] = (chain, { data, user, valid, started, atLast, complete, sideband, index }) => {
    const ports = {
      data,
      flags: user,
      valid: valid.net,
      started,
      atLast,
      complete,
      sideband,
      index: jump ? index : [],
    };
    const body = (assembly: Assembly, beat: typeof ports): Unscaled => {
      const held = beat.sideband.through((nets) =>
        registered(assembly, 'word_sideband', nets, { comment: 'Valid together with the syndromes.' }),
      );
      const unused = unusedRoots(assembly, code.counts, beat.sideband.get('parity'));
      return {
        sums: unmasked(assembly, plan, loop.build(assembly, { ...beat, unused }), held),
        erasures: listErasures?.(assembly, beat) ?? [],
        start: delay(assembly, 'frame_done', beat.complete, 1, WHOLE),
        rebase: rebaseOf(assembly, beat).flat(),
        punctured: firstPunctured(assembly, held.get('lastLane'), shortfallOf(assembly, beat)),
        sideband: held,
        factors: factorsOf(assembly, beat),
        stride: strideOf(assembly, beat).flat(),
      };
    };
    const unscaled = chain.step('syndromes', { comment, build: body }, ports);
    return scaling ? chain.step('scaling', scaling, unscaled) : unscaled;
  };
  return { ...loop, build };
}
