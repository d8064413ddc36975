/** The last step of a decoder: the frame waits in memory until its errors are known, and they are added to it. */
import { range, widthOf } from '../../../algebra/integers.js';
import { chunks } from '../../../algebra/lists.js';
import { ramStyleOf } from '../../../cost/fabric.js';
import { equalTo } from '../../../hardware/logic.js';
import type { Wires } from '../../../hardware/submodule.js';
import { atStep, delay, gated } from '../../../hardware/timing.js';
import { constant, ONE } from '../../../netlist/ir.js';
import { frameFifo } from '../../../stream/frame-fifo.js';
import { beatsOf, lastLanesOf } from '../../../stream/stream.js';
import type { Chain } from '../../chain.js';
import type { FramesIn, FramesOut } from '../../codec.js';
import type { DecoderPlan } from '../request.js';
import type { Finder } from './finders/finder.js';
import { maskedIfClean } from './screening.js';

/** A block RAM takes a power of two words anyway, and addresses that wrap by themselves need no comparison. */
function memoryDepth({ dft }: DecoderPlan, needed: number): number {
  const { fabric } = dft.cost;
  return fabric && ramStyleOf(needed, fabric) === 'block' ? 2 ** widthOf(needed - 1) : needed;
}

/** `sent` symbols of each frame leave. */
export function correctFrames<Found extends Wires<Found>>(
  chain: Chain,
  plan: DecoderPlan,
  sent: number,
  { data, valid: writing, started, complete }: FramesIn,
  found: Found,
  correct: Finder<Found>['correct'],
): FramesOut {
  const [sentBeats, lastLanes] = [beatsOf(sent, data.length), lastLanesOf(sent, data.length)];
  const isWhole = sentBeats === plan.beats;
  const leaving = chain.module(
    'correction',
    {
      comment: 'Holds each frame until its errors are known, and then sends the frame and its errors together.',
      build(assembly, input, inner) {
        const { beat, ...corrections } = correct(inner, input);
        const isSent = isWhole ? ONE : assembly.less('in_message', beat.index, constant(sentBeats, beat.index.length));
        const isLast = isWhole ? beat.last : equalTo(assembly, 'message_ends', beat.index, sentBeats - 1);
        const waiting = beat.valid.time - input.complete.time;
        const stored = frameFifo(assembly, memoryDepth(plan, waiting + plan.beats), {
          data: input.word.flat(),
          valid: input.writing.net,
          started: input.started,
          complete: input.complete.net,
          read: beat.step,
        });
        const comment = 'The control of a beat, as its data arrives.';
        return {
          ...corrections,
          received: chunks(stored, data[0].length),
          last: delay(assembly, 'beat_out_last', atStep(beat, isLast, sentBeats - 1), 1, comment),
          valid: delay(assembly, 'beat_out', gated(assembly, 'beat_sent', beat.valid, isSent), 1, comment),
        };
      },
    },
    { ...found, word: data, writing, started, complete },
  );
  // The sums are made outside that module, where they can share LUTs with the skid buffer.
  const { assembly } = chain;
  const { received, errors, status, sideband, valid, last } = maskedIfClean(assembly, leaving);
  const [notLast] = assembly.not('not_last', [last.net]);
  const corrected = range(Math.min(data.length, sent)).map((lane) => {
    const sum = assembly.xor(`corrected${lane}`, received[lane], errors[lane]);
    const symbol = plan.bus.showErrors ? [...sum, ...errors[lane]] : sum;
    return lane < lastLanes ? symbol : assembly.mask(`lane${lane}`, notLast, symbol);
  });
  return { data: corrected, user: status, sideband, valid, last };
}
