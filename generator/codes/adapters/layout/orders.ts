/** Where each cell of a frame lies on the wire, and where a codec's core has it. */
import { range } from '../../../algebra/integers.js';
import type { CodecTask } from '../../../options/types.js';
import type { Origin } from './reordering.js';

/** How the cells of a word follow one another. An extended code's last bit and the padding always come last. */
export interface Order {
  readonly parityFirst: boolean;
  readonly lsbFirst: boolean;
}

/** A cyclic code that is read from its lowest degree up has its parity first. */
export const decodesParityFirst = ({ layout, bch }: CodecTask): boolean => layout.lowestFirst && !bch?.checks;

/** A byte of a binary code is eight cells, and any other symbol one. */
export const cellsOfSymbol = ({ bch }: CodecTask): number => bch?.symbolBits ?? 1;

/** What a frame holds of each word. */
export type Content = 'word' | 'message';

export function cellsOf(task: CodecTask, content: Content): number {
  const { length, nroots, puncture } = task;
  return cellsOfSymbol(task) * (length - (content === 'word' ? puncture : nroots));
}

/** For each cell of a frame in the order `to`, its place in a frame in the order `from`. A message alone has no parity to come first. */
export function originsOf(
  task: CodecTask,
  from: Order & { content: Content },
  to: Order & { content: Content },
): Origin[] {
  const { interleave, bch, nroots, puncture } = task;
  const size = cellsOfSymbol(task);
  const [message, parity] = [cellsOf(task, 'message'), bch?.parityBits ?? nroots - puncture];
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
