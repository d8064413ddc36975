import { describe, expect, test } from 'vitest';
import { generate } from '../../../generator/index.js';
import { prove, verify } from '../../../sim/index.js';
import { refusalOf } from '../../support/arbitraries.js';
import { checkEverything } from '../../support/checks.js';
import { firstXorAs, inModule, replaced, withBitInverted, withFault } from '../../support/faults.js';
import { runCombinational, runStream } from '../../support/raw-simulation.js';
import { FAST, testEach } from '../../support/tiers.js';

const PRODUCT = { m: 3, inputs: '0..1', outputs: '0..2', convolve: true, effort: 0 };

test('in_data holds a and then b, and so does each beat', async () => {
  // Over x^3 + x + 1, (1 + 2x)(3 + 4x) is 3 + 2x + 3x^2.
  expect((await runCombinational(generate(PRODUCT), [[1, 2, 3, 4]]))[0].symbols).toEqual([3, 2, 3]);
  const { report, verilog } = generate({ ...PRODUCT, outputs: '1', fold: 'stream' });
  const { frames } = await runStream({ verilog, report: { ...report, beat: 2 } }, [[1, 3, 2, 4]]);
  expect(frames[0][0]).toBe(2);
});

testEach(
  [{ m: 4, fold: 'stream', beat: 2, effort: 0 }],
  [
    { m: 8, inputs: '0..127' },
    { m: 8, inputs: '0..15', beat: 4, fold: 'stream' },
    { m: 6, arch: 'direct', inputs: '0..20', for: 'lut6', maxLevels: 3 },
  ],
)('%j', (options) => checkEverything({ convolve: true, ...options }));

describe('mutants', () => {
  const generated = generate({ m: 4, convolve: true, arch: 'prime-factor', effort: 0 });
  const inMultiplier = (fault) => withFault(generated, inModule('multiply', fault));
  test.each([
    ['an inverted factor', withBitInverted('a', 0), /is wrong when a is zero|is wrong when symbol \d+ of a/],
    [
      'factors that are exchanged in one bit',
      replaced('a', (a, { signal }) => a.with(0, signal('b')[0])),
      /is not a sum of a's bits times/,
    ],
    ['an OR among the sums', firstXorAs('or'), /is not a sum of a's bits times/],
    [
      'two bits of a factor that are exchanged',
      replaced('b', (b) => b.with(0, b[1]).with(1, b[0])),
      /is wrong when symbol 0 of a is 1, symbol 0 of b/,
    ],
  ])('prove and verify find %s', async (_, fault, cause) => {
    await expect(prove(generated, { rtl: inMultiplier(fault) })).rejects.toThrow(cause);
    await expect(verify(generated, { rtl: inMultiplier(fault), count: 4 })).rejects.toThrow(/expected/);
  });
});

test.each([
  [{ inverse: true }, /--inverse has no meaning with --convolve/],
  [{ root: 2 }, /--root has no meaning with --convolve/],
  [{ n: 16 }, /choose --n from 3, 5, 15$/],
])('refuses %j', FAST, (options, cause) => expect(refusalOf({ m: 4, convolve: true, ...options })).toMatch(cause));
