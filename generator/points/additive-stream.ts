/**
 * `--arch additive --fold stream`. The coefficients are divided once, and stored. Then they pass through the butterflies
 * once for each block of points. Interpolation runs the same steps backwards.
 */
import { range, sum, widthOf } from '../algebra/integers.js';
import type { Search } from '../dft/search.js';
import { FieldUnits } from '../hardware/field-units.js';
import { Tally, type Assembly } from '../hardware/part.js';
import { submodule } from '../hardware/submodule.js';
import type { Net } from '../netlist/ir.js';
import type { Machine } from '../stream/core.js';
import { blockStarts, narrowed, NARROWING_LATENCY, truncated } from '../stream/narrowing.js';
import { FLOW_MEANINGS as meanings, paceFrames } from '../stream/pacing.js';
import { PERMUTATION_LATENCY, permute, type Flow } from '../stream/permutation.js';
import { beatsOf } from '../stream/stream.js';
import type { AdditivePlan } from './additive-plan.js';
import { butterflyRank, commutator, type RankRequest } from './butterflies.js';
import { divisionLatency, planDivisions } from './divisions.js';
import { vanishingPolynomials } from './subspace.js';

/** One module of the chain. */
interface Step {
  readonly name: string;
  readonly comment: string;
  /** Edges from its first symbol in to its first symbol out. */
  readonly latency: number;
  build(this: void, assembly: Assembly, input: Flow): Flow & { readonly last?: Net };
}

function rankSteps(plan: AdditivePlan, search: Search): Step[] {
  const { subspace, levels, lanes, blockCycles, blocks, inverse } = plan;
  const { field } = subspace;
  const { cost, effort } = search;
  const request: RankRequest = {
    ...plan,
    frameCycles: beatsOf(blocks.symbols, blocks.blockSize) * blockCycles,
    units: new FieldUnits(field, cost, effort * field.m ** 2, false),
    cost,
  };
  const rising = vanishingPolynomials(subspace, levels).flatMap((polynomial, level): Step[] => {
    const cycles = 2 ** level / lanes;
    const exchange: Step = {
      name: `commutator${level}`,
      comment: `Exchanges the upper lanes with the lower lanes of ${cycles} ${cycles === 1 ? 'cycle' : 'cycles'} later.`,
      latency: cycles,
      build: (assembly, input) => commutator(assembly, request, cycles, input),
    };
    const rank: Step = {
      name: `rank${level}`,
      comment: `${inverse ? 'Undoes the butterflies' : 'The butterflies'} y0 = u + t v and y1 = y0 + v, on symbols ${2 ** level} apart in a block.\nThe twiddle factor t is a sum of constants, which the bits of a counter choose.`,
      latency: 1,
      build: (assembly, input) => butterflyRank(assembly, request, { level, polynomial }, input),
    };
    return cycles < 1 ? [rank] : [exchange, rank];
  });
  return inverse ? rising : rising.toReversed();
}

function divisionStep(plan: AdditivePlan, search: Search): Step {
  const { subspace, coefficients, divisionLanes: lanes, inverse, inputs, beat } = plan;
  const polynomials = vanishingPolynomials(subspace, widthOf(coefficients - 1));
  const lead = beatsOf(inputs.length, beat) - 1 + PERMUTATION_LATENCY;
  return {
    name: inverse ? 'multiply_out' : 'divide',
    comment: `Level i ${inverse ? 'joins a quotient and a remainder' : 'splits each block into its quotient and its remainder'} by the polynomial whose roots are the subspace's first 2^i points.\nThe highest degree comes first.`,
    latency: divisionLatency(polynomials.length, lanes),
    build: planDivisions({ field: subspace.field, polynomials, lanes, inverse, lead, search }),
  };
}

/** All but the first permutation, which alone sees bad frames. */
function stepsOf(plan: AdditivePlan, search: Search, depthLimit: number): Step[] {
  const { routings, blocks, inverse, narrows } = plan;
  const permuting = (at: number, name: string, comment: string): Step => ({
    name,
    comment,
    latency: routings[at].writeCycles - 1 + PERMUTATION_LATENCY,
    build: (assembly, input) =>
      permute(assembly, routings[at], input, depthLimit, {
        readings: inverse ? undefined : (commit) => blockStarts(assembly, blocks, commit),
      }),
  });
  const [ranks, divisions] = [rankSteps(plan, search), divisionStep(plan, search)];
  if (inverse) {
    return [
      ...ranks,
      permuting(1, 'permute_back', 'Puts the highest degree first.'),
      divisions,
      permuting(2, 'permute_out', 'Puts the coefficients in the order of the output frame.'),
    ];
  }
  const narrowing: Step = {
    name: 'gearbox',
    comment: 'A FIFO, from the bursts of each block to the beats of the output frame.',
    latency: NARROWING_LATENCY,
    build: (assembly, input) => narrowed(assembly, blocks, input),
  };
  const replay = permuting(
    1,
    'replay',
    'Stores the divided coefficients, and reads them once for each block of points.',
  );
  return [divisions, replay, ...ranks, ...(narrows ? [narrowing] : [])];
}

function tallyOf({ subspace, levels, coefficients, blocks }: AdditivePlan): Tally {
  const butterflies = (levels * blocks.blockSize * beatsOf(blocks.symbols, blocks.blockSize)) / 2;
  const taps = sum(range(widthOf(coefficients - 1)).map((level) => ((level + 1) * coefficients) / 2));
  const tally = new Tally();
  tally.additions = 2 * butterflies + taps;
  tally.addMultiplications(subspace.field.m, butterflies + taps);
  return tally;
}

/** `depthLimit` is in gates. */
export function additiveMachine(
  plan: AdditivePlan,
  search: Search,
  depthLimit: number,
): { machine: Machine; tally: Tally } {
  const { inputs, beat, interval, routings, inverse } = plan;
  const steps = stepsOf(plan, search, depthLimit);
  const beats = beatsOf(inputs.length, beat);
  const machine: Machine = {
    input: { lanes: Math.min(beat, inputs.length), beats },
    interval,
    build(assembly, input) {
      const { idle, pacing } = paceFrames(assembly, input, { beats, interval });
      const comment = `Stores a frame, and reads it ${inverse ? 'in the order of the points' : 'from the highest degree down'}.`;
      const stored = submodule(
        assembly,
        { name: 'permute_in', comment, meanings },
        { data: input.data, valid: input.valid, ...pacing },
        (inner, given) => permute(inner, routings[0], given, depthLimit, { pacing: given }),
      );
      const output = steps.reduce<ReturnType<Step['build']>>(
        ({ data, valid }, { name, comment, build }) =>
          submodule(assembly, { name, comment, meanings }, { data, valid }, build),
        stored,
      );
      const framed =
        output.last === undefined ? truncated(assembly, plan.blocks, output) : { ...output, last: output.last };
      const latency = PERMUTATION_LATENCY + sum(steps.map((step) => step.latency));
      return { ...framed, idle, user: [], latency };
    },
  };
  return { machine, tally: tallyOf(plan) };
}
