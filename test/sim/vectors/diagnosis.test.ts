/**
 * What `model` says of a file whose every word fails.
 * @module-tag fast
 */
import { expect, test } from 'vitest';
import { resolveDesign } from '../../../generator/index.js';
import { goldenModel, randomVectors } from '../../../sim/index.js';
import { explainFailures } from '../../../sim/vectors/diagnosis.js';

const RS = { m: 8, length: 20, nroots: 8 };
const BCH = { m: 8, bch: 4, dataBits: 64, msbFirst: true };

function codewordsOf(options, count) {
  const encoder = resolveDesign({ ...options, encoder: true });
  return randomVectors({ m: 8, symbols: encoder.inputs.length }, count, 1).map(goldenModel(encoder).transform);
}

const explain = (options, words) => explainFailures(resolveDesign({ ...options, decoder: true }), words);

test.each([
  [RS, { parityFirst: true }, 'with --parity-first'],
  [RS, { lowestFirst: true }, 'with --lowest-first'],
  [{ ...RS, interleave: 2 }, { lowestFirst: true, parityFirst: true }, 'with --lowest-first --parity-first'],
  [{ ...RS, parityFirst: true }, { parityFirst: false }, 'without --parity-first'],
  [RS, { mask: '0x123456789abcdef0' }, 'with --mask 0x123456789abcdef0'],
  [{ ...RS, mask: '0x123456789abcdef0' }, { mask: undefined }, 'without --mask'],
  [BCH, { msbFirst: false, lsbFirst: true }, 'with --lsb-first in place of --msb-first'],
  [BCH, { parityFirst: true, inverted: true }, 'with --parity-first --inverted'],
])('for %j, words of %j decode %s', (asked, sent, advice) =>
  expect(explain(asked, codewordsOf({ ...asked, ...sent }, 3))).toBe(
    `every word failed, but the file decodes ${advice}`,
  ),
);

test('one word shows no mask, and noise shows nothing', () => {
  expect(explain(RS, codewordsOf({ ...RS, mask: '0x123456789abcdef0' }, 1))).toBeUndefined();
  expect(explain(RS, randomVectors({ m: 8, symbols: 20 }, 16, 2))).toBeUndefined();
});
