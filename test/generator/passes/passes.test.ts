import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { countCells, transistorsIn } from '../../../generator/cost/count.js';
import { lutModel } from '../../../generator/cost/luts.js';
import { FAMILIES } from '../../../generator/options/devices.js';
import { gatesOf } from '../../../generator/cost/word-gates.js';
import { generate } from '../../../generator/designs/generate.js';
import { Builder } from '../../../generator/netlist/builder.js';
import { Evaluator } from '../../../generator/netlist/evaluate.js';
import { constant, ONE } from '../../../generator/netlist/ir.js';
import { validate } from '../../../generator/netlist/validate.js';
import { foldConstants } from '../../../generator/passes/fold-constants.js';
import { pipeline } from '../../../generator/passes/pipeline.js';
import { prune } from '../../../generator/passes/prune.js';
import { packIntoLuts } from '../../../generator/passes/remap.js';
import { addStall } from '../../../generator/passes/stall.js';
import { portsOf } from '../../../generator/hdl/ports.js';
import { printModules } from '../../../generator/hdl/verilog/print.js';
import { randomNetlist, randomStimulus, trace, WARM_UP } from '../../support/netlists.js';
import { simulate } from '../../support/raw-simulation.js';

const forNetlists = (numRuns, property) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => void property(validate(randomNetlist(seed)), randomStimulus(seed))),
    { seed: 1, numRuns },
  );

function expectSame(changed, top, stimulus, delay = 0) {
  const [before, after] = [top, validate(changed)].map((module) => trace(module, stimulus));
  expect(after.slice(WARM_UP + delay)).toEqual(before.slice(WARM_UP, before.length - delay));
}

describe('random clocked netlists keep their behaviour', () => {
  test.each([
    ['pruned', prune],
    ['with constants folded', foldConstants],
    ['packed into LUTs', (top) => packIntoLuts(top, { size: 4, effort: 1, levels: 'free', looped: false })],
  ])('%s', (_, pass) => forNetlists(120, (top, stimulus) => expectSame(pass(top), top, stimulus)));

  test.each([
    ['in gates', { target: { cuts: 2 } }],
    ['to a depth', { target: { depth: 4 } }],
    ['in LUTs', { target: { depth: 2 }, cost: lutModel(FAMILIES.ice40, 'area') }],
  ])('pipelined %s', (_, request) =>
    forNetlists(120, (top, stimulus) => {
      const { module, cuts } = pipeline(top, request);
      expectSame(module, top, stimulus, cuts);
    }),
  );

  test('stalled in every other cycle', () =>
    forNetlists(80, (top, stimulus) => {
      const stalling = validate(addStall(top));
      if (stalling === top) return;
      const slowed = stimulus.flatMap((inputs) => [
        { ...inputs, advance: 1n },
        { run: 1n, a: 5n, b: 3n, advance: 0n },
      ]);
      expect(trace(stalling, slowed).filter((_, cycle) => cycle % 2 === 0)).toEqual(trace(top, stimulus));
    }));

  test.each(range(12))('printed, and run by Icarus: seed %i', async (seed) => {
    const [top, stimulus] = [randomNetlist(seed), randomStimulus(seed)];
    const ports = portsOf({ top, reset: 'sync' }).map(({ name }) => `.${name}(${name})`);
    const steps = stimulus.map(({ run, a, b }, cycle) => {
      const shown = cycle < WARM_UP ? '' : '$display("%h %h", y, z);';
      return `{rst, run, a, b} = {1'd${Number(cycle === 0)}, 1'd${run}, 3'd${a}, 3'd${b}}; #1 ${shown} clk = 1; #1 clk = 0;`;
    });
    const bench = `reg clk = 0, rst, run; reg [2:0] a, b; wire [2:0] y; wire [1:0] z; top dut (${ports}); initial begin ${steps.join('\n')} end`;
    expect(await simulate(printModules({ top, reset: 'sync' }), bench)).toEqual(
      trace(top, stimulus)
        .slice(WARM_UP)
        .map(({ y, z }) => [y, z]),
    );
  });
});

test('pruning keeps an enable that a later cell drives', () => {
  const { top } = generate({ m: 3, pipeline: 1, arch: 'cse' }).netlist;
  const builder = new Builder();
  const [, valid, data] = builder.instance(
    'inner',
    top,
    top.inputs.map(({ name, nets }) => builder.input(name, nets.length)),
  );
  builder.output('out_valid', valid);
  builder.output('some', data.slice(0, 3));
  const offers = [1n, 0n, 0n, 0n].map((offered) => ({ in_valid: offered, out_ready: 0n }));
  const seen = trace(prune(builder.finish('outer', '')), [{}, ...offers]).slice(1);
  expect(seen.map((outputs) => outputs.out_valid)).toEqual([0n, 1n, 1n, 1n]);
});

