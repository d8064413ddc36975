/** Adding a constant word to each frame of a stream. */
import { range } from '../../../algebra/integers.js';
import { chunks, remember } from '../../../algebra/lists.js';
import { equalTo, flipped } from '../../../hardware/logic.js';
import { lookUpTable } from '../../../hardware/sequences.js';
import type { Builder } from '../../../netlist/builder.js';
import { ONE, ZERO, type Net, type Signal } from '../../../netlist/ir.js';
import type { CodecTask } from '../../../options/types.js';

/** For each symbol of a frame of whole words. */
export function frameMaskOf({ layout: { mask }, length, puncture, interleave }: CodecTask): number[] {
  const first = length - puncture - mask.length;
  return range((length - puncture) * interleave).map((at) => mask[Math.floor(at / interleave) - first] ?? 0);
}

export interface BeatPlace {
  readonly index: Signal;
  /** Where it is known, a flag for the frame's last beat. */
  readonly atLast?: Net;
  /** In gates. */
  readonly depthLimit: number;
}

/** Gives the flag that is high in the beats where `levels` has a one. Equal flags are built once. */
export function beatFlags(
  builder: Builder,
  name: string,
  { index, atLast, depthLimit }: BeatPlace,
): (levels: readonly number[]) => Net {
  const flags = new Map<string, Net>();
  return (levels) =>
    remember(flags, levels.join(''), () => {
      const [label, high] = [`${name}${flags.size}`, range(levels.length).filter((beat) => levels[beat])];
      if (high.length === 0 || high.length === levels.length) return high.length === 0 ? ZERO : ONE;
      if (high.length > 1) return lookUpTable(builder, label, index, levels, 1, depthLimit)[0];
      return high[0] === levels.length - 1 && atLast !== undefined ? atLast : equalTo(builder, label, index, high[0]);
    });
}

/** What `mask`, which has a symbol for each of a frame's, adds to the lanes of the beat at `place`. */
export function maskOfBeat(
  builder: Builder,
  mask: readonly number[],
  { lanes, bits }: { lanes: number; bits: number },
  place: BeatPlace,
): Signal[] {
  const beats = chunks(mask, lanes);
  const flagOf = beatFlags(builder, 'mask_flag', place);
  return range(lanes).map((lane) =>
    range(bits).map((bit) => flagOf(beats.map((symbols) => ((symbols[lane] ?? 0) >> bit) & 1))),
  );
}

/** The same for a frame of any length, in the beat that has `beatsLeft` after it. The frame ends in `lastLane`. */
export function maskFromEnd(
  builder: Builder,
  { layout: { mask }, interleave }: CodecTask,
  { lanes, bits }: { lanes: number; bits: number },
  { beatsLeft, lastLane, depthLimit }: { beatsLeft: Signal; lastLane: Signal; depthLimit: number },
): Signal[] {
  const address = [...lastLane, ...beatsLeft];
  return range(lanes).map((lane) => {
    const symbols = range(2 ** address.length).map((row) => {
      const symbolsLeft = (row >> lastLane.length) * lanes + (row % 2 ** lastLane.length) - lane;
      return mask[mask.length - 1 - Math.floor(symbolsLeft / interleave)] ?? 0;
    });
    return lookUpTable(builder, `mask${lane}`, address, symbols, bits, depthLimit);
  });
}

/** Any bits above a lane's symbol pass unchanged. */
export const withMask = (builder: Builder, name: string, data: readonly Signal[], masks: readonly Signal[]): Signal[] =>
  data.map((lane, at) => {
    const mask = masks[at];
    const turned = flipped(builder, `${name}${at}_flipped`, lane, (bit) => mask[bit] === ONE);
    return builder.xor(
      `${name}${at}`,
      turned,
      lane.map((_, bit) => (mask[bit] > ONE ? mask[bit] : ZERO)),
    );
  });
