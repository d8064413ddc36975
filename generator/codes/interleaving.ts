/** Frames of several words, in which symbol j belongs to word j mod `depth`. */
import { range } from '../algebra/integers.js';
import { endOf, firstOf, Timeline, walk } from '../hardware/counters.js';
import { submodule } from '../hardware/submodule.js';
import { ONE } from '../netlist/ir.js';
import type { Machine } from '../stream/core.js';
import { PERMUTATION_LATENCY, permute } from '../stream/permutation.js';
import { route, type Schedule } from '../transforms/routing.js';

/** A decoder for each word, on every `depth`-th lane. */
export const sideBySideDecoders = (word: Machine, depth: number): Machine => ({
  ...word,
  input: { ...word.input, lanes: word.input.lanes * depth, userBits: (word.input.userBits ?? 0) * depth },
  build(assembly, intake) {
    const flows = range(depth).map((at) => {
      const own = (_: unknown, lane: number): boolean => lane % depth === at;
      return word.build(assembly, { ...intake, data: intake.data.filter(own), user: intake.user.filter(own) });
    });
    return {
      ...flows[0],
      data: flows[0].data.flatMap((_, lane) => flows.map(({ data }) => data[lane])),
      user: flows.flatMap(({ user }) => user),
    };
  },
});

/** One decoder of one lane, which takes the words in turn between two permutations. `sent` symbols of each word leave. */
export function sharedDecoder(word: Machine, depth: number, sent: number, depthLimit: number): Machine {
  const { beats: length } = word.input;
  const interleaved = (symbols: number): Schedule => range(symbols * depth).map((item) => [item]);
  const wordByWord = (symbols: number): Schedule =>
    range(symbols * depth).map((at) => [(at % symbols) * depth + Math.floor(at / symbols)]);
  const beats = length * depth;
  return {
    input: { ...word.input, beats },
    latency: PERMUTATION_LATENCY + beats - 1 + word.latency + sent - 1 + PERMUTATION_LATENCY,
    interval: beats,
    build(assembly, { data: [symbol], user, valid, index, complete }) {
      const frame = { data: [[...symbol, ...user]], valid, index, commit: complete };
      const words = submodule(
        assembly,
        'deinterleave',
        'Stores a frame, and reads it word by word.',
        frame,
        (inner, input) => permute(inner, route(interleaved(length), wordByWord(length)), input, depthLimit, input),
      );
      const beat = walk(assembly, 'word_beat', length, words.valid, 'Counts the symbols of the word that is decoded.');
      const decoded = word.build(assembly, {
        data: [words.data[0].slice(0, symbol.length)],
        user: words.data[0].slice(symbol.length),
        valid: words.valid,
        last: beat.last,
        atLast: beat.last,
        complete: endOf(assembly, 'word_complete', beat),
        live: ONE,
        started: assembly.not('word_started', [firstOf(assembly, 'word_first', beat)])[0],
        index: beat.index,
      });

      const [wordEnds] = assembly.and('word_ends', [decoded.valid], [decoded.last]);
      const statuses = assembly.state('statuses', depth * decoded.user.length, {
        enable: wordEnds,
        comment: 'The statuses of the words so far.',
      });
      statuses.drive([...statuses.value.slice(decoded.user.length), ...decoded.user]);
      const frameEnds = endOf(
        assembly,
        'frame_decoded',
        walk(assembly, 'word', depth, wordEnds, 'Counts the words of a frame.'),
      );
      const status = new Timeline(assembly, frameEnds, beats).keep(
        'frame_status',
        statuses.value,
        1,
        2,
        'The statuses of the frame that is leaving.',
      );
      const results = { data: decoded.data, valid: decoded.valid };
      const sending = submodule(
        assembly,
        'interleave',
        'Stores the decoded words, and reads them as a frame.',
        results,
        (inner, input) => permute(inner, route(wordByWord(sent), interleaved(sent)), input, depthLimit),
      );
      return { ...sending, idle: ONE, user: status };
    },
  };
}
