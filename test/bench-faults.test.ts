/** Each check of the bench, shown to fail on a design that breaks it. */
import { expect, test } from 'vitest';
import { generate } from '../generator/index.js';
import { memoryPaths } from '../sim/bench/memories.js';
import { CheckError, verify } from '../sim/index.js';
import { CONTROL_FAULTS, mutate } from './support/mutants.js';
import { whenThorough } from './support/thorough.js';

test.each(CONTROL_FAULTS)('the bench catches $name', async ({ options, from, to, bench }) => {
  const generated = generate(options);
  const error = await verify(generated, { rtl: mutate(generated.verilog, from, to) }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CheckError);
  expect(error.message).toMatch(bench);
});

test.each(['icarus', 'verilator'])('%s names the vector, the symbol and both values', async (simulator) => {
  const generated = generate({ m: 3 });
  const rtl = mutate(generated.verilog, 'assign out_data = ', "assign out_data = 21'o0000400 ^ ");
  const vectors = [[1, 0, 0, 0, 0, 0, 0]];
  await expect(verify(generated, { rtl, simulator, vectors })).rejects.toThrow(
    'vector 0, symbol 2: expected 1, actual 5',
  );
});

test('X on valid data fails', async () => {
  const generated = generate({ m: 3, interface: 'valid' });
  await expect(
    verify(generated, { rtl: mutate(generated.verilog, 'assign out_data = ', "assign out_data = 1'bx ^ ") }),
  ).rejects.toThrow(/actual X/);
});

test.each([
  ['icarus', { m: 3, nroots: 2, decoder: true }, /(\.read\().*(\),\s+\.read_address\(read_address)/, '$1advance$2'],
  ...whenThorough([
    'verilator',
    { m: 3, nroots: 2, decoder: true },
    /(\.read\().*(\),\s+\.read_address\(read_address)/,
    '$1advance$2',
  ]),
  ['icarus', { m: 4, fold: 'stream', effort: 0 }, /(\.read_address\(\{.*)read_page\}/, '$1page}'],
])('%s sees a memory of %j read what it writes', async (simulator, options, from, to) => {
  const generated = generate(options);
  await expect(verify(generated, { simulator, rtl: mutate(generated.verilog, from, to) })).rejects.toThrow(
    'a memory reads the address that it writes',
  );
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
