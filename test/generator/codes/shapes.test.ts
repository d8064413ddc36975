/** Words of any length and parity, puncturing, limits on correction, and the errors' places. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { groupBy } from '../../../generator/algebra/lists.js';
import { specify } from '../../../generator/designs/resolve.js';
import { generate } from '../../../generator/index.js';
import {
  drawVectors,
  ERASED,
  goldenModel,
  parseVectors,
  vectorShapeOf,
  verify,
  withParity,
} from '../../../sim/index.js';
import { seeded, shapedDesigns } from '../../support/arbitraries.js';
import { checkEverything } from '../../support/checks.js';
import { cli, expectFailure, newFolder, succeeds } from '../../support/cli.js';
import { libfecAnswers, useLibfec } from '../../support/decoder.js';
import { runLink } from '../../support/link.js';
import { inModule, replaced, stuckAt, withBitInverted, withFault } from '../../support/faults.js';
import { runStream } from '../../support/raw-simulation.js';
import { SLOW } from '../../support/tiers.js';

const libfec = useLibfec();

const FIELD = { m: 4, poly: 19, fcr: 1, prim: 1 };
const CODE = { ...FIELD, length: 13, nroots: 6, effort: 0 };
const VARYING = { ...CODE, variableLength: 8, parities: '3..6' };

test('any codec with word shapes simulates, is proved, and lints clean', SLOW, () =>
  fc.assert(
    fc.asyncProperty(shapedDesigns(14), (options) => checkEverything(options, 16)),
    seeded(1, 3),
  ),
);

test('a list of parities that stays far below --nroots is decoded', () =>
  checkEverything({
    m: 4,
    length: 6,
    nroots: 5,
    parities: [3],
    erasures: true,
    decoder: true,
    beat: 2,
    cutThrough: true,
    effort: 0,
  }));

test.each([{ encoder: true }, { decoder: true }])(
  'lanes past the longest frame cost only a check: %j',
  async (kind) => {
    const options = { m: 3, nroots: 2, variableLength: 5, byteLanes: true, tkeep: true, effort: 0, ...kind };
    const [fitting, far] = [8, 40].map((beat) => generate({ ...options, beat }));
    expect(far.report.xor2).toBe(fitting.report.xor2);
    expect(await verify(far, { count: 30 })).toMatch(/^PASS/);
    const rtl = withFault(far, stuckAt('spare_kept_16', 0));
    await expect(verify(far, { rtl, count: 30 })).rejects.toThrow(/frame_error|no input accounts|tkeep|tlast|expected/);
  },
);

describe('the golden codec agrees with libfec at every shape', () => {
  test.each([0, 2])('with %i symbols punctured', async (puncture) => {
    const [decoding, encoding] = [{ decoder: true, erasures: true }, { encoder: true }].map((kind) =>
      specify({ ...VARYING, puncture, ...kind }),
    );
    const shapes = groupBy(drawVectors(decoding, 900, 3).vectors, (word) => `${word.length} ${word.parity}`);
    expect(shapes.size).toBe(10 + 9 + 8 + 7);
    for (const words of shapes.values()) {
      const [{ length: sent, parity }] = words;
      const code = { ...FIELD, length: sent + puncture, nroots: parity };
      const whole = words.map((word) => [...word, ...range(puncture).map(() => ERASED)]);
      const answers = (await libfecAnswers(libfec, code, whole)).map(({ symbols, statuses: [status] }, at) => {
        const changed = range(sent).filter((place) => symbols[place] !== words[at][place] % ERASED);
        return { symbols: symbols.slice(0, sent), statuses: [status === 'failed' ? status : changed.length], parity };
      });
      expect(words.map(goldenModel(decoding).run)).toEqual(answers);
      const plain = whole[0].map((symbol) => symbol % ERASED);
      expect(goldenModel(encoding).transform(withParity(plain.slice(0, -parity), parity))).toEqual(
        (await libfec('encode', code, plain)).slice(0, sent),
      );
    }
  });
});

test("a root beyond a short word's end is a failure", async () => {
  const options = { ...CODE, nroots: 4, variableLength: 5 };
  const longer = await libfec('encode', { ...options, length: 10 }, [1, 0, 2, 3, 4, 5, 0, 0, 0, 0]);
  const words = [longer.with(0, 0), longer.slice(1), longer.slice(2)];
  const generated = generate({ ...options, decoder: true });
  expect(words.map((word) => goldenModel(generated.design).run(word).statuses[0])).toEqual([1, 'failed', 'failed']);
  expect((await runStream(generated, words)).frames).toEqual([longer, ...words.slice(1)]);
});

test('a frame that is too short or too long costs only itself', async () => {
  const options = { ...CODE, nroots: 4, variableLength: 5 };
  const { transform: encode } = goldenModel(specify({ ...options, encoder: true }));
  const [shortest, longest] = [[7], range(9)].map(encode);
  const frames = [longest, shortest.slice(1), shortest.with(2, 0), [...longest, 0], longest.with(0, 9)];
  expect(await runStream(generate({ ...options, decoder: true }), frames)).toMatchObject({
    frames: [longest, shortest, longest],
    errors: 2,
  });
});

test('--correct fails a word with more errors, and still fills its erasures', async () => {
  const codeword = await libfec('encode', CODE, range(13));
  const statusOf = (correct, errors, erasures) =>
    goldenModel(specify({ ...CODE, decoder: true, erasures: true, correct })).run(
      codeword.map((symbol, at) =>
        at < errors ? symbol ^ 1 : at < errors + erasures ? (symbol ^ 1) + ERASED : symbol,
      ),
    ).statuses[0];
  expect([statusOf(1, 1, 4), statusOf(1, 2, 0), statusOf(0, 0, 6), statusOf(0, 1, 0)]).toEqual([
    5,
    'failed',
    6,
    'failed',
  ]);
});

describe('an encoder, a channel and a decoder', () => {
  const LINK = { length: 20, nroots: 6, fewest: 3, puncture: 1, variableLength: 12, beat: 3 };

  test('return messages of random shapes', async () =>
    expect(await runLink('icarus', 60, LINK)).toMatch(/^PASS: 60 messages, [1-9]\d+ symbols/));

  test('do not, if their codes differ', async () =>
    expect(await runLink('icarus', 60, LINK, { fcr: 1 })).toMatch(/^FAIL: message/));
});

describe('verify', () => {
  const decoder = generate({ ...VARYING, decoder: true, beat: 2, showErrors: true });
  const encoder = generate({ ...VARYING, encoder: true, beat: 2 });

  test('draws the shortest and the longest in both orders, and every count', () => {
    const { vectors } = drawVectors(decoder.design, undefined, 1);
    expect(vectors.map(({ length }) => length).join()).toMatch(/^13,4,13,/);
    expect([...new Set(vectors.map(({ parity }) => parity))].sort()).toEqual([3, 4, 5, 6]);
  });

  const DROPPED = /no input accounts|expected|tlast|tkeep|frame_error|hangs|is X/;

  test.each([
    ['errors in the wrong place', decoder, withBitInverted('out_errors', 0), /out_errors expected/],
    ['a count that is not in the list', decoder, stuckAt('unlisted', 0), DROPPED],
    [
      'a count that is read late',
      decoder,
      inModule(
        'measure',
        replaced('count', (_, { signal }) => signal('parity')),
      ),
      DROPPED,
    ],
    ['a word that is too short', decoder, stuckAt('least_beat', 0), DROPPED],
    ['a word that is too long', decoder, inModule('measure', stuckAt('at_most', 0)), DROPPED],
    ['an empty tkeep', decoder, stuckAt('no_symbol', 0), DROPPED],
    ['a full tkeep on a short beat', decoder, stuckAt('m_axis_tkeep', -1), /tkeep is wrong/],
    ['a pause between like words', decoder, stuckAt('measure_turn', 7, 'pace'), /back to back/],
    ["an encoder's count that is not in the list", encoder, stuckAt('unlisted', 0), DROPPED],
  ])('catches %s', (_, generated, fault, cause) =>
    expect(verify(generated, { rtl: withFault(generated, fault), count: 60 })).rejects.toThrow(cause),
  );
});

describe('vector files', () => {
  const FLAGS = '--m 4 --length 13 --variable-length 8 --parities 2,4';
  const shape = vectorShapeOf(specify({ ...CODE, nroots: 4, variableLength: 8, parities: '2,4', encoder: true }));
  const read = (text) =>
    parseVectors(Buffer.from(text), shape, { source: 'words' }).map((word) => [word.parity, ...word]);

  test.each([
    'parity=2 1 2 3\n4\n',
    'PARITY = 2, 1, 2, 3\r\n4\r\n',
    '# two words\nparity=2: [1, 2, 3]\n[4]\n',
    'parity=2\t0x1\t0x2\t0x3 // the first\n\n0x4',
    'parity=2,1,2,3\n,4,,\n',
    'parity=2;1;2;3\n4;;;\n',
  ])('%j is two words of their own shapes', (text) =>
    expect(read(text)).toEqual([
      [2, 1, 2, 3],
      [undefined, 4],
    ]),
  );

  test.each([
    ['1\nparity=3 1 2\n', /line 2.*parity=3 is not among the --parities/],
    ['parity=4 0 1 2 3 4 5 6 7 8 9\n', /line 1.*found 10 symbols, but with 4 parity symbols this design takes 1 to 9/],
    ['parity=2,,8,8,7\n', /line 1: cell 2 is empty/],
    ['parity=2,8,,8,7\n', /line 1: cell 3 is empty/],
    ['parity=2\t8\t\t7\n', /line 1: cell 3 is empty/],
    ['1,2,3\n,8,7\n', /line 2: cell 1 is empty/],
    ['parity=2,1,2\n,,8,7\n', /line 2: cell 2 is empty/],
    [',1,,2\n', /line 1: cell 3 is empty/],
    ['parity=two 1 2\n', /line 1.*gives no count/],
    ['1 2\nparity=2\n', /line 2.*has no word beside it/],
  ])('%j is refused', (text, cause) => expect(() => read(text)).toThrow(cause));

  test("the encoder's model feeds the decoder's, and verify", async () => {
    const { stdout: words } = await succeeds(`model ${FLAGS} --encoder`, [], { input: 'parity=2 1\n1 2 3\n' });
    expect(words).toMatch(/^parity=2 1 3 2\n1 2 3( \w){4}\n$/);
    const path = join(newFolder(), 'words.txt');
    writeFileSync(path, words.replace('1 3 2', '1 0 2'));
    expect((await succeeds(`model ${FLAGS} --decoder`, [path])).stdout).toMatch(/^parity=2 1 3 2 +# corrected 1\n/);
    expect((await succeeds(`verify ${FLAGS} --decoder --effort 0 --vectors`, [path])).stdout).toMatch(/^PASS: 2 /);
  });

  test('a count in a file for a code that has only one names the option', async () =>
    expectFailure(await cli('model --m 4 --nroots 4 --encoder', [], { input: 'parity=2 1\n' }), 2, /--parities/));
});
