/** What a clocked bench does after each reset, and the timing that it expects at full rate. */
import type { Generated } from '../../generator/designs/generate.js';
import { isSynchronous } from '../../generator/netlist/ir.js';
import type { CodecTask } from '../../generator/options/types.js';
import { frameSizesOf } from '../../generator/options/word-shapes.js';
import { beatsOf } from '../../generator/stream/stream.js';
import type { Streams } from '../ports.js';
import type { BadFrames } from './script/index.js';

interface Phase {
  readonly mode: 'FULL_RATE' | 'CUT_SHORT' | 'QUIET' | 'STALLING' | 'SCRIPT' | 'STUTTERING';
  /** How many lines are sent. Users may add vectors, so the bench counts `vectors` itself, and takes a `sample` of them. */
  readonly lines: number | string;
  /** After which a reset cuts it short. */
  readonly cycles: number;
  /** 1 if the clock rises during the reset before it. */
  readonly withEdge: number;
}

export function phasesOf({ design, report }: Generated, streams: Streams, script?: BadFrames): Phase[] {
  const { latency, interval, patternCycles } = report;
  const { input, ports, gapless, anyLength, varying } = streams;
  const frameBeats = beatsOf(varying?.longestInput ?? input.symbols, input.lanes);
  const inside = Math.floor(gapless ? (latency * input.lanes) / input.symbols : latency / interval);
  // An asynchronous reset must also work with no edge of the clock.
  const withEdge = Number(isSynchronous(design.reset));
  const phase = (mode: Phase['mode'], lines: Phase['lines'], rest?: Partial<Phase>): Phase => ({
    mode,
    lines,
    cycles: 0,
    withEdge,
    ...rest,
  });
  return [
    phase('FULL_RATE', 'vectors'),
    // Resets fall with a vector just inside, with the output waiting, and in the middle of a frame.
    phase('CUT_SHORT', 'sample', { cycles: frameBeats + (latency >> 1), withEdge: 1 }),
    phase('QUIET', 0, { withEdge: 1 }),
    phase('CUT_SHORT', 'sample', { cycles: frameBeats + latency + 1 }),
    phase('QUIET', 0),
    phase('CUT_SHORT', 'sample', { cycles: (frameBeats + 1) >> 1, withEdge: 1 }),
    // This one falls while a shard decoder works on its first pattern.
    ...(patternCycles ? [phase('CUT_SHORT', 'sample', { cycles: patternCycles >> 1 })] : []),
    ...(script ? [phase('SCRIPT', script.inputs.length)] : []),
    phase('STALLING', script ? `sample - ${script.stalledFrames}` : 'sample'),
    // Only a vector that has another ahead of it at the output is stalled.
    ...(ports.out_ready ? [phase('STUTTERING', inside + 6 * (anyLength ? input.frames : 1))] : []),
  ];
}

interface Timing {
  /** A beat leaves without waiting for the rest of its frame. */
  readonly passesBeatsOn: boolean;
  /** Frames that may have been taken and not yet have left. */
  readonly mostInside: number;
  /** The latency holds for every frame, and not only for the first. */
  readonly everyLatency: boolean;
  /** The symbols of the input frame whose latency is reported. */
  readonly fullSize: number;
  readonly fixedInterval: boolean;
  /** Input frames of one size go back to back if they have at least so many symbols. */
  readonly backToBackFrom: number | false;
  /** That side has no idle beat. */
  readonly steadyInput: boolean;
  readonly steadyOutput: boolean;
}

export function timingOf({ design, report }: Generated, streams: Streams): Timing {
  const { latency, interval } = report;
  const { input, output, anyLength, varying, forwards } = streams;
  const gapless = streams.gapless && !anyLength;
  const waits = report.patternCycles !== undefined;
  const task = design.task as CodecTask;
  const isPlain = !gapless && !varying;
  return {
    passesBeatsOn: forwards && !streams.gapless,
    mostInside: streams.gapless ? (latency + 16) * Math.ceil(input.lanes / input.symbols) : latency + interval + 8,
    everyLatency: isPlain && output.beats === 1,
    fullSize: input.symbols,
    fixedInterval: isPlain && !waits,
    backToBackFrom:
      varying !== undefined &&
      !forwards &&
      frameSizesOf(task, { length: task.variableLength ?? task.length, parity: 0 }).inputs,
    steadyInput: gapless ? input.symbols >= output.symbols : isPlain && !waits && input.beats === interval,
    steadyOutput: gapless ? output.symbols >= input.symbols : !isPlain && forwards,
  };
}
