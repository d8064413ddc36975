/**
 * A codec's words as they are sent. The core has bytes with their high bit first, and no mask.
 *
 * unmask -> reorder -> a decoder -> reorder -> mask;   an encoder -> reorder -> mask
 */
import { range, widthOf } from '../../../algebra/integers.js';
import { chunks } from '../../../algebra/lists.js';
import { countUntil } from '../../../hardware/counters.js';
import { equalTo, unless } from '../../../hardware/logic.js';
import { gated } from '../../../hardware/timing.js';
import { ONE, ZERO, type Net, type Signal } from '../../../netlist/ir.js';
import { isPlain } from '../../../options/layout-options.js';
import type { CodecTask } from '../../../options/types.js';
import { variesInShape } from '../../../options/word-shapes.js';
import { apartFromFlags, beatsOf, lastLanesOf, withFlags } from '../../../stream/stream.js';
import type { Chain } from '../../chain.js';
import type { Adapter, CodecOutput, FramesIn, FramesOut } from '../../codec.js';
import { frameMaskOf, maskOfBeat, withMask } from './masking.js';
import { cellsOf, cellsOfSymbol, hasParityFirst, originsOf, type Content } from './orders.js';
import { isWiring, lagOf, reordered, rewired, type Coming, type Leaving, type Reordering } from './reordering.js';

export interface LaidOutBus {
  readonly task: CodecTask;
  /** The symbols of a beat, and the bits of each. */
  readonly lanes: number;
  readonly bits: number;
  /** That of the words which the core takes. */
  readonly rotation: number;
  /** In gates. */
  readonly depthLimit: number;
}

/** What a decoder's core must send of each word. Where its parity is first, the message is not a prefix. */
export const contentOfCore = (task: CodecTask, rotation: number): Content =>
  task.stripParity && !hasParityFirst(task, rotation) ? 'message' : 'word';

function reorderingOf({ task, lanes, rotation }: LaidOutBus, side: 'in' | 'out'): Reordering {
  const isDecoder = task.kind === 'decoder';
  const core = { parityFirst: hasParityFirst(task, rotation), lsbFirst: false };
  const coming: Content = isDecoder ? 'word' : 'message';
  const [from, to] =
    side === 'in'
      ? [
          { ...task.layout, content: coming },
          { ...core, content: coming },
        ]
      : [
          { ...core, content: contentOfCore(task, rotation) },
          { ...task.layout, content: task.stripParity ? ('message' as const) : ('word' as const) },
        ];
  return {
    lanes: lanes * cellsOfSymbol(task),
    cells: cellsOf(task, from.content) * task.interleave,
    origins: originsOf(task, from, to),
  };
}

/** A lane may have errors above its symbol. Each bit of a byte then takes its own with it. */
function throughCells(size: number, data: readonly Signal[], work: (cells: Signal[]) => readonly Signal[]): Signal[] {
  if (size === 1) return [...work([...data])];
  const cells = data.flatMap((lane) => range(size).map((bit) => lane.filter((_, at) => at % size === bit)));
  return chunks(work(cells), size).map((bits) => bits[0].flatMap((_, plane) => bits.map((cell) => cell[plane])));
}

function reorder(chain: Chain, name: string, { task }: LaidOutBus, reordering: Reordering, beat: Coming): Leaving {
  let leaving!: Leaving;
  const data = throughCells(cellsOfSymbol(task), beat.data, (cells) => {
    const comment = `Puts each frame in the order of ${name === 'to_wire' ? 'the wire' : 'the decoder'}.`;
    leaving = chain.module(
      name,
      { comment, build: (assembly, given) => reordered(assembly, reordering, given) },
      { ...beat, data: cells },
    );
    return leaving.data;
  });
  return { ...leaving, data };
}

function fromWire(chain: Chain, bus: LaidOutBus, frames: FramesIn): FramesIn {
  const { task, depthLimit } = bus;
  const { valid, index, atLast, complete } = frames;
  const { assembly } = chain;
  const masks = task.kind === 'decoder' && maskOfBeat(assembly, frameMaskOf(task), bus, { index, atLast, depthLimit });
  const data = masks ? withMask(assembly, 'unmasked', frames.data, masks) : frames.data;
  if (variesInShape(task)) return { ...frames, data };
  const reordering = reorderingOf(bus, 'in');
  if (isWiring(reordering)) {
    const wired = throughCells(cellsOfSymbol(task), withFlags({ ...frames, data }), (cells) =>
      rewired(reordering, cells),
    );
    return { ...frames, ...apartFromFlags(wired, bus.bits) };
  }
  const beat = { data: withFlags({ ...frames, data }), valid: valid.net, index, complete: complete.net, user: [] };
  const moved = reorder(chain, 'from_wire', bus, reordering, beat);
  const delay = lagOf(reordering) + 1;
  return {
    ...moved,
    ...apartFromFlags(moved.data, bus.bits),
    valid: valid.on([moved.valid], delay),
    complete: complete.on([moved.complete], delay),
    sideband: frames.sideband,
  };
}

