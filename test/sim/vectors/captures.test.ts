/** Vector files as other tools write them, long files, and files that are not what the options say. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { chunks } from '../../../generator/algebra/lists.js';
import { specify } from '../../../generator/designs/resolve.js';
import { formatVectors, goldenModel, parseVectors, randomVectors } from '../../../sim/index.js';
import { VectorReader } from '../../../sim/vectors/read.js';
import { cli, expectFailure, newFolder, succeeds } from '../../support/cli.js';

const SHAPE = { m: 8, symbols: 3 };
const read = (content, options, shape = SHAPE) => parseVectors(Buffer.from(content), shape, options);
const [DECIMAL, HEX] = [[[10, 20, 30]], [[16, 32, 48]]];
const TWO = [...DECIMAL, [40, 50, 255]];
const capture = (radix, values) =>
  `Sample in Buffer,TRIGGER,top/u_rs/data[7:0]\nRadix - UNSIGNED,UNSIGNED,${radix}\n${values.map((value, at) => `${at},0,${value}\n`).join('')}`;

test.each([
  ['a uint8 row', 'v =\n\n  1×3 uint8 row vector\n\n   10   20   30\n', DECIMAL],
  ['one saved in a code page', Buffer.from('>> v\nv =\n  3×1 int16 column vector\n 10\n 20\n 30\n', 'latin1'), DECIMAL],
  [
    'a matrix in blocks',
    'ans =\n 2x3 uint16 matrix\n Columns 1 through 2\n 10 20\n 40 50\n Column 3\n 30\n 255\n',
    TWO,
  ],
  ['doubles', 'v =\n\n    10    20    30\n', DECIMAL],
  ["Octave's blocks", 'v =\n\n Columns 1 and 2:\n\n  10  20\n\n Column 3:\n\n  30\n', DECIMAL],
  ['format hex', 'v =\n\n  1×3 uint8 row vector\n\n   0a   14   1e\n', DECIMAL],
  ['a radix row', 'data[7:0]\nUNSIGNED\n10\n20\n30\n', DECIMAL],
  ['a radix row in colour', 'data\n\x1b[1mUNSIGNED\x1b[0m\n10\n20\n30\n', DECIMAL],
  ['a radix row of hex', 'data[7:0]\nRadix - HEX\n10\n20\n30\n', HEX],
  ['a radix for each column', 'x,y,z\nRadix - UNSIGNED,HEX,BINARY\n10,14,11110\n', DECIMAL],
  ['a title that says decimal', 'symbol (decimal)\n10\n20\n30\n', DECIMAL],
  ['a title that names a type', 'msg_uint8\n10 20 30\n', DECIMAL],
  ['a title that says binary', 'binary symbols\n1010 10100 11110\n', DECIMAL],
  ['a title that says so of hex', 'uint8 symbols\n0a 14 1e\n', DECIMAL],
  ['a date', 'Saved 21 Dec, from words.bin\n10 20 30\n', HEX],
  ['a .coe on one line', 'memory_initialization_radix=10; memory_initialization_vector=10,20,30; a remark', DECIMAL],
  ['a .coe with a statement in a remark', '; radix=16;\nradix=10; radix=2 was wrong\ncoefdata=10,20,30;', DECIMAL],
  ['a .mif on one line', 'DEPTH=3; DATA_RADIX=DEC; CONTENT BEGIN 0 : 10 20 30; END;', DECIMAL],
  [
    'xxd -i',
    'unsigned char a_bin[] = {\n  0x0a, 0x14, 0x1e, 0x28,\n  0x32, 0xff\n};\nunsigned int a_bin_len = 6;\n',
    TWO,
  ],
  ['xxd -i of a pipe', '  0x0a, 0x14, 0x1e, 0x28,\n  0x32, 0xff\n', TWO],
  ['a flat C array', 'uint8_t v[6] = {10, 20, 30, 40, 50, 255};', TWO],
  ['a run of digits', '0A141E', DECIMAL],
  ['a wrapped run', '0x0a141e28\n32ff\n', TWO],
  ['padded symbols, which are no run', '00000a\n000014\n00001e\n', DECIMAL],
])('reads %s', (_, content, vectors) => expect(read(content)).toEqual(vectors));

test.each([
  ['data[7:0]', capture('UNSIGNED', TWO.flat())],
  ['data[7:0]', capture('UNSIGNED', TWO.flat()).replace('Radix - UNSIGNED', '')],
  ['top/u_rs/data[7:0]', capture('SIGNED', [10, 20, 30, 40, 50, -1])],
  [
    3,
    capture(
      'OCTAL',
      TWO.flat().map((symbol) => symbol.toString(8)),
    ),
  ],
  [
    'Byte, dec',
    `time;"Byte, dec"\n${TWO.flat()
      .map((symbol) => `0,5 us;${symbol}\n`)
      .join('')}`,
  ],
  [
    2,
    `step f0\n${TWO.flat()
      .map((symbol, at) => ` ${at}  ${symbol.toString(16)}\n`)
      .join('')}`,
  ],
  [
    1,
    TWO.flat()
      .map((symbol) => `${symbol.toString(16)}\tok\n`)
      .join(''),
  ],
])('reads column %s', (column, content) => expect(read(content, { column })).toEqual(TWO));

test.each([
  [capture('HEX', [1, 2, 3]), {}, /analyser's capture.*--column NAME: the columns are "Sample in Buffer", "TRIGGER"/],
  ['time,value\n0,1\n1,2\n', {}, /found 2 symbols.*the columns are "time", "value"/],
  [capture('HEX', [1, 2, 3]), { column: 'dat' }, /no column has the title "dat"; the columns are/],
  [capture('HEX', [1, 2, 3]), { column: 4 }, /numbered from 1 to 3/],
  [capture('HEX', [1, '', 3]), { column: 3 }, /line 4: cell 3 is empty/],
  [capture('ASCII', [1, 2, 3]), { column: 3 }, /export it as HEX/],
  ['x,x\n1,2\n', { column: 'x' }, /more than one column/],
  ['x\n"1\n', { column: 'x' }, /quote is never closed/],
  ['# in decimal\n10 20 30\n', {}, /line 1: this line speaks of decimal.*--radix 10/],
  ['hex, or decimal\n10 20 30\n', {}, /speaks of decimal/],
  ['char a[] = {1, 2, 3};\nunsigned int a_len = 6;', {}, /holds 3 bytes, but the length after it is 6/],
  ['0a141e2', {}, /7 hex digits/],
  ['000010100001010000011110', {}, /could be bits or hex/],
  ['1000\n2000\n3000\n', {}, /too large/],
])('refuses %j with %j', (content, options, cause) => expect(() => read(content, options)).toThrow(cause));

test('bytes are not taken for wider symbols', () => {
  for (const content of ['000a0014001e000a0014001e', 'char a[] = {1, 2, 3};\nint a_len = 3;'])
    expect(() => read(content, {}, { m: 10, symbols: 3 })).toThrow(/GF\(2\^10\) takes? (two|more)/);
});

const LONG = { m: 8, symbols: 50 };
const MANY = randomVectors(LONG, 12_000, 1);
const wrapped = (items, count, mark) => chunks(items, count).map((some) => some.join(mark));
const digits = MANY.flat().map((symbol) => symbol.toString(16).padStart(2, '0'));

/** In pieces of an odd size, which split line endings and UTF-16 characters. */
function readInPieces(content, options) {
  const [reader, bytes] = [new VectorReader(LONG, options), Buffer.from(content)];
  const early = range(Math.ceil(bytes.length / 65_537)).flatMap((at) =>
    reader.push(bytes.subarray(65_537 * at, 65_537 * (at + 1))),
  );
  return { early: early.length, vectors: early.concat(reader.end()) };
}

