/** The golden models of points, matrices, products and shards, against other people's programs. */
import { expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { Field } from '../../../generator/algebra/field.js';
import { Random } from '../../../generator/algebra/random.js';
import { specify } from '../../../generator/designs/resolve.js';
import { parityMatrix } from '../../../generator/shards/schemes.js';
import { ERASED, goldenModel } from '../../../sim/index.js';
import { inPari } from '../../support/pari.js';
import { withLibraries } from '../../support/shards.js';

const random = new Random(29);
const symbols = (count, m = 8) => range(count).map(() => random.below(2 ** m));
const modelOf = (options) => goldenModel(specify(options));

test.each([
  [0x201b, 'bit-reversed', 120],
  [0x11b, 'all', 256],
  [0x13, '5,0,9,1', 16],
])('evaluation over %i at %s', async (poly, points, count) => {
  const specification = specify({ poly, points, inputs: range(count) });
  const f = symbols(count, specification.m);
  const expected = await inPari(poly, `apply(p -> subst(Polrev(F([${f}])), 'x, p), F([${specification.task.points}]))`);
  expect(goldenModel(specification).transform(f)).toEqual(expected);
});

test('bit-reversed is the order of Classic McEliece', () =>
  expect(specify({ poly: 0x1009, points: 'bit-reversed' }).task.points.slice(0, 5)).toEqual([
    0, 2048, 1024, 3072, 512,
  ]));

test('interpolation', async () => {
  const [points, values] = [[7, 0, 200, 1, 33, 34, 35, 255], symbols(8)];
  const expected = await inPari(0x11d, `Vecrev(polinterpolate(F([${points}]), F([${values}])), 8)`);
  expect(modelOf({ m: 8, points, inverse: true }).transform(values)).toEqual(expected);
});

test.each([false, true])('a matrix, with inverse %s', async (inverse) => {
  const [rows, x] = [[[0, 1, 2], symbols(3), symbols(3)], symbols(3)];
  const matrix = `matconcat([${rows.map((row) => `F([${row}])`)}]~)`;
  const expected = await inPari(0x11b, `${matrix}^(${inverse ? -1 : 1}) * F([${x}])~`);
  expect(modelOf({ poly: 0x11b, matrix: rows, inverse }).transform(x)).toEqual(expected);
});

test.each([
  [255, 128],
  [51, 51],
])('a convolution of length %i, with %i inputs', async (n, count) => {
  const [a, b] = [symbols(count), symbols(count)];
  const expected = await inPari(0x11d, `Vecrev(Polrev(F([${a}])) * Polrev(F([${b}])) % ('x^${n} + 1), ${n})`);
  expect(modelOf({ m: 8, n, inputs: range(count), convolve: true }).transform([...a, ...b])).toEqual(expected);
});

const SIZES = [
  [10, 4],
  [3, 2],
  [2, 5],
  [5, 1],
  [1, 3],
  [200, 55],
];

test('the schemes are those of ISA-L, Jerasure and zfec', () =>
  withLibraries(async (encode) => {
    const schemes = ['isal-cauchy', 'isal-rs', 'jerasure', 'zfec'].flatMap((scheme) =>
      SIZES.map((size) => [scheme, ...size]),
    );
    for (const [scheme, k, p] of [...schemes, ['raid6', 6, 2]]) {
      const data = range(k).map(() => symbols(64));
      const parity = await encode(scheme, data, p);
      const { transform } = modelOf({ shards: `${k}+${p}`, scheme, encoder: true });
      const lines = range(64).map((at) => transform(data.map((shard) => shard[at])));
      expect(lines, `${scheme} ${k}+${p}`).toEqual(range(64).map((at) => parity.map((shard) => shard[at])));
    }
  }));

test("backblaze is one polynomial's values", async () => {
  const data = symbols(17);
  const expected = await inPari(0x11d, `apply(p -> polinterpolate(F([0..16]), F([${data}]), p), F([17..19]))`);
  expect(modelOf({ shards: '17+3', scheme: 'backblaze', encoder: true }).transform(data)).toEqual(expected);
});

test.each(['isal-cauchy', 'isal-rs', 'backblaze', 'zfec', 'jerasure'])(
  "the generator's %s is the model's",
  (scheme) => {
    for (const [k, p] of SIZES) {
      const specification = specify({ shards: `${k}+${p}`, scheme, encoder: true });
      const { response } = goldenModel(specification);
      const columns = range(k).map((shard) => response(shard, 1));
      expect(parityMatrix(new Field(0x11d), specification.task)).toEqual(
        range(p).map((row) => columns.map((column) => column[row])),
      );
    }
  },
);

test('a decoder uses the first independent shards, and zeroes what it cannot rebuild', () => {
  // The first parity shard lacks data shard 0, and the last two disagree about it.
  const { run } = modelOf({ shards: '2+3', matrix: '0,1;1,1;1,2', decoder: true });
  expect(run([ERASED, 1, 9, 4, 0])).toEqual({ symbols: [5, 1, 9, 4, 0], statuses: [1] });
  expect(run([ERASED, 1, ERASED, ERASED, 0])).toEqual({ symbols: [2, 1, 1, 3, 0], statuses: [3] });
  expect(run([7 + ERASED, 1, 9, ERASED, ERASED])).toEqual({ symbols: [0, 1, 9, 0, 0], statuses: ['failed'] });
});
