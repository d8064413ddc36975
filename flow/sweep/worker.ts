/** Reads a job on standard input and prints its result. It leads a process group that holds all its tools. */
import { json } from 'node:stream/consumers';
import { Worker } from 'node:worker_threads';
import { generate } from '../../generator/designs/generate.js';
import { messageOf } from '../../system/errors.js';
import type { Job, JobResult } from './job.js';

async function measure({ options, synth }: Job): Promise<JobResult> {
  const generated = generate(options);
  if (!synth) return { report: generated.report };
  (await import('../../system/tools.js')).keepToolsInGroup();
  const { synthesize } = await import('../synth.js');
  return { report: { ...generated.report, synthesis: await synthesize(generated, synth) } };
}

new Worker(new URL('./watchdog.js', import.meta.url), { workerData: Number(process.argv[2]) }).unref();
const result = await json(process.stdin)
  .then((job) => measure(job as Job))
  .catch((error: unknown) => ({ error: messageOf(error) }));
process.stdout.write(JSON.stringify(result));
