import { test } from 'vitest';
import { expectAutoNearBest, partialShapes } from '../support/shapes.js';

test.each([{ m: 12, inputs: '0..24', outputs: '0..63' }, ...partialShapes(12, 12, 64)])(
  'auto is within 3% of the best for %j',
  expectAutoNearBest,
);
