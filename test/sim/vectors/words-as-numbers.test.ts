// @module-tag fast
/** The words of a binary code, written as single numbers. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { specify } from '../../../generator/designs/resolve.js';
import { Evaluator, generate } from '../../../generator/index.js';
import { goldenModel, parseVectors, randomVectors, vectorShapeOf } from '../../../sim/index.js';
import { explainFailures } from '../../../sim/vectors/diagnosis.js';
import { VectorReader } from '../../../sim/vectors/read.js';
import { wordAsHex } from '../../../sim/vectors/whole-words.js';
import { seeded } from '../../support/arbitraries.js';
import { cli, expectFailure, newFolder, succeeds } from '../../support/cli.js';

const POCSAG = { code: 'pocsag-32-21', decoder: true };
const BYTES = { m: 5, bch: 1, dataBits: 16, msbFirst: true, decoder: true };
const bitsOf = (value, width = 32) => [...value.toString(2).padStart(width, '0')].map(Number);
const [SYNC, IDLE] = [0x7cd215d8, 0x7a89c197].map((word) => bitsOf(word));

function read(text, options = {}, code = POCSAG) {
  const notes = [];
  const onNote = (note) => notes.push(note);
  return { vectors: parseVectors(Buffer.from(text), vectorShapeOf(specify(code)), { ...options, onNote }), notes };
}

test.each([
  ['7CD215D8\n7a89c197\n'],
  ['word\r\n0x7CD215D8 # sync\r\n0X7A89C197'],
  ["32'h7CD2_15D8\n32'b0111_1010_1000_1001_1100_0001_1001_0111"],
  [`0b${SYNC.join('')}\n0b${IDLE.join('')}`],
  ['0111 1100 1101 0010 0001 0101 1101 1000\n011110101000100111000 0011001011 1'],
  ['7C D2 15 D8\n7A89 C197'],
  ['7CD215D8 7A89C197'],
  ['uint32_t words[] = {0x7CD215D8u, 0x7A89C197u};'],
  ['[2094142936, 2055848343]'],
  ['2094142936\n2055848343', { radix: 10 }],
  ['@1 7A89C197\n@0 7CD215D8'],
  ['memory_initialization_radix=16;\nmemory_initialization_vector=7CD215D8,\n7A89C197;'],
  ['time,word\n0,7CD215D8\n1,0x7A89C197', { column: 'word' }],
  [`time,word\n0,0111 1100 1101 0010 0001 0101 1101 1000\n1,${IDLE.join('')}`, { column: 2 }],
  ['Sample in Buffer,w[31:0]\nRadix - UNSIGNED,UNSIGNED\n0,2094142936\n1,2055848343', { column: 2 }],
  [`1BA84B3E\n${IDLE.toReversed().join('')}`, { portOrder: true }],
  [`${SYNC.join(' ')}\n${IDLE.join(' ')}`, { portOrder: true }],
])("%j with %j is POCSAG's sync and idle words", (text, options) =>
  expect(read(text, options).vectors).toEqual([SYNC, IDLE]),
);

test.each([
  ['0F9A42', { ...POCSAG, decoder: false, encoder: true }, {}, [SYNC.slice(0, 21)]],
  ['00000000', POCSAG, {}, [bitsOf(0)]],
  ['0b101010\n7CD215D8', POCSAG, {}, [bitsOf(0x0b101010), SYNC]],
  ['0b101010\n0b1', POCSAG, {}, [bitsOf(42), bitsOf(1)]],
  ["24'h0a141e", BYTES, {}, [[10, 20, 30]]],
  ['00001010 00010100 00011110', BYTES, {}, [[10, 20, 30]]],
  ['0a141e', BYTES, { portOrder: true }, [[30, 20, 10]]],
  ['0a 14 1e', BYTES, { portOrder: true }, [[10, 20, 30]]],
])('%j for %j with %j', (text, code, options, vectors) => expect(read(text, options, code).vectors).toEqual(vectors));

test.each([
  ['7CD215D', /line 1: "7CD215D" has 7 digits, and a word of 32 bits has 8; use a whole copy/],
  ['7CD215D8\n17CD215D8', /line 2.*needs 33 bits, and this design takes 32/],
  ["21'h0F9A42", /has 21 bits, and this design takes 32/],
  ['7CD215D8\n7A89C19G', /line 2: "7A89C19G" is not a number/],
  ['0111 1100 1101 0010 0001 0101 1101 100', /found 31 bits/],
  [`[${SYNC.with(3, 2)}]`, /"2" is not a bit/],
  ['time,word\n0,7CD215D8\n1,7A89C197', /add --column/],
])('%j is refused', (text, cause) => expect(() => read(text)).toThrow(cause));

test('a short number is given its leading zeros, with a note', () =>
  expect(read('0x15D8\n0x1')).toEqual({
    vectors: [bitsOf(0x15d8), bitsOf(1)],
    notes: [expect.stringMatching(/line 1.*has 4 digits.*leading zeros/)],
  }));

test('digits that are also a run of bits stay that, with a note', () =>
  expect(read('01111100\n11010010\n00010101\n11011000\n')).toEqual({
    vectors: [SYNC],
    notes: [expect.stringMatching(/read as symbols.*write 32'h before/)],
  }));

test('what is printed as a number is read back, in either order', () =>
  fc.assert(
    fc.property(fc.integer({ min: 9, max: 80 }), fc.constantFrom(1, 8), fc.boolean(), (symbols, m, portOrder) => {
      const vectors = randomVectors({ m, symbols }, 4, symbols);
      const text = vectors.map((vector) => wordAsHex(vector, m, portOrder)).join('\n');
      expect(parseVectors(Buffer.from(text), { m, symbols, isBinary: true }, { portOrder })).toEqual(vectors);
    }),
    seeded(1, 60),
  ));

test('a long file of numbers is read as it comes', () => {
  const reader = new VectorReader(vectorShapeOf(specify(POCSAG)));
  const early = range(3).flatMap(() => reader.push(Buffer.from('7CD215D8\n'.repeat(9000))));
  const all = [...early, ...reader.end()];
  expect([early.length > 0, all.length, new Set(all.map(String))]).toEqual([true, 27_000, new Set([String(SYNC)])]);
});

test('model corrects words as numbers, and in port order they are what the circuit has', async () => {
  const line = 'model --code pocsag-32-21 --decoder --output-hex';
  expect((await succeeds(line, [], { input: '7CD215D8\n0x7A89C196\n' })).stdout).toBe(
    '7cd215d8 # corrected 0\n7a89c197 # corrected 1\n',
  );
  const { netlist } = generate({ ...POCSAG, interface: 'comb', effort: 0 });
  const corrected = new Evaluator(netlist.top).evaluate({ in_data: 0x1ba84b3fn }).out_data;
  expect((await succeeds(`${line} --port-order`, [], { input: '1BA84B3F' })).stdout).toBe(
    `${corrected.toString(16)} # corrected 1\n`,
  );
});

test('bundle takes them too', async () => {
  const [path, folder] = [join(newFolder(), 'words.txt'), newFolder()];
  writeFileSync(path, '1BA84B3E\n');
  await succeeds('bundle --code pocsag-32-21 --decoder --effort 0 --port-order --vectors', [path, '-o', folder]);
  expect(readFileSync(join(folder, 'bch32_21_decoder_inputs.hex'), 'utf8')).toBe(`${SYNC.join(' ')}\n`);
});

test.each([
  ['model --m 3 --output-hex', /for the words of a binary code/],
  ['model --code pocsag-32-21 --decoder --output-hex --output-binary', /give one of them/],
  ['verify --code pocsag-32-21 --decoder --port-order', /add --vectors/],
])('%s is bad usage', async (line, cause) => expectFailure(await cli(line), 2, cause));

test("QR's masked format words are not taken for another order, however they are listed", () => {
  const [encoding, decoding] = [{ encoder: true }, { decoder: true }].map((kind) => specify({ m: 4, bch: 3, ...kind }));
  const codewords = range(32).map((message) => goldenModel(encoding).transform(bitsOf(message, 5)));
  const masked = codewords.map((word) => word.map((bit, at) => bit ^ bitsOf(0x5412, 15)[at]));
  fc.assert(
    fc.property(fc.shuffledSubarray(masked, { minLength: 1 }), (words) => {
      expect(explainFailures(decoding, words) ?? '').not.toMatch(/first/);
    }),
    seeded(1, 40),
  );
  const reversed = codewords.map((word) => word.toReversed());
  expect(explainFailures(decoding, reversed)).toMatch(/with --lowest-first/);
});
