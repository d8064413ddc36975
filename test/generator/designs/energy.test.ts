/** `--optimize energy`: the designs are right, and switch less. */
import { describe, expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { estimateEnergy } from '../../../generator/cost/energy.js';
import { generate } from '../../../generator/index.js';
import { masksOf, withBalancedTrees } from '../../../generator/optimiser/glitch-trees.js';
import { buildProgram } from '../../../generator/optimiser/program.js';
import { countSwitching, drawVectors, verify } from '../../../sim/index.js';
import { energyOf } from '../../../sim/power/switching.js';
import { typicalVectors } from '../../../sim/vectors/draw.js';
import { vectorsFor } from '../../../sim/vectors/for-design.js';
import {
  bchDesigns,
  codecDesigns,
  designs,
  gaplessDesigns,
  shapedDesigns,
  streamedDesigns,
} from '../../support/arbitraries.js';
import { checkEverything } from '../../support/checks.js';
import { stuckAt, withFault } from '../../support/faults.js';
import { mutate } from '../../support/mutants.js';
import { FAST, testEach, testSample } from '../../support/tiers.js';

const forEnergy = (options) => ({ ...options, optimize: 'energy' });

const energy = (options) => energyOf(countSwitching(generate(options)));

test('a chain of sums becomes a tree with no glitch', FAST, () => {
  const chain = buildProgram(8, (builder, x) => [x.reduce((a, b) => builder.add(a, b))]);
  const lastMask = (program) => masksOf(program, range(8).fill(1)).at(-1);
  expect([lastMask(chain), lastMask(withBalancedTrees(chain, range(8).fill(1)))]).toEqual([0b11111110, 0b1000]);
});

test.each([{}, { interface: 'valid', pipeline: 3 }])('the estimate for %j is near the count', FAST, (options) => {
  const generated = generate({ m: 6, arch: 'prime-factor', effort: 0, ...options });
  expect(estimateEnergy(generated.netlist, 1) / energyOf(countSwitching(generated))).toBeCloseTo(1, 1);
});

testEach(
  [{ m: 5, arch: 'prime-factor', effort: 100, share: 0.9 }],
  [
    { m: 5, nroots: 8, decoder: true, beat: 4, effort: 100, share: 0.6 },
    { m: 5, arch: 'auto', interface: 'valid', effort: 100, share: 0.8 },
    { m: 8, arch: 'auto', share: 0.77 },
    { m: 8, arch: 'auto', interface: 'valid', share: 0.4 },
    { m: 6, arch: 'auto', interface: 'valid', maxDepth: 6, share: 0.97 },
    { m: 6, arch: 'auto', interface: 'valid', for: 'lut6', share: 0.95 },
    { m: 6, parallel: 2, share: 0.95 },
    { code: 'kr4-528-514', decoder: true, beat: 33, share: 0.6 },
    { code: 'nand-512-4', decoder: true, beat: 16, share: 0.6 },
  ],
)('%j takes at most that share of the energy of the designs for area and for depth', ({ share, ...options }) => {
  const others = ['area', 'depth'].map((optimize) => energy({ ...options, optimize }));
  expect(energy(forEnergy(options))).toBeLessThan(share * Math.min(...others));
});

test('it chooses the stages only if there is a clock, and no option sets them', FAST, () => {
  const latency = (more) => generate(forEnergy({ m: 5, arch: 'prime-factor', effort: 0, ...more })).report.latency;
  const valid = { interface: 'valid' };
  expect([{}, { ...valid, pipeline: 0 }, { ...valid, pipeline: 7 }, { ...valid, maxDepth: 99 }].map(latency)).toEqual([
    0, 1, 7, 1,
  ]);
  expect(latency(valid)).toBeGreaterThan(1);
});

describe.each([
  ['transforms', designs(31), 3, 24],
  ['streams', streamedDesigns(63), 1, 8],
  ['codecs', codecDesigns(20), 2, 30],
  ['gapless codecs', gaplessDesigns(14), 1, 8],
  ['codecs of varying shapes', shapedDesigns(14), 1, 20],
  ['BCH codecs', bchDesigns(63), 1, 16],
])('random %s', (_, arbitrary, quick, all) =>
  testSample(
    arbitrary.map((options) => forEnergy({ ...options, effort: 20 })),
    { seed: 27, quick, all },
  )('%j', (options) => checkEverything(options, 24)),
);

/** Each damaged word comes after enough clean ones for the decoder to have gone to sleep. */
function mostlyClean({ design, report }) {
  const clean = typicalVectors(design, 2 + Math.ceil(report.latency / report.interval), 2);
  return drawVectors(design, 8, 1).vectors.flatMap((word) => [...clean, word]);
}

const RS = { m: 4, nroots: 6, decoder: true, effort: 0 };

describe('a decoder that sleeps', () => {
  testEach(
    [
      RS,
      { ...RS, beat: 8, erasures: true, lang: 'vhdl' },
      { m: 5, bch: 3, decoder: true, extended: true, beat: 4, effort: 0 },
    ],
    [
      { ...RS, beat: 15 },
      { ...RS, beat: 3, cutThrough: true, stripParity: true },
      { ...RS, beat: 2, variableLength: 8, parities: '2,6', erasures: true },
      { ...RS, beat: 2, variableLength: 8, cutThrough: true },
      { ...RS, beat: 4, gapless: true, showErrors: true },
      { ...RS, m: 6, beat: 4, interleave: 4 },
      { ...RS, beat: 3, interleave: 2 },
      { ...RS, beat: 5, for: 'lut6', maxLevels: 3 },
      { ...RS, beat: 2, for: 'lut4', maxLevels: 4, reset: 'async' },
      { ...RS, maxDepth: 9, alwaysReady: true },
      { ...RS, beat: 4, pipeline: 2, arch: 'direct' },
      { ...RS, interface: 'handshake' },
      { m: 6, bch: 4, decoder: true, cutThrough: true, beat: 8, effort: 0 },
    ],
  )('%j wakes for a damaged word, and clocks no solver for a clean one', async (options) => {
    const generated = generate(forEnergy(options));
    expect(await verify(generated, { vectors: mostlyClean(generated) })).toMatch(/^PASS/);
    const switching = countSwitching(generated);
    const solver = ({ blocks }) => blocks.find(({ name }) => name.includes('key_equation')).enabled;
    expect(solver(switching)).toBeLessThan(0.3 * solver(switching.mostErrors));
  });

  test('is not X after a reset, before any word has woken it', async () => {
    const generated = generate(forEnergy(RS));
    const watch = '  always @(posedge clk) if (m_axis_tvalid && awake === 1\'bx) $display("FAIL: awake is X");\n';
    const run = (rtl) =>
      verify(generated, {
        vectors: typicalVectors(generated.design, 3, 1),
        rtl: mutate(rtl, /(?<= {2}reg awake;\n)/, watch),
      });
    expect(await run(generated.rtl)).toMatch(/^PASS/);
    await expect(run(withFault(generated, stuckAt('running', 1)))).rejects.toThrow('awake is X');
  });

  test('gets words that wake it from verify with no flag', () => {
    const generated = generate(forEnergy(RS));
    const [plain, all] = [drawVectors(generated.design, undefined, 1), vectorsFor(generated, undefined, 1)];
    expect(all.stories.slice(plain.stories.length).join()).toMatch(/^((no errors,){4,}the most errors.*){3}$/);
  });

  test.each([
    ['never wakes', stuckAt('awake_next', 0)],
    ['sleeps too soon', stuckAt('stays_awake', 0)],
    ['does not mask its stale results', stuckAt('correction_sideband_out', 1)],
  ])('is caught by verify if it %s', (_, fault) => {
    const generated = generate(forEnergy(RS));
    return expect(verify(generated, { rtl: withFault(generated, fault) })).rejects.toThrow(/word \d+|is X/);
  });
});
