/** Closed forms for `--optimize depth`. */
import { expect } from 'vitest';
import { generate } from '../../../generator/index.js';
import { prove } from '../../../sim/index.js';
import { wholeWordDesigns } from '../../support/arbitraries.js';
import { checkEverything } from '../../support/checks.js';
import { mapped } from '../../support/levels.js';
import { testEach, testSample } from '../../support/tiers.js';

const SHALLOW = { decoder: true, interface: 'comb', optimize: 'depth' };

testEach(
  [
    { m: 3, length: 6, nroots: 4, fcr: 4 },
    { m: 4, bch: 2, extended: true, for: 'lut6' },
  ],
  [
    { m: 3, nroots: 5, fcr: 1, showErrors: true },
    { m: 3, nroots: 5, puncture: 1, for: 'lut4' },
    { m: 4, length: 11, nroots: 4, lowestFirst: true, for: 'lut6' },
    { m: 4, bch: 3, correct: 2, inverted: true },
    { m: 7, bch: 2, dataBits: 32, for: 'lut6' },
    { code: 'pocsag-32-21', for: 'lut6', maxLevels: 3, interface: 'valid' },
  ],
)('%j tests every position at once, and is proved for every word', async (options) => {
  const generated = generate({ ...SHALLOW, effort: 0, ...options });
  expect(generated.verilog).toMatch(/quadratics|any_root/);
  expect(await prove(generated, { satCycles: 0 })).toMatchObject({ everyWord: true });
});

testSample(wholeWordDesigns(12), { seed: 30, quick: 1, all: 16 })('%j', (options) =>
  checkEverything({ ...options, optimize: 'depth' }, 16),
);

testEach(
  [[{ hsiao: true, dataBits: 64, stripParity: true }, 150, 4]],
  [
    [{ code: 'pocsag-32-21' }, 260, 9],
    [{ m: 8, length: 36, nroots: 4 }, 2400, 18],
  ],
)('%j maps to at most %i LUTs in %i levels', async (options, mostLuts, mostLevels) => {
  const { luts, depth } = await mapped(generate({ ...SHALLOW, for: 'lut6', ...options }));
  expect(luts).toBeLessThanOrEqual(mostLuts);
  expect(depth).toBeLessThanOrEqual(mostLevels);
});