test.each([
  ['rows', () => `words\n${formatVectors(MANY, 8).replaceAll('\n', ' # corrected 0\r\n')}`],
  ['UTF-16', () => Buffer.from(`\ufeff${formatVectors(MANY, 8).replaceAll('\n', '/* a\nb */\n')}`, 'utf16le')],
  ['one symbol a line', () => digits.join('\n')],
  ['a column', () => `x,y\nHEX,HEX\n${digits.join(',1\n')},1`, { column: 'x' }],
  ['a run', () => digits.join('')],
  ['a .coe', () => `radix=16;\ncoefdata=\n${wrapped(digits, 7, ',').join(',\n')};\n`],
  [
    'a C array',
    () => `char a[] = {\n${wrapped(MANY.flat(), 12, ', ').join(',\n')}\n};\nint a_len = ${digits.length};\n`,
  ],
  ['JSON', () => JSON.stringify({ words: MANY })],
  ['raw bytes', () => MANY.flat(), { binary: true }],
])('a long file of %s is read as it comes', (_, content, options) => {
  const { early, vectors } = readInPieces(content(), options);
  expect(vectors.join(';') === MANY.join(';')).toBe(true);
  expect(early).toBeGreaterThan(MANY.length / 2);
});

test.each([
  ['1 2', 'found 2 symbols'],
  [`100${' 1'.repeat(49)}`, 'symbol "100" is too large'],
  [`1,,${' 1'.repeat(49)}`, 'cell 2 is empty'],
])('%s, late in a long file, names its line', (line, cause) =>
  expect(() => readInPieces(`${formatVectors(MANY, 8)}${line}\n`)).toThrow(`line 12001: ${cause}`),
);

