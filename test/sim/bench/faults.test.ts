/** Each check of the bench, shown to fail on a design that breaks it. */
import { expect, test } from 'vitest';
import { generate } from '../../../generator/index.js';
import { memoryPaths } from '../../../sim/bench/memories.js';
import { CheckError, verify } from '../../../sim/index.js';
import { changed, MEMORY, withBitInverted, withFault } from '../../support/faults.js';
import { CONTROL_FAULTS, mutate, resetOnce } from '../../support/mutants.js';
import { testEach } from '../../support/tiers.js';

test.each(CONTROL_FAULTS)('the bench catches $name', async ({ options, fault, bench }) => {
  const generated = generate(options);
  const error = await verify(generated, { rtl: withFault(generated, fault) }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CheckError);
  expect(error.message).toMatch(bench);
});

test.each(['icarus', 'verilator'])('%s names the vector, the symbol and both values', async (simulator) => {
  const generated = generate({ m: 3 });
  const rtl = withFault(generated, withBitInverted('out_data', 8));
  const vectors = [[1, 0, 0, 0, 0, 0, 0]];
  await expect(verify(generated, { rtl, simulator, vectors })).rejects.toThrow(
    'vector 0, symbol 2: expected 1, actual 5',
  );
});

test('the bench catches a reset that works only once', () => {
  const generated = generate({ m: 3, pipeline: 2 });
  return expect(verify(generated, { rtl: resetOnce(generated.verilog) })).rejects.toThrow('no input accounts for');
});

test('X on valid data fails', async () => {
  const generated = generate({ m: 3, interface: 'valid' });
  await expect(
    verify(generated, { rtl: mutate(generated.verilog, 'assign out_data = ', "assign out_data = 1'bx ^ ") }),
  ).rejects.toThrow(/actual X/);
});

testEach(
  [
    ['icarus', { m: 3, nroots: 2, decoder: true }],
    ['ghdl', { m: 2, fold: 'stream', lang: 'vhdl' }],
  ],
  [['verilator', { m: 3, nroots: 2, decoder: true }]],
)('%s sees a memory of %j read what it writes', async (simulator, options) => {
  const generated = generate(options);
  const fault = changed(MEMORY.is, ({ operands }) => ({
    operands: operands
      .with(MEMORY.read, operands[MEMORY.write])
      .with(MEMORY.readAddress, operands[MEMORY.writeAddress]),
  }));
  await expect(verify(generated, { simulator, rtl: withFault(generated, fault) })).rejects.toThrow(/reads the address/);
});

test('the bench watches every memory, whatever the top is named', () => {
  const { verilog } = generate({
    m: 3,
    nroots: 2,
    decoder: true,
    interleave: 2,
    beat: 2,
    arch: 'direct',
    name: 'a_ram_b',
  });
  expect(memoryPaths(verilog, 'a_ram_b')).toEqual(
    ['word0_correction', 'word1_correction'].flatMap((step) => [`${step}.errors_waiting`, `${step}.frames`]),
  );
});
