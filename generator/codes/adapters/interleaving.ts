/** Frames of several words, in which symbol j belongs to word j mod `words`, on codecs that each take one word. */
import { range } from '../../algebra/integers.js';
import { counter, endOf, firstOf } from '../../hardware/counters.js';
import { gated, Timeline, type Strobe } from '../../hardware/timing.js';
import type { Builder } from '../../netlist/builder.js';
import type { Signal } from '../../netlist/ir.js';
import { frameSchedule, PERMUTATION_LATENCY, permute, type Flow, type Pacing } from '../../stream/permutation.js';
import { apartFromFlags, beatsOf, withFlags } from '../../stream/stream.js';
import { BLANK, EMPTY, route, type LaneSchedule, type Routing } from '../../transforms/routing.js';
import type { Adapter, Codec, FramesOut } from '../codec.js';
import { Sideband } from '../sideband.js';

/** A copy of the codec for each word, on its own lanes. */
export const sideBySide =
  (words: number): Adapter =>
  (codec) => ({
    ...codec,
    input: { ...codec.input, lanes: codec.input.lanes * words, userBits: (codec.input.userBits ?? 0) * words },
    build(chain, frames) {
      const sent = range(words).map((word) => {
        const isOwn = (_: unknown, lane: number): boolean => lane % words === word;
        const own = { ...frames, data: frames.data.filter(isOwn), user: frames.user.filter(isOwn) };
        return chain.assembly.prefixed(words > 1 ? `word${word}_` : '', () => codec.build(chain, own));
      });
      return {
        ...sent[0],
        data: sent[0].data.flatMap((_, lane) => sent.map(({ data }) => data[lane])),
        user: sent.flatMap(({ user }) => user),
      };
    },
  });

export interface Regrouping {
  readonly words: number;
  /** The words that the codec takes at once, side by side: one, or all. */
  readonly together: number;
  /** The symbols of each word that come and that leave, and the lanes of the bus. */
  readonly length: number;
  readonly sent: number;
  readonly lanes: number;
  /** In gates. */
  readonly depthLimit: number;
}

/**
 * The words pass through one codec one after another, with a permutation on each side. That codec must always be ready.
 */
export const regrouped =
  ({ words, together, length, sent, lanes, depthLimit }: Regrouping): Adapter =>
  (codec) => {
    const turns = words / together;
    const interleaved = (symbols: number, padding: number): LaneSchedule =>
      frameSchedule(range(symbols * words), lanes, padding);
    const inTurns = (symbols: number, padding: number): LaneSchedule =>
      range(turns).flatMap((turn) => {
        const order = range(symbols * together).map((at) => (together === 1 ? at * words + turn : at));
        return frameSchedule(order, codec.input.lanes, padding);
      });
    const beats = beatsOf(length * words, lanes);

    /** `written` is timed at the frame's last beat. */
    const permuted = (
      builder: Builder,
      routing: Routing,
      input: Flow,
      written: Strobe,
      pacing?: Pacing,
    ): Pick<FramesOut, 'data' | 'valid' | 'last'> => {
      const { data, valid, last } = permute(builder, routing, input, depthLimit, { pacing });
      const first = written.on([valid], PERMUTATION_LATENCY);
      return { data, valid: first, last: first.on([last], routing.readCycles - 1) };
    };

    const build: Codec['build'] = (chain, { data, user, valid, index, complete, sideband }) => {
      const { assembly } = chain;
      const timeline = new Timeline(assembly, complete, beats, { event: 'frame' });
      const inward = route(interleaved(length, EMPTY), inTurns(length, BLANK));
      const stored = chain.module(
        'deinterleave',
        {
          comment: 'Stores a frame, and reads it word by word.',
          build: (inner, input) => permuted(inner, inward, input, complete, input),
        },
        { data: withFlags({ data, user }), valid: valid.net, index, commit: complete.net },
      );
      const comment = 'Counts the beats of the word that is decoded.';
      const beat = counter(assembly, 'word_beat', codec.input.beats, stored.valid.net, comment);
      // The frame cannot leave before its last word is done, so the latency is that word's.
      const results = codec.build(chain, {
        ...apartFromFlags(stored.data, data[0].length),
        valid: stored.valid,
        atLast: beat.last,
        complete: stored.last.on([endOf(assembly, 'word_complete', beat)]),
        started: assembly.not('word_started', [firstOf(assembly, 'word_first', beat)])[0],
        index: beat.index,
        sideband: new Sideband({
          parity: timeline.keep(
            'frame_parity',
            sideband.get('parity'),
            stored.valid.time,
            'The count of parity of the words.',
          ),
        }),
      });

      const wordEnds = gated(assembly, 'word_ends', results.last, results.valid.net);
      const statuses = assembly.state('statuses', turns * results.user.length, {
        enable: wordEnds.net,
        comment: 'The statuses of the words so far.',
      });
      statuses.drive([...statuses.value.slice(results.user.length), ...results.user]);
      const word = counter(assembly, 'word', turns, wordEnds.net, 'Counts the words of a frame.');
      const frameEnds = wordEnds.on([endOf(assembly, 'frame_decoded', word)]);
      const outward = route(inTurns(sent, EMPTY), interleaved(sent, BLANK));
      const leaving = chain.module(
        'interleave',
        {
          comment: 'Stores the decoded words, and reads them as a frame.',
          build: (inner, input) => permuted(inner, outward, input, frameEnds),
        },
        { data: results.data, valid: results.valid.net },
      );
      const kept = (from: Timeline, name: string, signal: Signal, since?: number): Signal =>
        from.keep(name, signal, leaving.valid.time, 'This waits for its frame.', since);
      return {
        ...leaving,
        user: kept(new Timeline(assembly, frameEnds, beats), 'frame_status', statuses.value, frameEnds.time + 1),
        sideband: sideband.through((nets) => kept(timeline, 'frame_sideband', nets)),
      };
    };
    const inLanes = Math.min(lanes, length * words);
    const input = {
      lanes: inLanes,
      beats,
      userBits: codec.input.userBits ? inLanes : 0,
      sideband: codec.input.sideband,
    };
    return { input, interval: beats, build };
  };
