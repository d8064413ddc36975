import { expect, test } from 'vitest';
import { generate } from '../generator/designs/generate.js';
import { mutate } from './support/mutants.js';
import { behaveAlike, expectNoneMissed, MUTATED_DESIGNS } from './support/mutation.js';

test.each(MUTATED_DESIGNS)('no mutant of %j is missed', (options) => expectNoneMissed(options, 5, 1));

test('the miter tells a change that matters from one that does not', async () => {
  const generated = generate({ m: 2, pipeline: 1 });
  const changed = (text) => behaveAlike(generated, mutate(generated.verilog, 'assign out_data = ', text));
  expect([await changed('$&{6{~out_valid}} ^ '), await changed('$&{6{~out_ready}} ^ ')]).toEqual([true, false]);
});
