/** The work of `explore`. */
import { join, resolve } from 'node:path';
import type { Job } from '../flow/sweep/job.js';
import { planSweep } from '../flow/sweep/plan.js';
import { jobLine, runJobs } from '../flow/sweep/pool.js';
import { choose, rank, withoutRepeats, type Limits, type Row } from '../flow/sweep/rank.js';
import { Store, type StoredResult } from '../flow/sweep/store.js';
import { checkTarget } from '../flow/synth.js';
import { resolveDesign, UsageError } from '../generator/index.js';
import { VERSION } from '../generator/verilog/templates.js';
import { CheckError, ToolError } from '../system/errors.js';
import { writeFiles } from '../system/files.js';
import type { Arguments } from './flags.js';
import { chooseTarget } from './target-input.js';
import { note, print, ProgressBar } from './terminal.js';

const MODES = ['emit-jobs', 'gather', 'job'];

function emitJobs(args: Arguments, jobs: readonly Job[], { folder }: Store): void {
  const liberty = args.text('liberty');
  const values = {
    output: resolve(folder),
    target: args.text('target'),
    part: args.text('part'),
    liberty: liberty && resolve(liberty),
    timeout: args.text('timeout'),
  };
  const flags = Object.entries(values).flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}`, value]));
  print(jobs.map((job) => `${jobLine(job, [...flags, ...(args.has('fresh') ? ['--fresh'] : [])])}\n`).join(''));
}

function answer(rows: readonly Row[], limits: Limits): void {
  if (Object.values(limits).every((limit) => limit === undefined)) return;
  const choice = choose(rows, limits);
  if (choice) return print(`\nThe ${choice.merit} design within the limits:\n${choice.row.command}\n`);
  const [{ area, areaUnit, throughputUnit }] = rows;
  const fastest = Math.max(...rows.map(({ throughput }) => throughput ?? 0));
  throw new CheckError(
    `no design meets the limits; the smallest takes ${area} ${areaUnit}, and the fastest gives ${fastest} ${throughputUnit}`,
  );
}

async function summarise(args: Arguments, { folder }: Store, results: readonly StoredResult[]): Promise<Row[]> {
  const failures = results.filter(({ report }) => !report);
  const reports = results.flatMap(({ report }) => report ?? []);
  for (const { command, error } of failures) note(`no result for ${command}: ${error}`);
  if (reports.length === 0) throw new ToolError('no design of the sweep has a result');
  if (results.some(({ generator }) => generator !== VERSION))
    note('some results are from another version of gen-cfft; --fresh builds them again');
  const rows = rank(args.has('parallel') ? reports : withoutRepeats(reports));
  const { summaryFiles, tableOf } = await import('../flow/sweep/summary.js');
  writeFiles(Object.entries(summaryFiles(rows, failures)).map(([name, content]) => [join(folder, name), content]));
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
  };
  const { pool } = args;
  const synth = chooseTarget(args);
  const designs = mode === 'job' ? [resolveDesign(args.design).options] : planSweep(args.design, note);
  const jobs = designs.map((options): Job => ({ options, synth }));
  const store = new Store(args.text('output') === undefined ? 'explore-out' : args.folder);
  const results = new Map(jobs.map((job) => [job, args.has('fresh') ? undefined : store.read(job)]));
  const pending = jobs.filter((job) => !results.get(job)?.report);
  if (mode === 'emit-jobs') return emitJobs(args, pending, store);

  if (mode === 'gather') {
    const missing = pending.filter((job) => !results.get(job)).length;
    if (missing === jobs.length)
      throw new UsageError(
        `${JSON.stringify(store.folder)} holds no result of this sweep; run its jobs, or drop --gather`,
      );
    if (missing > 0) note(`${missing} of ${jobs.length} designs have not been built yet`);
  } else if (pending.length > 0) {
    if (synth) checkTarget(synth);
    if (pending.length < jobs.length)
      note(`resuming: ${jobs.length - pending.length} of ${jobs.length} designs are built already`);
    const progress = new ProgressBar();
    const keep = runJobs(pending, { ...pool, onProgress: progress.update }, (job, result) =>
      results.set(job, store.write(job, result)),
    );
    await keep.finally(() => progress.stop());
  }
  const stored = [...results.values()].filter((result) => result !== undefined);
  if (mode !== 'job') answer(await summarise(args, store, stored), limits);
  else if (stored[0].error !== undefined) throw new ToolError(`no result for ${stored[0].command}: ${stored[0].error}`);
}
