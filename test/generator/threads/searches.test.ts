/** The searches as jobs: split, shared among threads, and always with the same result. */
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { Random } from '../../../generator/algebra/random.js';
import { PACKAGE_ROOT } from '../../../generator/hdl/templates.js';
import { generate, optimiseMatrix } from '../../../generator/index.js';
import { runJob, withRunner } from '../../../generator/optimiser/jobs.js';
import { joinSums, splitSums } from '../../../generator/optimiser/sum-parts.js';
import { depthOfSums, lutsOfSums, sameFunction, searchSums, sumsOfProgram } from '../../../generator/optimiser/sums.js';
import { FAST, SLOW } from '../../support/tiers.js';

/** Square blocks on the diagonal, each of which also reads a column of the next. */
function looselyJoined(blocks, size) {
  const random = new Random(blocks);
  const rows = range(blocks * size).map((row) =>
    range(size + 1)
      .map((column) => column + row - (row % size))
      .filter((column) => column % size === row % size || random.below(2)),
  );
  return sumsOfProgram(optimiseMatrix({ columns: blocks * size + 1, rows }));
}

test.each([2, 4])('a network that is searched in %i parts keeps its function and its levels', FAST, (count) => {
  const whole = looselyJoined(16, 10);
  const limit = depthOfSums(whole);
  const parts = splitSums(whole, count, limit, new Random(1));
  const cooling = { size: 6, seed: 7, moves: 50_000, temperatures: [1.5, 0.6] };
  const found = parts.map(({ network, bounds }) => runJob('sums', { network, bounds, ...cooling }));
  const joined = joinSums(whole, parts, found);
  expect([parts.length, sameFunction(joined, whole)]).toEqual([count, true]);
  expect(depthOfSums(joined)).toBeLessThanOrEqual(limit);
  expect(lutsOfSums(joined)).toBeLessThan(0.6 * lutsOfSums(whole));
});

/** The jobs that `work` hands to threads. They run last first. */
function jobsOf(work) {
  const seen = [];
  const backwards = (kind, jobs, onResult) => {
    seen.push(...jobs);
    for (const at of range(jobs.length).reverse()) onResult(at, runJob(kind, structuredClone(jobs[at])));
  };
  return { result: withRunner(backwards, work), seen };
}

test('a search stops once it gains nothing', () => {
  const tiny = { network: looselyJoined(1, 4), size: 6, moves: 6e6, levels: () => 9 };
  const { seen } = jobsOf(() => searchSums([tiny, tiny]));
  expect(seen.reduce((moves, job) => moves + job.moves, 0)).toSatisfy((moves) => moves > 0 && moves < 0.6 * 12e6);
});

const DESIGN = { m: 7, nroots: 12, decoder: true, beat: 12, for: 'lut6', effort: 600 };

test('the steps of a decoder share one budget, and progress runs once from none of it to all', SLOW, () => {
  const shares = [];
  const onProgress = ({ task, done, total }) => task === 'fitting to lut6' && shares.push(done / total);
  const { seen } = jobsOf(() => generate({ ...DESIGN, effort: 200 }, { onProgress }));
  expect(seen.reduce((moves, job) => moves + (job.moves ?? 0), 0)).toBeLessThan(1.1 * 200 * 60_000);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0], new Set(shares).size > 10, shares.at(-1)]).toEqual([0, true, 1]);
});

test('any number of threads gives the same bytes', SLOW, async () => {
  const script = `import { createHash } from 'node:crypto';
    import { generate } from 'gen-cfft';
    let workers = 0;
    process.on('worker', () => workers++);
    const hashes = [1, 3].map((threads) => createHash('sha1').update(generate(${JSON.stringify(DESIGN)}, { threads }).rtl).digest('hex'));
    setImmediate(() => console.log(workers, hashes[0] === hashes[1]));`;
  const { stdout } = await execa(process.execPath, ['--input-type=module'], {
    cwd: PACKAGE_ROOT,
    input: script,
    env: { NO_COLOR: '1' },
  });
  expect(stdout).toBe('2 true');
});
