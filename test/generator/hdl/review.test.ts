/** What an engineer who signs the RTL off will look for, read from the printed text. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { permutations } from '../../../generator/algebra/lists.js';
import { generate, modulesOf } from '../../../generator/index.js';
import { decomposed, truthTableOf, withoutIdleNets } from '../../../generator/netlist/formulas.js';
import { shareLuts } from '../../../generator/passes/luts/sharing.js';
import { codecDesigns, seeded, shapedDesigns } from '../../support/arbitraries.js';
import { changed, withFault } from '../../support/faults.js';

test.each(['verilog', 'vhdl'])("the headline in %s is under 1 MB, with the paper's blocks by name", (lang) => {
  const { rtl } = generate({ m: 8, parallel: 4, lang });
  expect(rtl.length).toBeLessThan(1e6);
  const names = rtl.match(/(?<=^(module|entity) cfft255_)\w+/gm);
  const stages = ['combine', 'lut', 'select'].map((stage) => `mvp26_${stage}`);
  expect(names).toEqual(expect.arrayContaining(['reorder', 'conv8', 'addnet', 'preadd', 'postadd', ...stages]));
  expect(rtl.match(/Fig\. \d, .*/g)).toEqual([
    'Fig. 2, the transform: reorder, convN, addnet',
    'Fig. 3, the addition network: pad_reorder, preadd, mvpN, postadd',
    'Fig. 4, each product: mvpN_combine, mvpN_lut, mvpN_select',
  ]);
});

/** A Verilog expression of single bits, as a function of those that are named. */
function functionOf(expression, names) {
  const text = expression.replace(/\w+(\[\d+\])?/g, (name) => `bits[${names.indexOf(name)}]`).replaceAll('~', '!');
  const run = new Function('bits', `return ${text}`);
  return (bits) => Number(run(bits));
}

const rowsOf = (count) => range(2 ** count).map((row) => range(count).map((bit) => (row >> bit) & 1));