test('a fault late in a long file leaves the old output as it was', async () => {
  const folder = newFolder();
  const [input, output] = ['in.txt', 'out.txt'].map((name) => join(folder, name));
  writeFileSync(input, `${formatVectors(MANY, 8)}1 2\n`);
  writeFileSync(output, 'mine');
  expectFailure(await cli('model --m 8 --length 50 --nroots 2 --decoder', [input, '-o', output]), 2, /line 12001/);
  expect([readFileSync(output, 'utf8'), readdirSync(folder)]).toEqual(['mine', ['in.txt', 'out.txt']]);
  expectFailure(await cli('model --m 3', [join(folder, 'none'), '-o', join(folder, 'new')]), 2, /no such file/);
  expect(existsSync(join(folder, 'new'))).toBe(false);
});

test.each([8, 10])('raw output at m = %i is what --binary reads, and a decoder gives its totals', async (m) => {
  const [code, raw] = [`model --m ${m} --length 7 --nroots 4 --output-binary`, { encoding: 'buffer' }];
  const { stdout: sent } = await succeeds(`${code} --encoder`, [], { ...raw, input: '1 2 3\n4 5 6\n7 8 9' });
  const size = sent.length / 21;
  const input = sent.map((byte, at) => byte ^ Number([7, 8, 14, 15, 16].includes(at / size)));
  const { stdout, stderr } = await succeeds(`${code} --decoder --binary`, [], { ...raw, input });
  expect([size, ...stdout]).toEqual([Math.ceil(m / 8), ...sent.slice(0, 14 * size), ...input.slice(14 * size)]);
  expect(Buffer.from(stderr).toString()).toBe(
    'gen-cfft: words: 3; clean: 1; corrected: 1; failed: 1; symbols changed: 2\n',
  );
});

const packets = (size, count) =>
  Buffer.from(randomVectors({ m: 8, symbols: size }, count, 1).flatMap((bytes) => bytes.with(0, 0x47)));
const CCSDS = { code: 'ccsds-255-223', encoder: true };
const PLAIN = { code: undefined, m: 8, nroots: 32 };
const SHORT = goldenModel(specify({ m: 8, length: 9, nroots: 4, encoder: true })).transform([1, 2, 3, 4, 5]);
const encoded = (options) =>
  randomVectors({ m: 8, symbols: 223 }, 1, 1).map(goldenModel(specify({ ...CCSDS, ...options })).transform);

test.each([
  ['model --m 8 --n 3 --binary', '0a 14 1e\n', /looks like text.*drop --binary/],
  ['model --code dvb-204-188 --decoder --binary', packets(188, 51), /188-byte packets.*input for --encoder/],
  ['model --code dvb-204-188 --decoder --binary', packets(188, 5), /188-byte packets[^]*no whole number/],
  ['model --code dvb-204-188 --encoder --binary', packets(204, 47), /204-byte packets.*input for --decoder/],
  [
    'model --code ccsds-255-223 --decoder',
    formatVectors(encoded({ dualBasis: true }), 8),
    /decodes with --dual-basis\n/,
  ],
  ['model --code ccsds-255-223 --decoder --dual-basis', formatVectors(encoded(), 8), /decodes without --dual-basis\n/],
  [
    'model --m 8 --nroots 32 --decoder',
    formatVectors([encoded(PLAIN)[0].toReversed()], 8),
    /with --lowest-first --parity-first, or with --lowest-first, which takes other symbols for the message\n/,
  ],
  [
    'verify --m 8 --length 9 --nroots 4 --decoder --vectors -',
    formatVectors([SHORT.toReversed()], 8),
    /with --lowest-first --parity-first\n/,
  ],
])('%s names the likely cause', async (line, input, cause) =>
  expect((await cli(line, [], { input })).stderr).toMatch(cause),
);

test.each([
  ['model --code dvb-204-188 --encoder --binary', packets(188, 4)],
  ['model --m 8 --length 13 --nroots 2 --encoder --binary', 'hello world'],
  ['model --code dvb-204-188 --decoder --binary', packets(204, 2)],
])('%s has nothing to say of a file that may be meant', async (line, input) =>
  expect((await succeeds(line, [], { input })).stderr).toBe(''),
);
