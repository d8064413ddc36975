import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import type { Job, MeasuredReport } from '../flow/sweep/job.js';
import { runJobs } from '../flow/sweep/pool.js';
import { markdownTable, type Entry } from '../flow/table.js';
import type { TargetName } from '../flow/targets/target.js';
import { range } from '../generator/algebra/integers.js';
import { commandOf } from '../generator/options/table.js';
import type { DesignOptions } from '../generator/options/types.js';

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

/** Builds and measures designs, each in a process of its own. */
export const measured = (jobs: readonly Job[]): Promise<MeasuredReport[]> =>
  runJobs(jobs, { jobs: Math.min(4, availableParallelism()) }, ({ options }, { report, error }) => {
    if (!report) throw new Error(`${commandOf(options)}: ${error}`);
    return report;
  });

export const reportsOf = (designs: readonly DesignOptions[], target?: TargetName): Promise<MeasuredReport[]> =>
  measured(designs.map((options) => ({ options, synth: target && { target } })));

/** Fmax in MHz on the iCE40 HX8K for each of a few seeds of nextpnr, lowest first. */
export async function clocksOf(
  options: DesignOptions,
  seeds: number,
): Promise<{ report: MeasuredReport; clocks: string }> {
  const reports = await measured(range(seeds).map((seed) => ({ options, synth: { target: 'ice40', seed: seed + 1 } })));
  const clocks = reports.map(({ synthesis }) => Math.round(synthesis!.fmaxMHz!)).sort((a, b) => a - b);
  return { report: reports[0], clocks: clocks.join(', ') };
}
