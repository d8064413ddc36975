import { existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test, vi } from 'vitest';
import { planSweep } from '../../flow/sweep/plan.js';
import { choose, rank } from '../../flow/sweep/rank.js';
import { cli, expectFailure, LIBERTY, newFolder, succeeds } from '../support/cli.js';
import { SLOW } from '../support/tiers.js';

const SMALL = 'explore --m 4 --effort 10 --arch structured,additive --parallel none,2 --fold none --pipeline 0,2';
const resultsIn = (folder) => JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'));
const designFiles = (folder) =>
  readdirSync(join(folder, 'designs'))
    .filter((name) => name.endsWith('.json'))
    .map((name) => join(folder, 'designs', name));
const stamps = (folder) => designFiles(folder).map((path) => statSync(path).mtimeMs);

describe('planning', () => {
  test('the default sweep covers every architecture and fold', () => {
    const designs = planSweep({ m: 6 });
    expect(designs.length).toBeGreaterThanOrEqual(30);
    expect(new Set(designs.map(({ arch }) => arch))).toEqual(
      new Set(['structured', 'cse', 'prime-factor', 'additive', 'direct']),
    );
    expect(designs).toContainEqual({
      m: 6,
      arch: 'structured',
      parallel: 2,
      fold: 'mvp',
      pipeline: 2,
      interface: 'handshake',
    });
  });

  test.each([
    ['planes', 'none,1,2', [undefined, 1, 2]],
    ['planes,mvp', 'none,2', [undefined, 2, 2]],
    ['planes', undefined, [1, 2, 3]],
  ])('--fold %s with --parallel %s', (fold, parallel, copies) => {
    const designs = planSweep({ m: 6, arch: 'structured', pipeline: 0, fold, parallel });
    expect(designs.map((options) => options.parallel)).toEqual(copies);
  });

  test('a stream of syndromes brings in horner, and a value that fits nothing is noted', () => {
    expect(
      planSweep({ code: 'dvb-204-188', syndromes: true, beat: '4,8', pipeline: 0 }).filter(
        ({ arch }) => arch === 'horner',
      ),
    ).toHaveLength(2);
    const notes = [];
    expect(planSweep({ m: 12, arch: 'direct,additive', maxDepth: '8..9' }, (note) => notes.push(note))).toHaveLength(2);
    expect(notes).toEqual([expect.stringMatching(/--arch direct.*size limit/)]);
  });
});

describe('ranking', () => {
  const report = (command, transistors, interval, latency, depth) => ({
    command,
    transistors,
    interval,
    latency,
    depth,
    inputSymbols: 100,
    outputSymbols: 10,
  });
  const rows = rank([
    report('fast', 300, 1, 4, 3),
    report('small', 100, 4, 4, 8),
    report('beaten', 350, 1, 5, 3),
    report('prompt', 400, 1, 1, 8),
  ]);

  test('marks what nothing beats in area, throughput and delay', () => {
    expect(
      rows.map(({ command, pareto, throughput, latencyTime }) => [command, pareto, throughput, latencyTime]),
    ).toEqual([
      ['small', true, 2.5, 40],
      ['fast', true, 20, 20],
      ['beaten', false, 20, 25],
      ['prompt', true, 10, 10],
    ]);
  });

  test.each([
    [{ maxArea: 1000 }, 'fast'],
    [{ maxArea: 299 }, 'small'],
    [{ minThroughput: 2 }, 'small'],
    [{ minThroughput: 3, maxArea: 1000 }, 'fast'],
    [{ maxLatency: 3 }, 'prompt'],
    [{ maxInterval: 2 }, 'fast'],
    [{ maxArea: 99 }, undefined],
  ])('answers %j with %s', (limits, command) => expect(choose(rows, limits)?.row.command).toBe(command));
});

test("each row's command rebuilds that row, and a second run only repairs", async () => {
  const folder = newFolder();
  const first = await succeeds(`${SMALL} --max-area 1e6 -o`, [folder]);
  const rows = resultsIn(folder);
  expect(rows).toHaveLength(6);
  expect(first.stdout).toMatch(/fastest design within the limits:\ngen-cfft --m 4 /);
  expect(readFileSync(join(folder, 'results.csv'), 'utf8').trim().split('\n')).toHaveLength(7);
  for (const row of rows) {
    const path = join(folder, 'again.json');
    await succeeds(`${row.command.replace('gen-cfft', '')} -o /dev/null --report`, [path]);
    expect(row).toMatchObject(JSON.parse(readFileSync(path, 'utf8')));
  }

  const before = stamps(folder);
  writeFileSync(designFiles(folder)[0], '{"version": 1, "report": {');
  expect((await succeeds(`${SMALL} -o`, [folder])).stderr).toMatch(/resuming: 5 of 6/);
  expect(stamps(folder).slice(1)).toEqual(before.slice(1));
  expect(resultsIn(folder)).toEqual(rows);
  expect(await cli(`${SMALL} --max-area 5 -o`, [folder])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('no design meets the limits'),
  });
});

