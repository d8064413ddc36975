/** One of the pool's threads. */
import { workerData, type MessagePort } from 'node:worker_threads';
import { runJob } from '../optimiser/jobs.js';
import { NEXT, SENT, type Batch, type Reply } from './pool.js';

const port = workerData as MessagePort;

port.on('message', ({ id, kind, jobs, counters }: Batch) => {
  for (let at; (at = Atomics.add(counters, NEXT, 1)) < jobs.length;) {
    port.postMessage({ id, at, result: runJob(kind, jobs[at]) } satisfies Reply);
    Atomics.add(counters, SENT, 1);
    Atomics.notify(counters, SENT);
  }
});
