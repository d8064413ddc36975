/**
 * Interleaved words that each keep to their own lanes, and have syndromes of their own. One solver, one wide search and
 * its dividers take the words in turn, and the frame waits in one memory for their lists of errors.
 */
import { range, widthOf } from '../../algebra/integers.js';
import { chunks } from '../../algebra/lists.js';
import { counter, endOf, firstOf } from '../../hardware/counters.js';
import { equalTo, incremented, select } from '../../hardware/logic.js';
import { Tally, type Assembly } from '../../hardware/part.js';
import { lookUpTable } from '../../hardware/sequences.js';
import { delay, Timeline, type Burst, type Strobe } from '../../hardware/timing.js';
import { resized, type Signal } from '../../netlist/ir.js';
import type { Step } from '../chain.js';
import { fieldHorner } from '../horner.js';
import { planFrameSyndromes, planSyndromes, type SyndromeLoop } from '../syndromes.js';
import { assembleDecoder, type Decoder } from './decoder.js';
import { planOf, sizesOf, withLanes, wordJumpOf, type DecoderPlan, type DecoderRequest } from './request.js';
import { readingBeats, type Finder } from './steps/finders/finder.js';
import { scatter } from './steps/finders/scatter.js';
import { sharedFinder, type ErrorList } from './steps/finders/shared.js';
import { positionOf } from './steps/position-lists.js';
import { reedSolomonAlgorithm, solveKeyEquation } from './steps/solvers/key-equation.js';
import { accumulate, plainWord, type Sums, type Syndromes } from './steps/syndromes.js';

/**
 * Hands each word's syndromes to the solver in turn. `start` pulses once a word; its time is the last word's, which the
 * frame must wait for.
 */
const takeTurns = ({ bus: { words }, beats: turn, units }: DecoderPlan): Step<Sums, Sums> => ({
  comment: "Hands on each word's syndromes in turn.",
  build(assembly, { start, sums }) {
    const held = assembly.register('frame_syndromes', sums.flat(), {
      enable: start.net,
      comment: 'The syndromes of all the words.',
    });
    const active = assembly.control('handing', 1, 'Words are being handed on.');
    const cycle = counter(assembly, 'turn_cycle', turn, active.value[0], "Counts the cycles of a word's turn.");
    const word = counter(assembly, 'word', words, endOf(assembly, 'turn_ends', cycle), 'Counts the words.');
    const goesOn = assembly.and(
      'more_words',
      active.value,
      assembly.not('not_over', [endOf(assembly, 'frame_over', word)]),
    );
    active.drive(assembly.or('hands_on', [start.net], goesOn));
    const opens = assembly.and('turn_opens', active.value, [firstOf(assembly, 'turn_first', cycle)]);
    const chosen = select(assembly, 'chosen', word.index, chunks(held, held.length / words));
    const comment = 'The syndromes of the word whose turn it is.';
    return {
      sums: chunks(assembly.register('word_syndromes', chosen, { comment }), units.field.m),
      start: delay(assembly, 'word_starts', start.on(opens, 1 + (word.length - 1) * cycle.length), 1, comment),
    };
  },
});

/** Words with a jump each have a loop of their own. */
function syndromeLoopOf(word: DecoderPlan): SyndromeLoop<{ index: Signal }> {
  const { lanes, words } = word.bus;
  const [horner, jump] = [fieldHorner(word.dft, word.blocks), wordJumpOf(word)];
  if (!jump) return planFrameSyndromes(horner, words, lanes * words);
  const loop = planSyndromes(horner, lanes, word.beats, jump);
  return {
    arch: loop.arch,
    tally: new Tally().include(loop.tally, words),
    build: (assembly, beat) =>
      range(words).flatMap((own) => {
        const data = beat.data.filter((_, lane) => lane % words === own);
        return assembly.prefixed(`word${own}_`, () => loop.build(assembly, { ...beat, data }));
      }),
  };
}

function frameSyndromes(word: DecoderPlan, wide: DecoderPlan): Syndromes {
  const loop = syndromeLoopOf(word);
  const comment = "The syndromes of every word, by Horner's rule over the beats.";
  return {
    ...loop,
    interval: wide.interval,
    build: (chain, frames) => ({
      ...plainWord(wide),
      ...chain.step('turns', takeTurns(wide), accumulate(chain, comment, loop.build, frames)),
    }),
  };
}

