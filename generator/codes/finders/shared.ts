/**
 * Forney's formula for a wide bus. Few symbols are wrong, so the search gathers their places, a few dividers take them in
 * turn, and the errors are then scattered to their lanes.
 */
import { range, widthOf } from '../../algebra/integers.js';
import { chunks } from '../../algebra/lists.js';
import { Timeline } from '../../hardware/counters.js';
import type { FieldUnits } from '../../hardware/field-units.js';
import { countOnes, delayed, equalTo, registered } from '../../hardware/logic.js';
import type { Assembly } from '../../hardware/part.js';
import { submodule } from '../../hardware/submodule.js';
import { ONE, resized, ZERO, type Net, type Signal } from '../../netlist/ir.js';
import { judge, rootFlags, statusOf, toWordBasis, type Finder } from './findings.js';
import { bitsOfPlace, gatherPlaces, placeOf, type Place } from '../gather.js';
import type { Solution } from '../solvers/schedule.js';
import { planSearch } from '../search.js';
import { powerTable, total, type Shape } from '../shape.js';

/** All of it is there in the cycle of `start` alone. */
interface Searched {
  readonly start: Net;
  readonly places: readonly Signal[];
  readonly evaluator: readonly Signal[];
  /** The locator's terms of odd degree. */
  readonly odd: readonly Signal[];
  readonly failed: Net;
  readonly length: Signal;
}

interface Found {
  /** Each is `bitsOfPlace`, with the beat's number as its tag. */
  readonly places: readonly Signal[];
  readonly errors: readonly Signal[];
  readonly status: Signal;
}

const PIPELINED = { comment: 'A register follows each level of multipliers.' };

/** Estrin's scheme, one level a cycle. It takes `levels` cycles, however few it needs. */
function evaluate(
  assembly: Assembly,
  units: FieldUnits,
  name: string,
  coefficients: readonly Signal[],
  x: Signal,
  levels: number,
): Signal {
  if (coefficients.length === 1) return delayed(assembly, `${name}_value`, coefficients[0], levels, PIPELINED);
  const factor = units.factor(assembly, `${name}${levels}`, x);
  const halved = chunks(coefficients, 2).map(([low, high], at) => {
    const label = `${name}${levels}_${at}`;
    const value = high
      ? assembly.xor(`${label}_sum`, low, units.products(assembly, `${label}_product`, [[high, factor]]))
      : low;
    return registered(assembly, label, value, PIPELINED);
  });
  const squared =
    halved.length > 1
      ? registered(assembly, `${name}${levels}_power`, units.square(assembly, `${name}${levels}_square`, x), PIPELINED)
      : x;
  return evaluate(assembly, units, name, halved, squared, levels - 1);
}

export const dividersOf = ({ capacity, beats }: Pick<Shape, 'capacity' | 'beats'>): number =>
  Math.ceil(capacity / beats);

