/** Energy on a cell library, and the command `power`. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { range } from '../../generator/algebra/integers.js';
import { generate } from '../../generator/index.js';
import { CellSimulator } from '../../flow/power/cell-simulator.js';
import { parseFunction } from '../../flow/power/liberty-syntax.js';
import { Library } from '../../flow/power/library.js';
import { mappedNetlistOf } from '../../flow/power/mapped-netlist.js';
import { mappedCells, measurePower } from '../../flow/power/power.js';
import { play } from '../../sim/power/player.js';
import { typicalVectors } from '../../sim/vectors/draw.js';
import { runTool } from '../../system/tools.js';
import { cli, expectFailure, LIBERTY, newFolder, succeeds, withOnly } from '../support/cli.js';
import { inLockstep } from '../support/lockstep.js';
import { FAST, SLOW } from '../support/tiers.js';

const scalar = (kind, value) => `${kind} (scalar) { values ("${value}"); }`;
const delays = (pin, ps) =>
  `timing () { related_pin : "${pin}"; ${scalar('cell_rise', ps)} ${scalar('cell_fall', ps)} }`;

/** In ps, fF, fJ and uW, at 2 V. */
const tinyLibrary = (bufferPs) => `library (tiny) {
  time_unit : "1ps"; capacitive_load_unit (1, ff); leakage_power_unit : 1uW
  nom_voltage : 2; /* a } in a comment */
  power_lut_template (by_load) { variable_1 : total_output_net_capacitance; index_1 ("0, \\
    10"); }
  cell (BUF) {
    cell_leakage_power : 1;
    pin (A) { direction : input; capacitance : 1; }
    pin (Y) { direction : output; function : A; ${delays('A', bufferPs)}
      internal_power () { related_pin : A; power (by_load) { values ("10, 30"); } } }
  }
  cell (XOR) {
    leakage_power () { when : "A"; value : 1; } leakage_power () { when : "!A"; value : 3; }
    pin (A, B) { direction : input; capacitance : 2; }
    pin (Y) { direction : output; function : "A B' + !A * B"; ${delays('A B', 100)}
      internal_power () { related_pin : "A B"; when : "A"; ${scalar('rise_power', 100)} ${scalar('fall_power', 200)} }
      internal_power () { related_pin : "A B"; when : "!A"; ${scalar('rise_power', 400)} ${scalar('fall_power', 800)} } }
  }
  cell (FF) {
    cell_leakage_power : 4;
    ff (S, SN) { next_state : "D"; clocked_on : "C"; }
    pin (C) { direction : input; capacitance : 5; internal_power () { ${scalar('rise_power', 7)} ${scalar('fall_power', 9)} } }
    pin (D) { direction : input; capacitance : 3; internal_power () { ${scalar('power', 6)} } }
    pin (Q) { direction : output; function : "S"; ${delays('C', 50)} }
  }
}`;

describe('a flip-flop that takes a + buffer(a), worked out by hand', FAST, () => {
  const module = {
    ports: { a: { bits: [2] }, clk: { bits: [3] }, q: { bits: [6] } },
    cells: {
      buffer: { type: 'BUF', connections: { A: [2], Y: [4] } },
      xor: { type: 'XOR', connections: { A: [2], B: [4], Y: [5] } },
      register: { type: 'FF', connections: { C: [3], D: [5], Q: [6] } },
    },
  };
  /** The input rises in one cycle, and falls in the next. */
  function run(bufferPs) {
    const netlist = mappedNetlistOf(module, new Library(tinyLibrary(bufferPs)));
    const simulator = new CellSimulator(netlist, 'sync');
    for (const a of [1, 0]) simulator.cycle(new Map([['a', [a]]]), false, 1);
    const femtojoules = Object.entries(simulator.totals).map(([part, pJ]) => [part, Number((1000 * pJ).toFixed(6))]);
    return { ...Object.fromEntries(femtojoules), settlingNs: simulator.settlingNs, leakage: netlist.leakage };
  }
  // A change of a net takes C V^2 / 2, which is 2 fJ for each fF.
  const [bufferOutput, xorOutput, clockPin] = [2 * 2, 2 * 3, 2 * 5];
  // The buffer's table, at a load of 2 fF.
  const insideBuffer = 14;
  const common = { clock: 2 * (2 * clockPin + 7 + 9), leakage: expect.closeTo((1 + 2 + 4) / 1000, 9) };

  test('glitches if the buffer is slower than the XOR', () =>
    expect(run(300)).toEqual({
      ...common,
      switching: 2 * bufferOutput + 4 * xorOutput,
      internal: 2 * insideBuffer + (100 + 200) + (400 + 800) + 4 * 6,
      settlingNs: expect.closeTo(0.4, 9),
    }));

  test('does not if it is faster', () =>
    expect(run(60)).toEqual({ ...common, switching: 2 * bufferOutput, internal: 2 * insideBuffer, settlingNs: 0.06 }));
});

test.each([
  ["A B'+C", (a, b, c) => (a && !b) || c],
  ['!(A|B)&C', (a, b, c) => !(a || b) && c],
  ['A^B*C', (a, b, c) => a !== b && c],
  ['(A+0) (!B) 1', (a, b) => a && !b],
])('the function %s', FAST, (text, expected) =>
  expect(range(8).map(parseFunction(text, ['A', 'B', 'C']))).toEqual(
    range(8).map((row) => Number(expected(row & 1, (row >> 1) & 1, row >> 2))),
  ),
);

const liberty = readFileSync(LIBERTY, 'utf8');

