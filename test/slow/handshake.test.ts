import { expect, test } from 'vitest';
import { generate } from '../../generator/index.js';
import { prove } from '../../sim/index.js';
import { SMALL_DESIGNS } from '../support/designs.js';

test.each(SMALL_DESIGNS)('no stall pattern breaks %j', async (options) => {
  expect((await prove(generate(options))).satCycles).toBeGreaterThanOrEqual(8);
});
