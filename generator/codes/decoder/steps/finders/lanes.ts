/** A divider in every lane, beside the search. */
import { range } from '../../../../algebra/integers.js';
import { countOnes, delayed, registered } from '../../../../hardware/logic.js';
import { Tally, type Assembly } from '../../../../hardware/part.js';
import { delay, type Strobe } from '../../../../hardware/timing.js';
import { constant, type Net, type Signal } from '../../../../netlist/ir.js';
import type { Step } from '../../../chain.js';
import { isAtJump } from '../../../rotation.js';
import { firstDegreeOf, planSearch, searchJumpOf } from '../../../search.js';
import type { Sideband } from '../../../sideband.js';
import { powerTable, variesInParity, type DecoderPlan } from '../../request.js';
import type { Solution } from '../solvers/algorithm.js';
import { shortExponent } from '../solvers/short.js';
import type { BeatErrors, Delivered, Delivery } from './delivery.js';
import { statusOf, toWordBasis, type Finder } from './finder.js';
import { checkRootCount, countRoots, rootFlags, runningTotal } from './root-count.js';
import { atWordEnd, searchTiming } from './search-timing.js';

/** A stream of beats. `failed` and `length` are there in the cycle after the last. */
interface Searched {
  readonly roots: Signal;
  readonly numerators: readonly Signal[];
  readonly denominators: readonly Signal[];
  /** Empty, or a second factor of each denominator. */
  readonly cofactors: readonly Signal[];
  readonly valid: Strobe;
  readonly first: Strobe;
  readonly last: Strobe;
  readonly failed: Net;
  readonly length: Signal;
  readonly sideband: Sideband;
}

/** High before the search's first step, and in the step of the word's jump. */
type Flags = Readonly<Record<'start' | 'jumps', Net>>;

/** The degrees of the locator's even and odd parts, and of the evaluator with its power of x. */
export function laneDegrees({
  code,
  capacity,
  isShort,
}: Pick<DecoderPlan, 'code' | 'capacity' | 'isShort'>): number[][] {
  const degrees = range(capacity + 1);
  return [
    degrees.filter((k) => k % 2 === 0),
    degrees.filter((k) => k % 2 === 1),
    range(capacity).map((k) => (isShort ? k : k + code.fcr + code.nroots)),
  ];
}

function searchLanes(plan: DecoderPlan, backwards: boolean): Step<Solution, Searched> & { tally: Tally } {
  const { code, beats, units, dft, blocks, isShort, capacity } = plan;
  const [{ m }, { lanes }] = [units.field, plan.bus];
  const order = { length: code.length, rotation: code.rotation, lanes, backwards };
  const jump = searchJumpOf(dft, order);
  const [even, odd, evaluator] = laneDegrees(plan).map((degrees, at) =>
    planSearch(['even_part', 'odd_part', 'evaluator'][at], dft, degrees, order, blocks),
  );

  /** For each lane, `scale` times x^(offset + held). `held` is constant during a word, and at most `most`. */
  const scaledPowers = (
    assembly: Assembly,
    { start, jumps }: Flags,
    { scale, held, offset, most }: { scale: Signal; held: Signal; offset: number; most: number },
  ): Signal[] => {
    const tableOf = (name: string, degree: number): Signal =>
      powerTable(assembly, plan, name, held, most + 1, (number) => degree * ((offset + number) % units.field.order));
    const powerOf = (name: string, degree: number, meetsJump = true): Signal =>
      jump && meetsJump
        ? assembly.mux(name, jumps, tableOf(`${name}_jumped`, degree - jump.rise), tableOf(`${name}_usual`, degree))
        : tableOf(name, degree);
    const { value, drive } = assembly.state('numerator', m, {
      comment: 'The numerator of the errors, moved on by a beat each cycle.',
    });
    const moved =
      beats > 1
        ? units.multiply(assembly, 'numerator_moved', value, powerOf('beat_power', backwards ? -lanes : lanes))
        : scale;
    drive(assembly.mux('numerator_next', start, scale, moved));
    const first = firstDegreeOf(order);
    return range(lanes).map((lane) =>
      units.multiply(
        assembly,
        `lane${lane}_numerator`,
        value,
        powerOf(`lane${lane}_power`, lane - first, jump?.lanesPast.includes(lane)),
      ),
    );
  };

  /**
   * The numerator's power of x depends on the locator's length for the short solver, and on the count of parity for
   * RiBM.
   */
  const numeratorsOf = (
    assembly: Assembly,
    solution: Solution,
    flags: Flags,
    parity: Signal,
    values: Signal[],
  ): Signal[] => {
    if (isShort) {
      const comment = "The locator's length, during the search.";
      const held = assembly.register('length_held', solution.length, { enable: flags.start, comment });
      return scaledPowers(assembly, flags, {
        scale: solution.scale,
        held,
        offset: shortExponent(plan),
        most: capacity,
      });
    }
    if (!variesInParity(plan) || capacity === 0) return values;
    const power = { scale: constant(1, m), held: parity, offset: -code.nroots, most: code.nroots };
    const powers = scaledPowers(assembly, flags, power);
    return values.map((value, lane) => units.multiply(assembly, `lane${lane}_scaled`, value, powers[lane]));
  };

  const build = (assembly: Assembly, solution: Solution): Searched => {
    const { net: start } = solution.start;
    const timing = searchTiming(assembly, plan, solution);
    const beat = timing.beats(backwards);
    const beside = { comment: "The word's sideband, beside each of its beats." };
    const held = solution.sideband.through((nets) =>
      registered(assembly, 'sideband_held', nets, { ...beside, enable: start }),
    );
    const jumps = isAtJump(assembly, jump, beat.index);
    const part = (parity: number): Signal[] => solution.locator.filter((_, k) => k % 2 === parity);
    const [evens, odds] = [even, odd].map((loop, parity) => loop.build(assembly, part(parity), start, jumps));
    const values = evaluator.build(assembly, solution.evaluator, start, jumps);
    const sums = evens.map((value, lane) => assembly.xor(`locator${lane}`, value, odds[lane]));
    const isHere = atWordEnd(timing, beat, backwards);
    const roots = rootFlags(assembly, plan, sums, { isHere, lastLane: held.get('lastLane') });
    const comment = "What Forney's formula needs of each lane.";
    const terms = {
      numerator: numeratorsOf(assembly, solution, { start, jumps }, held.get('parity'), values),
      denominator: odds,
      cofactor: isShort ? values : [],
    };
    const [numerators, denominators, cofactors] = Object.entries(terms).map(([name, symbols]) =>
      symbols.map((symbol, lane) => registered(assembly, `${name}${lane}`, symbol, { comment })),
    );
    const { count, valid, first } = countRoots(assembly, plan, timing, beat, roots);
    return {
      ...{ roots, numerators, denominators, cofactors, valid, first },
      last: timing.afterEnd(1),
      ...checkRootCount(assembly, timing, solution, count),
      sideband: held.through((nets) => registered(assembly, 'roots_sideband', nets, beside)),
    };
  };

  return {
    tally: [even, odd, evaluator].reduce((tally, loop) => tally.include(loop.tally), new Tally()),
    comment: "The Chien search: the locator's roots, and the terms of each error's value.",
    build,
  };
}

