/** Codecs with a layout on the wire, and codes that are given by their checks. */
import fc from 'fast-check';
import { range } from '../../generator/algebra/integers.js';
import {
  bchDesigns,
  beats,
  codecDesigns,
  codecMixes,
  depths,
  directions,
  fittings,
  merged,
  refusalOf,
  sometimes,
  streamOptions,
  wholeWordDesigns,
} from './arbitraries.js';

const accepted = (arbitrary) => arbitrary.filter((options) => refusalOf(options) === undefined);

const masks = fc
  .tuple(fc.bigInt({ min: 1n, max: 2n ** 96n }), fc.integer({ min: 0, max: 94 }))
  .map(([bits, shift]) => `0x${((bits >> BigInt(shift)) | 1n).toString(16)}`);

const layouts = fc.record({ lowestFirst: fc.boolean(), parityFirst: fc.boolean(), mask: sometimes(masks) });

const laidOut = (designs, layout = layouts) =>
  accepted(
    merged(designs, layout, fc.record({ lsbFirst: fc.boolean() })).map(({ msbFirst, lsbFirst, ...options }) => ({
      ...options,
      ...(msbFirst && (lsbFirst ? { lsbFirst } : { msbFirst })),
    })),
  );

const punctured = (longest) => merged(codecDesigns(longest), fc.record({ puncture: fc.constantFrom(undefined, 1, 2) }));

export const laidOutDesigns = laidOut(fc.oneof(punctured(12), bchDesigns(40)));

export const laidOutWords = laidOut(wholeWordDesigns(12));

export const maskedShapes = laidOut(codecMixes(12), fc.record({ mask: masks }));

/** Decoders whose message and parity come the other way round from their code's. */
export const rotatedDecoders = laidOut(
  fc.oneof(punctured(24), bchDesigns(60)).filter(({ decoder }) => decoder),
  fc.constantFrom({ lowestFirst: true }, { parityFirst: true }),
);

const matrices = fc
  .integer({ min: 3, max: 6 })
  .chain((rows) =>
    fc
      .shuffledSubarray(
        range(2 ** rows).filter((column) => column & (column - 1)),
        { minLength: 1 },
      )
      .map((columns) => range(rows).map((row) => columns.map((column) => (column >> row) & 1))),
  )
  .map((matrix) => ({ m: 1, matrix }));

const sizes = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constantFrom(8, 16, 24));

const checkedCodes = fc.oneof(
  matrices,
  fc.record({ hsiao: fc.constant(true), dataBits: sizes }),
  fc.record({ generator: fc.integer({ min: 4, max: 2047 }).map((half) => 2 * half + 1), dataBits: sizes }),
);

export const checkedDesigns = laidOut(
  merged(
    checkedCodes,
    fc.record({ extended: fc.boolean(), inverted: fc.boolean(), msbFirst: fc.boolean() }),
    directions,
    depths,
    fc.oneof(
      fc.record({ interface: fc.constantFrom('comb', 'valid', 'handshake') }),
      merged(fc.record({ beat: beats(48), gapless: fc.constantFrom(false, false, true) }), streamOptions),
    ),
    fittings,
  ),
  fc.oneof(fc.constant({}), layouts),
);
