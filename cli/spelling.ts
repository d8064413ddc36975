import { minBy } from '../generator/algebra/lists.js';

/** Edits that turn one word into the other; swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swap =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? table[i - 2][j - 2] + 1 : Infinity;
      table[i][j] = Math.min(
        swap,
        table[i - 1][j] + 1,
        table[i][j - 1] + 1,
        table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
      );
    }
  }
  return table[a.length][b.length];
}

/** The known word that `word` is most likely a slip for, if any is close. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.toLowerCase().slice(0, 40);
  const best = minBy(known, (candidate) => distance(typed, candidate));
  return distance(typed, best) <= Math.min(2, typed.length / 3)
    ? best
    : known.find((candidate) => typed.length > 2 && candidate.startsWith(typed));
}