test('a whole streamed design can be pipelined and printed', () => {
  const { top } = generate({ m: 3, syndromes: true, nroots: 2, beat: 1 }).netlist;
  const { module } = pipeline(top, { target: { cuts: 1 } });
  const stimulus = range(30).map((cycle) => ({
    s_axis_tvalid: 1n,
    s_axis_tdata: BigInt(cycle % 5),
    s_axis_tlast: BigInt(cycle % 7 === 0),
    m_axis_tready: 1n,
  }));
  const taken = (netlist) =>
    trace(netlist, stimulus).flatMap((outputs) => (outputs.m_axis_tvalid ? [outputs.m_axis_tdata] : []));
  expect(taken(module).slice(0, 6)).toEqual(taken(top).slice(0, 6));
  expect(printModules({ top: module, reset: 'sync' })).toContain('m_axis_tvalid');
});

test('control that reads data is an error, and not a pipeline that cannot be cut', () => {
  const builder = new Builder();
  const flag = builder.control('flag', 1, 'A flag.');
  flag.drive(builder.input('x', 1));
  builder.output('y', flag.value);
  expect(() => pipeline(builder.finish('m', ''), { target: { cuts: 1 }, data: ['x'] })).toThrow(
    /reads the data input x/,
  );
});

describe('the validator', () => {
  const builder = new Builder();
  builder.output('y', builder.not('second', builder.not('first', builder.input('x', 2))));
  const good = builder.finish('m', '');
  const [first, second] = good.cells;

  test.each([
    ['two drivers', [first, second, second], /second drives net 6, which has a driver already/],
    ['no driver', [first], /y reads net 6, which has no driver/],
    ['a wrong width', [first, { ...second, operands: [[4]] }], /second has the widths 1,2/],
    ['a net that is not there', [first, { ...second, operands: [[4, undefined]] }], /no driver/],
    ['a loop', [{ ...first, kind: 'wire', operands: [[6, 7]] }, second], /combinational loop/],
  ])('refuses %s, and so does the printer', (_, cells, cause) => {
    expect(() => validate({ ...good, cells })).toThrow(cause);
    expect(() => printModules({ top: { ...good, cells }, reset: 'sync' })).toThrow(cause);
  });
});

test.each([
  ['add', (a, b) => (a + b) % 32],
  ['equal', (a, b) => Number(a === b)],
  ['less', (a, b) => Number(a < b)],
])('the gates that %s is counted as compute it', (kind, compute) => {
  for (const fixed of [undefined, 1, 22]) {
    const builder = new Builder();
    builder[kind]('cell', builder.input('a', 5), fixed ? constant(fixed, 5) : builder.input('b', 5));
    const evaluator = new Evaluator(gatesOf(builder.finish('m', '').cells[0]));
    for (const [a, b] of range(1024).map((both) => [both >> 5, fixed ?? both & 31])) {
      expect(evaluator.evaluate({ x0: BigInt(a), x1: BigInt(b) }).y).toBe(BigInt(compute(a, b)));
    }
  }
});

test('a table is counted as the multiplexers that compute it, and a memory as its bits', () => {
  const values = [3, 1, 4, 1, 5, 7];
  const builder = new Builder();
  const address = builder.input('address', 3);
  const data = builder.table('digits', address, values, 3);
  builder.output(
    'y',
    builder.memory('ram', 6, { write: { enable: ONE, address, data }, read: { enable: ONE, address } }),
  );
  const top = builder.finish('m', '');
  const evaluator = new Evaluator(gatesOf(top.cells[0]));
  expect(range(8).map((at) => Number(evaluator.evaluate({ x0: BigInt(at) }).y))).toEqual([...values, 0, 0]);
  expect(countCells({ top, reset: 'sync' })).toMatchObject({ memoryBits: 18, flipFlops: 3 });
  expect(transistorsIn(top) - transistorsIn(gatesOf(top.cells[0]))).toBe(18 * 6 + 3 * 16);
});

test('no vector is wider than Verilog tools must accept', () => {
  const builder = new Builder();
  const { value, drive } = builder.state('long', 70_000);
  drive([...value.slice(1), ...builder.input('x', 1)]);
  builder.output('y', value.slice(0, 1));
  expect(printModules({ top: builder.finish('m', ''), reset: 'sync' }).match(/reg \[\d+/g)).toEqual([
    'reg [65535',
    'reg [4463',
  ]);
});
