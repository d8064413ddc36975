/** A word's layout on the wire: its order, the order of its bits, and its mask. */
import { describe, expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { candidatesOf } from '../../../generator/designs/candidates.js';
import { bestCircuit } from '../../../generator/designs/elaborate.js';
import { finished } from '../../../generator/designs/generate.js';
import { CODE_PRESETS, generate, resolveDesign } from '../../../generator/index.js';
import { goldenModel, prove, verify } from '../../../sim/index.js';
import { drawVectors } from '../../../sim/vectors/draw.js';
import { refusalOf } from '../../support/arbitraries.js';
import { checkEverything } from '../../support/checks.js';
import { libfecAnswers, useLibfec } from '../../support/decoder.js';
import { stuckAt, withFault } from '../../support/faults.js';
import { laidOutDesigns, laidOutWords, maskedShapes, rotatedDecoders } from '../../support/layouts.js';
import { UNFITTED } from '../../support/levels.js';
import { FAST, SLOW, testEach, testSample } from '../../support/tiers.js';
import { checkVhdl } from '../../support/vhdl.js';

const libfec = useLibfec();

const encoded = (options, message) => goldenModel(resolveDesign({ ...options, encoder: true })).transform(message);

const bitsOf = (text) => [...text].map(Number);

describe('the golden model', () => {
  const CODE = { m: 4, poly: 19, fcr: 1, prim: 1, nroots: 4, length: 9 };
  const MESSAGE = [1, 2, 3, 4, 5];

  test("sends libfec's codeword in each order", async () => {
    const parity = (await libfec('encode', CODE, [...MESSAGE, 0, 0, 0, 0])).slice(5);
    const [lowMessage, lowParity] = [MESSAGE.toReversed(), parity.toReversed()];
    expect(encoded({ ...CODE, parityFirst: true }, MESSAGE)).toEqual([...parity, ...MESSAGE]);
    expect(encoded({ ...CODE, lowestFirst: true }, lowMessage)).toEqual([...lowMessage, ...lowParity]);
    expect(encoded({ ...CODE, lowestFirst: true, parityFirst: true }, lowMessage)).toEqual([
      ...lowParity,
      ...lowMessage,
    ]);
  });

  test('punctures, then reorders, then masks, then interleaves', async () => {
    const [a, b, c] = (await libfec('encode', CODE, [...MESSAGE, 0, 0, 0, 0])).slice(5);
    const options = { ...CODE, puncture: 1, parityFirst: true, mask: 0x81, interleave: 2 };
    const frame = encoded(
      options,
      MESSAGE.flatMap((symbol) => [symbol, 0]),
    );
    expect(frame.filter((_, at) => at % 2 === 0)).toEqual([a, b, c, 1, 2, 3, 4 ^ 8, 5 ^ 1]);
    expect(frame.filter((_, at) => at % 2 === 1)).toEqual([0, 0, 0, 0, 0, 0, 8, 1]);
  });

  test("gives the format word of QR's standard for level M and pattern 5", FAST, () =>
    expect(encoded({ m: 4, bch: 3, mask: 0x5412 }, bitsOf('00101'))).toEqual(bitsOf('100000011001110')),
  );

  // x^4 + x + 1 leaves x + 1 of x^4, which is the parity 0011. Then come the extended code's bit and the padding.
  test.each([
    [{ msbFirst: true }, 0x01, [0x01, 0b0011_1_000]],
    [{ lsbFirst: true }, 0x80, [0x80, 0b000_1_1100]],
    [{ lsbFirst: true, mask: 0x0180 }, 0x80, [0x81, 0b100_1_1100]],
    [{ msbFirst: true, parityFirst: true }, 0x01, [0b0011_0000, 0b0001_1_000]],
    [{ msbFirst: true, lowestFirst: true }, 0x80, [0x80, 0b1100_1_000]],
  ])('packs the bits of %j', FAST, (layout, byte, word) =>
    expect(encoded({ m: 4, bch: 1, dataBits: 8, extended: true, ...layout }, [byte])).toEqual(word),
  );
});

testSample(laidOutDesigns, { seed: 1, quick: 2, all: 24 })('a stream: %j', (options) => checkEverything(options, 12));
testSample(laidOutWords, { seed: 2, quick: 0, all: 12 })('a whole word: %j', (options) => checkEverything(options, 12));
testSample(maskedShapes, { seed: 3, quick: 0, all: 16 })('a mask: %j', (options) => checkEverything(options, 16));

testEach(
  [{ m: 4, length: 11, nroots: 4, encoder: true, parityFirst: true, mask: 0x123, beat: 3 }],
  [
    {
      m: 5,
      bch: 2,
      dataBits: 16,
      decoder: true,
      lowestFirst: true,
      lsbFirst: true,
      stripParity: true,
      showErrors: true,
    },
  ],
)('%j is the same in VHDL', (options) => checkVhdl({ ...options, effort: 0 }));

/** With a jump in the degrees first, and then with a memory, where that may be smaller. */
function everyCandidate(options) {
  const design = resolveDesign(options);
  return candidatesOf(design)
    .filter(({ inReserve }) => !inReserve)
    .map((candidate) => finished(options, { design, circuit: bestCircuit(design, [candidate], Infinity) }));
}

describe('a decoder of a rotated word', () => {
  testSample(rotatedDecoders, { seed: 4, quick: 3, all: 40 })('is right in each way: %j', async (options) => {
    for (const generated of everyCandidate({ ...options, ...UNFITTED, effort: 0 }))
      expect(await verify(generated, { count: 12 })).toMatch(/^PASS/);
  });

  test('fails its bench if it misses the jump', async () => {
    const [jumping] = everyCandidate({ m: 4, length: 11, nroots: 4, decoder: true, parityFirst: true, effort: 0 });
    await expect(verify(jumping, { rtl: withFault(jumping, stuckAt('at_jump', 0)) })).rejects.toThrow(/expected/);
  });
});

test('a wrong mask fails the bench and the proof', async () => {
  const options = { m: 4, bch: 2, decoder: true, interface: 'comb', effort: 0 };
  const [right, { rtl }] = [0x5412, 0x5413].map((mask) => generate({ ...options, mask }));
  await expect(verify(right, { rtl })).rejects.toThrow(/expected/);
  await expect(prove(right, { rtl, satCycles: 0 })).rejects.toThrow(/wrong/);
});

const LAYOUTS = [
  { parityFirst: true },
  { lowestFirst: true },
  { lowestFirst: true, parityFirst: true },
  { mask: 0x5a5 },
];

testEach(
  [{ m: 6, length: 50, nroots: 6 }],
  [
    { code: 'dvb-204-188' },
    { code: 'dvb-204-188', beat: 3 },
    { m: 8, length: 52, nroots: 16, puncture: 12 },
    { code: 'ccsds-255-239', interleave: 2, beat: 2 },
    { code: 'nand-512-8', beat: 8 },
    { m: 4, bch: 3 },
  ],
)('the decoder of %j grows by at most a tenth in any layout', (code) => {
  const sizeOf = (layout) => generate({ ...code, ...layout, decoder: true, effort: 0 }).report.transistors;
  const plain = sizeOf({});
  expect(LAYOUTS.filter((layout) => sizeOf(layout) > 1.1 * plain)).toEqual([]);
});

test('a mask of zero changes no gate', FAST, () => {
  const [plain, masked] = [undefined, 0].map((mask) => generate({ m: 3, nroots: 2, decoder: true, effort: 0, mask }));
  expect(masked.report.transistors).toBe(plain.report.transistors);
});

// The codeword of the message 1 is the generator polynomial. HQC's reference code lists that from its lowest degree up.
test.each([
  ['hqc-46-16', 16, [89, 69, 153, 116]],
  ['hqc-56-24', 24, [45, 216, 239, 24]],
  ['hqc-90-32', 32, [49, 167, 49, 39]],
])('%s has the generator of HQC', FAST, (code, size, lowest) => {
  const message = range(size).map((at) => Number(at === 0));
  const word = encoded({ code }, message);
  expect([word.slice(0, 4), word.slice(-size)]).toEqual([lowest, message]);
});

test.each([
  ['hqc-46-16', 1],
  ['hqc-56-24', 4],
  ['hqc-90-32', 8],
])('the RTL of %s at %i a beat agrees with libfec on reversed words', SLOW, async (code, beat) => {
  const [decoder, encoder] = ['decoder', 'encoder'].map((kind) => generate({ code, beat, [kind]: true, effort: 30 }));
  const { vectors } = drawVectors(decoder.design, 40, 1);
  const reversed = vectors.map((word) => word.toReversed());
  const answers = await libfecAnswers(libfec, CODE_PRESETS[code], reversed);
  expect(answers.map(({ statuses }) => statuses[0])).toEqual(
    expect.arrayContaining(['failed', 0, CODE_PRESETS[code].nroots / 2]),
  );
  expect(vectors.map(goldenModel(decoder.design).run)).toEqual(
    answers.map(({ symbols, statuses }) => ({ symbols: symbols.toReversed(), statuses })),
  );
  expect(await verify(decoder, { vectors })).toMatch(/^PASS/);
  expect(await verify(encoder, { count: 8 })).toMatch(/^PASS/);
});

test.each([
  [{ parityFirst: true, variableLength: 8 }, /--parity-first.*drop --variable-length/],
  [{ lowestFirst: true, gapless: true, beat: 2 }, /--lowest-first.*drop --gapless/],
  [{ mask: '0xg' }, /--mask "0xg" is not a number/],
  [{ mask: `0x1${'0'.repeat(15)}` }, /--mask has 61 bits, and a word is sent as 60/],
  [{ mask: 0x10000, variableLength: 8 }, /only the 16 of the parity/],
  [{ lsbFirst: true }, /--lsb-first/],
  [{ nroots: undefined, bch: 1, dataBits: 8, lsbFirst: true, msbFirst: true }, /give one of them/],
  [{ decoder: false, syndromes: true, mask: 1 }, /--mask/],
])('%j is refused', FAST, (options, cause) =>
  expect(refusalOf({ m: 4, nroots: 4, decoder: true, ...options })).toMatch(cause),
);