export function sharedFinder(shape: Shape): Finder<Found> {
  const { code, lanes, beats, units, brief, blocks, erasures, capacity } = shape;
  const { m } = units.field;
  const loop = planSearch(
    'locator',
    brief,
    range(capacity + 1),
    { length: code.length, lanes, backwards: false },
    blocks,
  );
  const convert = toWordBasis(shape);
  const tagBits = widthOf(beats - 1);
  const dividers = dividersOf(shape);
  const rounds = Math.ceil(capacity / dividers);
  const levels = widthOf(capacity - 1);
  const searching = beats + 2;
  // The queue, the powers, the polynomials, the inverse, and the last error into its register.
  const dividing = 2 + levels + units.inverseLatency + rounds;

  const search = (assembly: Assembly, solution: Solution): Searched => {
    const timeline = new Timeline(assembly, solution.start, beats);
    const beat = timeline.window('beat', 1, beats, 'Counts the beats of the search.');
    const flags = rootFlags(assembly, shape, loop.build(assembly, solution.locator, solution.start), beat.last);
    const tag = assembly.register('roots_beat', beat.index, { comment: 'The beat that they are in.' });
    const [started] = beats > 1 ? assembly.not('started', [timeline.at(2)]) : [ZERO];
    const { places, count } = gatherPlaces(assembly, { flags, tag, valid: ONE, started }, capacity);
    const roots = total(assembly, 'root_count', solution.length.length, count, started, 'The roots so far.');
    const kept = (name: string, symbols: readonly Signal[]): Signal[] =>
      chunks(
        timeline.keep(name, symbols.flat(), 0, searching, "Forney's formula needs these when the search is over."),
        m,
      );
    return {
      places: places.map(bitsOfPlace),
      evaluator: kept('evaluator_kept', solution.evaluator),
      odd: kept(
        'odd_kept',
        solution.locator.filter((_, k) => k % 2 === 1),
      ),
      ...judge(assembly, timeline, solution, roots, searching),
      start: timeline.at(searching),
    };
  };

  /** x^exponent at a place, where x is the inverse of its locator. */
  const powerAt = (assembly: Assembly, name: string, { lane, tag }: Place, exponent: number): Signal => {
    const first = (code.length - 1) * exponent;
    const ofLane = powerTable(
      assembly,
      shape,
      `${name}_of_lane`,
      lane,
      lanes,
      (at) => at * exponent - (beats > 1 ? 0 : first),
    );
    const ofBeat = powerTable(assembly, shape, `${name}_of_beat`, tag, beats, (at) =>
      beats > 1 ? at * lanes * exponent - first : 0,
    );
    return registered(assembly, name, units.multiply(assembly, `${name}_product`, ofLane, ofBeat), PIPELINED);
  };

  const divide = (assembly: Assembly, input: Searched): Found & { start: Net } => {
    const timeline = new Timeline(assembly, input.start, beats);
    const { length: entryBits } = input.places[0];
    const loaded = resized(input.places.flat(), rounds * dividers * entryBits);
    const queue = assembly.state('queue', loaded.length, {
      comment: 'The places still to go to the dividers, the next in the low bits.',
    });
    const staying = loaded.length - dividers * entryBits;
    queue.drive([
      ...assembly.mux('queue_next', input.start, loaded.slice(0, staying), queue.value.slice(dividers * entryBits)),
      ...loaded.slice(staying),
    ]);
    const [evaluator, odd] = Object.entries({ evaluator_held: input.evaluator, odd_held: input.odd }).map(
      ([name, symbols]) =>
        chunks(timeline.keep(name, symbols.flat(), 0, 2, 'The polynomials, while the places pass.'), m),
    );

    // The odd part of the locator is x times a polynomial in x^2, and that x joins the power.
    const quotients = chunks(queue.value, entryBits)
      .slice(0, dividers)
      .map((entry, at) => {
        const place = placeOf(entry, tagBits);
        const x = powerAt(assembly, `x${at}`, place, 1);
        const scale = delayed(
          assembly,
          `scale${at}_`,
          powerAt(assembly, `power${at}`, place, (code.fcr + code.nroots - 1) % units.field.order),
          levels,
          PIPELINED,
        );
        const numerator = units.multiply(
          assembly,
          `scaled${at}`,
          evaluate(assembly, units, `numerator${at}_`, evaluator, x, levels),
          scale,
        );
        const denominator = evaluate(
          assembly,
          units,
          `denominator${at}_`,
          odd,
          units.square(assembly, `x${at}_squared`, x),
          levels,
        );
        const waited = delayed(assembly, `numerator${at}_waiting`, numerator, units.inverseLatency, PIPELINED);
        return units.multiply(assembly, `quotient${at}`, waited, units.invert(assembly, `inverse${at}`, denominator));
      });
    const results = assembly.state('quotients', rounds * dividers * m, {
      comment: 'The errors, in the order of their places.',
    });
    results.drive([...results.value.slice(dividers * m), ...convert(assembly, quotients).flat()]);

    const comment = 'The places and the verdict wait for the errors.';
    const [decoded] = assembly.not('decoded', [input.failed]);
    const wanted = input.places.flatMap(([valid, ...rest], at) => [
      ...assembly.and(`wanted${at}`, [valid], [decoded]),
      ...rest,
    ]);
    const places = chunks(timeline.keep('places_kept', wanted, 0, dividing, comment), entryBits);
    const [failed, ...length] = timeline.keep('verdict', [input.failed, ...input.length], 0, dividing, comment);
    const errors = chunks(results.value, m).slice(0, capacity);
    // An erased symbol that was right is a root, and no change.
    const changes = (): Signal =>
      errors.flatMap((error, at) =>
        assembly.and(`changes${at}`, [places[at][0]], [assembly.reduce('or', `nonzero${at}`, error)]),
      );
    const changed = erasures ? resized(countOnes(assembly, 'changed', changes()), length.length) : length;
    return { places, errors, status: statusOf(assembly, failed, changed), start: timeline.at(dividing) };
  };

  return {
    latency: searching + dividing,
    tally: loop.tally,
    find(assembly, solution) {
      const searched = submodule(
        assembly,
        'chien',
        "The Chien search: the places of the locator's roots.",
        solution,
        search,
      );
      return submodule(
        assembly,
        'forney',
        `Forney's formula, on ${dividers === 1 ? 'one shared divider' : `${dividers} shared dividers`}.`,
        searched,
        divide,
      );
    },
    correct(assembly, found, beat) {
      const timeline = new Timeline(assembly, found.start, beats);
      const comment = 'The errors of the word that is leaving, and their places.';
      const shares = found.errors.map((value, at) => {
        const error = timeline.keep(`error${at}`, value, 0, 1, comment);
        const { valid, lane, tag } = placeOf(timeline.keep(`place${at}`, found.places[at], 0, 1, comment), tagBits);
        const [inBeat] = assembly.and(`in_beat${at}`, [valid], [assembly.equal(`same_beat${at}`, tag, beat.index)]);
        return range(lanes).map((to) => {
          const [hit] = assembly.and(`hit${at}_${to}`, [inBeat], [equalTo(assembly, `in_lane${at}_${to}`, lane, to)]);
          return [hit, error] as const;
        });
      });
      const errors = range(lanes).map((lane) => {
        const added = units.sumOfSelected(
          assembly,
          `scattered${lane}`,
          shares.map((share) => share[lane]),
        );
        return assembly.register(`correction${lane}`, added, {
          comment: 'The error in each lane of the beat that is read.',
        });
      });
      return {
        errors,
        status: timeline.keep('word_status', found.status, 0, 2, 'The status of the word that is leaving.'),
      };
    },
  };
}
