/** The clock: what a limit on levels promises, and the mapper behind it. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { levelsOf } from '../../../flow/targets/levels.js';
import { widthOf } from '../../../generator/algebra/integers.js';
import { lookAhead } from '../../../generator/hardware/look-ahead.js';
import { Builder, Evaluator, generate } from '../../../generator/index.js';
import { constant } from '../../../generator/netlist/ir.js';
import { FlowNetwork, SINK, SOURCE, UNCUTTABLE } from '../../../generator/passes/min-cut.js';
import { seeded } from '../../support/arbitraries.js';
import { expectPromiseKept, generateWithin, mapped } from '../../support/levels.js';
import { replaced, withFault } from '../../support/faults.js';
import { SLOW, testEach } from '../../support/tiers.js';

// levels.slow.test.ts holds a seeded sample of every kind of design to it.
testEach(
  [{ m: 4, nroots: 4, encoder: true, beat: 7, for: 'lut4', maxLevels: 3 }],
  [
    { m: 5, nroots: 6, decoder: true, beat: 2, for: 'lut6', maxLevels: 3 },
    { m: 4, fold: 'stream', beat: 2, for: 'lut4', maxLevels: 3 },
  ],
)('Yosys finds %j within its limit', (options) => expectPromiseKept({ ...options, effort: 5 }));

test.each([10, 16])('a gapless encoder with a long run has 3 levels at m = %i', (m) => {
  const options = { m, nroots: 2, encoder: true, gapless: true, beat: 4, for: 'lut6', maxLevels: 3, effort: 0 };
  expect(generate(options).report.lutLevels).toBeLessThanOrEqual(3);
});

test('a table that is looked up ahead gives the row of its counter, through stalls and restarts', () =>
  fc.assert(
    fc.property(
      fc.array(fc.nat(7), { minLength: 2, maxLength: 70 }),
      fc.record({ tableBits: fc.integer({ min: 1, max: 4 }), selectBits: fc.integer({ min: 1, max: 2 }) }),
      fc.array(fc.record({ steps: fc.nat(3).map(Boolean), breaks: fc.nat(60).map((roll) => roll === 0) }), {
        minLength: 200,
        maxLength: 200,
      }),
      (values, limits, cycles) => {
        const builder = new Builder();
        const index = builder.input('index', widthOf(values.length - 1));
        const [[step], [restarts]] = [builder.input('step', 1), builder.input('restarts', 1)];
        const rows = values.map((value) => constant(value, 3));
        builder.output('row', lookAhead(builder, 'plan', rows, { index, step, restarts }, limits));
        const evaluator = new Evaluator(builder.finish('table', 'A test.'));
        evaluator.evaluate();
        evaluator.tick(true);
        let at = 0;
        for (const { steps, breaks } of cycles) {
          const wraps = breaks || at === values.length - 1;
          const { row } = evaluator.evaluate({ index: BigInt(at), step: BigInt(steps), restarts: BigInt(wraps) });
          expect(Number(row)).toBe(values[at]);
          evaluator.tick();
          if (steps) at = wraps ? 0 : at + 1;
        }
      },
    ),
    seeded(1, 40),
  ));

test('a limit that is out of reach is refused from sketches, with one that works', SLOW, () => {
  const options = { code: 'dvb-204-188', decoder: true, beat: 8, for: 'lut6', effort: 0 };
  const { design, report } = generateWithin({ ...options, maxLevels: 1 });
  expect([design.options.maxLevels, report.lutLevels]).toEqual([3, 3]);
});

test('the measure sees a path that is one LUT too long', async () => {
  const generated = generate({ m: 3, interface: 'valid', for: 'lut4', maxLevels: 1, effort: 0 });
  const verilog = withFault(
    generated,
    replaced('in_data', (data, { xor, equals }) => xor(data, equals(data.slice(0, 4), 15))),
  );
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
