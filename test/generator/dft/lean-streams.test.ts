/** Streams in fewer than two pages for each permutation, and those that are too long for a whole vector. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { Random } from '../../../generator/algebra/random.js';
import { specify } from '../../../generator/designs/resolve.js';
import { lookAheadAdder } from '../../../generator/hardware/adders.js';
import { Builder, Evaluator, generate } from '../../../generator/index.js';
import { goldenModel, prove, randomVectors, verify } from '../../../sim/index.js';
import { refusalOf, seeded } from '../../support/arbitraries.js';
import { checkEverything } from '../../support/checks.js';
import { replaced, withFault, withOperand } from '../../support/faults.js';
import { transformInPari } from '../../support/pari.js';
import { runStream } from '../../support/raw-simulation.js';
import { SLOW } from '../../support/tiers.js';

const STREAM = { arch: 'auto', fold: 'stream', effort: 0 };

test.each([
  [8, 1, 3.5],
  [12, 1, 3.2],
  [7, 1, 3.1],
  [8, 4, 3.7],
  [8, 16, 4.1],
  [10, 5, 3.7],
])('a stream over GF(2^%i) at %i a beat holds at most %f frames', (m, beat, frames) =>
  expect(generate({ m, beat, ...STREAM }).report.memoryBits).toBeLessThanOrEqual(frames * m * (2 ** m - 1)),
);

describe('in place', () => {
  const generated = generate({ m: 12, n: 195, root: 2, ...STREAM });

  test('a transform of three factors passes every check', SLOW, async () => {
    expect(generated.report.blocks.map(({ name }) => name)).toContain('transpose_in');
    await checkEverything(generated.design.options, 3);
  });

  test('a bad frame costs only itself, whatever stride the frames have come to', async () => {
    const vectors = randomVectors({ m: 12, symbols: 195 }, 9, 3).slice(3);
    const sent = vectors.flatMap((vector, at) => [vector, range([1, 14, 16, 194, 196, 400][at]).fill(at)]);
    const { frames, errors } = await runStream(generated, sent);
    expect({ frames, errors }).toEqual({ frames: vectors.map(goldenModel(generated.design).transform), errors: 6 });
  });

  test.each([
    ['a stride that never changes', replaced('next_stride', (_, { signal }) => signal('stride'), 'stride'), /expected/],
    [
      'a bad frame that moves the next',
      withOperand('next_is_first', 0, (_, { signal }) => signal('at_last')),
      /expected|X/,
    ],
  ])('verify catches %s', (_, fault, cause) =>
    expect(verify(generated, { rtl: withFault(generated, fault), count: 3 })).rejects.toThrow(cause),
  );

  test('a named architecture keeps the latency of two pages', () => {
    const [paged, lean] = [{ for: 'lut6' }, {}].map(
      (aim) => generate({ m: 8, fold: 'stream', effort: 0, ...aim }).report,
    );
    expect(lean.latency).toBe(paged.latency);
    expect(lean.memoryBits).toBeLessThan(0.6 * paged.memoryBits);
  });
});

test('the adder that looks ahead adds', () =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 20 }), fc.nat(), (width, seed) => {
      const builder = new Builder();
      const { sum, carry } = lookAheadAdder(builder, 'sum', builder.input('a', width), builder.input('b', width));
      builder.output('y', [...sum, carry]);
      const random = new Random(seed);
      const a = random.below(2 ** width);
      // The second is nearly the first's complement, so that carries run far.
      const b = (2 ** width - 1 - a) ^ (1 << random.below(width)) ^ random.below(2);
      expect(new Evaluator(builder.finish('adder', '')).evaluate({ a: BigInt(a), b: BigInt(b) }).y).toBe(BigInt(a + b));
    }),
    seeded(1, 300),
  ));

describe('past 4,095 points', () => {
  test.each([
    [{ m: 14, root: 5, inverse: true }, 17475, -5],
    [{ m: 16, n: 4369 }, 69643, 15],
  ])('the golden model agrees with PARI/GP for %j', async (options, poly, exponent) => {
    const specification = specify(options);
    const [vector] = randomVectors({ m: options.m, symbols: specification.n }, 1, 1);
    expect(goldenModel(specification).transform(vector)).toEqual(await transformInPari(poly, exponent, vector));
  });

  test.each([
    [{ m: 14 }, /only as a stream; add --arch auto --beat 1$/],
    [{ m: 15, arch: 'auto' }, /add --beat 1$/],
    [{ m: 16, beat: 2, arch: 'cse' }, /drop --arch, and add --arch auto$/],
    [{ m: 13, fold: 'stream' }, /8191 is prime, so it cannot be split.*choose another --m/],
  ])('%j is refused', (options, cause) => expect(refusalOf(options)).toMatch(cause));

  test('prove says at once that it is too long', () =>
    expect(prove(generate({ m: 15, n: 4681, ...STREAM }))).rejects.toThrow(/size limit of prove; use verify/));
});
