import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wangZhuOperations } from '../../../flow/complexity.js';
import { synthesize } from '../../../flow/synth.js';
import { range, setBits } from '../../../generator/algebra/integers.js';
import { maxOf } from '../../../generator/algebra/lists.js';
import { generate } from '../../../generator/designs/generate.js';
import { optimiseMatrix } from '../../../generator/optimiser/matrix.js';
import { depthOfSums, searchSums, sumsOfProgram } from '../../../generator/optimiser/sums.js';
import { wangZhuProgram } from '../../../generator/transforms/wang-zhu.js';
import { prove } from '../../../sim/proof/prove.js';
import { checkEverything } from '../../support/checks.js';
import { testEach } from '../../support/tiers.js';

testEach(
  [
    { m: 4, arch: 'additive', for: 'lut6' },
    { m: 4, arch: 'direct', for: 'lut4', maxLevels: 1, interface: 'valid' },
    { m: 5, parallel: 2, for: 'lut6', maxLevels: 3 },
    { m: 4, parallel: 2, fold: 'mvp', for: 'lut4' },
    { m: 4, arch: 'prime-factor', parallel: 1, for: 'lut6', beat: 4 },
    { m: 4, chien: true, nroots: 6, for: 'lut6' },
  ],
  [{ m: 5, arch: 'auto', for: 'gates', maxDepth: 5, interface: 'valid' }],
)('%j simulates, is proved, and lints clean', (options) => checkEverything({ ...options, effort: 10 }));

testEach([['lut4', 'ecp5']], [['lut6', 'xilinx']])(
  'synthesis keeps the sums of %s, and they are fewer than it finds itself',
  async (technology, target) => {
    const [plain, packed] = [undefined, technology].map((aim) =>
      generate({ m: 4, arch: 'cse', for: aim, effort: 100 }),
    );
    const [before, after] = [await synthesize(plain, { target }), await synthesize(packed, { target })];
    expect(after).toMatchObject({ luts: packed.report.luts, depth: packed.report.lutLevels });
    expect(after.luts).toBeLessThan(0.85 * before.luts);
    expect(plain.report.luts).toBeUndefined();
  },
);

test('a network of sums keeps its matrix, its pins and its limit on levels', () => {
  const matrices = fc.array(fc.subarray(range(14), { minLength: 2 }), { minLength: 1, maxLength: 14 });
  const isRight = (rows, size, slack) => {
    const gates = sumsOfProgram(optimiseMatrix({ columns: 14, rows }));
    let limit;
    const [network] = searchSums([{ network: gates, size, moves: 3000, levels: (fewest) => (limit = fewest + slack) }]);
    const values = range(14).map((input) => 1 << input);
    for (const terms of network.sums) values.push(terms.reduce((total, term) => total ^ values[term], 0));
    expect(network.outputs.map((output) => setBits(values[output]))).toEqual(rows);
    expect([maxOf(network.sums.map(({ length }) => length)) <= size, depthOfSums(network) <= limit]).toEqual([
      true,
      true,
    ]);
  };
  fc.assert(fc.property(matrices, fc.constantFrom(4, 6), fc.nat(6), isRight), { seed: 1, numRuns: 150 });
});

test('--for gates is smaller than pipelining the fewest gates', () => {
  const [plain, fitted] = [undefined, 'gates'].map(
    (aim) => generate({ m: 6, arch: 'prime-factor', maxDepth: 4, interface: 'valid', effort: 200, for: aim }).report,
  );
  expect(fitted.transistors).toBeLessThan(0.9 * plain.transistors);
});

test('a long prime length is right with its pre-additions inside its convolutions', async () => {
  const generated = generate({ m: 9, n: 73, root: 5, arch: 'prime-factor', effort: 5 });
  expect(generated.verilog).toContain('from its products on');
  await prove(generated);
});

test("Wang and Zhu's program is counted only if it is the DFT", () => {
  expect(wangZhuOperations(6).multiplications).toSatisfy((count) => count > 63 && count < 63 * 36);
  expect(() => wangZhuOperations(4, (field) => wangZhuProgram(field, 4))).toThrow(/differs from the DFT/);
});
