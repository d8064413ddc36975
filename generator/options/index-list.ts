import { quoted, UsageError } from './errors.js';

/** Reads a list such as `1,3,5..9`. A range may run downwards. */
export function parseIndexList(flag: string, list: string | readonly number[], n: number): number[] {
  const seen = new Set<number>();
  for (const item of String(list).split(',')) {
    const match = /^\s*(\d+)\s*(?:\.\.\s*(\d+)\s*)?$/.exec(item);
    if (!match)
      throw new UsageError(`${flag}: ${quoted(item)} is not an index or a range; write a list such as 1,3,5..9`);
    const [first, last] = [Number(match[1]), Number(match[2] ?? match[1])];
    if (Math.max(first, last) >= n) {
      throw new UsageError(`${flag}: index ${Math.max(first, last)} is out of range; with n = ${n}, use 0..${n - 1}`);
    }
    for (let offset = 0; offset <= Math.abs(last - first); offset++) {
      const index = first + offset * Math.sign(last - first);
      if (seen.has(index)) throw new UsageError(`${flag}: index ${index} is repeated; list each index once`);
      seen.add(index);
    }
  }
  return [...seen];
}

export function formatIndexList(indices: readonly number[]): string {
  const items: string[] = [];
  for (let start = 0, end = 1; start < indices.length; start = end++) {
    const step = indices[end] - indices[start];
    while (Math.abs(step) === 1 && indices[end] - indices[end - 1] === step) end++;
    items.push(end - start > 1 ? `${indices[start]}..${indices[end - 1]}` : `${indices[start]}`);
  }
  return items.join(',');
}
