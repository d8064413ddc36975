/** What every decoder and encoder takes and gives, and so what every adapter wraps. */
import { sum } from '../algebra/integers.js';
import { Strobe } from '../hardware/timing.js';
import { ONE, type Net, type Signal } from '../netlist/ir.js';
import type { Machine } from '../stream/core.js';
import { Chain } from './chain.js';
import { Sideband, type SidebandField } from './sideband.js';

/** A stream of frames, each from lane 0. */
export interface Frames {
  readonly data: readonly Signal[];
  /** A flag of erasure for each lane on the way in, and the status on the way out. */
  readonly user: Signal;
  readonly valid: Strobe;
  /** It is there with a frame's last beat on the way in, and with its first on the way out. */
  readonly sideband: Sideband;
}

/** Where a beat is in its frame. `Position` in stream/framing.ts describes the fields. */
export interface BeatPosition {
  readonly index: Signal;
  readonly started: Net;
  readonly atLast: Net;
  readonly complete: Strobe;
}

export interface FramesIn extends Frames, BeatPosition {
  /** Of frames that come straight from the ports, and so may be bad. */
  readonly unchecked?: { readonly tlast: Net; readonly live: Net; readonly keep: Signal };
}

/** Each leaves in one burst. */
export interface FramesOut extends Frames {
  readonly last: Strobe;
}

export interface CodecOutput extends FramesOut {
  /** As in `MachineOutput`. */
  readonly idle?: Net;
  readonly fault?: Net;
  /** Of an encoder, which passes a bad frame on: the beat ends such a frame, and has no parity. It is built on demand. */
  readonly isCut?: () => Net;
}

export interface Codec extends Pick<Machine, 'interval' | 'stages'> {
  readonly input: Omit<Machine['input'], 'countBits'> & {
    /** The bits of each field that it reads. */
    readonly sideband?: Partial<Record<SidebandField, number>>;
  };
  build(chain: Chain, frames: FramesIn): CodecOutput;
}

export type Adapter = (codec: Codec) => Codec;

/** Frames that an adapter has checked end where they should, and none is dropped. */
export const portFlagsOf = ({ unchecked, atLast }: FramesIn): NonNullable<FramesIn['unchecked']> =>
  unchecked ?? { tlast: atLast, live: ONE, keep: [] };

/** Puts a codec on the ports. Its latency is the time of the first beat that it sends. */
export function machineOf(codec: Codec): Machine {
  const { sideband: widths = {}, ...input } = codec.input;
  return {
    ...codec,
    input: { ...input, countBits: sum(Object.values(widths)) },
    build(assembly, { last: tlast, live, keep = [], count = [], ...beat }, fit) {
      const { data, user, valid, last, idle, fault } = codec.build(new Chain(assembly, fit), {
        ...beat,
        valid: new Strobe([beat.valid], 0),
        complete: new Strobe([beat.complete], 0),
        sideband: Sideband.from(count, widths),
        unchecked: { tlast, live, keep },
      });
      return { data, user, valid: valid.net, last: last.net, latency: valid.time, idle: idle ?? ONE, fault };
    },
  };
}
