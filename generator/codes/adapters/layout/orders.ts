/** Where each cell of a frame lies on the wire, and where a codec's core has it. */
import { range } from '../../../algebra/integers.js';
import type { CodecTask } from '../../../options/types.js';
import { beatsOf } from '../../../stream/stream.js';
import type { Origin } from './reordering.js';

/** How the cells of a word follow one another. An extended code's last bit and the padding always come last. */
export interface Order {
  readonly parityFirst: boolean;
  readonly lsbFirst: boolean;
}

/** A cyclic code that is read from its lowest degree up has its parity first. */
export const isReversed = ({ layout, bch }: CodecTask): boolean => layout.lowestFirst && !bch?.checks;

/** A byte of a binary code is eight cells, and any other symbol one. */
export const cellsOfSymbol = ({ bch }: CodecTask): number => bch?.symbolBits ?? 1;

/** What a frame holds of each word. */
export type Content = 'word' | 'message';

export function cellsOf(task: CodecTask, content: Content): number {
  const { length, nroots, puncture } = task;
  return cellsOfSymbol(task) * (length - (content === 'word' ? puncture : nroots));
}

const parityCellsOf = ({ bch, nroots, puncture }: CodecTask): number => bch?.parityBits ?? nroots - puncture;

/**
 * Where the wire has the message and the parity the other way round from the code, the cells of the part that it has first.
 * A decoder on so many lanes can take such a word as it comes. It is 0 if a word may take one beat, where wires reorder it.
 */
export function rotationOf(task: CodecTask, lanes: number): number {
  const { kind, layout, length, puncture, interleave } = task;
  const isStreamed = beatsOf((length - puncture) * interleave, lanes) >= 2 * interleave;
  if (kind !== 'decoder' || layout.parityFirst === isReversed(task) || !isStreamed) return 0;
  return layout.parityFirst ? parityCellsOf(task) : cellsOf(task, 'message');
}

/** Whether a codec's core, which takes words of this rotation, has the parity first. */
export const hasParityFirst = (task: CodecTask, rotation: number): boolean =>
  task.kind === 'decoder' && (rotation > 0 ? task.layout.parityFirst : isReversed(task));

/** For each cell of a frame in the order `to`, its place in a frame in the order `from`. A message alone has no parity to come first. */
export function originsOf(
  task: CodecTask,
  from: Order & { content: Content },
  to: Order & { content: Content },
): Origin[] {
  const { interleave } = task;
  const size = cellsOfSymbol(task);
  const [message, parity] = [cellsOf(task, 'message'), parityCellsOf(task)];
  /** Cells are numbered here with the message first. */
  const placeOf = (cell: number, { parityFirst, content }: typeof from): number =>
    !parityFirst || content === 'message' || cell >= message + parity ? cell : (cell + parity) % (message + parity);
  const inFrame = (place: number, word: number, { lsbFirst }: Order): number =>
    (Math.floor(place / size) * interleave + word) * size + (lsbFirst ? place % size : size - 1 - (place % size));
  const origins = new Array<Origin>(cellsOf(task, to.content) * interleave);
  for (const cell of range(cellsOf(task, to.content))) {
    const [before, after] = [placeOf(cell, from), placeOf(cell, to)];
    for (const word of range(interleave))
      origins[inFrame(after, word, to)] = { cell: inFrame(before, word, from), waits: after > before };
  }
  return origins;
}
