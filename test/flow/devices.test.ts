/** The commands, for a family and a clock. Only the iCE40 is placed here, since Debian 12 has no placer for the ECP5. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bundleFiles } from '../../flow/bundle.js';
import { planSweep } from '../../flow/sweep/plan.js';
import { Store } from '../../flow/sweep/store.js';
import { generate } from '../../generator/index.js';
import { withScratch } from '../../system/scratch.js';
import { runTool } from '../../system/tools.js';
import { yosys } from '../../system/yosys.js';
import { cli, expectFailure, LIBERTY, newFolder, succeeds, withOnly } from '../support/cli.js';
import { FAST, SLOW } from '../support/tiers.js';

const jsonIn = (folder, name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));

test("synth takes its target from the family, meets the clock, and names the critical path in the design's terms", async () => {
  const cwd = newFolder();
  const { stdout } = await succeeds('synth --m 3 --for ice40 --clock 150 --report r.json --save kept', [], { cwd });
  const { synthesis, estimatedMHz } = jsonIn(cwd, 'r.json');
  expect(synthesis).toMatchObject({ target: 'ice40', part: 'hx8k' });
  expect(estimatedMHz / synthesis.fmaxMHz).toSatisfy((share) => share > 0.75 && share < 1.25);
  const rtl = readFileSync(join(cwd, 'kept', 'rtl.v'), 'utf8');
  expect(synthesis.criticalPath.length).toBeGreaterThan(1);
  for (const { name, arrivalNs } of synthesis.criticalPath) {
    for (const word of name.replace(/\[\d+\]/, '').split('.')) expect(rtl).toMatch(new RegExp(`\\b${word}\\b`));
    expect(stdout).toContain(name);
    expect(arrivalNs).toBeLessThanOrEqual(synthesis.delayNs + 0.01);
  }
  expect(stdout).toMatch(/Timing is met at 150 MHz/);
});

test.each([
  ['ice40', '--part up5k'],
  ['asic', `--liberty ${LIBERTY}`],
])('synth for %s exits 1 if timing fails, after its figures', async (target, more) => {
  const { exitCode, stdout, stderr } = await cli(`synth --m 2 --pipeline 2 --clock 5000 --target ${target} ${more}`);
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/Fmax[^]*Critical path.*\n +[\d.]+ ns +[a-z]/);
  expect(stderr).toMatch(/FAIL: timing is not met/);
});

test('without the placer of the ECP5, synth says so, and that the clock was not checked', async () => {
  const tools = withOnly('yosys', 'berkeley-abc');
  const { stdout, stderr } = await succeeds('synth --m 2 --for ecp5 --part 25k-6 --clock 100', [], tools);
  expect(stdout).toMatch(/Measured for ecp5 25k-6[^]*no Fmax, since nextpnr-ecp5 is not on PATH/);
  expect(stderr).toMatch(/--clock 100 was not checked/);
  expectFailure(await cli('explore --m 2 --for ecp5 --min-mhz 100 -o', [newFolder()], tools), 3, /nextpnr-ecp5/);
});

test.each([
  ['bundle --m 3 --clock 100 --period 5 -o unused', /--clock and --period/],
  ['synth --m 3 --target ice40 --part 25k-6', /goes with --target ecp5/],
  ['--m 3 --part hx8k', /give --for ice40/],
  ['explore --m 3 --for xilinx --min-mhz 100', /needs a measured clock/],
])('%s is refused', async (line, cause) => expectFailure(await cli(line, [], { cwd: newFolder() }), 2, cause));

test('power takes a clock with no library, if it is for a family', () =>
  succeeds('power --m 2 --for ecp5 --clock 100'));

test.each([
  [{ for: 'ecp5' }, 'cfft7.lpf', 'FREQUENCY PORT "clk" 156.25 MHZ;'],
  [{ for: 'ice40' }, 'cfft7.pcf', 'set_frequency clk 156.25'],
  [{ for: 'xilinx' }, 'cfft7.xdc', 'create_clock -name clk -period 6.4 [get_ports clk]'],
  [{ interface: 'valid' }, 'cfft7.sdc', 'create_clock -name clk -period 6.4 [get_ports clk]'],
])('the bundle for %j has its clock in %s', FAST, (options, file, line) => {
  const files = bundleFiles(generate({ m: 3, clock: 156.25, effort: 0, ...options }), {});
  expect(files[file].split('\n')).toContain(line);
  expect(files['cfft7.sdc']).toContain('-period 6.4 ');
});

test("nextpnr takes the clock from the bundle's file", () =>
  withScratch(bundleFiles(generate({ m: 2, for: 'ice40', clock: 123 }), {}), async (cwd) => {
    await yosys(['read_verilog cfft3.v', 'synth_ice40 -top cfft3 -json mapped.json'], { cwd });
    const flags = '--hx8k --package ct256 --json mapped.json --pcf cfft3.pcf --pcf-allow-unconstrained';
    expect((await runTool('nextpnr-ice40', flags.split(' '), { cwd })).log).toMatch(/PASS at 123\.0\d MHz/);
  }));

test('a sweep of clocks sets no stages of its own, and gives a part only to its family', FAST, () => {
  const plan = { m: 4, arch: 'cse', parallel: 'none', for: 'ice40,ecp5', part: '25k-6', clock: '50,100.5' };
  expect(planSweep(plan).map((options) => [options.for, options.part, options.clock, options.pipeline])).toEqual([
    ['ice40', undefined, 50, undefined],
    ['ice40', undefined, 100.5, undefined],
    ['ecp5', '25k-6', 50, undefined],
    ['ecp5', '25k-6', 100.5, undefined],
  ]);
});

test('explore gives the estimates, and says which are unchecked', async () => {
  const cwd = newFolder();
  const line = 'explore --m 4 --arch cse --parallel none --effort 0 --for xilinx --clock 100,300 -o .';
  expect((await succeeds(line, [], { cwd })).stdout).toMatch(/estimated MHz[^]*For xilinx.*unchecked/);
  expect(jsonIn(cwd, 'results.json').map(({ estimatedMHz }) => estimatedMHz >= 300)).toEqual([false, true]);
  expect(readFileSync(join(cwd, 'results.csv'), 'utf8')).toMatch(/estimatedMHz,estimateUnchecked/);
});

test(
  'explore builds a clock for the family of its target, and names the smallest that was fast enough',
  SLOW,
  async () => {
    const line = 'explore --m 4 --arch cse --parallel none --target ice40 --clock 60,180 --min-mhz 180 -o';
    expect((await succeeds(line, [newFolder()])).stdout).toMatch(/smallest design.*\n.*--for ice40 --clock 180/);
  },
);

test('a sweep for the ECP5 that was stored with no part and for lut4 keeps its rows', async () => {
  const cwd = newFolder();
  const options = { m: 2, arch: 'cse', for: 'lut4', interface: 'handshake' };
  const synthesis = { target: 'ecp5', tools: ['Yosys'], area: 77, areaUnit: 'LUT4', luts: 77, flipFlops: 7, depth: 2 };
  await new Store(cwd).write(
    { options, synth: { target: 'ecp5' } },
    { report: { ...generate(options).report, synthesis } },
  );
  await succeeds('explore --m 2 --arch cse --parallel none --pipeline 0 --target ecp5 --gather -o .', [], { cwd });
  expect(jsonIn(cwd, 'results.json').map(({ area }) => area)).toEqual([77]);
});
