/** A systematic encoder: each beat of the message passes on as it comes, and the parity follows with no gap. */
import { endOf, type Counter } from '../../hardware/counters.js';
import type { Assembly, Tally } from '../../hardware/part.js';
import { delay, type Strobe } from '../../hardware/timing.js';
import { ONE, ZERO, type Net, type Signal } from '../../netlist/ir.js';
import type { Chain } from '../chain.js';
import type { Codec, FramesIn } from '../codec.js';
import { Sideband } from '../sideband.js';

/** The beat of a message that is taken in this cycle. */
export interface Message<Beat> {
  readonly beat: Beat;
  /** It leaves: no earlier beat has shown its frame to be bad. */
  readonly passes: Strobe;
  /** It is the frame's last output beat: it shows a fault, or the whole parity fits in it. */
  readonly endsFrame: Net;
  /** It shows a fault. */
  readonly cutsFrame: Net;
  /** The beats of parity that follow a good message. */
  readonly tail: Counter;
  /** As in `MachineOutput`. */
  readonly fault?: Net;
  /** Where the codeword's length varies: a flag for each lane that holds a symbol, in the beat that is leaving. */
  keptLanes?(this: void, last: Net): Signal;
  /** Where only the reader knows the end of a word that has a mask: adds it to the beat that is leaving. */
  masked?(this: void, symbols: readonly Signal[]): Signal[];
}

/** How an encoder finds where each message ends. */
export interface MessageReader<Beat> extends Pick<Codec, 'input' | 'interval'> {
  /** Some parity may follow the message's last beat, and the input must then wait. */
  readonly hasTail: boolean;
  /** A beat is taken only while `idle` is high. */
  read(this: void, chain: Chain, frames: FramesIn, idle: Net): Message<Beat>;
}

/** What makes the symbols. */
export interface Datapath<Beat> {
  readonly tally: Tally;
  /**
   * The lanes of the codeword, a cycle later. Those that are not kept may hold anything but X. A datapath that needs
   * `passes` in a register gives that too, and it then serves the output's valid.
   */
  build(assembly: Assembly, message: Message<Beat>): { symbols: Signal[]; inMessage?: Strobe };
}

export const LEAVING = 'The beat that is leaving.';

export const encoder = <Beat>(
  { input, interval, hasTail, read }: MessageReader<Beat>,
  datapath: Datapath<Beat>,
): Codec => ({
  input,
  interval,
  build(chain, frames) {
    const { assembly } = chain;
    const taking = assembly.wire('input_moves', Number(hasTail));
    const [idle = ONE] = taking.value;
    const message = read(chain, frames, idle);
    const { passes, endsFrame, cutsFrame, tail, fault, keptLanes, masked } = message;
    taking.drive(assembly.not('idle', [tail.step]));

    const leaving = (name: string, now: Net, inTail: Net): Strobe =>
      delay(assembly, name, passes.on(assembly.or(`${name}_next`, [now], [inTail])), 1, LEAVING);
    const last = leaving('sending_last', endsFrame, endOf(assembly, 'parity_ends', tail)).later(interval - 1);
    const kept = keptLanes?.(last.net);
    const { symbols: plain, inMessage } = datapath.build(assembly, message);
    const symbols = masked?.(plain) ?? plain;
    const valid = inMessage
      ? inMessage.on(assembly.or('sending', inMessage.nets, leaving('sending_parity', ZERO, tail.step).nets))
      : leaving('sending', passes.net, tail.step);
    let isCut: Net | undefined;
    return {
      isCut: () => (isCut ??= leaving('sending_cut', cutsFrame, ZERO).net),
      data: kept?.map((isKept, lane) => assembly.mask(`lane${lane}`, isKept, symbols[lane])) ?? symbols,
      user: kept ?? [],
      valid,
      last,
      sideband: new Sideband(),
      idle,
      fault,
    };
  },
});