function lutModulesOf(verilog) {
  const found = verilog.matchAll(/^module (\w+) \(\n((?: {2}input {2}wire x\d,\n)+)[^;]*;\n.*keep.*\n.* = (.*);/gm);
  return [...found].map(([, name, ports, value]) => {
    const inputs = ports.match(/x\d/g);
    return { name, count: inputs.length, run: functionOf(value, inputs) };
  });
}

const tableOf = ({ count, run }, order = range(count)) =>
  rowsOf(count)
    .map((bits) => run(order.map((at) => bits[at])))
    .join('');

function faultsOfLuts(verilog) {
  const modules = lutModulesOf(verilog);
  const least = modules.map((lut) =>
    permutations(range(lut.count)).reduce((best, order) => [best, tableOf(lut, order)].sort()[0], '2'),
  );
  const isIdle = ({ count, run }, at) => rowsOf(count).every((bits) => run(bits.with(at, 0)) === run(bits.with(at, 1)));
  return [
    ...modules.filter((_, at) => least.indexOf(least[at]) < at).map(({ name }) => `${name} is a repeat`),
    ...modules
      .filter((lut) => range(lut.count).some((at) => isIdle(lut, at)))
      .map(({ name }) => `${name} has an idle input`),
  ];
}

describe.each([
  { m: 4, nroots: 4, decoder: true, beat: 2, for: 'lut6', maxLevels: 3 },
  { m: 4, nroots: 4, encoder: true, gapless: true, beat: 4, for: 'lut4', maxLevels: 3 },
  { m: 4, arch: 'auto', fold: 'stream', beat: 2, for: 'lut6', maxLevels: 2 },
])('the LUTs of %j', (options) => {
  const generated = generate({ ...options, effort: 0, name: 'top' });
  const { verilog } = generated;

  test('have one module for each function, and no input that does nothing', () => {
    expect(lutModulesOf(verilog).map(({ name }) => name)).toEqual(expect.arrayContaining(['top_xor2', 'top_mux2']));
    expect(faultsOfLuts(verilog)).toEqual([]);
  });

  test('would not, with an input that cancels or a second way to write a function', () => {
    const isMux = ({ formula }) => String(formula) === 'mux,0,1,2';
    const faultsWith = (formula) =>
      faultsOfLuts(
        withFault(
          generated,
          changed(isMux, () => ({ formula })),
        ),
      ).join();
    expect(faultsWith(['xor', ['and', 0, 1], ['xor', 2, 2]])).toMatch(/has an idle input/);
    expect(faultsWith(['xor', 2, ['xor', 1, 0]])).toMatch(/is a repeat/);
  });

  test("each give their formula in the design's names, unless they are plain sums", () => {
    const modules = new Map(lutModulesOf(verilog).map((lut) => [lut.name, lut]));
    const instances = [...verilog.matchAll(/(?:\/\/ (\w+) = (.*)\n)? {2}(\w+) \w+ \((\.x0.*), \.y\((\w+)\)\);/g)];
    expect(instances.length).toBeGreaterThan(30);
    for (const [line, named, formula, module, pins, output] of instances) {
      if (/^top_xor\d$/.test(module)) continue;
      const nets = pins.match(/(?<=\()[^()]+/g);
      const { run, count } = modules.get(module);
      const rows = rowsOf(count).map((bits) => nets.map((net) => bits[nets.indexOf(net)]));
      expect([named, ...rows.map(functionOf(formula, nets))], line).toEqual([output, ...rows.map(run)]);
    }
  });
});

test('an input that cancels is taken out', () =>
  expect([
    withoutIdleNets(['and', 5, ['xor', ['xor', 6, 7], 6]]),
    withoutIdleNets(['xor', ['xor', 6, 7], 6]),
    withoutIdleNets(['and', 5, ['not', 5]]),
  ]).toEqual([['and', 5, 7], 7, 0]));

test('any truth table can be written as a formula', () =>
  fc.assert(
    fc.property(fc.bigInt(1n, 2n ** 16n - 2n), (table) => truthTableOf(decomposed(table, 4), 4) === table),
    seeded(1, 200),
  ));

test('of two ways to write a function, the one that blocks an X stands for both', () => {
  const formulas = [
    ['xor', 0, ['and', 1, ['xor', 0, 2]]],
    ['mux', 0, 1, 2],
  ];
  const cells = formulas.map((formula) => ({ kind: 'lut', formula, operands: [[2], [3], [4]] }));
  expect(shareLuts({ cells }).cells).toEqual([
    { kind: 'lut', formula: formulas[1], operands: [[3], [4], [2]] },
    cells[1],
  ]);
});

test.each([
  { code: 'dvb-204-188', decoder: true, beat: 4 },
  { m: 6, nroots: 8, encoder: true, variableLength: 20, parities: '4..8', maxDepth: 8 },
  { m: 6, arch: 'auto', beat: 3, maxDepth: 7 },
  { m: 4, parallel: 2, maxDepth: 5 },
])('retiming leaves the registers of %j whole, under their own names', (options) => {
  const { verilog, netlist } = generate({ ...options, effort: 0 });
  expect(verilog.match(/reg .*(_v\d|_\d+of\d+).*/g)).toBeNull();
  const registers = modulesOf(netlist.top).flatMap(({ cells }) => cells.filter(({ kind }) => kind === 'register'));
  expect(registers.map(({ name }) => name).filter((name) => /_bits?\d[\d_to]*$/.test(name))).toEqual([]);
});

test('no comment speaks of a feature that the design lacks', () => {
  const features = [
    [/gapless|\brun\b/, ({ gapless }) => gapless],
    [/eras(ed|ure)/, ({ erasures, puncture }) => erasures || puncture],
    [/punctur/, ({ puncture }) => puncture],
    [/most parity/, ({ parities }) => parities],
    [/longest word/, ({ variableLength }) => variableLength],
    [/each word's status/, ({ interleave }) => interleave > 1],
    [/skid/, ({ alwaysReady }) => !alwaysReady],
  ];
  for (const options of [codecDesigns(14), shapedDesigns(14)].flatMap((kind) => fc.sample(kind, seeded(4, 10)))) {
    const comments = generate({ ...options, effort: 0 }).verilog.match(/\/\/.*/g);
    const untrue = comments.filter((text) => features.some(([words, has]) => words.test(text) && !has(options)));
    expect(untrue, JSON.stringify(options)).toEqual([]);
  }
});

test.each([
  { m: 6, arch: 'auto', fold: 'stream', beat: 3 },
  { m: 4, nroots: 4, encoder: true, gapless: true, beat: 4 },
  { m: 4, nroots: 4, decoder: true, interleave: 2 },
])('the header of %j lists all its memories', (options) => {
  const { verilog, report } = generate({ ...options, effort: 0 });
  const [section] = /\/\/ Memories[^]*?\n\/\/\n/.exec(verilog);
  const bits = [...section.matchAll(/(\d+) of (\d+) x (\d+)/g)].map(([, count, words, width]) => count * words * width);
  expect(bits.reduce((total, each) => total + each)).toBe(report.memoryBits);
});
