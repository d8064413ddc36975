/** An encoder's reader and datapath, for messages of one length. */
import { range } from '../../algebra/integers.js';
import type { TransformRequest } from '../../dft/architecture.js';
import { conversion } from '../../dft/inner-basis.js';
import { run, type Counter } from '../../hardware/counters.js';
import { delayedFlag, select, unless } from '../../hardware/logic.js';
import { delay, gated } from '../../hardware/timing.js';
import { ONE, ZERO, zeros, type Net, type Signal } from '../../netlist/ir.js';
import { beatsOf, lastLanesOf } from '../../stream/stream.js';
import { SymbolBasis } from '../../transforms/symbol-basis.js';
import { portFlagsOf } from '../codec.js';
import type { ParityMap } from './divisor.js';
import { LEAVING, type Datapath, type MessageReader } from './encoder.js';
import type { MessageBeat, ParityMethod } from './parity.js';

/** The symbols of a frame's message and of the parity that is sent, and the lanes of the bus. */
export interface FixedBus {
  readonly message: number;
  readonly parity: number;
  readonly lanes: number;
}

interface FixedBeat extends MessageBeat {
  /** It ends a good message. */
  readonly good: Net;
}

const NO_TAIL: Counter = { length: 0, step: ZERO, index: [], last: ZERO };

export function fixedMessages({ message, parity, lanes }: FixedBus): MessageReader<FixedBeat> {
  const [beats, interval] = [beatsOf(message, lanes), beatsOf(message + parity, lanes)];
  const hasTail = interval > beats;
  return {
    input: { lanes: Math.min(lanes, message), beats },
    interval,
    hasTail,
    read({ assembly }, frames, idle) {
      const [{ data, started, atLast, index }, { tlast, live }] = [frames, portFlagsOf(frames)];
      const taken = gated(assembly, 'taken', frames.valid, idle);
      const { net: good } = gated(assembly, 'message_ends', frames.complete, idle);
      const passes = gated(assembly, 'passed', taken, live);
      const cut = assembly.and('cut_short', passes.nets, assembly.xor('tlast_wrong', [tlast], [atLast]));
      const comment = 'Counts the beats of parity, for which the input waits.';
      return {
        beat: { data, valid: taken.net, started, atLast, index, good },
        passes,
        endsFrame: assembly.or('frame_over', cut, [hasTail ? ZERO : good])[0],
        cutsFrame: cut[0],
        tail: hasTail ? run(assembly, 'parity_beat', good, interval - beats, comment) : NO_TAIL,
      };
    },
  };
}

/** A frame holds so many interleaved `words`. */
export function fixedDatapath<Code extends ParityMap>(
  dft: TransformRequest,
  { message, parity, lanes }: FixedBus,
  divisor: Code,
  words: number,
  method: ParityMethod<Code>,
): Datapath<FixedBeat> {
  const lastLanes = lastLanesOf(message, lanes);
  const loop = method(dft, divisor, words, Math.min(lanes, message));
  const toDual = conversion('to_dual', new SymbolBasis(dft.transform.field), dft.source, dft);

  const build: Datapath<FixedBeat>['build'] = (assembly, { beat, passes, tail }) => {
    const remainder = loop.build(assembly, beat).slice(0, parity);
    const late = (name: string, flag: Net): Net => delayedFlag(assembly, name, flag, 1, LEAVING);
    const held = beat.data.map((symbol, lane) => assembly.register(`held${lane}`, symbol, { comment: LEAVING }));
    const sending = delay(assembly, 'sending_message', passes, 1, LEAVING);
    const inMessage = tail === NO_TAIL ? ONE : sending.net;
    const merging = message > lanes ? late('message_ending', beat.atLast) : ONE;
    const whole = late('message_whole', beat.good);
    const index = assembly.register('parity_index', tail.index, { comment: LEAVING });

    /** The symbol of the parity in this lane, so many beats after the message's last. */
    const parityAt = (after: number, lane: number): Signal =>
      remainder[after * lanes + lane - lastLanes] ?? zeros(divisor.symbolBits);
    const checks = range(Math.min(lanes, message + parity)).map((lane) => {
      const first = assembly.mask(`first_parity${lane}`, whole, parityAt(0, lane));
      if (tail === NO_TAIL) return first;
      const choices = range(tail.length).map((at) => parityAt(at + 1, lane));
      const later = select(assembly, `later_parity${lane}`, index, choices);
      return lane < lastLanes ? later : assembly.mux(`parity${lane}`, inMessage, first, later);
    });
    const beforeLast = unless(assembly, 'full_beat', inMessage, merging);
    const symbols = toDual(assembly, checks).map((check, lane) =>
      assembly.mux(`lane${lane}`, lane < lastLanes ? inMessage : beforeLast, held[lane] ?? check, check),
    );
    return { symbols, inMessage: sending };
  };
  return { tally: loop.tally, build };
}
