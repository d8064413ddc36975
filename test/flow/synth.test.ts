import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { saysFull } from '../../flow/targets/placement.js';
import { checkLiberty } from '../../flow/targets/liberty.js';
import { runTool } from '../../system/tools.js';
import { cli, expectFailure, LIBERTY, newFolder, succeeds } from '../support/cli.js';
import { SLOW, testEach } from '../support/tiers.js';

async function synth(line, more = []) {
  const folder = newFolder();
  const path = join(folder, 'report.json');
  const { stdout } = await succeeds(`synth ${line}`, [...more, '--report', path], {
    cwd: folder,
    env: { TMPDIR: folder },
  });
  expect(stdout).toMatch(/Estimated from the netlist[^]*Measured for \w+.* by Yosys/);
  return { stdout, ...JSON.parse(readFileSync(path, 'utf8')) };
}

test.each(['--m 4', '--m 4 --parallel 2', '--m 4 --beat 15 --reset async-low'])(
  'generic confirms the report of %s',
  async (design) => {
    const { synthesis, transistors, flipFlops, depth } = await synth(design);
    expect(synthesis).toMatchObject({ target: 'generic', area: transistors, flipFlops, depth });
  },
);

test.each(['--m 4 --beat 3', '--m 6 --fold stream --beat 2 --effort 0'])(
  'generic comes close for %s, whose adders and tables Yosys builds itself',
  async (design) => {
    const { synthesis, transistors } = await synth(design);
    expect(synthesis.area / transistors).toSatisfy((share) => share > 0.95 && share < 1.1);
  },
);

test.each(['xilinx', 'ecp5'])('%s gives LUTs, flip-flops and levels', async (target) => {
  const { synthesis, xor2, flipFlops, depth } = await synth(`--m 4 --pipeline 2 --target ${target}`);
  expect(synthesis.flipFlops).toBe(flipFlops);
  expect(synthesis.luts / xor2).toSatisfy((share) => share > 0.2 && share < 1);
  expect(synthesis.depth).toSatisfy((levels) => levels >= 2 && levels < depth);
});

test('on iCE40 a design with more bits than pins gets an Fmax, which pipelining raises', SLOW, async () => {
  const [slow, fast] = [
    await synth('--m 4 --target ice40 --part up5k'),
    await synth('--m 4 --target ice40 --part up5k --pipeline 4 --interface valid'),
  ];
  expect(fast.synthesis.fmaxMHz).toBeGreaterThan(1.5 * slow.synthesis.fmaxMHz);
  expect(slow.synthesis.fmaxMHz).toBeGreaterThan(10);
});

test.each([
  ['ICESTORM_LC', true],
  ['$scopeinfo', false],
])('a cell of type %s that nextpnr cannot place means a full device: %s', (type, isFull) =>
  expect(saysFull(`ERROR: Unable to place cell 'dut', no BELs remaining to implement cell type '${type}'`)).toBe(
    isFull,
  ),
);

test('a design too large for the part says so', SLOW, async () => {
  const { stdout, synthesis } = await synth('--m 6 --arch prime-factor --target ice40 --part hx1k');
  expect(stdout).toMatch(/too large for the iCE40 hx1k/);
  expect([synthesis.fits, synthesis.fmaxMHz]).toEqual([false, undefined]);
});

test('a Liberty file gives area and delay', async () => {
  const liberty = join(newFolder(), 'my "cells".lib');
  copyFileSync(LIBERTY, liberty);
  const [slow, fast] = [
    await synth('--m 4 --target asic --liberty', [liberty]),
    await synth('--m 4 --pipeline 4 --target asic --liberty', [liberty]),
  ];
  // In this library an XOR cell has an area of 56 and a delay of about 0.2 ns.
  expect(slow.synthesis.area / slow.xor2).toSatisfy((each) => each > 45 && each < 70);
  expect(slow.synthesis.delayNs / slow.depth).toSatisfy((each) => each > 0.1 && each < 0.4);
  // Yosys merges the odd pair of registers that hold one value in two modules.
  expect(fast.synthesis.flipFlops / fast.flipFlops).toSatisfy((share) => share > 0.98 && share <= 1);
  expect(fast.synthesis.delayNs).toBeLessThan(slow.synthesis.delayNs);
});

