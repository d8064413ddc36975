/** A sweep's folder holds one file for each design, under designs/. docs/formats.md describes it. */
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { defaultPartOf } from '../../generator/options/devices.js';
import { UsageError } from '../../generator/options/errors.js';
import { commandOf } from '../../generator/options/table.js';
import { VERSION } from '../../generator/hdl/templates.js';
import { checkFolder, makeFolder, readSource, writeFiles } from '../../system/files.js';
import { toJson } from '../../system/json.js';
import type { Job, JobResult, MeasuredReport } from './job.js';

export const SUMMARY_FILES = ['results.json', 'results.csv', 'index.html', 'tradeoff.svg'] as const;

export type StoredResult = JobResult & {
  readonly version: 1;
  /** The version of gen-cfft that built it. */
  readonly generator: string;
  readonly command: string;
};

const FIGURES = [
  'inputSymbols',
  'outputSymbols',
  'pipeline',
  'latency',
  'interval',
  'xor2',
  'flipFlops',
  'transistors',
  'depth',
] as const;

function isWhole(report: MeasuredReport, { options, synth, power }: Job): boolean {
  const { synthesis, switching, blocks } = report;
  const figures = [
    ...FIGURES.map((key) => report[key]),
    ...blocks.map((block) => block.transistors),
    ...(synth ? [synthesis?.area, synthesis?.depth] : []),
    ...(power ? [switching?.toggles, switching?.enabled] : []),
  ];
  return report.command === commandOf(options) && typeof report.arch === 'string' && figures.every(Number.isFinite);
}

export class Store {
  private readonly designs: string;

  constructor(readonly folder: string) {
    this.designs = join(folder, 'designs');
    checkFolder(this.designs);
    const foreign = existsSync(this.designs) ? undefined : SUMMARY_FILES.find((name) => existsSync(join(folder, name)));
    if (foreign)
      throw new UsageError(
        `${JSON.stringify(join(folder, foreign))} is not from a sweep; move it away, or choose another folder with -o`,
      );
  }

  /** Undefined if the job has not run, or its file is damaged. */
  read(job: Job): StoredResult | undefined {
    const path = this.pathOf(job);
    if (!existsSync(path)) return undefined;
    const text = readSource(path);
    let stored: StoredResult;
    try {
      stored = JSON.parse(text) as StoredResult;
      if (
        stored.version === 1 &&
        typeof stored.generator === 'string' &&
        (stored.report ? isWhole(stored.report, job) : typeof stored.error === 'string')
      )
        return stored;
    } catch {
      return undefined;
    }
    if (stored.version > 1)
      throw new UsageError(
        `${JSON.stringify(path)} is from a newer gen-cfft; upgrade, or choose another folder with -o`,
      );
    return undefined;
  }

  async write(job: Job, result: JobResult): Promise<StoredResult> {
    const stored = { version: 1 as const, generator: VERSION, command: commandOf(job.options), ...result };
    makeFolder(this.designs);
    await writeFiles([[this.pathOf(job), toJson(stored)]]);
    return stored;
  }

  /** Stored sweeps are found by this name, so what goes into it must never change. */
  private pathOf({ options, synth, power }: Job): string {
    // The ECP5's default part has no name here, since sweeps for it were stored with none.
    const part = synth?.part === defaultPartOf('ecp5') ? undefined : synth?.part;
    const tools = [synth?.target ?? '', part ?? '', synth?.liberty ?? ''];
    const identity = [commandOf(options), ...tools, ...(power ? ['power'] : [])].join('\n');
    return join(
      this.designs,
      `${options.arch ?? 'default'}-${createHash('sha256').update(identity).digest('hex').slice(0, 16)}.json`,
    );
  }
}
