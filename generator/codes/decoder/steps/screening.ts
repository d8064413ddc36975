/**
 * For `--optimize energy`. Most words of a link are clean, so the steps that find errors sleep until one is not. Their
 * results for a clean word are then stale, and are masked.
 */
import { widthOf } from '../../../algebra/integers.js';
import { chunks } from '../../../algebra/lists.js';
import type { Assembly } from '../../../hardware/part.js';
import { delay, Timeline, type Strobe } from '../../../hardware/timing.js';
import { constant, ONE, type Net, type Signal } from '../../../netlist/ir.js';
import type { Chain, Step } from '../../chain.js';
import type { Corrections } from './finders/finder.js';
import type { Received } from './solvers/algorithm.js';

const testForZero: Step<{ start: Strobe; sums: Signal }, { start: Strobe; damaged: Net }> = {
  comment: 'A word is clean if it has no erasure, and all its syndromes are zero.',
  build: (assembly, { start, sums }) => ({ start, damaged: assembly.reduce('or', 'any', sums) }),
};

/** Words come at least `interval` cycles apart. `wakes` pulses in the cycle before the start of one that is not clean. */
const screening = (interval: number): Step<Received, Received & { wakes: Net }> => ({
  comment: 'Holds what is known of a word until it is found to be clean or not.',
  build(assembly, word, chain) {
    const flags = [...word.sums.flat(), ...word.erasures.map(([valid]) => valid)];
    const { start, damaged } = chain.step('zero_test', testForZero, { start: word.start, sums: flags });
    const timeline = new Timeline(assembly, word.start, interval);
    const comment = 'These wait for the test.';
    // What is kept stays for an interval, of which the next step needs only one cycle.
    const from = Math.max(word.start.time + 1, start.time + 2 - interval);
    const kept = (name: string, signal: Signal): Signal => timeline.keep(name, signal, from, comment);
    const sideband = word.sideband.through((nets) => kept('sideband', nets));
    return {
      start: delay(assembly, 'screened', start, 1, 'The word is handed on.'),
      sums: word.sums.map((sum, k) => kept(`syndrome${k}`, sum)),
      erasures: word.erasures.map((entry, at) => kept(`erasure${at}`, entry)),
      rebase: kept('rebase', word.rebase),
      punctured: word.punctured,
      sideband: sideband.with('damaged', assembly.register('damaged', [damaged], { comment: 'It is not clean.' })),
      wakes: assembly.and('wakes', [start.net], [damaged])[0],
    };
  },
});

export interface Screened {
  readonly word: Received;
  /** For the later steps. */
  readonly chain: Chain;
  /** Keeps them awake for a damaged word until this time. */
  awakeUntil(time: number): void;
}

export function screen(chain: Chain, interval: number, received: Received): Screened {
  const { assembly } = chain;
  const { wakes, ...word } = chain.module('screening', screening(interval), received);
  const awake = assembly.state('awake', 1, { comment: 'A word that is not clean is being decoded.' });
  function awakeUntil(time: number): void {
    const cycles = time - word.start.time;
    const bits = widthOf(cycles);
    const [counts] = assembly.or('counts_awake', [wakes], awake.value);
    const left = assembly.state('awake_for', bits, {
      enable: counts,
      comment: 'The cycles until the steps that find errors may sleep.',
    });
    const fewer = assembly.add('awake_for_fewer', [...left.value, ONE], constant(-1, bits + 1));
    left.drive(assembly.mux('awake_for_next', wakes, constant(cycles, bits), fewer.slice(0, bits)));
    // `awake` follows from the data, so it may be retimed, and cannot have a reset of its own.
    const running = assembly.control('running', 1, 'Low in the cycle after a reset.');
    running.drive([ONE]);
    const stays = assembly.reduce('and', 'stays_awake', [awake.value[0], running.value[0], fewer[bits]]);
    awake.drive(assembly.or('awake_next', [wakes], [stays]));
  }
  return { word, chain: chain.sleepingUnless(awake.value[0]), awakeUntil };
}

/** Clean words have no errors and a status of zero. Lane l belongs to word l modulo the words of the frame. */
export function maskedIfClean<Sent extends Omit<Corrections, 'beat'>>(assembly: Assembly, sent: Sent): Sent {
  const damaged = sent.sideband.get('damaged');
  if (damaged.length === 0) return sent;
  const masked = (name: string, signals: readonly Signal[]): Signal[] =>
    signals.map((signal, at) => assembly.mask(`${name}${at}`, damaged[at % damaged.length], signal));
  return {
    ...sent,
    errors: masked('true_error', sent.errors),
    status: masked('true_status', chunks(sent.status, sent.status.length / damaged.length)).flat(),
    sideband: sent.sideband.with('damaged', []),
  };
}