test('asic gives the memories apart from the logic', async () => {
  const [shallow, deep] = await Promise.all(
    [5, 15].map((length) =>
      synth(`--m 4 --length ${length} --nroots 2 --decoder --name my_ram_1 --effort 0 --target asic --liberty`, [
        LIBERTY,
      ]),
    ),
  );
  const { area, logicArea, memoryArea } = deep.synthesis;
  expect(logicArea + memoryArea).toBeCloseTo(area);
  // In this library a flip-flop has an area of 96, and a bit of memory adds two multiplexers.
  expect(memoryArea / deep.memoryBits).toSatisfy((each) => each > 96 && each < 250);
  expect(memoryArea / shallow.synthesis.memoryArea).toBeGreaterThan(1.5 * (logicArea / shallow.synthesis.logicArea));
  expect(deep.stdout).toMatch(/logic +\d+\n +memory +\d+, as \d+ bits built from flip-flops/);
});

testEach(
  [
    'verify --m 3',
    'prove --m 3',
    'synth --m 2 --pipeline 1 --target ice40',
    `synth --m 2 --target asic --liberty ${LIBERTY}`,
  ],
  ['verify --m 2 --sim verilator'],
)('%s leaves no file behind', async (line) => {
  const [cwd, HOME] = [newFolder(), newFolder()];
  await succeeds(line, [], { cwd, env: { HOME } });
  expect([cwd, HOME].flatMap((folder) => readdirSync(folder))).toEqual([]);
});

test.each([
  ['cut short', (text) => text.slice(0, 9000), /cut short/],
  ['missing a value', (text) => text.replace(/timing_sense : \w+/, 'timing_sense'), /--liberty/],
])('a Liberty file that is %s is refused', async (_, damage, cause) => {
  const liberty = join(newFolder(), 'cells.lib');
  writeFileSync(liberty, damage(readFileSync(LIBERTY, 'utf8')));
  expectFailure(await cli('synth --m 3 --pipeline 1 --target asic --liberty', [liberty]), 2, cause);
});

test.each([
  ['repeated outputs', '--m 3 --inputs 0 --pipeline 2'],
  ['constant outputs', '--m 3 --beat 1'],
])('OpenSTA times a design with %s', async (_, design) => {
  const { synthesis } = await synth(`${design} --target asic --liberty`, [LIBERTY]);
  expect(synthesis.delayNs).toBeGreaterThan(0.2);
});

test('a Liberty file cut short anywhere is refused before Yosys reads it', () => {
  const whole = readFileSync(LIBERTY, 'utf8').trimEnd();
  for (let end = whole.length - 1; end > 0; end -= 997)
    expect(() => checkLiberty(whole.slice(0, end))).toThrow(/cut short|no library/);
});

test.each([
  ['a : "b ;', /" is never closed \(line 2\)/],
  ['/* a', /\/\* is never closed \(line 2\)/],
  ['values ( 1, 2 ;\n', /} has no { \(line 3\)/],
  ['a ) ;', /\) has no \( \(line 2\)/],
])('a Liberty file with %j names the line', (damage, cause) =>
  expect(() => checkLiberty(`library (l) { cell (c) {\n${damage} } }`)).toThrow(cause),
);

test("brackets in a Liberty file's strings and comments do not count", () => {
  const text = 'library (l) { /* { " */ cell (c) { f : "(a /*"; // )\n} }';
  expect(checkLiberty(text)).toBe(text);
});

describe('--save', () => {
  testEach(
    [
      ['generic', []],
      ['ice40', ['nextpnr-ice40.log', 'wrapper.log', 'wrapper.v', 'wrapper.ys']],
    ],
    [['xilinx', []]],
  )('keeps the netlist, the scripts and the logs of %s, and the script runs again there', async (target, more) => {
    const cwd = join(newFolder(), 'kept');
    await succeeds(`synth --m 2 --interface valid --target ${target} --save`, [cwd]);
    const files = ['.gen-cfft-synth', 'mapped.v', 'rtl.v', 'yosys.log', 'yosys.ys', ...more];
    expect(readdirSync(cwd).sort()).toEqual(files.sort());
    expect(readFileSync(join(cwd, 'yosys.log'), 'utf8')).toMatch(/End of script/);
    if (target !== 'generic') return;
    const mapped = readFileSync(join(cwd, 'mapped.v'), 'utf8');
    rmSync(join(cwd, 'mapped.v'));
    await runTool('yosys', ['-s', 'yosys.ys'], { cwd });
    expect(readFileSync(join(cwd, 'mapped.v'), 'utf8')).toBe(mapped);
  });

  test("replaces its own files, and never the user's", async () => {
    const folder = newFolder();
    for (const m of [2, 3]) await succeeds(`synth --m ${m} --save`, [folder]);
    writeFileSync(join(folder, 'rtl.v'), 'mine');
    expectFailure(await cli('synth --m 2 --save', [folder]), 2, /rtl.v, which synth did not write.*--save/);
    expect(readFileSync(join(folder, 'rtl.v'), 'utf8')).toBe('mine');
  });
});
