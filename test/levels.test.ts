/** The clock: what a limit on levels promises, and the mapper behind it. */
import { expect, test } from 'vitest';
import { levelsOf } from '../flow/targets/levels.js';
import { generate } from '../generator/index.js';
import { FlowNetwork, SINK, SOURCE, UNCUTTABLE } from '../generator/passes/min-cut.js';
import { expectPromiseKept, mapped } from './support/levels.js';
import { mutate } from './support/mutants.js';
import { whenThorough } from './support/thorough.js';

// test/slow holds a seeded sample of every kind of design to it.
test.each([
  ...whenThorough({ m: 5, nroots: 6, decoder: true, beat: 2, for: 'lut6', maxLevels: 3 }),
  { m: 4, nroots: 4, encoder: true, beat: 7, for: 'lut4', maxLevels: 3 },
  ...whenThorough({ m: 4, fold: 'stream', beat: 2, for: 'lut4', maxLevels: 3 }),
])('Yosys finds %j within its limit', (options) => expectPromiseKept({ ...options, effort: 5 }));

test('the measure sees a path that is one LUT too long', async () => {
  const generated = generate({ m: 3, interface: 'valid', for: 'lut4', maxLevels: 1, effort: 0 });
  const verilog = mutate(generated.verilog, /(_sum\d \w+ \(\.x0\()/, '$1&in_data[3:0] ^ ');
  expect([(await mapped(generated)).depth, (await mapped({ ...generated, verilog })).depth]).toSatisfy(
    ([right, wrong]) => right === 1 && wrong > 1,
  );
});

test('a limit in gates leaves room for the stall on an enable that follows the data', () => {
  const code = { poly: 229, length: 18, nroots: 8, fcr: 8, prim: 97, decoder: true, erasures: true, cutThrough: true };
  expect(generate({ ...code, interleave: 3, beat: 19, effort: 0, maxDepth: 13 }).report.depth).toBe(13);
});

test('a carry chain is one level, and an inverter none', () => {
  const cell = (type, inputs, output) => ({
    type,
    connections: { ...inputs, O: [output] },
    port_directions: { I: 'input', S: 'input', CI: 'input', O: 'output' },
  });
  const cells = [
    cell('LUT2', { I: [1] }, 2),
    cell('INV', { I: [2] }, 3),
    cell('CARRY4', { S: [3] }, 4),
    cell('CARRY4', { CI: [4] }, 5),
    cell('LUT1', { I: [5] }, 6),
    cell('FDRE', { I: [6] }, 1),
  ];
  expect(levelsOf(cells, { lut: /^LUT/, carry: ['CARRY4', 'CI'], free: /INV/ })).toBe(3);
});

test('a network with no cut says so', () => {
  const network = new FlowNetwork(1, 2);
  const middle = network.addVertex();
  network.addEdge(SOURCE, middle, UNCUTTABLE);
  network.addEdge(middle, SINK, UNCUTTABLE);
  expect(network.cut()).toBeUndefined();
});
