import { range } from '../algebra/integers.js';
import { quoted, UsageError } from './errors.js';
import type { DesignOptions } from './types.js';

export interface ListRules {
  /** What messages call an entry: bare, and with its article. */
  readonly noun: string;
  readonly item: string;
  readonly example: string;
  readonly least: number;
  readonly most: number;
  /** For an entry out of range. */
  readonly suggestion: string;
  /** An entry may be hex, after 0x. */
  readonly takesHex?: boolean;
}

/** Reads a list such as `1,3,5..9`. A range may run downwards. */
export function parseList(flag: string, list: string | readonly number[], rules: ListRules): number[] {
  const { noun, example, least, most, suggestion } = rules;
  const seen = new Set<number>();
  const entry = rules.takesHex ? '(0x[\\da-f]+|\\d+)' : '(\\d+)';
  const pattern = new RegExp(`^\\s*${entry}\\s*(?:\\.\\.\\s*${entry}\\s*)?$`, 'i');
  for (const item of String(list).split(',')) {
    const match = pattern.exec(item);
    if (!match)
      throw new UsageError(`${flag}: ${quoted(item)} is not ${rules.item} or a range; write a list such as ${example}`);
    const [first, last] = [Number(match[1]), Number(match[2] ?? match[1])];
    const stray = [Math.max(first, last), Math.min(first, last)].find((value) => value < least || value > most);
    if (stray !== undefined) throw new UsageError(`${flag}: ${noun} ${stray} is out of range; ${suggestion}`);
    for (let offset = 0; offset <= Math.abs(last - first); offset++) {
      const index = first + offset * Math.sign(last - first);
      if (seen.has(index)) throw new UsageError(`${flag}: ${noun} ${index} is repeated; list each ${noun} once`);
      seen.add(index);
    }
  }
  return [...seen];
}

/** The list of `--inputs` or `--outputs`, which by default is all `count` indices. `bound` says what sets that count. */
export function indicesOf(options: DesignOptions, key: 'inputs' | 'outputs', count: number, bound: string): number[] {
  const list = options[key];
  if (list === undefined) return range(count);
  return parseList(`--${key}`, list, {
    noun: 'index',
    item: 'an index',
    example: '1,3,5..9',
    least: 0,
    most: count - 1,
    suggestion: `with ${bound}, use 0..${count - 1}`,
  });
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
