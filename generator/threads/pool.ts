/** Runs jobs on Node's worker threads, and on the caller's, which waits for them without returning to its event loop. */
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { PACKAGE_ROOT } from '../hdl/templates.js';
import { runJob, type JobKind, type JobOf, type ResultOf, type Runner } from '../optimiser/jobs.js';

/** Every thread gets the whole batch, and claims one job at a time. */
export interface Batch<Kind extends JobKind = JobKind> {
  readonly id: number;
  readonly kind: Kind;
  readonly jobs: readonly JobOf<Kind>[];
  /** In shared memory: the next job to claim, and how many results have been sent. */
  readonly counters: Int32Array;
}

export const [NEXT, SENT] = [0, 1];

export interface Reply {
  readonly id: number;
  readonly at: number;
  readonly result: unknown;
}

/** No batch has work for many more. */
const MOST_THREADS = 8;

export const defaultThreads = (): number => Math.min(MOST_THREADS, availableParallelism());

/** A job whose thread has not answered is run here after all, once the wait is this many times the work before it. */
const PATIENCE = { times: 4, leastMs: 2000 };

const ports: MessagePort[] = [];
let batches = 0;

/** The threads stay for later designs, and do not keep the process alive. */
function portsFor(count: number): MessagePort[] {
  while (ports.length < count) {
    const { port1, port2 } = new MessageChannel();
    const path = join(PACKAGE_ROOT, 'dist/generator/threads/worker.js');
    try {
      // A thread that fails only leaves more for the caller, where a job's own error then shows.
      new Worker(path, { workerData: port2, transferList: [port2], execArgv: [] }).on('error', () => undefined).unref();
    } catch {
      break;
    }
    ports.push(port1);
  }
  return ports.slice(0, count);
}

export const onThreads =
  (threads: number): Runner =>
  (kind, jobs, onResult) => {
    const helpers = portsFor(Math.min(threads, jobs.length) - 1);
    const batch = { id: ++batches, kind, jobs, counters: new Int32Array(new SharedArrayBuffer(8)) };
    for (const port of helpers) port.postMessage(batch);
    const missing = new Set(jobs.keys());
    const deliver = (at: number, result: unknown): void => {
      if (missing.delete(at)) onResult(at, result as ResultOf<typeof kind>);
    };
    const collect = (): void => {
      for (const port of helpers) {
        for (let received; (received = receiveMessageOnPort(port));) {
          const { id, at, result } = received.message as Reply;
          if (id === batch.id) deliver(at, result);
        }
      }
    };
    const started = performance.now();
    for (let at; (at = Atomics.add(batch.counters, NEXT, 1)) < jobs.length; collect())
      deliver(at, runJob(kind, jobs[at]));
    const patience = Math.max(PATIENCE.leastMs, PATIENCE.times * (performance.now() - started));
    for (;;) {
      const sent = Atomics.load(batch.counters, SENT);
      collect();
      const [at] = missing;
      if (at === undefined) return;
      if (Atomics.wait(batch.counters, SENT, sent, patience) === 'timed-out') deliver(at, runJob(kind, jobs[at]));
    }
  };
