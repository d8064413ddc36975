/** Random designs of points, matrices, products and shards. */
import fc from 'fast-check';
import { combine, divisors, range } from '../../generator/algebra/integers.js';
import { isIndependent } from '../../generator/algebra/bases.js';
import { irreducibles, refusalOf } from './arbitraries.js';

const merged = (...arbitraries) => fc.tuple(...arbitraries).map((parts) => Object.assign({}, ...parts));
const between = (min, max) => fc.integer({ min, max });
const some = (count) => fc.shuffledSubarray(range(count), { minLength: 1 });
const sometimes = (arbitrary) => fc.oneof({ weight: 2, arbitrary: fc.constant(undefined) }, arbitrary);
const inField = (most, make) =>
  between(2, most).chain((m) => merged(fc.record({ poly: fc.constantFrom(...irreducibles(m)) }), make(m)));

const fittings = merged(
  fc.constantFrom(
    {},
    {},
    { pipeline: 2 },
    { maxDepth: 14 },
    { for: 'lut6', maxLevels: 5 },
    { for: 'lut4' },
    { optimize: 'energy' },
  ),
  fc.record({
    reset: fc.constantFrom('sync', 'async-low'),
    effort: fc.constantFrom(0, 5),
    lang: fc.constantFrom('verilog', 'verilog', 'verilog', 'vhdl'),
  }),
);

const streams = fc.record({
  beat: between(1, 9),
  tkeep: fc.boolean(),
  byteLanes: fc.boolean(),
  alwaysReady: fc.constantFrom(false, false, true),
});

const anyPorts = fc.oneof(fc.record({ interface: fc.constantFrom(undefined, 'valid', 'handshake') }), streams);

const architectures = fc.record({
  arch: fc.constantFrom('auto', 'structured', 'cse', 'prime-factor', 'additive', 'direct'),
  parallel: sometimes(between(1, 3)),
});

const buildable = (...arbitraries) =>
  merged(...arbitraries, fittings).filter((options) => refusalOf(options) === undefined);

const pointsIn = (m) =>
  fc.oneof(
    fc.record({ points: some(2 ** m), inputs: sometimes(some(2 ** m)) }),
    fc.record({
      points: fc.oneof(some(2 ** m), fc.constantFrom('all', `1..${2 ** m - 1}`)),
      inverse: fc.constant(true),
      inputs: sometimes(some(3)),
      outputs: sometimes(some(4)),
    }),
  );

export const pointDesigns = buildable(inField(4, pointsIn), architectures, anyPorts);

/** The first points of a subspace that need not hold zero. */
const subspacesIn = (m) =>
  fc
    .tuple(
      between(0, 2 ** m - 1),
      fc.array(between(1, 2 ** m - 1), { minLength: 1, maxLength: m }).filter(isIndependent),
      fc.constantFrom(0, 0, 1, 5),
    )
    .map(([offset, basis, fewer]) =>
      range(Math.max(1, 2 ** basis.length - fewer)).map((at) => offset ^ combine(basis, at)),
    )
    .chain((points) =>
      fc
        .oneof(
          { weight: 3, arbitrary: fc.record({ inputs: fc.oneof(between(1, 2 ** m).map(range), some(2 ** m)) }) },
          fc.record({
            inverse: fc.constant(true),
            inputs: sometimes(some(points.length)),
            outputs: sometimes(some(points.length)),
          }),
        )
        .map((options) => ({ points, ...options })),
    );

export const additiveStreams = buildable(
  inField(6, subspacesIn),
  fc.constant({ arch: 'additive', fold: 'stream' }),
  streams,
);

const matrices = (m, rows, columns) =>
  fc.array(fc.array(fc.oneof(between(0, 1), between(0, 2 ** m - 1)), { minLength: columns, maxLength: columns }), {
    minLength: rows,
    maxLength: rows,
  });

const sizes = fc.tuple(fc.constantFrom(1, 2, 3, 5, 8, 10), between(1, 4), between(1, 5));

export const matrixDesigns = buildable(
  sizes.chain(([m, rows, columns]) =>
    fc.record({ m: fc.constant(m), matrix: matrices(m, rows, columns), inverse: fc.boolean() }),
  ),
  anyPorts,
);

const convolutionsIn = (m) =>
  fc.constantFrom(...divisors(2 ** m - 1).filter((n) => n >= 3 && n <= 31)).chain((n) =>
    fc.record({
      n: fc.constant(n),
      convolve: fc.constant(true),
      inputs: sometimes(some(n)),
      outputs: sometimes(some(n)),
    }),
  );

export const convolutions = buildable(
  inField(6, convolutionsIn),
  fc.oneof(merged(architectures, anyPorts), merged(streams, fc.constant({ fold: 'stream' }))),
);

export const shardDesigns = buildable(
  sizes.chain(([m, parity, data]) =>
    merged(
      fc.constant({ shards: `${data}+${parity}` }),
      fc.oneof(
        fc.record({ m: fc.constant(m), matrix: matrices(m, parity, data) }),
        fc.record({ scheme: fc.constantFrom('isal-cauchy', 'isal-rs', 'raid6', 'backblaze', 'zfec', 'jerasure') }),
      ),
    ),
  ),
  fc.constantFrom(
    { encoder: true },
    { decoder: true },
    { decoder: true, skid: true },
    { decoder: true, stripParity: true },
  ),
  streams.map((options) => ({ ...options, beat: 1 + (options.beat % 3) })),
);