test('a job that fails or runs out of time costs only its row', async () => {
  const folder = newFolder();
  const { stderr } = await succeeds('explore --m 3 --beat 2 --arch cse --parallel none --max-depth 2,12 -o', [folder]);
  expect(stderr).toMatch(/no result for .*--max-depth 2 .*out of reach/);
  expect(resultsIn(folder)).toHaveLength(1);
  expect(readFileSync(join(folder, 'index.html'), 'utf8')).toContain('out of reach');
  expectFailure(
    await cli('explore --job --m 6 --arch cse --effort 10000000 --timeout 0.5 -o', [folder]),
    3,
    /not done after 0.5 s/,
  );
});

test('GNU parallel runs the emitted jobs from anywhere, and a later explore gathers them', SLOW, async () => {
  const cwd = newFolder();
  writeFileSync(join(cwd, "it's.lib"), readFileSync(LIBERTY));
  const sweep = (more) =>
    succeeds(
      `explore --m 3 --arch cse --parallel none --pipeline 1..3 --target asic --liberty it's.lib -o sweep ${more}`,
      [],
      { cwd },
    );
  const { stdout: lines } = await sweep('--emit-jobs');
  expect([lines.trim().split('\n').length, existsSync(join(cwd, 'sweep'))]).toEqual([3, false]);
  await execa('parallel', ['--will-cite'], { input: lines, cwd: '/', env: { PARALLEL_HOME: cwd, SHELL: '/bin/sh' } });
  expect((await sweep('--emit-jobs')).stdout).toBe('');
  expect((await sweep('--gather')).stdout).toMatch(/Area is measured for asic by Yosys.* OpenSTA/);
  for (const row of resultsIn(join(cwd, 'sweep')))
    expect(row).toMatchObject({ area: row.synthesis.area, throughputUnit: 'Msymbols/s' });
});

test("a folder with someone else's results is left alone", async () => {
  const folder = newFolder();
  writeFileSync(join(folder, 'index.html'), 'mine');
  expectFailure(await cli(`${SMALL} -o`, [folder]), 2, /not from a sweep/);
});

/** The names of the processes that work under `folder`. */
const processesIn = (folder) =>
  readdirSync('/proc').flatMap((pid) => {
    try {
      return readlinkSync(`/proc/${pid}/cwd`).startsWith(folder)
        ? [readFileSync(`/proc/${pid}/comm`, 'utf8').trim()]
        : [];
    } catch {
      return [];
    }
  });

test.each(['SIGINT', 'SIGTERM', 'SIGKILL'])(
  '%s leaves no process, no scratch file and no damaged result',
  SLOW,
  async (signal) => {
    const folder = newFolder();
    const scratch = join(folder, '..', 'scratch');
    mkdirSync(scratch);
    const patience = { timeout: 300_000, interval: 50 };
    // horner is done long before direct, which is then in Yosys.
    const line =
      'explore --m 7 --syndromes --nroots 60 --effort 0 --arch horner,direct --beat 1 --pipeline 0 --target ecp5 --jobs 2 -o';
    const sweep = cli(line, [folder], { env: { TMPDIR: scratch }, forceKillAfterDelay: false });
    await vi.waitFor(
      () => expect([designFiles(folder).length, processesIn(scratch)]).toEqual([1, expect.arrayContaining(['yosys'])]),
      patience,
    );
    sweep.kill(signal);
    await sweep;
    // Yosys would run for many minutes more.
    await vi.waitFor(() => expect([processesIn(scratch), readdirSync(scratch)]).toEqual([[], []]), {
      ...patience,
      timeout: 30_000,
    });
    await succeeds(line.replace('-o', '--gather -o'), [folder]);
    expect(resultsIn(folder).map(({ arch }) => arch)).toEqual(['horner']);
  },
);

