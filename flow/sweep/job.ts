/** One design, measured in a process of its own, so that a crash or a time-out costs nothing else. */
import { join } from 'node:path';
import type { Report } from '../../generator/designs/report.js';
import type { DesignOptions } from '../../generator/options/types.js';
import { PACKAGE_ROOT } from '../../generator/hdl/templates.js';
import type { Switching } from '../../sim/power/switching.js';
import { withScratch } from '../../system/scratch.js';
import { gistOf, runProcess } from '../../system/tools.js';
import type { Synthesis, SynthOptions } from '../targets/target.js';

export interface Job {
  readonly options: DesignOptions;
  readonly synth?: SynthOptions;
  /** Its switching is counted too. */
  readonly power?: boolean;
}

export interface MeasuredReport extends Report {
  readonly synthesis?: Synthesis;
  readonly switching?: Switching;
  /** In a sweep's results: the release that built it. */
  readonly generator?: string;
}

export type JobResult =
  | { readonly report: MeasuredReport; readonly error?: undefined }
  | { readonly error: string; readonly report?: undefined };

const WORKER = join(PACKAGE_ROOT, 'dist', 'flow', 'sweep', 'worker.js');

/** `timeout` is in seconds, for the whole job. */
export function runJob(job: Job, timeout?: number): Promise<JobResult> {
  return withScratch({}, async (cwd) => {
    const outcome = await runProcess(process.execPath, [WORKER, String(process.pid)], {
      cwd,
      timeout,
      input: JSON.stringify(job),
    });
    if (outcome.ok) return JSON.parse(outcome.stdout) as JobResult;
    return {
      error: outcome.timedOut ? `not done after ${timeout} s; raise --timeout` : `the job crashed:${gistOf(outcome)}`,
    };
  });
}
