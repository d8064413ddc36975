import fc from 'fast-check';
import { divisors, gcd, range } from '../../generator/algebra/integers.js';
import { factorise } from '../../generator/algebra/polynomial.js';
import { resolveDesign, UsageError } from '../../generator/index.js';

export const irreducibles = (m) =>
  range(2 ** Math.min(m, 8))
    .map((low) => 2 ** m + low)
    .filter((poly) => factorise(poly).length === 1);

export const sometimes = (arbitrary) => fc.oneof(fc.constant(undefined), arbitrary);
const coprimeTo = (n) => fc.constantFrom(...range(n).filter((value) => gcd(value, n) === 1));
const indices = (n) => sometimes(fc.shuffledSubarray(range(n), { minLength: 1 }));

function dfts(longest) {
  const fields = range(15).flatMap((at) =>
    divisors(2 ** (at + 2) - 1)
      .filter((n) => n >= 3 && n <= longest && (at < 5 || n * (at + 2) <= 4 * longest))
      .map((n) => ({ m: at + 2, n })),
  );
  return fc.constantFrom(...fields).chain(({ m, n }) =>
    fc.record({
      poly: fc.constantFrom(...irreducibles(m)),
      n: fc.constant(n),
      root: coprimeTo(n),
      inverse: fc.boolean(),
      inputs: indices(n),
      outputs: indices(n),
    }),
  );
}

export const codes = (longest) =>
  fc
    .tuple(fc.integer({ min: 2, max: 8 }), fc.integer({ min: 2, max: longest }))
    .map(([m, length]) => ({ m, length: Math.min(length, 2 ** m - 1) }))
    .chain(({ m, length }) =>
      fc.record({
        poly: fc.constantFrom(...irreducibles(m)),
        length: fc.constant(length),
        nroots: fc.integer({ min: 1, max: Math.min(length - 1, 12) }),
        fcr: fc.integer({ min: 0, max: 2 ** m - 2 }),
        prim: coprimeTo(2 ** m - 1),
      }),
    );

const folded = (options) => fc.integer({ min: 1, max: 6 }).map((parallel) => ({ ...options, parallel }));

const circuits = fc.oneof(
  ...['structured', 'cse', 'prime-factor', 'additive', 'direct', 'horner', 'auto'].map((arch) => fc.constant({ arch })),
  fc.constant({ arch: 'structured', mvp: 'cse' }),
  ...[
    { arch: 'structured' },
    { arch: 'structured', fold: 'mvp' },
    { arch: 'structured', mvp: 'cse' },
    { arch: 'cse' },
    { arch: 'prime-factor' },
    { arch: 'prime-factor', fold: 'blocks' },
  ].map(folded),
);

const pipelines = fc.oneof(
  fc.constant({}),
  fc.record({ pipeline: fc.integer({ min: 0, max: 6 }) }),
  fc.record({ maxDepth: fc.integer({ min: 10, max: 14 }) }),
);

const interfaces = fc.oneof(
  fc.record({ interface: fc.constantFrom(undefined, 'comb', 'valid', 'handshake') }),
  fc.record({ interface: fc.constant('axis'), beat: fc.integer({ min: 1, max: 20 }) }),
);

const others = fc.record({
  reset: fc.constantFrom('sync', 'async-low'),
  optimize: fc.constantFrom('area', 'depth'),
  effort: fc.constantFrom(0, 5, 40),
});

/** Any mix of options, whether or not it makes sense. */
export const optionMixes = (longest) =>
  fc
    .tuple(
      fc.oneof(
        { weight: 2, arbitrary: dfts(longest) },
        fc
          .tuple(codes(longest), fc.constantFrom('syndromes', 'chien'))
          .map(([code, task]) => ({ ...code, [task]: true })),
      ),
      circuits,
      pipelines,
      interfaces,
      others,
    )
    .map((parts) => Object.assign({}, ...parts));

export function refusalOf(options) {
  try {
    resolveDesign(options);
    return undefined;
  } catch (error) {
    if (error instanceof UsageError) return error.message;
    throw error;
  }
}

export const designs = (longest) => optionMixes(longest).filter((options) => refusalOf(options) === undefined);

/** Each run of a simulator is too slow to shrink a failure by. */
export const seeded = (seed, numRuns) => ({ seed, numRuns, unbiased: true, endOnFailure: true });

export const streamOptions = fc.record({
  tkeep: fc.boolean(),
  byteLanes: fc.boolean(),
  alwaysReady: fc.constantFrom(false, false, true),
  reset: fc.constantFrom('sync', 'sync-low', 'async', 'async-low'),
  effort: fc.constantFrom(0, 5),
});

export const fittings = fc.oneof(
  { weight: 3, arbitrary: fc.constant({}) },
  fc.record({ pipeline: fc.integer({ min: 1, max: 3 }) }),
  fc.record({ maxDepth: fc.integer({ min: 13, max: 18 }) }),
  fc.record({ for: fc.constantFrom('gates', 'lut6', 'lut4') }),
  fc.record({ for: fc.constant('lut6'), maxLevels: fc.constantFrom(4, 6) }),
);

export const merged = (...arbitraries) => fc.tuple(...arbitraries).map((parts) => Object.assign({}, ...parts));

