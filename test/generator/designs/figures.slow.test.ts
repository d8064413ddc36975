// @module-tag slow
import { expect, test } from 'vitest';
import { synthesize } from '../../../flow/synth.js';
import { generate } from '../../../generator/index.js';

const expectWithin = (figures, limits) => {
  for (const [key, most] of Object.entries(limits)) expect(figures[key], key).toBeLessThanOrEqual(most);
};

test.each([
  [{ code: 'kp4-544-514', syndromes: true, beat: 136 }, { xor2: 45_000 }],
  [{ m: 8, arch: 'auto', for: 'gates', maxDepth: 6, interface: 'valid' }, { transistors: 480_000 }],
  [{ m: 8, arch: 'auto', for: 'lut6' }, { luts: 9200 }],
  [{ poly: 0x1009, inputs: '0..64', points: 'bit-reversed', beat: 4, for: 'lut6', maxLevels: 4 }, { luts: 2800 }],
  [
    { m: 8, inputs: '0..127', convolve: true },
    { xor2: 90_000, and2: 10_000 },
  ],
  [
    { shards: '10+4', scheme: 'isal-cauchy', decoder: true, beat: 16, for: 'lut6', maxLevels: 3, alwaysReady: true },
    { luts: 16_500, patternCycles: 400 },
  ],
])('%j is within %j', (options, limits) => expectWithin(generate(options).report, limits));

test.each([
  [
    { m: 8, arch: 'auto', beat: 1 },
    { luts: 1100, blockRams: 4 },
  ],
  [
    { code: 'dvb-204-188', decoder: true },
    { luts: 1500, blockRams: 2 },
  ],
])('Yosys maps %j for Xilinx within %j', async (options, limits) =>
  expectWithin(await synthesize(generate(options), { target: 'xilinx' }), limits),
);
