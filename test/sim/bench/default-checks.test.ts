/** Faults that show in very few cases, which `verify` must catch with no flag. */
import { describe, expect, test } from 'vitest';
import { distinct } from '../../../generator/algebra/lists.js';
import { specify } from '../../../generator/designs/resolve.js';
import { generate } from '../../../generator/index.js';
import { isWorthSplitting } from '../../../sim/bench/choice.js';
import { drawVectors, verify } from '../../../sim/index.js';
import { changed, inModule, replaced, stuckAt, withFault, withOperand } from '../../support/faults.js';
import { mutate } from '../../support/mutants.js';

const drawn = (options, count) => drawVectors(specify(options), count, 1).vectors;

describe('the vectors', () => {
  test('are at least 200 for a small design, 20 for a large one, and as many as are asked for', () => {
    expect([drawn({ m: 4 }), drawn({ m: 8 }), drawn({ m: 2 }, 3)].map(({ length }) => length)).toEqual([200, 20, 3]);
  });

  test('hold every input where there are few', () => {
    expect(distinct(drawn({ m: 2 }).map(String))).toHaveLength(4 ** 3);
  });

  test('hold every shape where there are few', () => {
    const words = drawn({ m: 5, decoder: true, nroots: 6, variableLength: 8, parities: '2,6' });
    const lengthsWith = (count) => distinct(words.filter(({ parity }) => parity === count).map(({ length }) => length));
    const shortest = (count) => Math.min(...lengthsWith(count));
    for (const count of [2, 6]) expect(lengthsWith(count)).toHaveLength(31 - shortest(count) + 1);
  });
});

const DROPPED = /no input accounts|expected|tlast|frame_error|hangs|is X/;

test.each([
  [
    'an extended code that miscorrects one syndrome',
    { code: 'pocsag-32-21', decoder: true, interface: 'comb' },
    replaced('explained', (explained, { and, or, equals }) =>
      or(explained, and('weight', equals('syndromes_y0', 9), equals('syndromes_y1', 4))),
    ),
    /expected .* the word has errors at/,
  ],
  [
    'an extended code that does not count an error in its last bit',
    { m: 6, decoder: true, bch: 3, extended: true, beat: 16 },
    inModule(
      'key_equation',
      withOperand(
        ({ kind, operands }) => kind === 'less' && operands[0].length === 3,
        0,
        (_, { signal }) => signal('locator_length_s1'),
      ),
    ),
    /the word has errors at (\d+, ){3}42$/,
  ],
  ...[0, 3, 5, 7].map((count) => [
    `an encoder that accepts a count of ${count}`,
    { m: 4, encoder: true, nroots: 6, parities: '2,6' },
    changed('unlisted', ({ values }) => ({ values: values.with(count, 0n) })),
    DROPPED,
  ]),
])('verify catches %s', (_, options, fault, cause) => {
  const generated = generate({ ...options, effort: 0 });
  return expect(verify(generated, { rtl: withFault(generated, fault) })).rejects.toThrow(cause);
});

test('verify catches no frame_error for one length of frame', () => {
  const generated = generate({ m: 5, syndromes: true, nroots: 2, beat: 1, effort: 0 });
  const counter = `integer beats = 0, ended = 0;
    always @(posedge clk)
      if (rst) beats <= 0;
      else if (s_axis_tvalid && s_axis_tready) {beats, ended} <= s_axis_tlast ? {32'd0, beats} : {beats + 32'd1, ended};
    assign frame_error = $1 && ended != 17;`;
  const rtl = mutate(generated.verilog, /assign frame_error = (.*);/, counter);
  return expect(verify(generated, { rtl })).rejects.toThrow(/frame_error/);
});

describe('a long run under Icarus, which two simulators share', () => {
  const generated = generate({ m: 5, interface: 'handshake', effort: 0 });
  const run = (fault) => verify(generated, { count: 1500, rtl: fault && withFault(generated, fault) });

  test('passes', async () => {
    expect(isWorthSplitting(generated.report, 1500)).toBe(true);
    expect(await run()).toMatch(/^PASS: 1500 vectors/);
  });

  test('finds a fault that only the stalls show', () =>
    expect(run(stuckAt('out_ready', 1))).rejects.toThrow(/withdrawn|changed/));

  test('finds a fault that only the timing at full rate shows', () =>
    expect(verify({ ...generated, report: { ...generated.report, interval: 2 } }, { count: 1500 })).rejects.toThrow(
      /interval is not as reported/,
    ));
});
