/** Binary codes that are given by their checks. */
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { hsiaoMatrix } from '../../../generator/algebra/hsiao.js';
import { range, sum } from '../../../generator/algebra/integers.js';
import { generate, resolveDesign } from '../../../generator/index.js';
import { goldenModel, prove, verify } from '../../../sim/index.js';
import { coverageOf } from '../../../sim/proof/coverage.js';
import { refusalOf } from '../../support/arbitraries.js';
import { checkEverything } from '../../support/checks.js';
import { replaced, withFault } from '../../support/faults.js';
import { checkedDesigns } from '../../support/layouts.js';
import { FAST, testEach, testSample } from '../../support/tiers.js';
import { checkVhdl } from '../../support/vhdl.js';

const modelOf = (options) => goldenModel(resolveDesign(options));

const digestOf = (value) => createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);

const HAMMING = { m: 1, matrix: '1101;1011;0111' };

describe("Hsiao's matrix", FAST, () => {
  test.each([...range(70).slice(1), 120, 121, 128, 247, 248, 256, 512, 1024])('for %i bits', (dataBits) => {
    const rows = hsiaoMatrix(dataBits);
    const columns = range(dataBits).map((bit) => rows.map((row) => row[bit]));
    expect(new Set(columns.map(String)).size).toBe(dataBits);
    expect(columns.map(sum).filter((weight) => weight < 3 || weight % 2 === 0)).toEqual([]);
    expect(Math.max(...rows.map(sum)) - Math.min(...rows.map(sum))).toBeLessThanOrEqual(1);
    // With a row fewer, there would be too few columns of odd weight.
    expect(2 ** (rows.length - 2) - (rows.length - 1)).toBeLessThan(dataBits);
  });

  test('never changes, since stored words depend on it', () =>
    expect(digestOf(range(300).map((at) => hsiaoMatrix(at + 1)))).toBe('c8de39c69bf88733'));

  test('is in the header', () => {
    const { rtl } = generate({ hsiao: true, dataBits: 11, encoder: true, interface: 'comb', effort: 0 });
    for (const row of hsiaoMatrix(11)) expect(rtl).toContain(row.join(''));
  });
});

describe('the golden model', FAST, () => {
  test("takes the parity in the order of the matrix's rows", () =>
    expect(modelOf({ ...HAMMING, encoder: true }).transform([1, 0, 0, 0])).toEqual([1, 0, 0, 0, 1, 1, 0]));

  test('divides by a generator as the BCH code with that generator does', () => {
    const [given, bch] = [{ generator: 'x^4+x+1' }, { m: 4, bch: 1 }].map((code) =>
      modelOf({ ...code, encoder: true }),
    );
    for (const one of range(11)) {
      const message = range(11).map((at) => Number(at === one));
      expect(given.transform(message)).toEqual(bch.transform(message));
    }
  });

  // x^7 leaves x^6 + x^2 + 1. The parity is inverted, and a filler bit of zero follows.
  test("inverts a telecommand's parity", () => {
    const { transform } = modelOf({ code: 'ccsds-tc-63-56', encoder: true });
    expect([0, 1].map((last) => transform([0, 0, 0, 0, 0, 0, last])[7])).toEqual([0b1111111_0, 0b0111010_0]);
  });

  test("corrects one error of Hsiao's code, and detects two", () => {
    const { run } = modelOf({ hsiao: true, dataBits: 8, decoder: true });
    for (const first of range(13)) {
      for (const second of range(first + 1)) {
        const word = range(13).map((at) => Number(at === first || at === second));
        const answer =
          first === second ? { symbols: word.map(() => 0), statuses: [1] } : { symbols: word, statuses: ['failed'] };
        expect(run(word)).toEqual(answer);
      }
    }
  });
});

testSample(checkedDesigns, { seed: 1, quick: 3, all: 40 })('%j', (options) => checkEverything(options, 16));