function divideLanes(plan: DecoderPlan): Step<Searched, BeatErrors> {
  const { units, isShort } = plan;
  const { erasures, countBits } = plan.code;
  const convert = toWordBasis(plan);
  const build = (assembly: Assembly, input: Searched): BeatErrors => {
    const wait = (name: string, signal: Signal, cycles: number): Signal =>
      delayed(assembly, name, signal, cycles, { comment: 'These wait for the inverters.' });
    const late = (name: string, strobe: Strobe, cycles: number): Strobe =>
      delay(assembly, name, strobe, cycles, 'The control of a beat, beside its errors.');
    // The control is delayed with the data through three stages: the inverses, the errors, and their count.
    const [inverting, counting] = [Number(isShort) + units.inverseLatency, Number(erasures)];
    const dividing = inverting + 1 + counting;
    const roots = wait('roots_waiting', input.roots, inverting);
    const quotients = input.denominators.map((denominator, lane) => {
      const product = (): Signal =>
        units.multiply(assembly, `divisor${lane}_product`, denominator, input.cofactors[lane]);
      const inverse = units.invert(
        assembly,
        `inverse${lane}`,
        isShort ? wait(`divisor${lane}`, product(), 1) : denominator,
      );
      const numerator = wait(`numerator${lane}`, input.numerators[lane], inverting);
      return units.multiply(assembly, `quotient${lane}`, numerator, inverse);
    });
    const errors = convert(assembly, quotients).map((value, lane) =>
      registered(assembly, `error${lane}`, assembly.mask(`at_root${lane}`, roots[lane], value), {
        comment: 'The error in each lane.',
      }),
    );
    const first = late('first_waiting', input.first, inverting + 1);
    const [failed, ...length] = wait('status_waiting', [input.failed, ...input.length], dividing - 1);
    // An erased symbol that was right is a root of the locator, but is not counted as changed.
    const countChanges = (): Signal => {
      const changes = errors.map((error, lane) => assembly.reduce('or', `changes${lane}`, error));
      const [added, [started]] = [countOnes(assembly, 'beat_changes', changes), assembly.not('started', [first.net])];
      return runningTotal(assembly, 'changed', countBits, added, started, 'The symbols changed so far.');
    };
    const changed = erasures ? countChanges() : length;
    return {
      errors: errors.map((error, lane) => wait(`error${lane}_counted`, error, counting)),
      valid: late('valid_waiting', input.valid, dividing),
      first: late('first_counted', first, counting),
      last: late('last_waiting', input.last, dividing),
      status: statusOf(assembly, failed, changed),
      sideband: input.sideband.through((nets) => wait('sideband_waiting', nets, dividing)),
    };
  };
  return { comment: "The errors' values, with a divider in every lane.", build };
}

export function laneFinder(plan: DecoderPlan, delivery: Delivery): Finder<Delivered> {
  const [search, divide] = [searchLanes(plan, delivery.backwards), divideLanes(plan)];
  return {
    tally: search.tally,
    build(chain, solution) {
      const searched = chain.step('chien', search, solution);
      return delivery.started(chain.assembly, chain.step('forney', divide, searched));
    },
    correct: delivery.correct,
  };
}
