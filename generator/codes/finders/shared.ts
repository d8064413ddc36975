/** For a wide bus. Few symbols are wrong, so the search gathers their places, and a few dividers take them in turn. */
import { range, widthOf } from '../../algebra/integers.js';
import { chunks } from '../../algebra/lists.js';
import { Timeline } from '../../hardware/counters.js';
import { countOnes } from '../../hardware/logic.js';
import type { Assembly } from '../../hardware/part.js';
import { submodule } from '../../hardware/submodule.js';
import { ONE, resized, ZERO, type Net, type Signal } from '../../netlist/ir.js';
import { appendPlaces, bitsOfPlace, pushPlaces } from '../gather.js';
import { PORT_MEANINGS } from '../meanings.js';
import { planSearch } from '../search.js';
import { total, type Shape } from '../shape.js';
import type { Solution } from '../solvers/algorithm.js';
import type { Steps } from '../steps.js';
import { divide, dividerLatency } from './divider.js';
import { judge, readingBeats, rootFlags, statusOf, toWordBasis, type Finder } from './findings.js';
import { scatter } from './scatter.js';

/** All of it is there in the cycle of `start` alone. */
interface Searched extends Pick<Solution, 'start' | 'evaluator' | 'scale' | 'length'> {
  readonly places: readonly Signal[];
  /** The locator's terms of odd degree. */
  readonly odd: readonly Signal[];
  readonly failed: Net;
}

export interface ErrorList {
  /** Each is `bitsOfPlace`, with the beat's number as its tag. */
  readonly places: readonly Signal[];
  readonly errors: readonly Signal[];
  readonly status: Signal;
}

export const dividersOf = ({ capacity, beats }: Pick<Shape, 'capacity' | 'beats'>): number =>
  Math.ceil(capacity / beats);

