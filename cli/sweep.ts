/** The work of `explore`. */
import { join, resolve } from 'node:path';
import type { Job, MeasuredReport } from '../flow/sweep/job.js';
import { planSweep, type SweepOptions } from '../flow/sweep/plan.js';
import { jobLine, runJobs } from '../flow/sweep/pool.js';
import { choose, rank, withoutRepeats, type Limits, type Row } from '../flow/sweep/rank.js';
import { Store, type StoredResult } from '../flow/sweep/store.js';
import { checkTarget, timerOf } from '../flow/synth.js';
import { TECHNOLOGY_OF } from '../flow/targets/target.js';
import { resolveDesign, UsageError } from '../generator/index.js';
import { isFamilyName } from '../generator/options/devices.js';
import { CheckError, ToolError } from '../system/errors.js';
import { writeFiles } from '../system/files.js';
import { requireTool } from '../system/tools.js';
import type { Arguments } from './flags.js';
import { chooseTarget, designBesideTarget, familyOf } from './target-input.js';
import { note, print, ProgressBar } from './terminal.js';

const MODES = ['emit-jobs', 'gather', 'job'];

function emitJobs(args: Arguments, jobs: readonly Job[], { folder }: Store): void {
  const values = {
    output: resolve(folder),
    target: jobs[0]?.synth?.target,
    part: args.text('part'),
    liberty: args.list('liberty').map((path) => resolve(path)),
    'dont-use': args.list('dont-use'),
    timeout: args.text('timeout'),
  };
  const flags = Object.entries(values).flatMap(([flag, value]) =>
    [value ?? []].flat().flatMap((each) => [`--${flag}`, each]),
  );
  print(
    jobs
      .map(
        (job) =>
          `${jobLine(job, [...flags, ...(job.power ? ['--power'] : []), ...(args.has('fresh') ? ['--fresh'] : [])])}\n`,
      )
      .join(''),
  );
}

/**
 * A sweep for an FPGA optimises for its LUTs. Rows that an earlier sweep in the folder built without `--for`, or for
 * `lut4` in place of the family, stay in the table.
 */
function jobsOf(args: Arguments, { synth, power }: Omit<Job, 'options'>, store: Store): Job[] {
  const given = args.design;
  const target = synth?.target;
  const technology = given.clock !== undefined && isFamilyName(target) ? target : target && TECHNOLOGY_OF[target];
  const planned = (options: SweepOptions, onNote?: (text: string) => void): Job[] =>
    planSweep(options, onNote, { inLuts: !synth || technology !== undefined, power }).map((each) => ({
      options: each,
      synth,
      power,
    }));
  if (!technology || given.for !== undefined || given.maxDepth !== undefined) return planned(given, note);
  const stored = (options: SweepOptions): Job[] => planned(options).filter((job) => store.read(job)?.report);
  const needsLuts = [given.maxLevels, given.clock, given.lutStyle].some((value) => value !== undefined);
  const earlier = needsLuts ? [] : stored(given);
  try {
    const jobs = planned({ ...given, for: technology }, note);
    const inLut4 = technology === 'ecp5' && given.clock === undefined ? stored({ ...given, for: 'lut4' }) : [];
    return [...jobs, ...inLut4, ...earlier];
  } catch (error) {
    // The search for LUTs has a lower size limit.
    if (error instanceof UsageError && !needsLuts) return planned(given, note);
    throw error;
  }
}

function answer(rows: readonly Row[], limits: Limits): void {
  if (Object.values(limits).every((limit) => limit === undefined)) return;
  const choice = choose(rows, limits);
  if (choice) return print(`\nThe ${choice.merit} design within the limits:\n${choice.row.command}\n`);
  const [{ area, areaUnit, throughputUnit }] = rows;
  const fastest = Math.max(...rows.map(({ throughput }) => throughput ?? 0));
  const bests = [
    `the smallest takes ${area} ${areaUnit}, and the fastest gives ${fastest} ${throughputUnit}`,
    limits.minMhz && `the best clock is ${Math.max(...rows.map(({ synthesis }) => synthesis?.fmaxMHz ?? 0))} MHz`,
    limits.maxEnergy && `the least energy is ${Math.min(...rows.map(({ energy }) => energy!))}`,
  ];
  throw new CheckError(`no design meets the limits; ${bests.filter(Boolean).join('; ')}`);
}