const countBeats = ({ assembly }: Chain, name: string, beats: number, { valid, last }: FramesOut): Signal =>
  countUntil(assembly, name, widthOf(beats - 1), { step: valid.net, last: last.net }, 'Counts the beats that leave.');

/** An encoder that sends the parity first holds each message, so it drops a bad one whole. */
function inWireOrder(chain: Chain, bus: LaidOutBus, sent: CodecOutput): CodecOutput {
  const { task, lanes } = bus;
  const { assembly } = chain;
  if (variesInShape(task)) return sent;
  const reordering = reorderingOf(bus, 'out');
  const holds = task.kind === 'encoder' && task.layout.parityFirst;
  const valid = holds
    ? sent.valid.on([unless(assembly, 'beat_good', sent.valid.net, sent.isCut?.() ?? ZERO)])
    : sent.valid;
  const [beatsIn, beatsOut] = [reordering.cells, reordering.origins.length].map((cells) =>
    beatsOf(cells, reordering.lanes),
  );
  if (isWiring(reordering) && beatsIn === beatsOut) {
    const data = throughCells(cellsOfSymbol(task), sent.data, (cells) => rewired(reordering, cells));
    return { ...sent, data, valid };
  }
  const moved = reorder(chain, 'to_wire', bus, reordering, {
    data: sent.data,
    user: sent.user,
    valid: valid.net,
    index: countBeats(chain, 'core_beat', beatsIn, sent),
    complete: gated(assembly, 'core_frame_ends', valid, sent.last.net).net,
  });
  // The latency of an encoder that holds its message counts from the message's last beat.
  const hidden = holds ? beatsOf((task.length - task.nroots) * task.interleave, lanes) - 1 : 0;
  const first = valid.on([moved.valid], lagOf(reordering) + 1 - hidden);
  return {
    data: moved.data,
    user: moved.user,
    valid: first,
    last: first.on([moved.complete], beatsOut - 1),
    sideband: sent.sideband,
  };
}

function masked(chain: Chain, bus: LaidOutBus, sent: CodecOutput): CodecOutput {
  const { task, lanes, depthLimit } = bus;
  const { assembly } = chain;
  if (task.stripParity || task.layout.mask.length === 0) return sent;
  const mask = frameMaskOf(task);
  const beats = beatsOf(mask.length, lanes);
  const index = countBeats(chain, 'wire_beat', beats, sent);
  // A frame that is cut short has its tlast early.
  const atLast = sent.isCut ? undefined : sent.last.net;
  const masks = assembly.prefixed('out_', () => maskOfBeat(assembly, mask, bus, { index, atLast, depthLimit }));
  const isFilled = (lane: number): Net => {
    if (task.kind === 'decoder' || !sent.isCut) return ONE;
    if (task.parities) return sent.user[lane];
    const message = (task.length - task.nroots) * task.interleave;
    if (lane < lastLanesOf(message, lanes)) return ONE;
    const isShared = equalTo(assembly, `lane${lane}_in_parity`, index, beatsOf(message, lanes) - 1);
    return assembly.not(`lane${lane}_filled`, assembly.and(`lane${lane}_empty`, [sent.isCut()], [isShared]))[0];
  };
  const gatedMasks = sent.data.map((_, lane) => assembly.mask(`out_mask${lane}`, isFilled(lane), masks[lane]));
  return { ...sent, data: withMask(assembly, 'masked', sent.data, gatedMasks) };
}

/** Where the length varies, only the core knows where a word ends, so it takes the mask itself. */
export const laidOut =
  (bus: LaidOutBus): Adapter =>
  (codec) =>
    isPlain(bus.task.layout) || bus.task.variableLength !== undefined
      ? codec
      : {
          ...codec,
          build(chain, frames) {
            const sent = codec.build(chain, fromWire(chain, bus, frames));
            return { idle: sent.idle, fault: sent.fault, ...masked(chain, bus, inWireOrder(chain, bus, sent)) };
          },
        };
