/** What `auto` chooses, what it refuses, and which simulator is chosen. */
import { expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { estimateGates } from '../../../generator/designs/candidates.js';
import { generate, resolveDesign } from '../../../generator/index.js';
import { KEPT_SUMS, keptNetwork } from '../../../generator/kept/sums.js';
import { lutsOfSums } from '../../../generator/optimiser/sums.js';
import { chooseSimulator } from '../../../sim/bench/choice.js';
import { cli, withOnly } from '../../support/cli.js';
import { expectAutoNearBest, partialShapes } from '../../support/shapes.js';
import { SLOW, testEach } from '../../support/tiers.js';

test.each([
  { m: 12, inputs: '0..24', outputs: '0..63' },
  { m: 10, inputs: '0..12', outputs: '0..90' },
  { m: 8, inputs: '0..5', outputs: '3,50,77,91,200' },
  { m: 6 },
])("the additive FFT's estimate is near its size for %j", (shape) => {
  const options = { ...shape, arch: 'additive', effort: 0 };
  const share = estimateGates(resolveDesign(options), 'additive') / generate(options).report.xor2;
  expect(share).toSatisfy((found) => found > 0.7 && found < 1.4);
});

testEach(
  [{ m: 4, inputs: '0..5', outputs: '2..9' }],
  [...partialShapes(3, 8, 12), { m: 12, inputs: '0..24', outputs: '0..63' }, ...partialShapes(12, 12, 64)],
)('auto is within 3% of the best for %j', expectAutoNearBest);

test.each([
  [{ m: 8, arch: 'auto', beat: 1, for: 'lut6' }, 'maxLevels'],
  [{ m: 12, arch: 'auto', interface: 'handshake' }, 'maxDepth'],
  [{ m: 8, arch: 'auto', parallel: 2, beat: 8 }, 'maxDepth'],
  [{ code: 'dvb-204-188', decoder: true, beat: 8, for: 'lut4' }, 'maxLevels'],
])('%j is refused before any search', SLOW, (options, key) => {
  const onProgress = ({ task }) => expect(task).toBe('checking the limit on depth');
  expect(() => generate({ ...options, [key]: 1 }, { onProgress })).toThrow(/1 is out of reach.* \d+ works/);
});

test.each([
  [{ m: 4, arch: 'auto', beat: 1, for: 'lut6' }, 'maxLevels'],
  [{ m: 4, arch: 'auto', beat: 4, parallel: 1 }, 'maxDepth'],
  [{ m: 5, nroots: 4, decoder: true, beat: 3, for: 'lut4' }, 'maxLevels'],
])('the limit that is named for %j works', (options, key) => {
  const limited = (limit) => generate({ ...options, effort: 20, [key]: limit }).report;
  let least;
  expect(() => limited(1)).toThrow(
    expect.toSatisfy(({ message }) => (least = Number(/(\d+) works/.exec(message)[1])) > 1),
  );
  const report = limited(least);
  expect(report.lutLevels ?? report.depth).toBeLessThanOrEqual(least);
});

test('the kept LUTs are used, and one that is wrong is not', () => {
  const kept = KEPT_SUMS.find(({ n, size, levels }) => n === 255 && size === 6 && levels === 'free');
  const [first, second] = kept.networks;
  const [a, b] = [first, second].map((network) => (255 * 8 * lutsOfSums(network)) / network.pins.length);
  expect([kept.networks.length, generate({ m: 8, arch: 'auto', for: 'lut6' }).report.luts]).toEqual([2, a + b]);
  const wrong = { ...first, sums: first.sums.with(0, range(first.sums[0].length + 1).slice(-5)) };
  expect([kept, { ...kept, networks: [wrong] }].map((some) => keptNetwork(some, first))).toEqual([first, undefined]);
});

test('Verilator takes a large job, and any job where Icarus is missing', async () => {
  const { report } = generate({ code: 'ccsds-255-223', encoder: true, effort: 0 });
  expect([20, 20_000].map((count) => chooseSimulator(report, count))).toEqual([
    { simulator: 'icarus' },
    { simulator: 'verilator', note: expect.stringMatching(/large, so Verilator runs it/) },
  ]);
  const tools = withOnly('verilator', 'make', 'g++');
  const { stderr } = await cli('verify --m 2', [], tools);
  expect(stderr).toMatch(/Icarus Verilog is not installed, so Verilator runs it/);
});
