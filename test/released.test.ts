/** What users wrote against, or stored with, a release. Add to data/released.json and data/version1; never change or remove. */
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { portsOf } from '../generator/hdl/ports.js';
import { VERSION } from '../generator/hdl/templates.js';
import * as library from '../generator/index.js';
import * as sim from '../sim/index.js';
import RELEASED from './data/released.json' with { type: 'json' };
import { cli, expectFailure, newFolder, succeeds } from './support/cli.js';
import { FAST, testEach } from './support/tiers.js';

const STORED = join(import.meta.dirname, 'data/version1');
const SWEEP = 'explore --m 3 --arch cse --parallel none,1 --pipeline 0 --target generic --gather -o';
const json = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

function keepsLatency(options, { interface: ports }) {
  if (options.for) return options.pipeline !== undefined;
  const arch = options.arch ?? (options.syndromes || options.chien ? 'auto' : 'structured');
  return arch !== 'auto' || ports !== 'axis';
}

test('the exports stay', FAST, () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(RELEASED.exports));
  expect(Object.keys(sim)).toEqual(expect.arrayContaining(RELEASED.simExports));
});

const isLarge = ({ options }) => Boolean(options.decoder && (options.m >= 8 || options.code));

const [small, large] = [false, true].map((side) => RELEASED.designs.filter((design) => isLarge(design) === side));

testEach(small, large)('$options keeps its name, ports and timing', ({ options, ...released }) => {
  const { report, netlist } = library.generate(options);
  const ports = portsOf(netlist).map(
    ({ name, direction, width }) => `${direction === 'input' ? '<' : '>'}${name}:${width}`,
  );
  expect([report.module, ports.join(' ')]).toEqual([released.module, released.ports]);
  expect(Object.keys(report)).toEqual(expect.arrayContaining(RELEASED.reportKeys));
  expect(report.interval).toBeLessThanOrEqual(released.interval);
  if (keepsLatency(options, report)) expect(report.latency).toBe(released.latency);
});

test('stored vectors open', FAST, async () => {
  expect((await succeeds('model --m 3', [join(STORED, 'inputs.hex')])).stdout).toBe(
    readFileSync(join(STORED, 'expected.hex'), 'utf8'),
  );
});

test('a stored sweep opens whole, and a report still has its keys', async () => {
  const folder = newFolder();
  cpSync(join(STORED, 'sweep'), folder, { recursive: true });
  await succeeds(SWEEP, [folder]);
  expect(json(folder, 'results.json')).toMatchObject(json(STORED, 'sweep/results.json'));

  const path = join(folder, 'designs', readdirSync(join(folder, 'designs'))[0]);
  expect([...Object.keys(library.generate({ m: 2 }).report), 'synthesis']).toEqual(
    expect.arrayContaining(Object.keys(json(path).report)),
  );
  writeFileSync(path, JSON.stringify({ ...json(path), version: 999 }));
  expectFailure(await cli(SWEEP, [folder]), 2, /from a newer gen-cfft/);
});

test('a resumed sweep says which rows another release made', async () => {
  const folder = newFolder();
  cpSync(join(STORED, 'sweep'), folder, { recursive: true });
  const { stdout } = await succeeds(SWEEP.replace('none,1', 'none,1,2').replace(' --gather', ''), [folder]);
  const releases = Object.fromEntries(json(folder, 'results.json').map((row) => [row.parallel, row.generator]));
  expect(releases).toEqual({ null: '0.1.0', 1: '0.1.0', 2: VERSION });
  expect(stdout.match(/ 0\.1\.0 +gen-cfft /g)).toHaveLength(2);
  expect(stdout).toContain(`2 of the 3 rows are from a release other than ${VERSION}`);
});

test.each(['verilog', 'vhdl'])('the header of a %s file names the release', (lang) => {
  const { version } = json(import.meta.dirname, '../package.json');
  expect(library.generate({ m: 2, lang }).rtl).toContain(`Command (gen-cfft ${version})`);
});
