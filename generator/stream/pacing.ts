/** The input of a machine that stores each frame before it works on it. */
import { run } from '../hardware/counters.js';
import type { Builder } from '../netlist/builder.js';
import { ZERO, type Net } from '../netlist/ir.js';
import type { MachineInput } from './core.js';
import type { Pacing } from './permutation.js';

/** For the comments on the ports of a stream's modules. */
export const FLOW_MEANINGS = {
  data: 'the symbols of a cycle, lane 0 lowest',
  valid: 'they are there',
  last: "they are their frame's last",
  index: "the beat's number in its frame",
  commit: 'it ends a good frame',
  atLast: "it should be its frame's last",
  restarts: 'the next beat is the first of a frame',
};

/** Frames of so many `beats` may end no fewer than `interval` cycles apart. */
export function paceFrames(
  builder: Builder,
  input: MachineInput,
  { beats, interval }: { beats: number; interval: number },
): { idle: Net; pacing: Required<Pacing> } {
  const commit = builder.wire('frame_taken', 1);
  const comment = 'A frame is shorter coming in than going out, so the next may not end yet.';
  const busy = interval > beats ? run(builder, 'pause', commit.value[0], interval - 1, comment).step : ZERO;
  const [idle] = builder.not('idle', builder.and('too_soon', [busy], [input.atLast]));
  commit.drive(builder.and('frame_in', [input.complete], [idle]));

  const { index, atLast, last, live } = input;
  const restarts = builder.reduce('or', 'frame_restarts', [last, atLast, ...builder.not('frame_dropping', [live])]);
  return { idle, pacing: { index, commit: commit.value[0], atLast, restarts } };
}