/** A beat of the `wide` search is `spread` beats of the frame. */
function frameFinder(word: DecoderPlan, wide: DecoderPlan, spread: number): Finder<ErrorList> {
  const { lanes, words } = word.bus;
  const searchBeatBits = widthOf(wide.beats - 1);
  const finder = sharedFinder(wide);

  /** Splits the lane of a position in the wide search into a lane and a beat of the frame. */
  const inFrame = (assembly: Assembly, name: string, bits: Signal): Signal => {
    if (lanes === 1) return bits;
    const { valid, lane, beat } = positionOf(bits, searchBeatBits);
    const part = (label: string, valueOf: (at: number) => number, count: number): Signal => {
      const values = range(wide.bus.lanes).map(valueOf);
      return lookUpTable(assembly, `${name}_${label}`, lane, values, widthOf(count - 1), word.budget.depthLimit);
    };
    return [
      valid,
      ...part('lane', (at) => at % lanes, lanes),
      ...part('beat', (at) => Math.floor(at / lanes), spread),
      ...beat,
    ];
  };

  const collect = (assembly: Assembly, found: ErrorList): ErrorList => {
    const all = (name: string, signals: readonly Signal[]): Signal[] => {
      const bits = signals.flat();
      const { value, drive } = assembly.state(name, words * bits.length, {
        enable: found.start.net,
        comment: 'The lists of the words so far, the newest highest.',
      });
      drive([...value.slice(bits.length), ...bits]);
      return chunks(value, signals[0].length);
    };
    const count = counter(assembly, 'word', words, found.start.net, 'Counts the words.');
    const positions = found.positions.map((bits, at) => inFrame(assembly, `position${at}`, bits));
    const damaged = found.sideband.get('damaged');
    const lastWord = (): Strobe => found.start.on([endOf(assembly, 'last_word', count)]);
    return {
      positions: all('all_positions', positions),
      errors: all('all_errors', found.errors),
      status: all('all_statuses', [found.status]).flat(),
      sideband: found.sideband.with('damaged', damaged.length > 0 ? all('all_damaged', [damaged]).flat() : []),
      start: delay(assembly, 'frame_listed', lastWord(), 1, 'The lists are those of a whole frame.'),
    };
  };

  /** The number of each beat, as `inFrame` gives it. */
  const searchOrderIndex = (assembly: Assembly, beat: Burst): Signal => {
    const comment = 'Counts the beats again, as the search did.';
    const within = assembly.control('beat_within', widthOf(spread - 1), comment, { enable: beat.step });
    const across = assembly.control('search_beat', searchBeatBits, comment, { enable: beat.step });
    const wraps = equalTo(assembly, 'search_beat_ends', within.value, spread - 1);
    const [restarts] = assembly.or('restarts', [wraps], [beat.last]);
    within.drive(
      assembly.cleared('beat_within_next', restarts, incremented(assembly, 'beat_within_after', within.value)),
    );
    const after = assembly.add('search_beat_after', across.value, resized([wraps], searchBeatBits));
    across.drive(assembly.cleared('search_beat_next', beat.last, after));
    return [...within.value, ...across.value];
  };

  return {
    tally: finder.tally,
    build: (chain, solution) =>
      chain.step(
        'lists',
        { comment: "Collects the words' lists of errors.", build: collect },
        finder.build(chain, solution),
      ),
    correct(chain, found) {
      const { assembly } = chain;
      const beat = readingBeats(assembly, word, found);
      const index = searchOrderIndex(assembly, beat);
      return scatter(chain, word, words, new Timeline(assembly, found.start, word.beats), found, beat, index);
    },
  };
}

/** `request` has the lanes of each word. There must be at least as many beats as words. */
export function frameDecoder(request: DecoderRequest, isShort: boolean): Decoder {
  const { code, bus } = request;
  const { beats } = sizesOf(request);
  const spread = Math.ceil(beats / Math.floor(beats / bus.words));
  const wide = planOf(withLanes(request, Math.min(spread * bus.lanes, code.length)), isShort);
  const word = { ...wide, bus, beats, interval: beats };
  const sections = {
    syndromes: frameSyndromes(word, wide),
    keyEquation: solveKeyEquation(wide, reedSolomonAlgorithm(wide)),
    finder: frameFinder(word, wide, spread),
  };
  return assembleDecoder(word, sections, bus.words);
}
