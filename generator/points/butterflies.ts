/**
 * The ranks of a streamed additive FFT, as in a multi-path delay commutator. A rank pairs the lanes that differ in one bit.
 * For the bits of the index that count cycles, a commutator first exchanges that bit with the lanes' highest.
 */
import { combine, range, setBits, widthOf } from '../algebra/integers.js';
import { remember } from '../algebra/lists.js';
import type { CostModel } from '../cost/model.js';
import { counter, run } from '../hardware/counters.js';
import { delayLine, longestInRegisters } from '../hardware/delay-line.js';
import type { FieldUnits } from '../hardware/field-units.js';
import { delayedFlag, equalTo } from '../hardware/logic.js';
import type { Assembly } from '../hardware/part.js';
import { ZERO, type Net, type Signal } from '../netlist/ir.js';
import type { Flow } from '../stream/permutation.js';
import type { Subspace, VanishingPolynomial } from './subspace.js';

export interface RankRequest {
  readonly subspace: Subspace;
  /** A power of two, from 2. */
  readonly lanes: number;
  /** The cycles of a block, in which the ranks see every coefficient once, and those of all the blocks of a frame. */
  readonly blockCycles: number;
  readonly frameCycles: number;
  readonly inverse: boolean;
  readonly units: FieldUnits;
  readonly cost: CostModel;
}

/** The coefficient that the highest rank has in each lane of each cycle. The lowest has its points in order. */
export const coefficientOrder = (lanes: number, blockCycles: number): number[][] =>
  range(blockCycles).map((cycle) =>
    range(lanes).map((lane) => {
      const half = lanes / 2;
      return (lane % half) + half * (cycle + (lane < half ? 0 : blockCycles));
    }),
  );

/** Each twiddle factor is a constant, plus `weights[b]` for each bit b of `index` that is high. So are its multiples by x^k, which this gives. */
function twiddles(
  assembly: Assembly,
  { subspace }: RankRequest,
  index: Signal,
  weights: readonly number[],
): (constant: number) => Signal[] {
  const { field } = subspace;
  const sums = new Map<number, Net>();
  const sumOf = (mask: number, isInverted: boolean): Net =>
    remember(sums, 2 * mask + Number(isInverted), () => {
      const name = `twiddle_sum${mask.toString(16)}`;
      if (isInverted) return assembly.not(`${name}_inverted`, [sumOf(mask, false)])[0];
      return assembly.sum(name, [[ZERO], ...setBits(mask).map((bit) => [index[bit]])])[0];
    });
  return (constant) =>
    range(field.m).map((power) => {
      const [fixed, ...varying] = [constant, ...weights].map((term) => field.multiply(term, 1 << power));
      const maskOf = (bit: number): number => varying.reduce((mask, term, at) => mask | (((term >> bit) & 1) << at), 0);
      return range(field.m).map((bit) => sumOf(maskOf(bit), ((fixed >> bit) & 1) === 1));
    });
}

/** y0 = u + t v and y1 = y0 + v, where t is the scaled W_i at y0's points. The inverse undoes that. */
export function butterflyRank(
  assembly: Assembly,
  request: RankRequest,
  { level, polynomial }: { level: number; polynomial: VanishingPolynomial },
  { data, valid }: Flow,
): Flow {
  const { subspace, lanes, frameCycles, inverse, units } = request;
  const { offset, basis } = subspace;
  const laneBits = widthOf(lanes - 1);
  const { index } = counter(assembly, 'cycle', frameCycles, valid, 'Counts the cycles of a frame.');
  // W_i is zero on the lower bits of a point's number, and that bit itself is low for y0.
  const weights = index.map((_, bit) => (laneBits + bit > level ? polynomial.normalised(basis[laneBits + bit]) : 0));
  const twiddleOf = twiddles(assembly, request, index, weights);
  const apart = Math.min(2 ** level, lanes / 2);
  const results = [...data];
  for (const lane of range(lanes).filter((low) => (low & apart) === 0)) {
    const twiddle = twiddleOf(polynomial.normalised(offset ^ combine(basis, lane)));
    const [first, second] = [data[lane], data[lane + apart]];
    const v = inverse ? assembly.xor(`v${lane}`, first, second) : second;
    // The product is no module of its own, so that its last LUTs can add u too.
    const terms = v.map((bit, power) => [bit, twiddle[power]] as const);
    results[lane] = assembly.xor(`sum${lane}`, first, units.sumOfSelected(assembly, `product${lane}`, terms));
    results[lane + apart] = inverse ? v : assembly.xor(`sum${lane + apart}`, results[lane], v);
  }
  const comment = 'The results of the butterflies.';
  return {
    data: results.map((symbol, lane) => assembly.register(`result${lane}`, symbol, { comment })),
    valid: delayedFlag(assembly, 'results_valid', valid, 1, comment),
  };
}

/** Exchanges the upper lanes of each run of `cycles` with the lower lanes of the next. It takes that many edges. */
export function commutator(
  assembly: Assembly,
  { blockCycles, cost }: RankRequest,
  cycles: number,
  { data, valid }: Flow,
): Flow {
  const isShort = cycles <= longestInRegisters(cost);
  const { index } = counter(
    assembly,
    'cycle',
    isShort ? 2 * cycles : blockCycles,
    valid,
    'Counts the cycles that come in.',
  );
  const crosses = index[widthOf(cycles) - 1];
  const lower = data.slice(0, data.length / 2);
  const upper = delayLine(assembly, 'upper', data.slice(lower.length), cycles, cost);
  const chosen = (name: string, crossed: readonly Signal[], straight: readonly Signal[]): Signal[] =>
    straight.map((symbol, lane) => assembly.mux(`${name}${lane}`, crosses, crossed[lane], symbol));
  const comment = 'The symbols that leave are there.';
  const startsLeaving = (): Net => equalTo(assembly, 'starts_leaving', index, cycles - 1);
  return {
    data: [
      ...delayLine(assembly, 'lower', chosen('to_lower', upper, lower), cycles, cost),
      ...chosen('to_upper', lower, upper),
    ],
    valid: isShort
      ? delayedFlag(assembly, 'leaving', valid, cycles, comment)
      : run(assembly, 'leaving', startsLeaving(), blockCycles, comment).step,
  };
}
