/**
 * A stream whose frames leave in another order, where one stretch from the start moves to the end or is dropped. That stretch
 * waits in a memory, which is read once the frame has ended. All the rest only shifts, through registers.
 */
import { range, widthOf } from '../../../algebra/integers.js';
import { chunks, maxOf, remember } from '../../../algebra/lists.js';
import { endOf, run, type Counter } from '../../../hardware/counters.js';
import { delayedFlag, incremented, isBelow, registered } from '../../../hardware/logic.js';
import type { Builder } from '../../../netlist/builder.js';
import { ONE, ZERO, zeros, type Net, type Signal } from '../../../netlist/ir.js';
import { beatsOf } from '../../../stream/stream.js';

/** Where a cell that leaves has come from. A cell is a symbol, or a bit of a binary code's. */
export interface Origin {
  readonly cell: number;
  /** It belongs to the stretch that moves to the end. */
  readonly waits: boolean;
}

export interface Reordering {
  /** The cells of a beat, and of a frame that comes. */
  readonly lanes: number;
  readonly cells: number;
  readonly origins: readonly Origin[];
}

export interface Coming {
  readonly data: readonly Signal[];
  readonly valid: Net;
  readonly index: Signal;
  /** The beat ends a good frame. */
  readonly complete: Net;
  /** What goes with the frame. It is read on the last beat, and on each that has one leaving behind it. */
  readonly user: Signal;
}

export interface Leaving extends Coming {
  readonly started: Net;
  readonly atLast: Net;
}

/** Every cell stays in its beat, and every beat is wired alike. */
export const isWiring = ({ lanes, origins }: Reordering): boolean =>
  origins.every(
    ({ cell }, at) => origins[at % lanes].cell < lanes && cell === origins[at % lanes].cell + at - (at % lanes),
  );

export const rewired = ({ lanes, origins }: Reordering, data: readonly Signal[]): Signal[] =>
  origins.slice(0, lanes).map(({ cell }) => data[cell]);

/** Beat t leaves a cycle after step t + lag. The steps are the beats that come, and then the cycles after the last. */
export function lagOf({ lanes, cells, origins }: Reordering): number {
  const beats = beatsOf(cells, lanes);
  const lags = origins.map(
    ({ cell, waits }, at) => Math.floor(cell / lanes) + (waits ? beats : 0) - Math.floor(at / lanes),
  );
  return Math.max(maxOf(lags), beats - beatsOf(origins.length, lanes));
}

const NO_STEPS: Counter = { length: 0, step: ZERO, index: [], last: ZERO };

/** The beats that wait, a cycle after each step of `flush`. They are written a cycle late, so the next frame overwrites none. */
function replayed(builder: Builder, beats: number, held: Signal, { valid, index }: Coming, flush: Counter): Signal {
  const comment = 'The start of a frame, which waits for its end.';
  const [isStored] = builder.and('beat_waits', [valid], [isBelow(builder, 'in_start', index, beats)]);
  const writes = delayedFlag(builder, 'start_writes', isStored, 1, comment);
  const [reads] = builder.and('start_reads', [flush.step], [isBelow(builder, 'in_replay', flush.index, beats)]);
  if (beats === 1)
    return builder.register('start_read', builder.register('start', held, { enable: writes, comment }), { comment });
  const width = widthOf(beats - 1);
  const address = builder.register('start_address', index.slice(0, width), { comment });
  const ports = {
    write: { enable: writes, address, data: held },
    read: { enable: reads, address: flush.index.slice(0, width) },
  };
  return builder.memory('start', beats, ports, comment);
}

