/** Binary codes that are given by their checks. A cyclic one is encoded by long division, and a word is decoded by trying each bit. */
import type { Checks } from '../../generator/options/types.js';
import { counting } from './field.js';
import type { Vector } from './model.js';

export function parityOf({ rows, generator }: Checks, message: Vector): number[] {
  if (!generator) return rows.map((row) => row.reduce((sum, entry, at) => sum ^ (entry & message[at]), 0));
  const rest = [...message, ...generator.slice(1).fill(0)];
  message.forEach((_, at) => {
    if (rest[at]) generator.forEach((coefficient, offset) => (rest[at + offset] ^= coefficient));
  });
  return rest.slice(message.length);
}

/** Gives the codeword that differs from a word in at most one bit, if there is one. */
export function withinOneBit(checks: Checks): (word: Vector) => number[] | undefined {
  const [parityBits, dataBits] = [checks.rows.length, checks.rows[0].length];
  const mismatchOf = (word: Vector): string =>
    parityOf(checks, word.slice(0, dataBits))
      .map((bit, at) => bit ^ word[dataBits + at])
      .join('');
  const places = counting(dataBits + parityBits);
  const wrongBits = new Map(
    [-1, ...places].map((place) => [mismatchOf(places.map((at) => Number(at === place))), place]),
  );
  return (word) => {
    const wrong = wrongBits.get(mismatchOf(word));
    return wrong === undefined ? undefined : word.map((bit, at) => bit ^ Number(at === wrong));
  };
}
