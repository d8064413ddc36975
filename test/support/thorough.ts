/** `make test` must be quick, so the slowest cases of its files run only under `make test-all`. */
import { test } from 'vitest';

const IS_THOROUGH = process.env.THOROUGH === '1';

export const whenThorough = (...cases) => (IS_THOROUGH ? cases : []);

export const runsOf = (quick, thorough) => (IS_THOROUGH ? thorough : quick);

export const thoroughTest = IS_THOROUGH ? test : () => undefined;