test.each(['sync', 'async-low'])('the mapped cells compute what the design does, with a %s reset', async (reset) => {
  const generated = generate({ m: 3, nroots: 2, encoder: true, reset });
  const simulator = inLockstep(generated, new CellSimulator(await mappedCells(generated, liberty), reset));
  play(generated, simulator, typicalVectors(generated.design, 4, 1));
  expect(simulator.seen.filter((outputs) => outputs.m_axis_tlast && outputs.m_axis_tvalid).length).toBeGreaterThan(3);
});

test("with one gate between registers, every net toggles in half the cycles, and the power is OpenSTA's", async () => {
  const cwd = newFolder();
  const design = '--m 3 --arch direct --max-depth 1 --interface valid';
  await succeeds(`synth ${design} --target asic --liberty ${LIBERTY} --save`, [cwd]);
  await succeeds(`power ${design} --liberty ${LIBERTY} --clock 100 --report`, [join(cwd, 'report.json')]);
  const { power, flipFlops } = JSON.parse(readFileSync(join(cwd, 'report.json'), 'utf8'));
  const reports = [0, 0.5].map(
    (activity) => `set_power_activity -global -activity ${activity} -duty 0.5; report_power -digits 6`,
  );
  const script = [
    'read_liberty cells.lib; read_verilog mapped.v; link_design cfft7; create_clock -period 10 clk',
    ...reports,
  ];
  writeFileSync(join(cwd, 'power.tcl'), script.join('\n'));
  const { log } = await runTool('sta', ['-no_init', '-exit', 'power.tcl'], { cwd });
  const [idle, busy] = [...log.matchAll(/^Total +(\S+) +(\S+) +(\S+)/gm)].map(([, ...watts]) => {
    const [internal, switching, leakage] = watts.map((figure) => 1000 * figure);
    return { internal, switching, leakage };
  });
  const ratioTo = (part, milliwatts) => power.parts[part].milliwatts / milliwatts;
  expect(ratioTo('leakage', busy.leakage)).toBeCloseTo(1, 2);
  expect(ratioTo('switching', busy.switching)).toBeCloseTo(1, 1);
  // OpenSTA 2.0 charges each change for both a rise and a fall, but on a flip-flop's data pin, and leaves out the clock's load.
  const [clockPinPf, dataPinPj] = [0.0279, 0.0669];
  expect(ratioTo('clock', idle.internal / 2 + flipFlops * clockPinPf * 1.8 ** 2 * 0.1)).toBeCloseTo(1, 2);
  const inside = (busy.internal - idle.internal + flipFlops * dataPinPj * 0.05) / 2;
  expect(Math.abs(ratioTo('internal', inside) - 1)).toBeLessThan(0.08);
  expect(power.picojoules).toBeCloseTo(10 * power.milliwatts, 1);
});

test('on real cells too, the design for energy takes the least', SLOW, async () => {
  const picojoules = [];
  for (const optimize of ['area', 'depth', 'energy'])
    picojoules.push(
      (await measurePower(generate({ m: 6, arch: 'auto', optimize }), { liberty, clockMHz: 100 })).picojoules,
    );
  expect(picojoules[2]).toBeLessThan(0.95 * Math.min(picojoules[0], picojoules[1]));
});

describe('the command', () => {
  test('needs no tool, and counts a decoder for clean words and for the most errors', async () => {
    const path = join(newFolder(), 'report.json');
    const { stdout } = await succeeds('power --m 4 --nroots 6 --decoder --count 9 --report', [path], withOnly());
    const { switching, power } = JSON.parse(readFileSync(path, 'utf8'));
    expect(stdout).toMatch(/mean of 9, on clean words[^]*syndromes[^]*Memories also read[^]*words with 3 errors/);
    expect(stdout).toContain(`Toggles + enabled: ${switching.mostErrors.toggles + switching.mostErrors.enabled}.`);
    expect(power).toBeUndefined();
  });

  test("takes the user's vectors", async () => {
    const { stdout } = await succeeds('power --m 2 --vectors -', [], { input: '1 2 3\n1 2 3\n' });
    expect(stdout).toMatch(/mean of 2, on the vectors given[^]*Toggles \+ enabled: 0\./);
  });

  test('says when the cells are too slow for the clock', async () =>
    expect((await succeeds(`power --m 3 --liberty ${LIBERTY} --clock 5000`)).stdout).toMatch(
      /cannot run at that clock/,
    ));

  test.each([
    [`--liberty ${LIBERTY}`, /add --clock MHZ/],
    ['--clock 100', /add --liberty FILE/],
    [`--liberty ${LIBERTY} --clock fast`, /--clock takes a number/],
    ['--dont-use X', /add --liberty FILE/],
    ['--count 0', /--count/],
  ])('refuses %s', async (flags, cause) => expectFailure(await cli(`power --m 3 ${flags}`), 2, cause));

  test.each([
    ['internal_power', 'other_group', /no internal_power/],
    [/capacitive_load_unit.*/g, '', /no capacitive_load_unit/],
    ['"1nW"', '"1 horse"', /leakage_power_unit is "1 horse"/],
    [/(nom_| )voltage : 1.8;/g, '', /no nom_voltage/],
  ])('refuses a library with %s changed', async (from, to, cause) => {
    const path = join(newFolder(), 'cells.lib');
    writeFileSync(path, liberty.replaceAll(from, to));
    expectFailure(await cli('power --m 2 --clock 100 --liberty', [path]), 2, cause);
  });
});
