import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { generate } from '../../../generator/index.js';
import { verify } from '../../../sim/index.js';
import { parseMatrixFile } from '../../../sim/vectors/matrix-files.js';
import { refusalOf } from '../../support/arbitraries.js';
import { cli, expectFailure, newFolder, succeeds } from '../../support/cli.js';
import { runCombinational } from '../../support/raw-simulation.js';
import { FAST, SLOW } from '../../support/tiers.js';

const MIX_COLUMNS = { poly: 0x11b, matrix: '2,3,1,1;1,2,3,1;1,1,2,3;3,1,1,2' };

test("MixColumns and its inverse give FIPS 197's first column", async () => {
  const [before, after] = [
    [0xd4, 0xbf, 0x5d, 0x30],
    [0x04, 0x66, 0x81, 0xe5],
  ];
  expect((await runCombinational(generate(MIX_COLUMNS), [before]))[0].symbols).toEqual(after);
  expect((await runCombinational(generate({ ...MIX_COLUMNS, inverse: true, effort: 0 }), [after]))[0].symbols).toEqual(
    before,
  );
});

const read = (text, m = 8) =>
  parseMatrixFile(Buffer.from(text), { m, poly: m === 8 ? 0x11d : 3 }, { source: 'x.txt' }).map((row) => [...row]);

test.each([
  ['2 1d\n0 ff\n'],
  ['\ufeff# a comment\r\n0x02,0x1D\r\n0x00,0xFF'],
  ['left,right\n2,1d\n\n0,ff\n'],
  ['uint8_t x[2][2] = {\n  {2, 29},\n  {0, 255},\n};\n'],
  ['[[2, 29], [0, 255]]'],
])('reads the file %j', FAST, (text) =>
  expect(read(text)).toEqual([
    [2, 0x1d],
    [0, 0xff],
  ]),
);

test('reads one column, one row, and rows of bits', FAST, () => {
  expect([read('1\n2\n3\n'), read('1 2 3')]).toEqual([[[1], [2], [3]], [[1, 2, 3]]]);
  for (const text of ['\ufeff101\r\n011 # two', '1 0 1\n0 1 1', '1,0,1\r\n0,1,1\r\n'])
    expect(read(text, 1).map((row) => row.join(''))).toEqual(['101', '011']);
});

test.each([
  ['1 2\n3\n', /x.txt, line 2: this row has 1 entry, and the first has 2/],
  ['1 2\n\n3 100\n', /x.txt, line 3: symbol "100" is too large for GF\(2\^8\)/],
  ['', /x.txt holds no matrix/],
  ['# nothing\n', /x.txt holds no matrix/],
  ['1,,2\n1,2,3\n', /line 1: cell 2 is empty/],
])('refuses the file %j', FAST, (text, cause) => expect(() => read(text)).toThrow(cause));

test.each([
  [{ matrix: '1,2;3' }, /row 2: this row has 1 entry, and the first has 2/],
  [{ matrix: '1,2;3,100' }, /row 2, column 2: hex 100 is too large for GF\(2\^8\)/],
  [{ matrix: '1,,2' }, /row 1, column 2: "" is not a symbol/],
  [{ matrix: '' }, /no entry in row 1/],
  [{ matrix: [[1.5]] }, /"1.5" is not a symbol/],
  [{ matrix: '1,1;1,1', inverse: true }, /singular/],
  [{ matrix: '1,1', inverse: true }, /not square/],
  [{ matrix: '1', parallel: 2 }, /drop --parallel/],
  [{ matrix: '1', arch: 'cse' }, /--arch direct works/],
  [{ matrix: range(129).map(() => range(128)) }, /size limit of 16384/],
  [{ m: 1 }, /serves only --matrix/],
])('refuses options that are wrong: case %#', FAST, (options, cause) =>
  expect(refusalOf({ m: 8, ...options })).toMatch(cause),
);

test("a file's design is rebuilt by its command, and its bundle stands alone", async () => {
  const cwd = newFolder();
  writeFileSync(join(cwd, 'a matrix.csv'), '1,2,3\n4,5,6\n');
  const file = ['--matrix', 'a matrix.csv'];
  const { stdout } = await succeeds('--m 4 --report r.json', file, { cwd });
  await succeeds('bundle --m 4 -o out', file, { cwd });
  expectFailure(await cli('--m 4', [...file, '-o', 'a matrix.csv'], { cwd }), 2, /named for two purposes/);
  rmSync(join(cwd, 'a matrix.csv'));
  const { command } = JSON.parse(readFileSync(join(cwd, 'r.json'), 'utf8'));
  expect(command).toBe('gen-cfft --m 4 --matrix 1,2,3:4,5,6');
  expect((await succeeds(command.replace('gen-cfft', ''))).stdout).toBe(stdout);
  expect((await execa('make', [], { cwd: join(cwd, 'out') })).stdout).toMatch(/PASS/);
  expectFailure(await cli('--m 4', file, { cwd }), 2, /cannot read "a matrix.csv"/);
});

test('a binary vector may be one number', async () =>
  expect((await succeeds('model --m 1 --matrix 11000:00011 --output-hex', [], { input: '0x10' })).stdout).toBe('2\n'));

test.each(['verilog', 'vhdl'])('the largest binary matrix passes in %s', SLOW, async (lang) => {
  const matrix = range(256).map((row) => range(256).map((column) => Number((row * column + row) % 7 === 1)));
  expect(await verify(generate({ m: 1, matrix, effort: 0, lang }), { count: 4 })).toMatch(/^PASS/);
});