export const beats = (widest) => fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: widest }));

/** Streamed transforms, and the loops of syndromes and Chien search. */
export const streamedDesigns = (longest) =>
  merged(
    fc.oneof(
      { weight: 3, arbitrary: merged(dfts(longest), fc.constant({ fold: 'stream' })) },
      merged(
        codes(longest),
        fc.constantFrom({ syndromes: true }, { chien: true }),
        fc.constantFrom({ arch: 'horner' }, { arch: 'horner', skid: true }, { fold: 'stream' }),
      ),
    ),
    fc.record({ beat: beats(longest) }),
    streamOptions,
    fittings,
  ).filter(({ skid, alwaysReady }) => !(skid && alwaysReady));

export const codecDesigns = (longest) =>
  merged(
    codes(longest),
    fc.oneof(
      {
        weight: 3,
        arbitrary: fc.record({
          decoder: fc.constant(true),
          erasures: fc.boolean(),
          stripParity: fc.boolean(),
          cutThrough: fc.constantFrom(false, false, true),
          arch: fc.constantFrom(undefined, undefined, undefined, 'direct'),
        }),
      },
      fc.constant({ encoder: true }),
    ),
    fc
      .tuple(fc.constantFrom(1, 1, 1, 2, 3), beats(longest), fc.boolean())
      .map(([interleave, lanes, isMultiple]) => ({ interleave, beat: isMultiple ? lanes * interleave : lanes })),
    streamOptions,
    fittings,
  );

export const gaplessDesigns = (longest) =>
  codecDesigns(longest).map((options) => {
    const { length, nroots, interleave, beat, encoder, stripParity } = options;
    const widest = encoder ? Infinity : interleave * (stripParity ? length - nroots : length);
    return { ...options, gapless: true, beat: Math.min(widest, 2 + (beat % 9)) };
  });

/** Any mix of a codec's options, whether or not it makes sense. */
export const codecMixes = (longest) =>
  codecDesigns(longest).chain((options) =>
    merged(
      fc.constant(options),
      fc.record({
        variableLength: sometimes(fc.integer({ min: 1, max: options.length })),
        parities: sometimes(fc.subarray(range(options.nroots + 1).slice(1), { minLength: 1 })),
        puncture: fc.constantFrom(undefined, undefined, 1, 2),
        gapless: fc.constantFrom(false, false, false, false, true),
      }),
      fc.record(
        options.decoder ? { correct: fc.constantFrom(undefined, undefined, 0, 1), showErrors: fc.boolean() } : {},
      ),
    ),
  );

export const shapedDesigns = (longest) => codecMixes(longest).filter((options) => refusalOf(options) === undefined);

const bchCodes = (longest) =>
  fc
    .integer({ min: 3, max: 8 })
    .chain((m) =>
      fc.record({
        m: fc.constant(m),
        bch: fc.oneof(fc.integer({ min: 1, max: 2 }), fc.integer({ min: 1, max: 7 })),
        dataBits: sometimes(fc.oneof(fc.integer({ min: 1, max: longest }), fc.constantFrom(8, 16, 24))),
        extended: fc.boolean(),
        msbFirst: fc.boolean(),
        inverted: fc.boolean(),
      }),
    )
    .filter(({ m, dataBits }) => dataBits || 2 ** m <= 2 * longest);

export const directions = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.record({
      decoder: fc.constant(true),
      stripParity: fc.boolean(),
      showErrors: fc.boolean(),
      correct: fc.constantFrom(undefined, undefined, undefined, 0, 1, 2),
      arch: fc.constantFrom(undefined, undefined, undefined, 'direct'),
    }),
  },
  fc.constant({ encoder: true }),
);

export const depths = fc.record({ interleave: fc.constantFrom(1, 1, 1, 2, 3) });

export const bchDesigns = (longest) =>
  merged(
    bchCodes(longest),
    directions,
    depths,
    fc.record({ beat: beats(2 * longest), gapless: fc.constantFrom(false, false, true), cutThrough: fc.boolean() }),
    streamOptions,
    fittings,
  )
    .map(({ beat, cutThrough, ...options }) => ({
      ...options,
      beat: options.msbFirst ? 8 * (1 + (beat % 7)) : beat,
      cutThrough: cutThrough && Boolean(options.decoder),
    }))
    .filter((options) => refusalOf(options) === undefined);

/** Codecs of both families that take a word at once, on any ports. */
export const wholeWordDesigns = (longest) =>
  merged(
    fc.oneof(
      bchCodes(longest),
      merged(
        codes(longest).map((code) => ({ ...code, nroots: 1 + (code.nroots % 6) })),
        fc.record({
          puncture: fc.constantFrom(undefined, undefined, 1),
          erasures: fc.constantFrom(false, false, false, true),
        }),
      ),
    ),
    directions,
    depths,
    fc.constantFrom(
      ...['comb', 'comb', 'valid', 'handshake'].map((ports) => ({ interface: ports })),
      { interface: 'handshake', skid: true },
      { beat: 8 * longest },
    ),
    fc.record({ reset: fc.constantFrom('sync', 'async-low'), effort: fc.constantFrom(0, 5) }),
    fittings,
  ).filter((options) => refusalOf(options) === undefined);
