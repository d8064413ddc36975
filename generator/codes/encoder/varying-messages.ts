/** An encoder's reader, for messages whose shape varies. */
import { widthOf } from '../../algebra/integers.js';
import { runDown } from '../../hardware/counters.js';
import { incremented, registered, unless } from '../../hardware/logic.js';
import { gated } from '../../hardware/timing.js';
import { constant, resized, type Net, type Signal } from '../../netlist/ir.js';
import { frameSizesOf, fullShapeOf } from '../../options/word-shapes.js';
import { beatsOf } from '../../stream/stream.js';
import { maskFromEnd, withMask } from '../adapters/layout/masking.js';
import {
  inputOf,
  lanesUpTo,
  measure,
  movedBy,
  offerOf,
  type MeasuredBeat,
  type OfferedBeat,
  type VaryingBus,
} from '../adapters/varying/measure.js';
import type { Step } from '../chain.js';
import type { MessageReader } from './encoder.js';

/** It is `valid` only if it is taken. */
export type VaryingBeat = Omit<MeasuredBeat, 'valid'> & { readonly valid: Net };

/** The most beats that follow a message's last. */
export const tailBeatsOf = ({ task, lanes }: VaryingBus): number =>
  beatsOf((fullShapeOf(task).parity - task.puncture) * task.interleave, lanes);

const measureCodeword = (bus: VaryingBus): Step<OfferedBeat, MeasuredBeat & { tail: Signal; endLane: Signal }> => ({
  comment: 'Checks the shape of each frame, and finds where its codeword will end.',
  build(assembly, offered) {
    const beat = measure(assembly, bus, offered);
    const from = { ...beat, lastBeat: constant(-1, 1 + widthOf(tailBeatsOf(bus) - 1)) };
    const end = movedBy(assembly, bus, 'end', from, (count) => (count - bus.task.puncture) * bus.task.interleave);
    const endLane = assembly.mux('end_lane_or_cut', beat.fault, beat.lastLane, end.lastLane);
    return { ...beat, tail: end.lastBeat, endLane };
  },
});

export function varyingMessages(bus: VaryingBus): MessageReader<VaryingBeat> {
  const { task, lanes, depthLimit } = bus;
  const { outputs } = frameSizesOf(task, fullShapeOf(task));
  const read: MessageReader<VaryingBeat>['read'] = (chain, frames, idle) => {
    const { assembly } = chain;
    const { tail: beatsAfter, endLane, ...beat } = chain.step('measure', measureCodeword(bus), offerOf(frames), idle);
    const taken = gated(assembly, 'taken', beat.valid, idle);
    const hasNoTail = beatsAfter.at(-1)!;
    const tail = runDown(
      assembly,
      'parity_beat',
      gated(assembly, 'parity_follows', taken, unless(assembly, 'has_tail', beat.good, hasNoTail)).net,
      beatsAfter.slice(0, -1),
      'The beats of parity that are still to leave, for which the input waits.',
    );
    const [endsNow] = assembly.or('ends_now', [beat.fault], assembly.and('holds_parity', [beat.good], [hasNoTail]));
    const heldLane = registered(assembly, 'end_lane', endLane, {
      enable: taken.net,
      comment: "The codeword's last lane.",
    });
    const masked = (symbols: readonly Signal[]): Signal[] => {
      const comment = 'How near the beat that is leaving is to the end of its codeword.';
      const [isNearEnd] = assembly.register('near_end', assembly.or('near_end_next', [beat.good], [tail.step]), {
        comment,
      });
      const afterMessage = incremented(assembly, 'beats_after_message', beatsAfter);
      const next = assembly.mux('beats_left_next', tail.step, resized(tail.index, afterMessage.length), afterMessage);
      const place = {
        beatsLeft: registered(assembly, 'beats_left', next, { comment }),
        lastLane: heldLane,
        depthLimit,
      };
      const masks = maskFromEnd(assembly, task, { lanes: symbols.length, bits: symbols[0].length }, place);
      const due = masks.map((mask, lane) => assembly.mask(`mask${lane}_due`, isNearEnd, mask));
      return withMask(assembly, 'masked', symbols, due);
    };
    return {
      masked: task.variableLength !== undefined && task.layout.mask.length > 0 ? masked : undefined,
      beat: { ...beat, valid: taken.net },
      passes: gated(assembly, 'passed', taken, beat.live),
      endsFrame: gated(assembly, 'frame_over', taken, endsNow).net,
      cutsFrame: beat.fault,
      tail,
      fault: gated(assembly, 'frame_bad', taken, beat.fault).net,
      keptLanes: (last) => lanesUpTo(assembly, 'kept', Math.min(lanes, outputs), heldLane, last),
    };
  };
  return { input: inputOf(bus), interval: beatsOf(outputs, lanes), hasTail: true, read };
}
