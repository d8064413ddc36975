/** Each check of the bench, shown to fail on a design that breaks it. */
import { expect, test } from 'vitest';
import { generate } from '../generator/index.js';
import { CheckError, verify } from '../sim/index.js';
import { CONTROL_FAULTS, mutate } from './support/mutants.js';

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
