/** Binary BCH codes: the golden model against PARI/GP and libfec, and the hardware against both. */
import { execa } from 'execa';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { specify } from '../../../generator/designs/resolve.js';
import { generate } from '../../../generator/index.js';
import { drawVectors, goldenModel, parseVectors, prove, vectorShapeOf, verify } from '../../../sim/index.js';
import { bchDesigns, refusalOf, seeded } from '../../support/arbitraries.js';
import { checkEverything } from '../../support/checks.js';
import { cli, expectFailure, succeeds } from '../../support/cli.js';
import { libfecAnswers, useLibfec } from '../../support/decoder.js';
import { firstXorAs, inModule, inverted, stuckAt, withFault } from '../../support/faults.js';
import { runStream } from '../../support/raw-simulation.js';

const libfec = useLibfec();

const encode = (options, message) => goldenModel(specify({ ...options, encoder: true })).transform(message);

test('any BCH codec simulates, is proved, and lints clean', () =>
  fc.assert(
    fc.asyncProperty(bchDesigns(24), (options) => checkEverything(options, 16)),
    seeded(1, 2),
  ));

/** The product of the different minimal polynomials of alpha^1 to alpha^2t, highest degree first. */
async function generatorInPari(poly, t) {
  const script = `a = ffgen(Mod(1, 2) * Pol(binary(${poly})));
    print(Vec(lift(vecprod(Set(vector(${2 * t}, j, minpoly(a^j)))))));`;
  return JSON.parse((await execa('gp', ['-q', '-f'], { input: `${script}\n` })).stdout);
}

describe('the golden codec', () => {
  test.each([
    [0x7, 1],
    [0x13, 3],
    [0x13, 7],
    [0x25, 2],
    [0x43, 11],
    [0x11d, 18],
    [0x201b, 8],
    [0x402b, 40],
    [0x1002d, 12],
  ])('has the generator that PARI/GP finds modulo %i, for T = %i', async (poly, bch) =>
    expect(encode({ poly, bch, dataBits: 1 }, [1])).toEqual(await generatorInPari(poly, bch)),
  );

  test.each([
    [{ m: 4, poly: 0x13, bch: 2 }, 400],
    [{ m: 6, poly: 0x43, bch: 11 }, 300],
    [{ m: 7, poly: 0x89, bch: 3, dataBits: 40 }, 400],
    [{ m: 13, poly: 0x201b, bch: 8, dataBits: 4096 }, 20],
  ])('decodes %j as libfec does', async (options, count) => {
    const specification = specify({ ...options, decoder: true });
    const { vectors } = drawVectors(specification, count, 2);
    const code = { ...options, fcr: 1, prim: 1, nroots: 2 * options.bch, length: vectors[0].length };
    const answers = vectors.map(goldenModel(specification).run);
    expect(answers).toEqual(await libfecAnswers(libfec, code, vectors));
    expect(new Set(answers.map(({ statuses }) => statuses[0])).size).toBe(options.bch + 2);
  });

  test("gives POCSAG's sync and idle words", () => {
    for (const word of [0x7cd215d8, 0x7a89c197]) {
      const bits = [...word.toString(2).padStart(32, '0')].map(Number);
      expect(encode({ code: 'pocsag-32-21' }, bits.slice(0, 21))).toEqual(bits);
    }
  });

  test('takes an erased flash page for a codeword, padding and all', () =>
    expect(encode({ code: 'nand-512-4' }, range(512).fill(0xff))).toEqual(range(512 + 7).fill(0xff)));

  test('an extended code detects one error more than it corrects', () => {
    const code = { m: 4, bch: 2, extended: true };
    const { run } = goldenModel(specify({ ...code, decoder: true }));
    const codeword = encode(code, [1, 0, 1, 1, 0, 0, 1]);
    fc.assert(
      fc.property(fc.subarray(range(16), { maxLength: 3 }), (wrong) => {
        const { statuses } = run(codeword.map((bit, at) => bit ^ Number(wrong.includes(at))));
        expect(statuses).toEqual([wrong.length > 2 ? 'failed' : wrong.length]);
      }),
      seeded(1, 300),
    );
  });
});

describe('on the ports', () => {
  // Modulo x^5 + x^2 + 1, x^12 is x^3 + x^2 + x.
  const CODE = { m: 5, bch: 1, dataBits: 8, effort: 0 };

  test('the first bit is bit 0', async () => {
    const { frames } = await runStream(generate({ ...CODE, encoder: true, beat: 13 }), [[1, 0, 0, 0, 0, 0, 0, 0]]);
    expect(frames).toEqual([[1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 0]]);
  });

  test('with --msb-first it is bit 7, and padding passes unread', async () => {
    const bytes = { ...CODE, msbFirst: true };
    expect((await runStream(generate({ ...bytes, encoder: true }), [[0x80]], 8)).frames).toEqual([[0x80, 0x70]]);
    expect((await runStream(generate({ ...bytes, decoder: true }), [[0x82, 0x75]], 8)).frames).toEqual([[0x80, 0x75]]);
  });

  test('the name, the status and the report count bits', () => {
    const { report, verilog } = generate({
      code: 'nand-512-4',
      dataBits: 64,
      extended: true,
      decoder: true,
      effort: 0,
    });
    expect(report).toMatchObject({
      module: 'bch117_64_decoder',
      beat: 8,
      symbolBits: 1,
      inputSymbols: 120,
      interval: 15,
    });
    expect(verilog).toContain('output wire [3:0] m_axis_tuser');
    expect(report.blocks.map(({ name }) => name)).not.toContain('forney');
  });
});