export function sharedFinder(shape: Shape): Finder<ErrorList> {
  const { code, lanes, beats, units, brief, blocks, erasures, capacity, isShort } = shape;
  const { m } = units.field;
  const loop = planSearch(
    'locator',
    brief,
    range(capacity + 1),
    { length: code.length, lanes, backwards: false },
    blocks,
  );
  const convert = toWordBasis(shape);
  const dividers = dividersOf(shape);
  const rounds = Math.ceil(capacity / dividers);
  const searching = beats + 2;
  // The queue, the divider, and the last error into its register.
  const dividing = 1 + dividerLatency(shape) + rounds;
  const countBits = widthOf(code.nroots);

  const locate = (
    assembly: Assembly,
    { start, locator }: Pick<Solution, 'start' | 'locator'>,
  ): { start: Net; places: Signal[]; count: Signal } => {
    const timeline = new Timeline(assembly, start, beats);
    const beat = timeline.window('beat', 1, beats, 'Counts the beats of the search.');
    const flags = rootFlags(assembly, shape, loop.build(assembly, locator, start), beat.last);
    const tag = assembly.register('roots_beat', beat.index, { comment: 'The beat that they are in.' });
    const [started] = beats > 1 ? assembly.not('started', [timeline.at(2)]) : [ZERO];
    const flagged = { flags, tag, valid: ONE, started };
    const isPushed = shape.loops === 'any';
    const { places, count } = isPushed
      ? pushPlaces(assembly, flagged, capacity)
      : appendPlaces(assembly, flagged, capacity, countBits);
    return {
      start: timeline.at(searching),
      places: places.map(bitsOfPlace),
      count: isPushed ? total(assembly, 'root_count', countBits, count, started, 'The roots so far.') : count,
    };
  };

  const search = (assembly: Assembly, steps: Steps, solution: Solution): Searched => {
    const { start, locator } = solution;
    const { outputs, cuts } = steps.place(
      assembly,
      'locate',
      "The places of the locator's roots.",
      { start, locator },
      locate,
    );
    const [timeline, end] = [new Timeline(assembly, start, beats), searching + cuts];
    const kept = (name: string, symbols: readonly Signal[]): Signal[] =>
      chunks(timeline.keep(name, symbols.flat(), 0, end, 'The dividers need these when the search is over.'), m);
    return {
      start: outputs.start,
      places: outputs.places,
      evaluator: kept('evaluator_kept', solution.evaluator),
      odd: kept(
        'odd_kept',
        locator.filter((_, k) => k % 2 === 1),
      ),
      scale: kept('scale_kept', [solution.scale]).flat(),
      ...judge(assembly, timeline, solution, outputs.count, end),
    };
  };

  const divideAll = (assembly: Assembly, steps: Steps, input: Searched): ErrorList & { start: Net } => {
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
    const held = (name: string, signal: Signal): Signal =>
      timeline.keep(name, signal, 0, 2, 'The polynomials, while the places pass.');
    const dividends = {
      places: chunks(queue.value, entryBits).slice(0, dividers),
      evaluator: chunks(held('evaluator_held', input.evaluator.flat()), m),
      odd: chunks(held('odd_held', input.odd.flat()), m),
      scale: held('scale_held', input.scale),
      length: held('length_held', isShort ? input.length : []),
    };
    const results = assembly.state('quotients', rounds * dividers * m, {
      comment: 'The errors, in the order of their places.',
    });
    const { outputs, cuts } = steps.place(
      assembly,
      'dividers',
      'The value of the error at each place.',
      dividends,
      (inner, { places, ...rest }) => ({
        errors: convert(
          inner,
          places.map(
            (place, at) =>
              submodule(
                inner,
                { name: `divider${at}`, comment: 'One divider.', meanings: PORT_MEANINGS },
                { ...rest, place },
                (unit, dividend) => ({ error: divide(unit, shape, dividend) }),
              ).error,
          ),
        ),
      }),
    );
    results.drive([...results.value.slice(dividers * m), ...outputs.errors.flat()]);

    const [comment, end] = ['The places and the verdict wait for the errors.', dividing + cuts];
    const [decoded] = assembly.not('decoded', [input.failed]);
    const wanted = input.places.flatMap(([valid, ...rest], at) => [
      ...assembly.and(`wanted${at}`, [valid], [decoded]),
      ...rest,
    ]);
    const places = chunks(timeline.keep('places_kept', wanted, 0, end, comment), entryBits);
    const [failed, ...length] = timeline.keep('verdict', [input.failed, ...input.length], 0, end, comment);
    const errors = chunks(results.value, m).slice(0, capacity);
    // An erased symbol that was right is a root, and no change.
    const changes = (): Signal =>
      errors.flatMap((error, at) =>
        assembly.and(`changes${at}`, [places[at][0]], [assembly.reduce('or', `nonzero${at}`, error)]),
      );
    const changed = erasures ? resized(countOnes(assembly, 'changed', changes()), length.length) : length;
    return { places, errors, status: statusOf(assembly, failed, changed), start: timeline.at(end) };
  };

  return {
    latency: searching + dividing,
    tally: loop.tally,
    find(assembly, steps, solution) {
      const searched = steps.place(assembly, 'chien', 'The Chien search.', solution, (inner, input) =>
        search(inner, steps, input),
      );
      const comment = `The errors' values, on ${dividers === 1 ? 'one shared divider' : `${dividers} shared dividers`}.`;
      return steps.place(assembly, 'forney', comment, searched.outputs, (inner, input) =>
        divideAll(inner, steps, input),
      ).outputs;
    },
    correct(assembly, steps, found) {
      const beat = readingBeats(assembly, found.start, beats);
      const timeline = new Timeline(assembly, found.start, beats);
      const listed = { ...keptList(timeline, found), index: beat.index };
      const { cuts, ...scattered } = scatter(assembly, steps, units, { lanes, words: 1 }, listed, beat);
      return {
        ...scattered,
        status: timeline.keep('word_status', found.status, 0, 2 + cuts, 'The status of the word that is leaving.'),
      };
    },
  };
}

/** The list, from the cycle after its start, while its frame leaves. */
export function keptList(timeline: Timeline, { places, errors }: Omit<ErrorList, 'status'>): Omit<ErrorList, 'status'> {
  const kept = (name: string, signals: readonly Signal[]): Signal[] =>
    signals.map((signal, at) =>
      timeline.keep(`${name}${at}`, signal, 0, 1, 'The errors of the frame that is leaving, and their places.'),
    );
  return { places: kept('place', places), errors: kept('error', errors) };
}
