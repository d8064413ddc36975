/** Drives the gates with symbolic vectors, back to back from reset, and checks all but the values of the sums. */
import { range } from '../../generator/algebra/integers.js';
import type { Generated } from '../../generator/designs/generate.js';
import { beatsOf } from '../../generator/stream/stream.js';
import { inWholeRuns, type Side } from '../ports.js';
import type { Gates } from './gates.js';
import { Pins } from './pins.js';
import type { Term, Terms } from './terms.js';

export interface Run {
  readonly terms: Terms;
  /** For each vector, the bits of its result in port order. Input bit b of vector v is variable v * inputBits + b. */
  readonly results: readonly (readonly Term[])[];
  readonly cycles: number;
}

/** Without `followsData`, only the control is checked, and the results are empty. */
export function runSymbolically(gates: Gates, generated: Generated, followsData: boolean): Run {
  const pins = new Pins(gates, generated);
  const { terms } = pins.unrolling;
  if (generated.design.interface !== 'comb')
    return { terms, results: runFromReset(pins, generated, followsData), cycles: pins.cycle };
  if (!followsData) return { terms, results: [], cycles: 0 };
  const result: Term[] = [];
  pins.offer(0);
  pins.collect([result], 0);
  return { terms, results: [result], cycles: 0 };
}

function runFromReset(pins: Pins, { report, design }: Generated, followsData: boolean): Term[][] {
  const { input, output, forwards, gapless, anyLength } = pins.streams;
  const { latency, interval, framesPerInterval = 1 } = report;
  // Frames of any length take two beats and one in turn.
  const isLastOn = ({ beats }: Side, beat: number): boolean => (anyLength ? beat % 3 > 0 : beat % beats === beats - 1);
  const { task } = design;
  const waitsForVerdict = pins.streams.varying && task.kind === 'decoder' && task.cutThrough && task.stripParity;
  const spacing = interval / framesPerInterval;
  // Enough that one vector passes with the design full ahead of it and behind it.
  const results = range(
    inWholeRuns(pins.streams, Math.max(3 * (anyLength ? input.frames : 1), 2 * Math.ceil(latency / spacing) + 1)),
  ).map((): Term[] => []);
  const [beatsIn, beatsOut] = [input, output].map(({ beats, frames }) => (results.length / frames) * beats);
  const reset = (active: boolean): void => {
    pins.drive('rst', active);
    pins.drive('rst_n', !active);
  };
  reset(true);
  pins.unrolling.endCycle(0);
  const firstResult = (forwards ? 1 : beatsOf(input.symbols, input.lanes)) + latency;
  const end = firstResult + results.length * spacing + latency + 2;
  const timing = `latency ${latency} and interval ${interval}`;
  let [sent, received] = [0, 0];
  const isDue = (isValid: boolean): boolean => {
    const elapsed = pins.cycle - firstResult;
    if (elapsed < 0 || received === beatsOut) return false;
    // The last beat of a message whose shape varies waits until its shape has been checked.
    if (waitsForVerdict && output.beats > 1)
      return elapsed % interval < output.beats - 1 || elapsed % interval === input.beats - 1;
    if (!gapless || anyLength) return elapsed % interval < output.beats;
    // A gapless run of messages has pauses, whose places are not stated.
    return elapsed === 0 || output.symbols >= input.symbols || isValid;
  };
  while (++pins.cycle < end) {
    const valid = sent < beatsIn;
    reset(false);
    pins.drive('out_ready', true);
    pins.drive('in_valid', valid);
    if (valid) pins.drive('in_last', isLastOn(input, sent));
    if (valid) pins.driveFullShape(design);
    if (pins.flag('in_ready', true) && valid) {
      if (followsData) pins.offer(sent);
      sent++;
    }
    pins.unrolling.endCycle(pins.cycle);
    const isValid = pins.flag('out_valid', true);
    pins.require(isValid === isDue(isValid), `the output is ${isValid ? '' : 'not '}valid, against ${timing}`);
    pins.require(!pins.flag('frame_error', false), 'frame_error is high after good frames');
    if (!isValid) continue;
    const isLast = isLastOn(output, received);
    pins.require(pins.flag('out_last', true) === isLast, 'tlast is misplaced');
    pins.checkKeep(isLast);
    if (followsData) pins.collect(results, received);
    received++;
  }
  pins.require(received === beatsOut, `the output has not all left, against ${timing}`);
  return results;
}