test('a default sweep tries depth, streams on a bus, and the widths of a codec', () => {
  expect(planSweep({ m: 6 })).toContainEqual({
    m: 6,
    arch: 'prime-factor',
    optimize: 'depth',
    pipeline: 4,
    interface: 'handshake',
  });
  expect(planSweep({ m: 6, beat: 2 })).toContainEqual({ m: 6, arch: 'prime-factor', fold: 'stream', beat: 2 });
  expect(planSweep({ code: 'dvb-204-188', decoder: true, pipeline: 0 }).map(({ beat }) => beat)).toEqual([
    1, 2, 4, 8, 16, 32,
  ]);
});

test('a codec is swept over its levels too, and its bits a clock are plotted against LUTs', async () => {
  const code = { m: 3, nroots: 2, encoder: true, beat: 2 };
  const levelsOf = (...more) => planSweep(code, undefined, ...more).flatMap(({ maxLevels }) => maxLevels ?? []);
  expect([levelsOf(), levelsOf({ inLuts: false })]).toEqual([[3, 4, 6], []]);
  const folder = newFolder();
  await succeeds('explore --m 3 --nroots 2 --encoder --gapless --effort 0 --beat 1,2 --max-levels 4 -o', [folder]);
  expect(resultsIn(folder).map(({ bitsPerClock }) => bitsPerClock)).toEqual([3, 6]);
  expect(readFileSync(join(folder, 'tradeoff.svg'), 'utf8')).toMatch(/bits a clock[^]*LUTs/);
});

test('a sweep for an FPGA optimises for its LUTs, keeps earlier results, and answers --min-mhz', SLOW, async () => {
  const folder = newFolder();
  const design = '--m 3 --effort 10 --arch cse --interface valid --target ice40';
  await succeeds(`explore --job ${design} -o`, [folder]);
  const sweep = `explore ${design} --parallel none --pipeline 0`;
  expect((await succeeds(`${sweep} --gather -o`, [folder])).stdout).toContain('--arch cse --effort 10');
  const { stdout } = await succeeds(`${sweep} --min-mhz 20 -o`, [folder]);
  expect(resultsIn(folder)).toHaveLength(2);
  expect(stdout).toMatch(/smallest design within the limits:\ngen-cfft .*--for lut4/);
  expect(await cli(`${sweep} --min-mhz 5000 -o`, [folder])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/best clock is/),
  });
});

test('--max-energy counts the energy, plots it, and keeps the results of a plain sweep', SLOW, async () => {
  const folder = newFolder();
  const sweep = 'explore --m 4 --arch prime-factor --parallel none --pipeline 1,3 --optimize area,energy --effort 20';
  await succeeds(`${sweep} -o`, [folder]);
  expect(resultsIn(folder)[0]).not.toHaveProperty('energy');
  const { stdout } = await succeeds(`${sweep} --power -o`, [folder]);
  const rows = resultsIn(folder);
  expect(stdout).toMatch(/throughput +per M area +energy/);
  expect(readdirSync(join(folder, 'designs'))).toHaveLength(8);
  for (const { energy, switching, throughput, area, throughputPerArea } of rows) {
    expect(energy).toBe(switching.toggles + switching.enabled);
    expect((throughputPerArea * area) / throughput).toBeCloseTo(1, 2);
  }
  expect(readFileSync(join(folder, 'results.csv'), 'utf8')).toMatch(/,energy,switching.toggles/);
  expect(readFileSync(join(folder, 'tradeoff.svg'), 'utf8')).toMatch(/>S3<[^]*energy \(toggles/);

  const [coolest] = rows.toSorted((a, b) => a.energy - b.energy);
  expect([coolest.pareto, coolest.command]).toEqual([true, expect.stringContaining('--optimize energy')]);
  const limited = await succeeds(`${sweep} --max-energy ${coolest.energy} -o`, [folder]);
  expect(limited.stdout.trim().split('\n').at(-1)).toBe(coolest.command);
  const { exitCode, stderr } = await cli(`${sweep} --max-energy 1 -o`, [folder]);
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining(`the least energy is ${coolest.energy}`)]);
});

test('a sweep with --power tries designs for energy too, and its jobs say so', async () => {
  const goalsOf = (given, power) =>
    planSweep(given, undefined, { power }).filter(({ optimize }) => optimize === 'energy');
  for (const given of [{ m: 4 }, { m: 4, nroots: 6, decoder: true }])
    expect([goalsOf(given, false).length, goalsOf(given, true).length > 0]).toEqual([0, true]);
  expect((await succeeds('explore --m 3 --arch direct --power --emit-jobs -o', [newFolder()])).stdout).toMatch(
    / --power\n/,
  );
});
