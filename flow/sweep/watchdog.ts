/** Ends a worker and its tools once the sweep is gone, as after SIGKILL. It is a thread, since generating never yields. */
import { rmSync } from 'node:fs';
import { workerData as sweepPid } from 'node:worker_threads';

const scratch = process.cwd();

setInterval(() => {
  if (process.ppid === sweepPid) return;
  try {
    if (/gen-cfft-\w+$/.test(scratch)) rmSync(scratch, { recursive: true, force: true });
  } finally {
    process.kill(-process.pid, 'SIGKILL');
  }
}, 100);
