import pLimit from 'p-limit';
import { markdownTable, type Entry } from '../flow/table.js';

export const OUT = 'bench-out';

/** Returns files for bench-out/. NAME.md fills the marked place in docs/results.md, and NAME.svg is copied there. */
export type Section = () => Promise<Record<string, string>>;

export const table = (titles: readonly string[], rows: readonly (readonly Entry[])[]): string =>
  markdownTable(
    titles.map((title, at) => ({ title, of: (row: readonly Entry[]) => row[at] })),
    rows,
  );

/** For work that mostly waits for a tool, and is not timed. */
export const twoAtOnce = <T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> =>
  pLimit(2).map(items, work);

export const code = (text: string): string => `\`${text.replace(/^gen-cfft /, '')}\``;
