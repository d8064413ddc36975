/** For a wide bus. Few symbols are wrong, so the search gathers their positions, and a few dividers take them in turn. */
import { range } from '../../../../algebra/integers.js';
import { chunks } from '../../../../algebra/lists.js';
import { countUntil } from '../../../../hardware/counters.js';
import { countOnes, loadedOrShifted, registered } from '../../../../hardware/logic.js';
import type { Assembly, Tally } from '../../../../hardware/part.js';
import { Timed, Timeline, type Strobe } from '../../../../hardware/timing.js';
import { ONE, resized, ZERO, type Net, type Signal } from '../../../../netlist/ir.js';
import type { Chain, Step } from '../../../chain.js';
import { isAtJump } from '../../../rotation.js';
import { planSearch, searchJumpOf } from '../../../search.js';
import type { DecoderPlan, DecoderSizes } from '../../request.js';
import { appendPositions, bitsOfPosition, pushPositions } from '../position-lists.js';
import type { Solution } from '../solvers/algorithm.js';
import { divide, listSearchOrder, type Dividend } from './divider.js';
import { leavingAfter, readingBeats, statusOf, toWordBasis, type Checked, type Finder } from './finder.js';
import { checkRootCount, rootFlags, runningTotal } from './root-count.js';
import { scatter } from './scatter.js';
import { atWordEnd, searchTiming } from './search-timing.js';

/** The result of the search. It is valid only in the cycle of `start`. */
interface Searched extends Pick<Solution, 'start' | 'evaluator' | 'scale' | 'length' | 'sideband'> {
  readonly positions: readonly Signal[];
  /** The locator's terms of odd degree. */
  readonly odd: readonly Signal[];
  readonly failed: Net;
}

export interface ErrorList extends Checked {
  /** Each is `bitsOfPosition`, with the beat's number. Where the length varies, that counts from the end. */
  readonly positions: readonly Signal[];
  readonly errors: readonly Signal[];
}

export const dividersOf = ({ capacity, interval }: DecoderSizes): number => Math.ceil(capacity / interval);

function searchForPositions(plan: DecoderPlan): Step<Solution, Searched> & { tally: Tally } {
  const { code, beats, units, dft, blocks, capacity, recipe } = plan;
  const order = listSearchOrder(plan);
  const loop = planSearch('locator', dft, range(capacity + 1), order, blocks);

  const locate = (
    assembly: Assembly,
    word: Pick<Solution, 'start' | 'locator' | 'sideband'>,
  ): { start: Strobe; positions: Signal[]; count: Signal } => {
    const { net: start } = word.start;
    const timing = searchTiming(assembly, plan, word);
    const beat = timing.beats(false);
    const isHere = atWordEnd(timing, beat, order.backwards);
    const onStart = { enable: start, comment: "The word's last lane." };
    const lastLane = registered(assembly, 'last_lane', word.sideband.get('lastLane'), onStart);
    const jumps = isAtJump(assembly, searchJumpOf(dft, order), beat.index);
    const flags = rootFlags(assembly, plan, loop.build(assembly, word.locator, start, jumps), { isHere, lastLane });
    const index = order.backwards
      ? countUntil(assembly, 'from_end', beat.index.length, beat, "Counts the beats from the word's end.")
      : beat.index;
    const rootsBeat = assembly.register('roots_beat', index, { comment: 'The beat that they are in.' });
    const [started] = beats > 1 ? assembly.not('started', [timing.fromStart.at(beat.valid.time + 1).net]) : [ZERO];
    const flagged = { flags, beat: rootsBeat, valid: ONE, started };
    const isPushed = recipe.positionList === 'push';
    const { positions, count } = isPushed
      ? pushPositions(assembly, flagged, capacity)
      : appendPositions(assembly, flagged, capacity, code.countBits);
    return {
      // The last beat's roots go into their register, and then into the list.
      start: timing.afterEnd(2),
      positions: positions.map(bitsOfPosition),
      count: isPushed
        ? runningTotal(assembly, 'root_count', code.countBits, count, started, 'The roots so far.')
        : count,
    };
  };

  const build = (assembly: Assembly, solution: Solution, chain: Chain): Searched => {
    const { locator, sideband } = solution;
    const locating = { comment: "The positions of the locator's roots.", build: locate };
    const { start, positions, count } = chain.step('locate', locating, { start: solution.start, locator, sideband });
    const timing = searchTiming(assembly, plan, solution);
    const kept = (name: string, signal: Signal): Signal =>
      timing.keep(`${name}_kept`, signal, start.time, 'The dividers need these when the search is over.');
    return {
      start,
      positions,
      evaluator: chunks(kept('evaluator', solution.evaluator.flat()), units.field.m),
      odd: chunks(kept('odd', locator.filter((_, k) => k % 2 === 1).flat()), units.field.m),
      scale: kept('scale', solution.scale),
      ...checkRootCount(assembly, timing, solution, new Timed(count, start.time)),
      sideband: sideband.through((nets) => kept('sideband', nets)),
    };
  };
  return { tally: loop.tally, comment: 'The Chien search.', build };
}

