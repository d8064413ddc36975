/** A word's layout on the wire: its order, the order of the bits in its bytes, and its mask. */
import { mod, range } from '../algebra/integers.js';
import { quoted, UsageError } from './errors.js';
import { bigNumberOf } from './numbers.js';
import { firstGiven } from './table.js';
import type { CodecTask, DesignOptions, Layout } from './types.js';

export const PLAIN_LAYOUT: Layout = { lowestFirst: false, parityFirst: false, lsbFirst: false, mask: [] };

export const isPlain = ({ lowestFirst, parityFirst, lsbFirst, mask }: Layout): boolean =>
  !lowestFirst && !parityFirst && !lsbFirst && mask.length === 0;

export function parseMask(given: DesignOptions['mask']): bigint {
  const mask = bigNumberOf(given);
  if (mask !== undefined) return mask;
  throw new UsageError(`--mask ${quoted(String(given))} is not a number; write it as 0x5412, 0b101 or 21522`);
}

/** The flag that makes a binary code's stream bytes, if one does. */
export function byteOrderOf({ msbFirst, lsbFirst }: DesignOptions): string | undefined {
  if (msbFirst && lsbFirst)
    throw new UsageError("--msb-first and --lsb-first each give the order of a byte's bits; give one of them");
  return msbFirst ? '--msb-first' : lsbFirst ? '--lsb-first' : undefined;
}

/** The longest word as it is sent, the fewest symbols of parity in any word, and the bits of a symbol. */
type SentSizes = Readonly<Record<'symbols' | 'leastParity' | 'bits', number>>;

export function resolveLayout(options: DesignOptions, sent: SentSizes): Layout {
  const { lowestFirst = false, parityFirst = false, lsbFirst = false } = options;
  const order = firstGiven(options, ['lowestFirst', 'parityFirst']);
  const clash = firstGiven(options, ['variableLength', 'parities', 'gapless']);
  if (order && clash)
    throw new UsageError(`${order} is built only for frames of one shape that start in lane 0; drop ${clash}`);
  const value = options.mask === undefined ? 0n : parseMask(options.mask);
  const width = value === 0n ? 0 : value.toString(2).length;
  if (width > sent.symbols * sent.bits)
    throw new UsageError(`--mask has ${width} bits, and a word is sent as ${sent.symbols * sent.bits}; shorten it`);
  if (options.variableLength !== undefined && width > sent.leastParity * sent.bits) {
    throw new UsageError(
      `--mask has ${width} bits, and with --variable-length it may cover only the ${sent.leastParity * sent.bits} of the parity; shorten it`,
    );
  }
  const mask = range(Math.ceil(width / sent.bits)).map((at) =>
    Number(BigInt.asUintN(sent.bits, value >> BigInt(at * sent.bits))),
  );
  return { lowestFirst, parityFirst, lsbFirst, mask: mask.reverse() };
}

/**
 * The code that the hardware works on. A word that is read from its lowest degree up is a word of the code with the inverse
 * roots, in which the parity comes first. A code that is given by its checks takes any order as it is.
 */
export function coreTaskOf(task: CodecTask, n: number): CodecTask {
  const { layout, bch, fcr, nroots } = task;
  if (!layout.lowestFirst || bch?.checks) return task;
  return bch ? { ...task, prim: n - 1 } : { ...task, fcr: mod(1 - fcr - nroots, n) };
}