describe('the checks can fail', () => {
  const CODE = { m: 5, bch: 2, dataBits: 8, extended: true, msbFirst: true, inverted: true, effort: 0 };
  const [decoder, encoder] = [{ decoder: true }, { encoder: true }].map((kind) => generate({ ...CODE, ...kind }));

  test.each([
    ["an extended word's last bit that is left wrong", stuckAt('last_wrong_held', 0)],
    ['a root that is outside the word', stuckAt('start_d1', 0, /^root2_any/)],
  ])('verify catches %s', (_, fault) =>
    expect(verify(decoder, { rtl: withFault(decoder, fault) })).rejects.toThrow(/expected/),
  );

  test('prove refutes a wrong sum of bits', () =>
    expect(prove(decoder, { rtl: withFault(decoder, inModule(/^beat_syndromes/, firstXorAs('and'))) })).rejects.toThrow(
      /module \w+_beat_syndromes.* is wrong/,
    ));

  test("prove refutes an inverted encoder's wrong constant", () =>
    expect(prove(encoder, { rtl: withFault(encoder, inverted(/^inverted_parity/)) })).rejects.toThrow(
      /when every input is zero/,
    ));
});

describe('a refusal names what works', () => {
  test.each([
    [
      { poly: 0x11b, bch: 2 },
      /0x11b is not primitive.*add --alpha 3.*change the field.*--poly 0x11d/,
      [{ poly: 0x11d }, { alpha: 3 }],
    ],
    [
      { m: 4, bch: 8 },
      /leaves no message.*--bch 7 or less, or a different code in the field of --m 5/,
      [{ bch: 7 }, { m: 5 }],
    ],
    [{ m: 12, bch: 8, dataBits: 4096 }, /too long.*--data-bits 3999 or less.*--m 13/, [{ dataBits: 3999 }, { m: 13 }]],
    [{ m: 4, bch: 2, length: 16 }, /too long.*--length 15 or less.*--m 5/, [{ length: 15 }, { m: 5 }]],
    [{ m: 4, bch: 2, length: 8 }, /leaves no message.*use 9 or more/, [{ length: 9 }]],
    [{ m: 4, bch: 2, length: 12, dataBits: 5 }, /makes 13/, [{ length: 13 }]],
    [{ m: 6, bch: 2, msbFirst: true }, /whole bytes.*a different code with --data-bits 48/, [{ dataBits: 48 }]],
    [{ code: 'nand-512-8', beat: 12 }, /use --beat 16/, [{ beat: 16 }]],
    [{ code: 'nand-512-8', bch: 4 }, /contradicts --code nand-512-8, which has bch 8/, [{ bch: 8 }]],
    [
      { code: 'nand-512-8', dataBits: 4104 },
      /only shorten.*--poly 0x201b --bch 8 --msb-first --inverted/,
      [{ dataBits: 8 }],
    ],
    [{ code: 'dvb-s2-normal', bch: 10 }, /add --data-bits/, [{ dataBits: 43040 }]],
    [{ m: 4, bch: 2, correct: 3 }, /use 2 or less/, [{ correct: 2 }]],
    [{ m: 4, bch: 2, erasures: true }, /only for Reed-Solomon/, [{ erasures: false }]],
    [{ m: 4, bch: 2, nroots: 4 }, /--nroots describes a Reed-Solomon code/, [{ nroots: undefined }]],
    [{ m: 4, extended: true }, /add --bch T/, [{ bch: 1 }]],
    [{ code: 'dvb-204-188', inverted: true }, /is Reed-Solomon/, [{ inverted: false }]],
  ])('%j', (options, cause, suggestions) => {
    expect(refusalOf({ ...options, decoder: true })).toMatch(cause);
    for (const suggestion of suggestions)
      expect(refusalOf({ ...options, ...suggestion, decoder: true })).toBeUndefined();
  });

  test.each([{}, { syndromes: true }])('a BCH preset with %j', (kind) =>
    expect(refusalOf({ code: 'p25-63-16', ...kind })).toMatch(/use --decoder or --encoder/),
  );
});

describe('vector files', () => {
  const shape = vectorShapeOf(specify({ m: 3, bch: 1, encoder: true }));

  test.each([
    '1 0 1 1\n0 0 0 1\n',
    '1011\n0001\n',
    '10110001',
    '[1, 0, 1, 1]\n[0, 0, 0, 1]',
    [...'10110001'].join('\n'),
  ])('%j is two messages', (text) =>
    expect(parseVectors(Buffer.from(text), shape)).toEqual([
      [1, 0, 1, 1],
      [0, 0, 0, 1],
    ]),
  );

  test('a byte among bits is refused, with no advice that changes the code', async () =>
    expectFailure(
      await cli('model --m 3 --bch 1 --encoder', [], { input: '1 0 a5 1\n' }),
      2,
      /"a5" is not a bit; write each bit as 0 or 1, or each whole word as one number\n/,
    ));

  test('a page that fails only for want of --inverted is explained', async () => {
    const page = encode({ code: 'nand-512-8', dataBits: 64 }, range(8)).map((byte) => byte.toString(16));
    const line = 'model --poly 0x201b --bch 8 --data-bits 64 --msb-first --decoder';
    expect((await succeeds(line, [], { input: page.join(' ') })).stderr).toMatch(/decodes with --inverted/);
  });
});