function divideInTurn(plan: DecoderPlan): Step<Searched, ErrorList> {
  const { code, interval, units, capacity, isShort } = plan;
  const { m } = units.field;
  const convert = toWordBasis(plan);
  const dividers = dividersOf(plan);
  const rounds = Math.ceil(capacity / dividers);

  const oneDivider: Step<Dividend, { error: Timed }> = {
    comment: 'One divider.',
    build: (assembly, dividend) => ({ error: divide(assembly, plan, dividend) }),
  };
  const allDividers: Step<Omit<Dividend, 'position'> & { positions: Timed }, { errors: Timed }> = {
    comment: 'The value of the error at each position.',
    build(assembly, { positions, ...polynomials }, chain) {
      const errors = chunks(positions.nets, positions.nets.length / dividers).map(
        (bits, at) => chain.module(`divider${at}`, oneDivider, { ...polynomials, position: positions.on(bits) }).error,
      );
      return {
        errors: errors[0].on(
          convert(
            assembly,
            errors.map(({ nets }) => nets),
          ).flat(),
        ),
      };
    },
  };

  const build = (assembly: Assembly, input: Searched, chain: Chain): ErrorList => {
    const timeline = new Timeline(assembly, input.start, interval);
    const { length: entryBits } = input.positions[0];
    const loaded = resized(input.positions.flat(), rounds * dividers * entryBits);
    const queue = assembly.state('queue', loaded.length, {
      comment: 'The positions still to go to the dividers, the next in the low bits.',
    });
    const staying = queue.value.slice(dividers * entryBits);
    queue.drive(loadedOrShifted(assembly, 'queue_next', input.start.net, loaded, staying));
    const next = new Timed(queue.value.slice(0, dividers * entryBits), input.start.time + 1);
    const held = (name: string, signal: Signal): Signal =>
      timeline.keep(name, signal, next.time + 1, 'The polynomials, while the positions pass.');
    const dividends = {
      positions: next,
      evaluator: chunks(held('evaluator_held', input.evaluator.flat()), m),
      odd: chunks(held('odd_held', input.odd.flat()), m),
      scale: held('scale_held', input.scale),
      length: held('length_held', isShort ? input.length : []),
      parity: held('parity_held', input.sideband.get('parity')),
    };
    const results = assembly.state('quotients', rounds * dividers * m, {
      comment: 'The errors, in the order of their positions.',
    });
    const { errors: divided } = chain.step('dividers', allDividers, dividends);
    results.drive([...results.value.slice(dividers * m), ...divided.nets]);

    const end = divided.time + rounds;
    const kept = (name: string, signal: Signal): Signal =>
      timeline.keep(`${name}_kept`, signal, end, 'These wait for the errors.');
    const [decoded] = assembly.not('decoded', [input.failed]);
    const wanted = input.positions.flatMap(([valid, ...rest], at) => [
      ...assembly.and(`wanted${at}`, [valid], [decoded]),
      ...rest,
    ]);
    const positions = chunks(kept('positions', wanted), entryBits);
    const [failed, ...length] = kept('status', [input.failed, ...input.length]);
    const errors = chunks(results.value, m).slice(0, capacity);
    // An erased symbol that was right is a root of the locator, but is not counted as changed.
    const changes = (): Signal =>
      errors.flatMap((error, at) =>
        assembly.and(`changes${at}`, [positions[at][0]], [assembly.reduce('or', `nonzero${at}`, error)]),
      );
    const changed = code.erasures ? resized(countOnes(assembly, 'changed', changes()), length.length) : length;
    const sideband = input.sideband.through((nets) => kept('sideband', nets));
    return { positions, errors, status: statusOf(assembly, failed, changed), start: timeline.at(end), sideband };
  };
  return {
    comment: `The errors' values, on ${dividers === 1 ? 'one shared divider' : `${dividers} shared dividers`}.`,
    build,
  };
}

export function sharedFinder(plan: DecoderPlan): Finder<ErrorList> {
  const [search, divideAll] = [searchForPositions(plan), divideInTurn(plan)];
  return {
    tally: search.tally,
    build: (chain, solution) => chain.step('forney', divideAll, chain.step('chien', search, solution)),
    correct(chain, found) {
      const beat = readingBeats(chain.assembly, plan, found);
      return scatter(chain, plan, 1, leavingAfter(chain.assembly, plan, found.start), found, beat);
    },
  };
}
