/**
 * The golden BCH codec. A word's nearest Reed-Solomon codeword with the same roots is binary, so the decoder is Euclid's
 * on all 2t syndromes, with Forney's formula. The encoder solves the parity checks by elimination, and has no generator.
 */
import type { Bch, CodecTask, Specification } from '../../generator/options/types.js';
import { parityOf, withinOneBit } from './checks.js';
import { Code } from './euclid.js';
import { counting, GoldenField } from './field.js';
import type { Answer, Vector } from './model.js';

const weightOf = (bits: Vector): number => bits.reduce((total, bit) => total ^ bit, 0);

/** Gives `work` a plain word's bits, as they would be with no --inverted. */
function onBits({ symbolBits, inverted }: Bch, work: (bits: number[]) => Answer): (word: Vector) => Answer {
  const [size, flip] = [symbolBits, Number(inverted)];
  const shifts = counting(size).reverse();
  return (word) => {
    const { symbols: bits, statuses } = work(
      word.flatMap((symbol) => shifts.map((shift) => ((symbol >> shift) & 1) ^ flip)),
    );
    const symbols = counting(Math.ceil(bits.length / size)).map((at) =>
      shifts.reduce((symbol, shift, bit) => symbol | (((bits[at * size + bit] ?? 0) ^ flip) << shift), 0),
    );
    return { symbols, statuses };
  };
}

export function binaryDecoder(specification: Specification, bch: Bch): (word: Vector) => Answer {
  const { t, dataBits, parityBits, extended } = bch;
  const { correct = t } = specification.task as CodecTask;
  const length = dataBits + parityBits;
  const code = new Code(new GoldenField(specification), { length, nroots: 2 * t, fcr: 1, prim: 1 });
  const nearest = bch.checks ? withinOneBit(bch.checks) : (word: Vector) => code.decode(word, []);
  return onBits(bch, (bits) => {
    const inside = nearest(bits.slice(0, length)) ?? [];
    const codeword = extended ? [...inside, weightOf(inside)] : inside;
    const changed = codeword.filter((bit, at) => bit !== bits[at]).length;
    return inside.length > 0 && changed <= correct
      ? { symbols: [...codeword, ...bits.slice(codeword.length)], statuses: [changed] }
      : { symbols: bits, statuses: ['failed'] };
  });
}

export function binaryEncoder(specification: Specification, bch: Bch): (message: Vector) => Answer {
  const { t, parityBits, extended } = bch;
  const { checks } = bch;
  const sent = (word: number[]): Answer => ({ symbols: extended ? [...word, weightOf(word)] : word, statuses: [] });
  if (checks) return onBits(bch, (message) => sent([...message, ...parityOf(checks, message)]));
  const field = new GoldenField(specification);
  const checksOf = (degrees: readonly number[]): bigint => {
    const sums = counting(t).fill(0);
    for (const degree of degrees) field.addProgression(sums, 1, degree, field.reduced(2 * degree));
    return sums.reduce((all, sum) => (all << 16n) | BigInt(sum), 0n);
  };
  // Each row is a sum of the parity's columns, with the bits that it sums below them.
  const shift = BigInt(parityBits);
  const rows: { row: bigint; pivot: bigint }[] = [];
  const reduced = (from: bigint): bigint =>
    rows.reduce((rest, { row, pivot }) => (rest & pivot ? rest ^ row : rest), from);
  for (const degree of counting(parityBits)) {
    const row = reduced((checksOf([degree]) << shift) | (1n << BigInt(degree)));
    rows.push({ row, pivot: 1n << BigInt(row.toString(2).length - 1) });
  }
  return onBits(bch, (message) => {
    const degrees = message.flatMap((bit, at) => (bit ? [parityBits + message.length - 1 - at] : []));
    const parity = reduced(checksOf(degrees) << shift);
    if (parity >> shift !== 0n) throw new Error(`${parityBits} bits of parity cannot meet the checks of this code`);
    return sent([...message, ...[...parity.toString(2).padStart(parityBits, '0')].map(Number)]);
  });
}
