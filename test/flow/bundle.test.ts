import { appendFileSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { constraintsFor } from '../../flow/constraints.js';
import { generate } from '../../generator/index.js';
import { cli, expectFailure, newFolder, succeeds, withOnly } from '../support/cli.js';
import { SLOW } from '../support/tiers.js';

const DESIGN = 'bundle --m 4 --syndromes --nroots 4 --beat 4 --name rs';
const contents = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);

test('the Makefile simulates with no Node, and fails on a wrong vector', async () => {
  const folder = newFolder();
  await succeeds(`${DESIGN} --count 7 -o`, [folder]);
  const noNode = { cwd: folder, reject: false, ...withOnly('make', 'iverilog', 'vvp', 'tee', 'grep') };
  expect(await execa('make', noNode)).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('PASS: 7 vectors'),
  });
  expect((await execa('make', ['lint', 'verilator'], { cwd: folder })).stdout).toContain('PASS: 7 vectors');

  const expected = join(folder, 'rs_expected.hex');
  writeFileSync(expected, readFileSync(expected, 'utf8').replace('0 0 0 0', '0 0 1 0'));
  expect(await execa('make', noNode)).toMatchObject({
    exitCode: 2,
    stdout: expect.stringMatching(/FAIL: vector \d, symbol 2/),
  });
});

test('the core file, the file list and the constraints name what is there', async () => {
  const folder = join(newFolder(), 'made', 'here');
  await succeeds(`${DESIGN} --period 2.5 -o`, [folder]);
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const core = parse(read('rs.core'));
  const files = Object.values(core.filesets).flatMap((set) =>
    set.files.map((file) => (typeof file === 'string' ? file : Object.keys(file)[0])),
  );
  expect(read('rs.core')).toMatch(/^CAPI=2:\n/);
  expect(files.filter((file) => existsSync(join(folder, file)))).toEqual([
    'rs.v',
    'rs.sdc',
    'rs_tb.v',
    'rs_inputs.hex',
    'rs_expected.hex',
    'rs_bad_inputs.hex',
    'rs_bad_expected.hex',
  ]);
  expect(core.targets.sim).toMatchObject({ toplevel: 'rs_tb', filesets: ['rtl', 'bench'] });
  expect(core.targets.sim).toMatchObject({
    flow: 'sim',
    flow_options: { tool: 'icarus', mode: 'binary', verilator_options: expect.arrayContaining(['--timing']) },
  });
  expect(core.targets.synth).toMatchObject({ flow: 'generic', flow_options: { tool: 'yosys', arch: 'xilinx' } });
  expect(read('rs.core')).not.toMatch(/default_tool|tools:/);
  expect(read('rs.sdc')).not.toMatch(/^set_units/m);
  expect(read('rs.core')).toContain('fusesoc --cores-root . run --target sim rs --tool verilator');
  expect(read('rs.f')).toBe('rs.v\n');
  expect(read('rs.sdc')).toContain('create_clock -name clk -period 2.5 [get_ports clk]');
  expect(JSON.parse(read('rs.json'))).toMatchObject({ module: 'rs', interface: 'axis' });
});

test.each([
  [undefined, 2],
  ['lut6', 0],
])('the SDC file for %s has %i lines that Vivado refuses, and none that Quartus does', (technology, conditions) => {
  const lines = constraintsFor(generate({ m: 2, pipeline: 1, for: technology }), 5).match(/^[^#\n].*/gm);
  expect(lines.filter((line) => !/^(create_clock|set_(in|out)put_delay) /.test(line))).toEqual(
    Array(conditions).fill(expect.stringMatching(/^if \{\[llength \[info commands (\w+)\]\] > 0\} \{ \1 /)),
  );
});

test('a bundle replaces its own files', async () => {
  const folder = newFolder();
  writeFileSync(join(folder, 'notes.txt'), 'mine');
  await succeeds(`${DESIGN} -o`, [folder]);
  await succeeds(`${DESIGN} --pipeline 2 -o`, [folder]);
  expect(readFileSync(join(folder, 'rs.v'), 'utf8')).toContain('--pipeline 2');
  expect(readFileSync(join(folder, 'notes.txt'), 'utf8')).toBe('mine');
});

test.each([
  ["someone's Makefile", false, (folder) => writeFileSync(join(folder, 'Makefile'), 'all:\n'), /Makefile/],
  ['a file edited since', true, (folder) => appendFileSync(join(folder, 'rs.sdc'), '# mine\n'), /rs\.sdc/],
  ['a link', false, (folder) => symlinkSync('/dev/null', join(folder, 'rs.v')), /rs\.v/],
])('a bundle writes nothing over %s', async (_, bundledBefore, prepare, cause) => {
  const folder = newFolder();
  if (bundledBefore) await succeeds(`${DESIGN} -o`, [folder]);
  prepare(folder);
  const before = contents(folder);
  expectFailure(await cli(`${DESIGN} --pipeline 2 -o`, [folder]), 2, cause);
  expect(contents(folder)).toEqual(before);
});

test.each([
  ['--m 4 --syndromes --nroots 2 --beat 4 --wire-order', '1 2 3 4 5 6 7 8 9 a b c d e f'],
  ['--m 3 --syndromes --nroots 2 --wire-order', '1 2 3 4 5 6 7'],
  ['--m 3 --chien --nroots 2 --wire-order', '1 2'],
  ['--m 3 --decoder --nroots 2 --erasures', '0 0 5? 0 1? 0 0'],
  ['--m 2', '1 2 3'],
])('the bench of %s runs the vectors that a user appends', async (design, line) => {
  const folder = newFolder();
  await succeeds(`bundle ${design} --name rs --count 3 -o`, [folder]);
  const make = async () => (await execa('make', { cwd: folder, reject: false })).stdout;
  const answer = (await succeeds(`model ${design}`, [], { input: line })).stdout;
  appendFileSync(join(folder, 'rs_inputs.hex'), `\n// mine\n${line}\n`);
  expect(await make()).toMatch(/FAIL: vector 3 has \d+ input symbols, 0 expected/);
  appendFileSync(join(folder, 'rs_expected.hex'), answer);
  expect(await make()).toContain('PASS: 4 vectors');
  appendFileSync(join(folder, 'rs_inputs.hex'), line);
  appendFileSync(
    join(folder, 'rs_expected.hex'),
    answer.replace(/^./, (digit) => (digit === '1' ? '2' : '1')),
  );
  expect(await make()).toMatch(/FAIL: (vector|word) 4, symbol 0/);
});

test("a bundle's bench holds the RTL to the width of each port", SLOW, async () => {
  const folder = newFolder();
  await succeeds('bundle --m 4 --syndromes --nroots 2 --name rs -o', [folder]);
  await succeeds('--m 4 --syndromes --nroots 4 --name rs -o', [join(folder, 'rs.v')]);
  expect((await execa('make', { cwd: folder, reject: false })).stdout).toContain(
    'FAIL: the RTL has no 8-bit output out_data',
  );
});