async function summarise(args: Arguments, { folder }: Store, results: readonly StoredResult[]): Promise<Row[]> {
  const failures = results.filter(({ report }) => !report);
  const reports = results.flatMap(({ report, generator }) => (report ? [{ ...report, generator }] : []));
  for (const { command, error } of failures) note(`no result for ${command}: ${error}`);
  if (reports.length === 0) throw new ToolError('no design of the sweep has a result');
  const rows = rank(args.has('parallel') ? reports : withoutRepeats(reports));
  const { summaryFiles, tableOf } = await import('../flow/sweep/summary.js');
  await writeFiles(
    Object.entries(summaryFiles(rows, failures)).map(([name, content]) => [join(folder, name), content]),
  );
  print(tableOf(rows));
  note(`open ${join(folder, 'index.html')} for the plots`);
  return rows;
}

export async function explore(args: Arguments): Promise<void> {
  const [mode, second] = MODES.filter((name) => args.has(name));
  if (second) throw new UsageError(`--${mode} and --${second} do different things; give one of them`);
  if (mode === 'gather' && args.has('fresh'))
    throw new UsageError('--gather builds nothing and --fresh everything; give one of them');
  const limits = {
    maxArea: args.positive('max-area'),
    minThroughput: args.positive('min-throughput'),
    maxLatency: args.integer('max-latency', 0),
    maxInterval: args.integer('max-interval', 1),
    minMhz: args.positive('min-mhz'),
    maxEnergy: args.positive('max-energy'),
  };
  const { pool } = args;
  const needsClock = limits.minMhz !== undefined;
  const synth = chooseTarget(args, needsClock ? familyOf(args) : undefined);
  const timer = synth && timerOf(synth.target);
  if (needsClock && !timer) throw new UsageError('--min-mhz needs a measured clock; add --target ice40, ecp5 or asic');
  const store = new Store(args.text('output') === undefined ? 'explore-out' : args.folder);
  const measures = { synth, power: args.has('power') || limits.maxEnergy !== undefined };
  const jobs =
    mode === 'job'
      ? [{ options: resolveDesign(designBesideTarget(args)).options, ...measures }]
      : jobsOf(args, measures, store);
  const results = new Map(jobs.map((job) => [job, args.has('fresh') ? undefined : store.read(job)]));
  // A design that was stored without its placer has no clock to compare.
  const isDone = (report?: MeasuredReport): boolean =>
    report !== undefined &&
    !(needsClock && report.synthesis?.luts !== undefined && report.synthesis.fits === undefined);
  const pending = jobs.filter((job) => !isDone(results.get(job)?.report));
  if (mode === 'emit-jobs') return emitJobs(args, pending, store);

  if (mode === 'gather') {
    const missing = pending.filter((job) => !results.get(job)).length;
    if (missing === jobs.length)
      throw new UsageError(
        `${JSON.stringify(store.folder)} holds no result of this sweep; run its jobs, or drop --gather`,
      );
    if (missing > 0) note(`${missing} of ${jobs.length} designs have not been built yet`);
  } else if (pending.length > 0) {
    if (synth) checkTarget(synth, jobs[0]?.options.lang);
    if (needsClock) requireTool(timer!);
    if (pending.length < jobs.length)
      note(`resuming: ${jobs.length - pending.length} of ${jobs.length} designs are built already`);
    const progress = new ProgressBar();
    const keep = runJobs(pending, { ...pool, onProgress: progress.update }, async (job, result) =>
      results.set(job, await store.write(job, result)),
    );
    await keep.finally(() => progress.stop());
  }
  const stored = [...results.values()].filter((result) => result !== undefined);
  if (mode !== 'job') answer(await summarise(args, store, stored), limits);
  else if (stored[0].error !== undefined) throw new ToolError(`no result for ${stored[0].command}: ${stored[0].error}`);
}
