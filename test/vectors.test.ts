import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UsageError } from '../generator/index.js';
import { formatVectors, parseVectors, randomVectors } from '../sim/index.js';

const SHAPE = { m: 8, symbols: 3 };
const PLAIN = '0a ff 00\n01 02 1b\n';
const read = (content, options) => parseVectors(Buffer.from(content), SHAPE, options);

test.each([
  ['a BOM', `\ufeff${PLAIN}`],
  ['UTF-16LE', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${PLAIN}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from(PLAIN, 'utf16le')],
  ['CRLF and no last newline', '0a ff 00\r\n01 02 1b'],
  ['CR', '0a ff 00\r01 02 1b\r'],
  ['capitals and prefixes', "0X0A 0xFF 0\n8'h1 2 1B\n"],
  ['commas', '0a, ff, 00,\n01,02,1b,,\n'],
  ['semicolons and quotes', '"0a";"ff";"00"\n01;02;1b\n'],
  ['tabs', '0a\tff\t00\n\t01\t02\t1b\t\n'],
  ['blank lines and comments', '# inputs\n\n0a ff 00 // first\n  \n01 02 1b # second\n'],
  ['a title row', `first,second,third\n${PLAIN}`],
  ['a title row that looks like hex', `d10,d11,d12\n${PLAIN}`],
  ['a title line', `Test vectors\n${PLAIN}`],
])('reads %s', (_, content) =>
  expect(read(content)).toEqual([
    [10, 255, 0],
    [1, 2, 27],
  ]),
);

test('reads decimal', () => expect(read('10 255 0x10', { radix: 10 })).toEqual([[10, 255, 16]]));

test.each([
  [`${PLAIN}\n1 2\n`, /line 4: found 2 symbols, but this design takes 3/],
  ['1 2 3 4\n', /line 1: found 4 symbols/],
  [`${PLAIN}1 100 3\n`, /line 3: symbol "100" is too large.*--radix 10/],
  [`0a fg 00\n${PLAIN}`, /line 1: "fg" is not a hex symbol/],
  [`${PLAIN}a,b,title\n`, /line 3/],
  [`#DIV/0!,2,3\n${PLAIN}`, /line 1: "#DIV\/0!" is not a hex symbol/],
  [`approx 1,2,3\n${PLAIN}`, /line 1: "approx" is not a hex symbol/],
  ['1,,3\n', /line 1: cell 2 is empty/],
  ['1 -2 3\n', /line 1/],
  ['# nothing\n', /holds no vectors/],
  ['PK\x03\x04\0\0\0', /not UTF-8 or UTF-16 text/],
])('refuses %j', (content, cause) => {
  expect(() => read(content)).toThrow(UsageError);
  expect(() => read(content)).toThrow(cause);
});

test('reads back what it writes', () => {
  const shapes = fc.record({ m: fc.integer({ min: 2, max: 16 }), symbols: fc.integer({ min: 1, max: 9 }) });
  const roundTrip = (shape, seed) => {
    const vectors = randomVectors(shape, 4, seed);
    expect(parseVectors(Buffer.from(formatVectors(vectors, shape.m)), shape)).toEqual(vectors);
  };
  fc.assert(fc.property(shapes, fc.nat(), roundTrip), { seed: 1 });
});
