import { expect, test } from 'vitest';
import { generate, resolveDesign } from '../../../generator/index.js';
import { verify } from '../../../sim/index.js';
import { refusalOf } from '../../support/arbitraries.js';
import { checkEverything } from '../../support/checks.js';
import { changed, withFault } from '../../support/faults.js';
import { runCombinational, runStream } from '../../support/raw-simulation.js';
import { FAST, SLOW, testEach } from '../../support/tiers.js';

const STREAM = { arch: 'additive', fold: 'stream', effort: 0 };

test('the ports follow the listed points, and zero gives the constant term', async () => {
  // Over x^4 + x + 1, 5 + x^2 at 2, 0, 4 and 1.
  const options = { m: 4, points: '2,0,0x4,1', inputs: '0..2' };
  expect((await runCombinational(generate(options), [[5, 0, 1]]))[0].symbols).toEqual([1, 5, 6, 4]);
  const stream = generate({ ...options, ...STREAM, points: '0..3', beat: 2 });
  expect(await runStream(stream, [[5, 0, 1]])).toMatchObject({ frames: [[5, 4, 1, 0]] });
});

testEach(
  [
    { m: 4, points: 'all', arch: 'prime-factor', parallel: 1, inverse: true, effort: 0 },
    { m: 5, points: 'bit-reversed', inputs: '0..6', beat: 3, ...STREAM },
  ],
  [
    { m: 8, points: 'all' },
    { m: 8, points: 'all', beat: 2, ...STREAM },
    { m: 7, points: 'all', beat: 2, inverse: true, ...STREAM, for: 'lut4' },
    { m: 6, points: '1..63', beat: 3, arch: 'prime-factor', fold: 'stream' },
    { m: 9, points: '0..299', inputs: '0..139', beat: 5, ...STREAM, for: 'lut6', maxLevels: 4 },
  ],
)('%j', (options) => checkEverything(options));

test.each([
  { poly: 0x1009, inputs: '0..64', beat: 4 },
  { poly: 0x201b, inputs: '0..119', beat: 8 },
])('Classic McEliece: %j', SLOW, async (options) => {
  const generated = generate({ ...options, points: 'bit-reversed', for: 'lut6', maxLevels: 4 });
  expect(await verify(generated, { count: 4 })).toMatch(/^PASS/);
});

test('a whole vector is built on the CFFT, and a subspace streams with an area that follows the bus', FAST, () => {
  expect(generate({ m: 6, points: 'all', effort: 0 }).report.arch).toBe('prime-factor');
  const reports = [2, 3, 4, 8].map(
    (beat) => generate({ m: 9, points: 'all', inputs: '0..15', beat, effort: 0 }).report,
  );
  expect(reports.map(({ fold, interval }) => [fold, interval])).toEqual(
    [256, 171, 128, 64].map((interval) => ['stream', interval]),
  );
  const [two, three, four, eight] = reports.map(({ transistors }) => transistors);
  expect([two < four, four < eight, three < eight]).toEqual([true, true, true]);
});

test('verify sees a delay line that is used before it has been flushed', async () => {
  const generated = generate({ m: 8, points: 'all', inputs: '0..31', beat: 8, ...STREAM });
  await expect(
    verify(generated, {
      count: 3,
      rtl: withFault(
        generated,
        changed(/flushed\d+$/, () => ({ resetValue: 1n })),
      ),
    }),
  ).rejects.toThrow(/expected/);
});

test.each([
  [{ m: 8, n: 256 }, /--points all/],
  [{ m: 13 }, /--points all --beat W/],
  [{ m: 4, points: '1,2,0x1' }, /point 1 is repeated/],
  [{ m: 4, points: '16' }, /point 16 is out of range; the symbols of GF\(2\^4\) are 0..15/],
  [{ m: 4, points: 'a' }, /"a" is not a symbol/],
  [{ m: 4, points: 'all', n: 5 }, /--n has no meaning with --points/],
  [{ m: 4, points: 'all', nroots: 2 }, /--nroots has no meaning with --points/],
  [{ m: 4, points: 'all', convolve: true }, /--points and --convolve are separate designs/],
  [{ m: 4, points: '0..3', inverse: true, inputs: '4' }, /with 4 points, use 0..3/],
  [{ m: 4, points: '0,1,2,4', arch: 'additive', fold: 'stream' }, /only a subspace in counting order/],
  [{ m: 16, points: 'all' }, /--beat W/],
])('refuses %j', FAST, (options, cause) => expect(refusalOf(options)).toMatch(cause));

test('the command has the points in one spelling', FAST, () => {
  expect(resolveDesign({ m: 8, points: '0x10, 17,18,3' }).options.points).toBe('16..18,3');
  expect(resolveDesign({ m: 4, points: 'Bit-Reversed' }).options.points).toBe('bit-reversed');
});
