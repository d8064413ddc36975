/** Counting the beats of incoming frames, and dropping those whose last beat is early or late. */
import { widthOf } from '../algebra/integers.js';
import { incremented } from '../hardware/logic.js';
import type { Builder } from '../netlist/builder.js';
import { constant, ONE, ZERO, zeros, type Net, type Signal } from '../netlist/ir.js';
import { laterReady, type Block, type Stream } from './stream.js';

/** Where the beat on offer lies. While a bad frame is dropped, each of its beats looks like a first one. */
export interface Position {
  /** It should be its frame's last. */
  readonly atLast: Net;
  /** It is on offer, and ends a good frame. */
  readonly complete: Net;
  /** Its frame is not being dropped. */
  readonly live: Net;
  readonly index: Signal;
  /** It is not its frame's first. This takes a register, so it is built on demand. */
  started(): Net;
}

/** For frames whose shape varies, which only the core can check. A pattern of missing shards comes as the count. */
export interface Shaping {
  /** tkeep, if it is read, and the count of parity symbols, if there is one. */
  readonly keep: Signal;
  readonly count: Signal;
  /** The core calls this once, with the net that pulses for each bad frame. */
  onFault(pulse: Net): void;
}

export interface FramedStream extends Stream {
  readonly position: Position;
  readonly shaping?: Shaping;
}

/**
 * The next value of a flag that marks the last of `beats` beats, two or more, and the count behind it. On each `step`
 * the count goes up if `proceed` is high, and back to zero if not.
 */
export function countBeats(
  builder: Builder,
  name: string,
  beats: number,
  step: Net,
  proceed: Net,
): { count: Signal; due: Net } {
  const width = widthOf(beats - 2);
  const { value: count, drive } = builder.control(`${name}_beat`, width, `Counts the beats of the ${name} frame.`, {
    enable: step,
  });
  if (width > 0)
    drive(
      builder.gate('mux', `${name}_beat_next`, [
        [proceed],
        incremented(builder, `${name}_beat_after`, count),
        zeros(width),
      ]),
    );
  const [due] = builder.and(
    `${name}_last_due`,
    [proceed],
    [builder.equal(`${name}_penultimate`, count, constant(beats - 2, width))],
  );
  return { count, due };
}

/** `onError` gets the net that pulses once for each bad frame. */
export function frameTracker(beats: number, onError: (error: Net) => void): Block<Stream, FramedStream> {
  return {
    latency: 0,
    interval: beats,
    connect(builder, input) {
      const { valid, last } = input;
      const { ready, accept } = laterReady(builder, 'input_ready');
      input.accept(ready);
      const [taken] = builder.and('beat_taken', [valid], [ready]);
      const onBeat = { enable: taken };
      const lastFlag = builder.control(
        'at_last_beat',
        Number(beats > 1),
        "The beat on offer should be its frame's last.",
        onBeat,
      );
      const dropping = builder.control('dropping', 1, 'A frame is too long, and is dropped up to its tlast.', onBeat);
      const [live] = builder.not('in_frame', dropping.value);
      const atLast = beats > 1 ? lastFlag.value[0] : live;
      const overdue = beats > 1 ? builder.or('overdue', dropping.value, [atLast]) : [ONE];
      dropping.drive(builder.and('still_dropping', overdue, builder.not('not_tlast', [last])));

      const error = builder.control('frame_dropped', 1, 'Pulses after a beat whose tlast is early, or missing.');
      const misplaced = builder.and('tlast_misplaced', builder.xor('tlast_differs', [last], [atLast]), [live]);
      error.drive(builder.and('bad_beat_taken', misplaced, [taken]));
      onError(error.value[0]);

      const complete = builder.reduce('and', 'frame_complete', [valid, last, atLast]);
      const position = { atLast, complete, live, index: [], started: (): Net => ZERO };
      if (beats === 1) return { ...input, accept, position };
      const [proceed] = builder.not('frame_goes_on', builder.or('frame_ends', overdue, [last]));
      const { count, due } = countBeats(builder, 'input', beats, taken, proceed);
      lastFlag.drive([due]);
      // Where the count has wrapped on the last beat, the flag is its top bit.
      const index = [...count, atLast].slice(0, widthOf(beats - 1));
      const started = (): Net => {
        const flag = builder.control('frame_started', 1, "The beat on offer is not its frame's first.", onBeat);
        flag.drive([proceed]);
        return flag.value[0];
      };
      return { ...input, accept, position: { ...position, index, started } };
    },
  };
}

/** In place of `frameTracker`, it passes every beat on. With no `onError`, no frame is bad. */
export const unchecked = (
  shape: Pick<Shaping, 'keep' | 'count'>,
  onError?: (error: Net) => void,
): Block<Stream, FramedStream> => ({
  latency: 0,
  interval: 1,
  connect(builder, input) {
    const error = builder.control('frame_dropped', onError ? 1 : 0, 'Pulses once for each bad frame.');
    onError?.(error.value[0]);
    return {
      ...input,
      position: { atLast: input.last, complete: ZERO, live: ONE, index: [], started: () => ZERO },
      shaping: { ...shape, onFault: (pulse) => error.drive([pulse]) },
    };
  },
});
