/** Reads a job on standard input and prints its result. It leads a process group that holds all its tools. */
import { json } from 'node:stream/consumers';
import { Worker } from 'node:worker_threads';
import { generate } from '../../generator/designs/generate.js';
import { messageOf } from '../../system/errors.js';
import type { Job, JobResult } from './job.js';

async function measure({ options, synth, power }: Job): Promise<JobResult> {
  const generated = generate(options);
  const switching = power ? (await import('../../sim/power/switching.js')).countSwitching(generated) : undefined;
  const report = { ...generated.report, switching };
  if (!synth) return { report };
  (await import('../../system/tools.js')).keepToolsInGroup();
  const { synthesize } = await import('../synth.js');
  return { report: { ...report, synthesis: await synthesize(generated, synth) } };
}

new Worker(new URL('./watchdog.js', import.meta.url), { workerData: Number(process.argv[2]) }).unref();
const result = await json(process.stdin)
  .then((job) => measure(job as Job))
  .catch((error: unknown) => ({ error: messageOf(error) }));
process.stdout.write(JSON.stringify(result));