testEach([{ hsiao: true, dataBits: 16, decoder: true, beat: 5 }], [{ code: 'ccsds-tc-63-56', encoder: true }])(
  '%j is the same in VHDL',
  (options) => checkVhdl({ ...options, effort: 0 }),
);

testEach(
  [
    { ...HAMMING, interface: 'comb', extended: true },
    { hsiao: true, dataBits: 32, interface: 'handshake', stripParity: true, parityFirst: true },
    { generator: 0xb, beat: 2 },
  ],
  [
    { hsiao: true, dataBits: 64, interface: 'comb', for: 'lut6', optimize: 'depth' },
    { code: 'ccsds-tc-63-56', interface: 'comb' },
    { code: 'ccsds-tc-63-56' },
    { generator: 0x1021 + 0x10000, dataBits: 32, interface: 'comb' },
    { hsiao: true, dataBits: 16, beat: 3, interleave: 2, parityFirst: true, stripParity: true, for: 'lut6' },
    { ...HAMMING, interface: 'handshake', extended: true, inverted: true, for: 'lut6', maxLevels: 4 },
  ],
)('the decoder of %j is proved for every word', async (options) =>
  expect(await prove(generate({ ...options, decoder: true, effort: 0 }), { satCycles: 0 })).toMatchObject({
    everyWord: true,
  }),
);

describe('the proof of a streamed decoder', () => {
  const generated = generate({ hsiao: true, dataBits: 11, decoder: true, beat: 12, effort: 0 });

  test('says how many frames it followed', async () =>
    expect(coverageOf(generated.design, await prove(generated, { satCycles: 0 }))[0]).toMatch(
      /proved for every word, in back-to-back runs of up to 4 frames/,
    ));

  // Every syndrome is run with one message, which is not this one.
  test('finds a fault that one message in thousands shows', async () => {
    const fault = replaced('m_axis_tuser', (status, { xor, equals, delayed, signal }) =>
      xor(status, delayed(equals(signal('s_axis_tdata').slice(0, 12), 0xfff))),
    );
    await expect(prove(generated, { rtl: withFault(generated, fault), satCycles: 0 })).rejects.toThrow(
      /not a function of one word's syndromes, and reaches m_axis_tuser/,
    );
  });
});

test.each(['encoder', 'decoder'])('the %s of another matrix fails the bench and the proof', async (kind) => {
  const options = { m: 1, [kind]: true, interface: 'comb', effort: 0 };
  const [right, { rtl }] = [HAMMING.matrix, '1101;0111;1011'].map((matrix) => generate({ ...options, matrix }));
  await expect(verify(right, { rtl })).rejects.toThrow(/expected/);
  await expect(prove(right, { rtl, satCycles: 0 })).rejects.toThrow(/expected|wrong/);
});

test.each([
  [{ m: 1, matrix: '110;111' }, /cannot tell an error in message bit 0 from an error in message bit 1/],
  [{ m: 1, matrix: '10;11' }, /message bit 1 from an error in parity bit 1/],
  [{ m: 1, matrix: '10;10' }, /no error from an error in message bit 1/],
  [{ ...HAMMING, dataBits: 5 }, /has 4 columns/],
  [{ ...HAMMING, m: 4 }, /is binary.*--m 1/],
  [{ generator: 0xb, dataBits: 5 }, /period 7.*--data-bits 4 or less/],
  [{ generator: 0xc4 }, /no constant term/],
  [{ generator: 'crc' }, /not a polynomial/],
  [{ hsiao: true }, /add --data-bits/],
  [{ hsiao: true, dataBits: 9000 }, /size limit of 8192/],
  [{ hsiao: true, generator: 0xb, dataBits: 4 }, /each name a code/],
  [{ hsiao: true, dataBits: 8, erasures: true }, /--erasures/],
  [{ code: 'ccsds-tc-63-56', lsbFirst: true }, /contradicts --code/],
])('%j is refused', FAST, (options, cause) => expect(refusalOf({ decoder: true, ...options })).toMatch(cause));
