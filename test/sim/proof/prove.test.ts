import { describe, expect, test } from 'vitest';
import { Random } from '../../../generator/algebra/random.js';
import { generate, modulesOf } from '../../../generator/index.js';
import { CheckError, prove, verify } from '../../../sim/index.js';
import { cli, expectFailure, succeeds, withOnly } from '../../support/cli.js';
import { SMALL_DESIGNS } from '../../support/designs.js';
import { changed, inModule, replaced, withFault } from '../../support/faults.js';
import { CONTROL_FAULTS, mutate, resetOnce } from '../../support/mutants.js';
import { SLOW, testEach } from '../../support/tiers.js';

async function expectRefuted(generated, rtl, cause) {
  const error = await prove(generated, { rtl }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CheckError);
  expect(error.message).toMatch(cause);
}

test.each(SMALL_DESIGNS)('proves %j', async (options) => {
  expect((await prove(generate(options), { satCycles: 0 })).vectors).toBeGreaterThanOrEqual(3);
});

const searched = SMALL_DESIGNS.filter((_, at) => at % 7 === 6);
testEach(
  searched,
  SMALL_DESIGNS.filter((options) => !searched.includes(options)),
)('checks %j under every stall pattern', async (options) => {
  expect((await prove(generate(options))).satCycles).toBeGreaterThanOrEqual(8);
});

test('proves the folded 255-point design, and says what is not covered', async () => {
  const { stdout } = await succeeds('prove --m 8 --parallel 4');
  expect(stdout).toMatch(
    /^PASS.*\nCovered: 5 vectors.*\nCovered: stalls by the sink.*\nNot covered: longer runs, pauses in the input\./,
  );
});

describe.each([{ m: 4 }, { m: 5, pipeline: 3, effort: 10 }, { m: 4, parallel: 2, pipeline: 2 }])(
  'mutants of %j',
  (options) => {
    const generated = generate(options);
    const { top } = generated.netlist;
    const cellsOfKind = (wanted) =>
      modulesOf(top).flatMap((module) => module.cells.filter(wanted).map(({ name }) => [module.name, name]));
    const atRandom = (wanted, seed, fault) => {
      const [module, cell] = new Random(seed).pick(cellsOfKind(wanted));
      return withFault(generated, inModule(module, fault(cell)));
    };

    test.each([1, 2, 3])('an XOR turned to OR, seed %i', (seed) =>
      expectRefuted(
        generated,
        atRandom(
          ({ kind }) => kind === 'xor',
          seed,
          (cell) => changed(cell, () => ({ kind: 'or' })),
        ),
        /net cfft\d+\.\S+ is not linear in the data/,
      ),
    );

    test.each([1, 2, 3])('the bits of a sum in reverse, seed %i', (seed) =>
      expectRefuted(
        generated,
        atRandom(
          ({ kind, width }) => kind === 'xor' && width > 1,
          seed,
          (cell) => replaced(cell, (bits) => bits.toReversed()),
        ),
        /output symbol \d+: expected \w+, actual \w+, when input symbol/,
      ),
    );

    test('a fault that one input value triggers, which simulation misses', async () => {
      const fault = replaced('out_data', (data, { xor, equals }) => xor(data, equals(data, 0x123456789abcdefn)));
      const rtl = withFault(generated, fault);
      expect(await verify(generated, { rtl })).toMatch(/^PASS/);
      await expectRefuted(generated, rtl, /is not linear in the data, and reaches out_data\[0\]/);
    });

    if (options.pipeline) {
      test.each([1, 2, 3])('a register dropped, seed %i', (seed) =>
        expectRefuted(
          generated,
          atRandom(
            ({ kind, name, reset }) => kind === 'register' && !reset && /_s\d$/.test(name),
            seed,
            (cell) => changed(cell, ({ data }) => ({ kind: 'wire', operands: [data] })),
          ),
          /expected|no defined value/,
        ),
      );
    }
  },
);

test.each(CONTROL_FAULTS)('refutes $name', ({ options, fault, proof }) => {
  const generated = generate(options);
  return expectRefuted(generated, withFault(generated, fault), proof);
});

test('refutes a reset that works only once', () => {
  const generated = generate({ m: 3, pipeline: 2 });
  return expectRefuted(generated, resetOnce(generated.verilog), /used.* no defined value/);
});

test.each([
  ['an inverted bit', 'assign out_data = ', "$&1'b1 ^ ", /symbol 0 is not zero when every input is zero/],
  ['an undefined bit', 'assign out_data = ', "wire u = 1'bx; $&u ^ u ^ ", /no defined value/],
  ['an undriven net', 'assign out_data = ', 'wire loose; $&loose ^ ', /cfft7\.loose has no defined value/],
  ['a loop', 'assign out_data = ', 'wire ring = ring ^ in_data[0]; $&ring ^ ', /ring is in a combinational loop/],
  ['two drivers', 'assign out_data = ', 'assign out_data[0] = in_data[0] ^ in_data[1]; $&', /more than one driver/],
  [
    'a latch',
    'assign out_data = ',
    'reg held; always @* if (in_valid) held = in_data[0]; $&held ^ ',
    /only gates and rising-edge flip-flops/,
  ],
  ['a falling edge', 'posedge', 'negedge', /rising-edge/],
  [
    'a gated clock',
    'always @(posedge clk)',
    'wire gated = clk & in_valid; always @(posedge gated)',
    /not clocked by the port clk/,
  ],
  ['control that reads the data', 'assign out_valid = ', '$&in_data[0] ^ ', /out_valid depends on the data/],
  ['a wider port', '[20:0] in_data,', '[21:0] in_data,', /no 21-bit input in_data/],
  ['a syntax error', 'endmodule', 'end', /cannot read the RTL/],
])('refutes %s', (_, from, to, cause) => {
  const generated = generate({ m: 3, interface: 'valid' });
  return expectRefuted(generated, mutate(generated.verilog, from, to), cause);
});

test('refutes the right function at the wrong latency, and the wrong function', async () => {
  const generated = generate({ m: 3, pipeline: 2 });
  await expectRefuted(generated, generate({ m: 3, pipeline: 3 }).verilog, /not valid, against latency 2/);
  await expectRefuted(generated, generate({ m: 3, pipeline: 2, inverse: true }).verilog, /expected/);
});

test('with nothing on PATH, prove and LUT counts run on @yowasp/yosys', SLOW, async () => {
  expect((await succeeds('prove --m 3 --parallel 2', [], withOnly())).stdout).toMatch(/every pattern of stalls/);
  expect((await succeeds('synth --m 3 --target ice40', [], withOnly())).stdout).toMatch(
    /\d+ LUT4[^]*no Fmax, since nextpnr-ice40 is not on PATH/,
  );
  expectFailure(await cli('prove --m 3 --rtl /dev/null', [], withOnly()), 1, /cannot read the RTL as module cfft7/);
});
