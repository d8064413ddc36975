import { expect } from 'vitest';
import { generate } from '../../../generator/index.js';
import { countSwitching, prove, verify } from '../../../sim/index.js';
import { expectCleanLint } from '../../support/checks.js';
import { testSample } from '../../support/tiers.js';
import { additiveStreams, convolutions, matrixDesigns, pointDesigns, shardDesigns } from '../../support/uses.js';

async function check(options) {
  const generated = generate(options);
  const { report } = generated;
  expect(await verify(generated, { count: 12 })).toMatch(/^PASS/);
  await prove(generated, { satCycles: 0 });
  await expectCleanLint(generated.verilog);
  expect(countSwitching(generated, { count: 8 }).vectors).toBeGreaterThanOrEqual(8);
  expect(report.depth).toBeLessThanOrEqual(options.maxDepth ?? Infinity);
  expect(report.lutLevels ?? 0).toBeLessThanOrEqual(options.maxLevels ?? Infinity);
  expect(generate(generated.design.options).report).toEqual(report);
}

testSample(pointDesigns, { seed: 1, quick: 2, all: 40 })('points: %j', check);
testSample(additiveStreams, { seed: 2, quick: 3, all: 60 })('a streamed additive FFT: %j', check);
testSample(matrixDesigns, { seed: 3, quick: 2, all: 20 })('a matrix: %j', check);
testSample(convolutions, { seed: 4, quick: 2, all: 30 })('a convolution: %j', check);
testSample(shardDesigns, { seed: 5, quick: 3, all: 40 })('shards: %j', check);
