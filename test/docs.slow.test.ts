// @module-tag slow
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { MAIN, newFolder } from './support/cli.js';
import { blocksOf } from './support/docs.js';

/** Runs a page's commands in a new folder, but for those that `skipped` matches. */
async function run(page, skipped = /^$/) {
  const cwd = newFolder();
  mkdirSync(join(cwd, 'bin'));
  symlinkSync(MAIN, join(cwd, 'bin', 'gen-cfft'));
  const env = { PATH: `${join(cwd, 'bin')}:${process.env.PATH}` };
  const lines = blocksOf(page, 'sh')
    .split('\n')
    .filter((line) => !skipped.test(line));
  return { cwd, ...(await execa('bash', ['-ec', lines.join('\n')], { cwd, env })) };
}

test("the codec guide's commands run", async () => {
  const { cwd, stdout } = await run('docs/codecs.md');
  expect(stdout.match(/^01 02 03 .*# corrected \d$/gm).map((line) => line.at(-1))).toEqual(['0', '1']);
  expect(stdout.match(/^PASS/gm)).toHaveLength(4);
  expect(readFileSync(join(cwd, 'dvb_syndromes.v'), 'utf8')).toContain('architecture horner');
});

test("the README's commands run, but for the two that run these tests", async () => {
  const { cwd, stdout } = await run('README.md', /^make/);
  expect(stdout.match(/^PASS/gm)).toHaveLength(2);
  expect(readFileSync(join(cwd, 'stream.vhd'), 'utf8')).toContain('entity cfft255 is');
});

test("the hand-off's commands run", async () =>
  expect((await run('docs/handoff.md')).stdout.match(/^PASS/gm)).toHaveLength(2));

test("the commands that measure run, but for Slurm's", async () => {
  const { cwd, stdout } = await run('docs/explore.md', /^sbatch/);
  expect(stdout).toMatch(/Fmax/);
  expect(JSON.parse(readFileSync(join(cwd, 'sweep', 'results.json'), 'utf8'))[0].synthesis.target).toBe('xilinx');
  expect(readFileSync(join(cwd, 'complexity.svg'), 'utf8')).toContain('<svg');
});

test('the commands about clocks run', async () =>
  expect((await run('docs/devices.md')).stdout).toMatch(/Timing is met[^]*estimated MHz/));

test('the commands about power run', async () => {
  const { cwd, stdout } = await run('docs/power.md');
  expect(stdout).toMatch(/Toggles \+ enabled/);
  expect(readFileSync(join(cwd, 'sweep', 'tradeoff.svg'), 'utf8')).toContain('energy');
});