/** Of a frame that is bad, some beats may leave, but never the last. The lanes that a short last beat leaves empty are zero. */
export function reordered(builder: Builder, reordering: Reordering, input: Coming): Leaving {
  const { lanes, cells, origins } = reordering;
  const [beatsIn, beatsOut, lag] = [beatsOf(cells, lanes), beatsOf(origins.length, lanes), lagOf(reordering)];
  const { length: width } = input.data[0];
  const flushSteps = lag + beatsOut - beatsIn;
  const flush =
    flushSteps > 0
      ? run(builder, 'flush', input.complete, flushSteps, "Counts the cycles after a frame's end.")
      : NO_STEPS;

  const comment = 'The control of the beat that leaves.';
  const hasReached = (name: string, index: Signal, step: number): Net =>
    builder.not(name, [isBelow(builder, `${name}_before`, index, step)])[0];
  const [isLive] = builder.and(
    'beat_follows',
    [input.valid],
    [lag < beatsIn ? hasReached('past_lag', input.index, lag) : ZERO],
  );
  const reached = new Map<number, Net>();
  /** High from that beat of the output on. */
  const from = (beat: number): Net =>
    remember(reached, beat, () => {
      const [name, step] = [`from_beat${beat}`, beat + lag];
      const [next] =
        step < beatsIn
          ? builder.or(
              `${name}_next`,
              [flush.step],
              builder.and(`${name}_live`, [input.valid], [hasReached(`${name}_in`, input.index, step)]),
            )
          : builder.and(`${name}_next`, [flush.step], [hasReached(`${name}_out`, flush.index, step - beatsIn)]);
      return delayedFlag(builder, name, next, 1, comment);
    });

  const delays = (name: string, first: () => Signal, enable: Net, purpose: string): ((back: number) => Signal[]) => {
    const stages: Signal[] = [];
    return (back) => {
      while (stages.length <= back)
        stages.push(
          stages.length === 0
            ? first()
            : builder.register(`${name}${stages.length}`, stages.at(-1)!, { enable, comment: purpose }),
        );
      return chunks(stages[back], width);
    };
  };
  const latest = 'The latest beats that came.';
  const newest = builder.register('came0', input.data.flat(), { enable: input.valid, comment: latest });
  const came = delays('came', () => newest, input.valid, latest);
  const stored = 1 + maxOf(origins.filter(({ waits }) => waits).map(({ cell }) => Math.floor(cell / lanes)));
  const read = delays(
    'read',
    () => replayed(builder, stored, newest, input, flush),
    ONE,
    'The beats that were read before.',
  );
  const ended = delayedFlag(builder, 'frame_ended', input.complete, 1, 'The latest beat ended a frame.');
  const kept = new Map<number, Signal>();
  const keep = (name: string, signal: Signal): Signal =>
    registered(builder, name, signal, {
      enable: ended,
      comment: "This is kept from the frame's end, while the next comes in.",
    });

  const sourceOf = (beat: number, lane: number): Signal => {
    const origin = origins[beat * lanes + lane];
    if (!origin) return zeros(width);
    const [step, own, ownLane] = [beat + lag, Math.floor(origin.cell / lanes), origin.cell % lanes];
    if (origin.waits) return read(step - beatsIn - own)[ownLane];
    if (step < beatsIn) return came(step - own)[ownLane];
    return remember(kept, origin.cell, () => keep(`kept${origin.cell}`, came(beatsIn - 1 - own)[ownLane]));
  };
  const data = range(Math.min(lanes, origins.length)).map((lane) => {
    const sources = range(beatsOut).map((beat) => sourceOf(beat, lane));
    return sources.reduce((earlier, source, beat) =>
      source.join() === sources[beat - 1].join()
        ? earlier
        : builder.mux(`lane${lane}_from${beat}`, from(beat), source, earlier),
    );
  });

  const [moves] = builder.or('beat_due', [isLive], [flush.step]);
  const valid = delayedFlag(builder, 'beat_out', moves, 1, comment);
  const ends =
    flushSteps > 0 ? delayedFlag(builder, 'beat_out_last', endOf(builder, 'flushed', flush), 1, comment) : ended;
  const started = beatsOut > 1 ? from(1) : ZERO;
  const count = builder.control('beats_out', widthOf(beatsOut - 1), comment, { enable: valid });
  const index = builder.mask('index', started, count.value);
  count.drive(incremented(builder, 'beats_out_after', index));
  const beside = builder.register('side', input.user, {
    enable: lag < beatsIn ? isLive : input.valid,
    comment: 'What goes with the frame.',
  });
  return {
    data,
    valid,
    started,
    index,
    atLast: ends,
    complete: ends,
    user: lag < beatsIn ? beside : keep('side_kept', beside),
  };
}
