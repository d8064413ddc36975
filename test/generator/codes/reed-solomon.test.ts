import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { CODE_PRESETS, Field, generate } from '../../../generator/index.js';
import { goldenModel } from '../../../sim/index.js';
import { codes, seeded } from '../../support/arbitraries.js';
import { berlekampMassey, useLibfec } from '../../support/decoder.js';
import { runStream } from '../../support/raw-simulation.js';
import { corruptedWord, expectSameErrorsAsLibfec, onesIn } from '../../support/steps.js';
import { SLOW, testEach } from '../../support/tiers.js';

const libfec = useLibfec();

describe('against libfec', () => {
  const REVERSED = { lowestFirst: true, parityFirst: true };

  // The parameters are written out, so that a slip in a preset shows.
  const PRESETS = [
    ['ccsds-255-223', 8, 0x187, 255, 32, 112, 11],
    ['ccsds-255-239', 8, 0x187, 255, 16, 120, 11],
    ['dvb-204-188', 8, 0x11d, 204, 16, 0, 1],
    ['g709-255-239', 8, 0x11d, 255, 16, 0, 1],
    ['atsc-207-187', 8, 0x11d, 207, 20, 0, 1],
    ['kr4-528-514', 10, 0x409, 528, 14, 0, 1],
    ['kp4-544-514', 10, 0x409, 544, 30, 0, 1],
    ['usb4-198-194', 8, 0x11d, 198, 4, 0, 1],
    ['dab-120-110', 8, 0x11d, 120, 10, 0, 1],
    ['uat-30-18', 8, 0x187, 30, 12, 120, 1],
    ['uat-48-34', 8, 0x187, 48, 14, 120, 1],
    ['uat-92-72', 8, 0x187, 92, 20, 120, 1],
    ['hqc-46-16', 8, 0x11d, 46, 30, 1, 1, REVERSED],
    ['hqc-56-24', 8, 0x11d, 56, 32, 1, 1, REVERSED],
    ['hqc-90-32', 8, 0x11d, 90, 58, 1, 1, REVERSED],
  ];

  test('the presets are these codes', () =>
    expect(CODE_PRESETS).toEqual(
      Object.fromEntries(
        PRESETS.map(([name, m, poly, length, nroots, fcr, prim, layout]) => [
          name,
          { m, poly, length, nroots, fcr, prim, ...layout },
        ]),
      ),
    ));

  test('a preset, named in capitals, finds the errors that libfec finds', SLOW, () =>
    expectSameErrorsAsLibfec(libfec, CODE_PRESETS['dvb-204-188'], { code: 'DVB-204-188', effort: 30 }),
  );

  test('random codes find the errors that libfec finds', () =>
    fc.assert(
      fc.asyncProperty(
        codes(80).filter(({ poly }) => new Field(poly).generator === 2),
        fc.constantFrom('auto', 'structured', 'cse', 'prime-factor', 'additive', 'direct'),
        (code, arch) =>
          expectSameErrorsAsLibfec(libfec, { ...code, m: new Field(code.poly).m }, { ...code, arch, effort: 10 }),
      ),
      seeded(4, 20),
    ));

  testEach(['additive'], ['auto'])('the dual basis agrees with encode_rs_ccsds under --arch %s', (arch) =>
    expectSameErrorsAsLibfec(
      libfec,
      CODE_PRESETS['ccsds-255-223'],
      { code: 'ccsds-255-223', dualBasis: true, arch, effort: 10 },
      'ccsds',
    ),
  );
});

describe('on a stream', () => {
  const code = { m: 5, poly: 37, length: 26, nroots: 7, fcr: 28, prim: 3 };

  test.each([
    ['horner', 1],
    ['horner', 4],
    ['cse', 4],
    ['structured', 7],
    ['horner', 40],
  ])('%s at %i symbols a beat takes words in wire order, drops bad frames and never idles', async (arch, beat) => {
    const { codeword, received } = await corruptedWord(libfec, code);
    const generated = generate({ ...code, syndromes: true, arch, beat, effort: 10 });
    const bad = [
      [...received, ...range(2 * beat).map(() => 1)],
      ...(beat < code.length ? [received.slice(0, beat)] : []),
    ];
    const { frames, errors, idleBeats } = await runStream(generated, [codeword, received, ...bad, received]);
    const padded = (symbols) => range(Math.ceil(code.nroots / beat) * beat).map((at) => symbols[at] ?? 0);
    const syndromes = padded(goldenModel(generated.design).transform(received.toReversed()));
    expect(frames).toEqual([padded([]), syndromes, syndromes]);
    expect({ errors, idleBeats }).toEqual({ errors: bad.length, idleBeats: 0 });
  });

  test('the Chien search comes out highest index first', async () => {
    const { received, places } = await corruptedWord(libfec, code);
    const { frames } = await runStream(generate({ ...code, syndromes: true, beat: 4, effort: 10 }), [received]);
    const locator = berlekampMassey(code.poly, frames[0].slice(0, code.nroots), 4);
    const found = await runStream(generate({ ...code, chien: true, beat: 3, effort: 10 }), [locator]);
    expect(onesIn(found.frames[0].slice(0, code.length).map((symbol) => symbol === 0))).toEqual(
      places.toSorted((a, b) => a - b),
    );
  });

  test('horner takes dual-basis words', async () => {
    const { codeword, received } = await corruptedWord(libfec, CODE_PRESETS['ccsds-255-223'], 'ccsds');
    const generated = generate({ code: 'ccsds-255-223', syndromes: true, dualBasis: true, beat: 4, effort: 10 });
    const { frames } = await runStream(generated, [codeword, received]);
    expect(frames).toEqual([range(32).map(() => 0), goldenModel(generated.design).transform(received.toReversed())]);
  });

  test("horner's loop is shallow enough to pipeline", () => {
    expect(generate({ code: 'kp4-544-514', syndromes: true, beat: 4, maxDepth: 8 }).report).toMatchObject({
      arch: 'horner',
      depth: 8,
    });
  });

  test("auto picks horner's loop, with a CFFT inside it on a wide bus", () => {
    const builtAt = (beat) => generate({ code: 'dvb-204-188', syndromes: true, beat, effort: 10 }).report;
    expect(builtAt(2)).toMatchObject({ arch: 'horner', blockArch: 'direct' });
    expect(builtAt(68)).toMatchObject({ arch: 'horner', blockArch: expect.stringMatching(/cse|prime-factor/) });
  });
});
