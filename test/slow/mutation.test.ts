import { test } from 'vitest';
import { expectNoneMissed, MUTATED_DESIGNS } from '../support/mutation.js';

test.each(MUTATED_DESIGNS)('none of many mutants of %j is missed', (options) => expectNoneMissed(options, 60, 2));
