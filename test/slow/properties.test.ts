import fc from 'fast-check';
import { test } from 'vitest';
import { designs, seeded } from '../support/arbitraries.js';
import { checkEverything } from '../support/checks.js';

test('many more designs pass every check', () =>
  fc.assert(
    fc.asyncProperty(designs(93), (options) => checkEverything(options)),
    seeded(3, 400),
  ));
