import { describe, expect, test } from 'vitest';
import { countCells } from '../../../generator/cost/count.js';
import { countXorGates } from '../../../flow/yosys-stats.js';
import { remember } from '../../../generator/algebra/lists.js';
import { generate } from '../../../generator/index.js';
import BASELINES from '../../data/gate-counts.json' with { type: 'json' };
import { SLOW, testEach } from '../../support/tiers.js';

const reports = new Map();
const reportOf = (options) => remember(reports, JSON.stringify(options), () => generate(options).report);

/** These take seconds each to generate. */
const isLarge = ({ m, arch, code, beat }) =>
  m === 12 || (m === 10 && arch !== 'prime-factor') || (m === 8 && arch === 'direct') || (code && (!beat || beat > 16));

const [small, large] = [false, true].map((side) =>
  BASELINES.filter(({ options }) => Boolean(isLarge(options)) === side),
);

testEach(small, large)('$options has not grown; `make baselines` records a gain', ({ options, ...figures }) => {
  for (const [key, most] of Object.entries(figures)) expect(reportOf(options)[key], key).toBeLessThanOrEqual(most);
});

describe('the published figures', () => {
  testEach(
    [
      [4, 310],
      [6, 4000],
      [8, 25_000],
    ],
    [
      [10, 280_000],
      [12, 1_000_000],
    ],
  )('prime-factor at m = %i takes at most %i XOR2, and fewer than additive', (m, most) => {
    expect(reportOf({ m, arch: 'prime-factor' }).xor2).toBeLessThanOrEqual(
      Math.min(most, reportOf({ m, arch: 'additive' }).xor2 - 1),
    );
  });

  testEach(
    [
      [{ m: 8, arch: 'structured' }, { xor2: 97_300 }],
      [{ m: 8, arch: 'prime-factor' }, { weightedCost: 12_500 }],
      [
        { m: 8, arch: 'prime-factor', optimize: 'depth' },
        { depth: 22, xor2: 55_000 },
      ],
      [{ m: 7, arch: 'auto' }, { xor2: 17_500 }],
      [{ m: 10, arch: 'prime-factor' }, { xor2: 212_000 }],
      ...[0x11b, 0x187, 0x12d].map((poly) => [{ poly, arch: 'auto' }, { xor2: 25_000 }]),
      [{ code: 'dvb-204-188', chien: true, beat: 1 }, { transistors: 14_000 }],
    ],
    [
      [
        { m: 8, arch: 'auto', optimize: 'depth' },
        { depth: 22, xor2: 55_000 },
      ],
      [{ code: 'kp4-544-514', chien: true, beat: 16 }, { transistors: 85_000 }],
      [{ code: 'kp4-544-514', syndromes: true, beat: 68 }, { xor2: 27_000 }],
      [{ code: 'ccsds-255-223', syndromes: true }, { xor2: 23_000 }],
      [{ code: 'dvb-204-188', syndromes: true }, { xor2: 17_000 }],
      [{ code: 'kp4-544-514', syndromes: true }, { xor2: 130_000 }],
    ],
  )('%j is within %j', (options, limits) => {
    for (const [key, most] of Object.entries(limits)) expect(reportOf(options)[key], key).toBeLessThanOrEqual(most);
  });

  test('folding pays', () => {
    const area = (options) => reportOf({ m: 8, ...options }).transistors;
    expect(area({ parallel: 4 }) / area({ parallel: 8 })).toBeLessThanOrEqual(0.72);
    expect(area({ parallel: 1 }) / area({ parallel: 8 })).toBeLessThanOrEqual(0.45);
    expect(
      area({ arch: 'prime-factor', parallel: 1 }) / area({ arch: 'prime-factor', interface: 'handshake' }),
    ).toBeLessThanOrEqual(0.5);
  });

  testEach([4, 6], [8])('auto picks the smallest at m = %i', (m) => {
    const each = ['structured', 'cse', 'prime-factor', 'additive', 'direct'].map((arch) => reportOf({ m, arch }).xor2);
    expect(reportOf({ m, arch: 'auto' }).xor2).toBe(Math.min(...each));
  });
});

test('Yosys finds the XOR gates that the report of m = 8 says', async () => {
  const generated = generate({ m: 8 });
  expect(await countXorGates(generated)).toBe(generated.report.xor2);
});

// In XOR gates, since only the first has stages.
test('the block of a wide Chien search is no larger than the direct matrix', SLOW, () => {
  const decoder = { code: 'kp4-544-514', decoder: true, beat: 68, effort: 0 };
  const [chosen, direct] = ['auto', 'direct'].map((arch) => {
    const { top, reset } = generate({ ...decoder, arch }).netlist;
    return countCells({ top: top.cells.find(({ name }) => name === 'chien').module, reset }).xor2;
  });
  expect(chosen).toBeLessThanOrEqual(direct);
});
