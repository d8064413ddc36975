import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Field } from '../../../generator/algebra/field.js';
import { range } from '../../../generator/algebra/integers.js';
import { chunks } from '../../../generator/algebra/lists.js';
import { constant } from '../../../generator/netlist/ir.js';
import { generate } from '../../../generator/designs/generate.js';
import { specify } from '../../../generator/designs/resolve.js';
import { CODE_PRESETS } from '../../../generator/options/presets.js';
import { verify } from '../../../sim/bench/verify.js';
import { goldenModel } from '../../../sim/models/index.js';
import { ERASED } from '../../../sim/models/model.js';
import { coverageOf } from '../../../sim/proof/coverage.js';
import { prove } from '../../../sim/proof/prove.js';
import { drawVectors, randomVectors } from '../../../sim/vectors/draw.js';
import { codecDesigns, codes, seeded } from '../../support/arbitraries.js';
import { checkEverything } from '../../support/checks.js';
import { succeeds } from '../../support/cli.js';
import { PLAIN_PRESETS, libfecAnswers, useLibfec } from '../../support/decoder.js';
import { changed, inModule, replaced, withFault } from '../../support/faults.js';
import { pack, runStream, simulate } from '../../support/raw-simulation.js';
import { testSample } from '../../support/tiers.js';

const libfec = useLibfec();

async function expectGoldenAgrees(code, count) {
  const specification = specify({ ...code, decoder: true, erasures: true });
  const { vectors } = drawVectors(specification, count, 7);
  const answers = vectors.map(goldenModel(specification).run);
  expect(answers).toEqual(await libfecAnswers(libfec, code, vectors));
  const word = vectors[0].map((symbol) => symbol % ERASED);
  expect(goldenModel(specify({ ...code, encoder: true })).transform(word.slice(0, -code.nroots))).toEqual(
    await libfec('encode', code, word),
  );
  return answers;
}

describe('the golden codec agrees with libfec', () => {
  test.each(Object.entries(PLAIN_PRESETS))('on %s', async (_, code) => {
    const statuses = (await expectGoldenAgrees(code, undefined)).map((answer) => answer.statuses[0]);
    expect(statuses).toEqual(expect.arrayContaining(['failed', ...range(code.nroots / 2 + 1)]));
  });

  test('on short codes, where noise is often within the bound of another codeword', () =>
    fc.assert(
      fc.asyncProperty(
        codes(20).filter(({ poly }) => new Field(poly).generator === 2),
        async (code) => void (await expectGoldenAgrees({ ...code, m: new Field(code.poly).m }, 200)),
      ),
      seeded(6, 30),
    ));

  test('in the dual basis, interleaved', async () => {
    const messages = randomVectors({ m: 8, symbols: 255 }, 4, 1).filter((_, at) => at % 3 === 0);
    const words = await Promise.all(messages.map((message) => libfec('ccsds', CODE_PRESETS['ccsds-255-223'], message)));
    const frame = range(510).map((at) => words[at % 2][at >> 1]);
    const model = (kind) =>
      goldenModel(specify({ code: 'ccsds-255-223', dualBasis: true, interleave: 2, [kind]: true }));
    expect(model('encoder').transform(frame.slice(0, 446))).toEqual(frame);
    expect(model('decoder').run(frame.with(3, frame[3] ^ 9))).toEqual({ symbols: frame, statuses: [0, 1] });
  });
});

testSample(
  codecDesigns(14).filter(({ nroots }) => nroots <= 6),
  { seed: 7, quick: 2, all: 12 },
)('the codec %j passes every check', (options) => checkEverything(options, 16));

test.each([
  { decoder: true, beat: 2, erasures: true },
  { decoder: true, beat: 24 },
  { encoder: true, beat: 3 },
])('%j works in the dual basis', async (options) => {
  const generated = generate({
    poly: 0x187,
    fcr: 112,
    prim: 11,
    length: 24,
    nroots: 3,
    dualBasis: true,
    effort: 0,
    ...options,
  });
  expect(await verify(generated, { count: 10 })).toMatch(/^PASS/);
  await prove(generated, { satCycles: 0 });
});

test('a module is proved with the constants that mapping ties to its inputs', () =>
  checkEverything({
    m: 3,
    length: 4,
    nroots: 2,
    decoder: true,
    erasures: true,
    beat: 2,
    for: 'lut6',
    maxLevels: 4,
    effort: 0,
  }));

test('a decoder names its steps, shares dividers on a wide bus, and takes words back to back', async () => {
  const generated = generate({ m: 5, nroots: 4, decoder: true, beat: 16, effort: 0 });
  expect(generated.report.blocks.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['syndromes', 'key_equation', 'chien', 'forney']),
  );
  expect(generated.verilog).toContain('on one shared divider');
  const codeword = goldenModel(specify({ m: 5, nroots: 4, encoder: true })).transform(range(27));
  const damaged = codeword.with(0, 31).with(30, codeword[30] ^ 1);
  const { frames, errors, idleBeats } = await runStream(generated, [damaged, [1], damaged, codeword]);
  expect({ frames, errors, idleBeats }).toEqual({
    frames: range(3).map(() => [...codeword, 0]),
    errors: 1,
    idleBeats: 0,
  });
});

describe('a wrong decoder', () => {
  const [tiny, larger] = [3, 6].map((m) => generate({ m, length: 7, nroots: 4, beat: 2, decoder: true, effort: 0 }));
  const trustsAnyRoot = changed(
    ({ kind, operands }, { cells }) =>
      kind === 'equal' && operands[0][0] === cells.find(({ name }) => name === 'root_count')?.first,
    ({ operands: [count] }) => ({ kind: 'less', operands: [constant(0, count.length), count] }),
  );
  const wrongCount = (generated) => withFault(generated, trustsAnyRoot);

  test('fails with the word, its errors and the first wrong symbol', () =>
    expect(
      verify(larger, {
        rtl: withFault(
          larger,
          changed('corrected0', () => ({ kind: 'or' })),
        ),
      }),
    ).rejects.toThrow(/^word 0, symbol \d: expected \w+, actual \w+; the word has errors at \d, \d$/));

  test('that trusts any root is caught by its status, and by the run of every syndrome', async () => {
    await expect(verify(tiny, { rtl: wrongCount(tiny), count: 60 })).rejects.toThrow(/^word \d+/);
    await expect(prove(tiny, { rtl: wrongCount(tiny) })).rejects.toThrow(/is wrong for the word/);
  });

  test.each([
    ['beat_syndromes', replaced(/^y/, (y, { or }) => or(y, /^x/)), /beat_syndromes.*(is wrong when|is not linear)/],
    ['times_4', replaced('y', (y, { xor }) => xor(y, 'x')), /times_4.*is wrong when/],
    [/^products2/, replaced('multiples0', (_, { signal }) => signal('multiples1')), /products2.*is wrong when/],
    [/^three_terms/, replaced('y', (y, { xor, and }) => xor(y, and('x0', 'x1', 'x2'))), /is not bilinear/],
    [
      'inverse',
      changed(
        ({ kind }) => kind === 'table',
        ({ values }) => ({ values: values.with(1, 0n) }),
      ),
      /inverse.*is wrong when/,
    ],
  ])('with a fault in module %s is refuted', async (name, fault, cause) => {
    await expect(prove(larger, { rtl: withFault(larger, inModule(name, fault)) })).rejects.toThrow(cause);
  });

  test('is not claimed to be proved whole', async () => {
    const [few, many] = await Promise.all(
      [tiny, larger].map(async (generated) => coverageOf(generated.design, await prove(generated, { satCycles: 0 }))),
    );
    expect(few.join('\n')).toMatch(/not as a whole[^]*all 4096 syndromes/);
    expect(many.at(-1)).toMatch(/^Not covered: how those modules are joined/);
  });
});

test('model prints each word with its status', async () => {
  const input = '0 0 5 0 0 0 0\n1? 0? 3? 0 0 0 0\n';
  expect((await succeeds('model --m 3 --nroots 2 --decoder --erasures', [], { input })).stdout).toBe(
    '0 0 0 0 0 0 0 # corrected 1\n1 0 3 0 0 0 0 # failed\n',
  );
});

test.each([1, 4])(
  'an encoder, a channel and a decoder at %i a beat return every message under random stalls',
  async (beat) => {
    const code = { m: 8, length: 22, nroots: 4, beat, effort: 0 };
    const verilog = [{ encoder: true }, { decoder: true, stripParity: true }]
      .map((kind) => generate({ ...code, ...kind }).verilog)
      .join('');
    const [messages, beats, top] = [randomVectors({ m: 8, symbols: 18 }, 30, 2), Math.ceil(18 / beat), 8 * beat - 1];
    const sent = messages.flatMap((message) => chunks(message, beat).map((symbols) => pack(symbols, 8)));
    const bench = `reg clk = 0, rst = 1, offers = 0, open = 0, takes = 0; reg [${top}:0] source [0:${sent.length}], noise = 0;
    integer at = 0, errors = 0, seed = 1;
    rs22_18_encoder e (.clk(clk), .rst(rst), .s_axis_tdata(source[at]), .s_axis_tvalid(offers), .s_axis_tlast(at % ${beats} == ${beats - 1}), .m_axis_tready(open && d.s_axis_tready));
    rs22_18_decoder d (.clk(clk), .rst(rst), .s_axis_tdata(e.m_axis_tdata ^ noise), .s_axis_tvalid(open && e.m_axis_tvalid), .s_axis_tlast(e.m_axis_tlast), .m_axis_tready(takes));
    always #5 clk = !clk;
    always @(posedge clk) if (!rst) begin
      if (offers && e.s_axis_tready) at <= at + 1;
      if (!offers || e.s_axis_tready) offers <= at + offers < ${sent.length} && $random(seed) % 4 != 0;
      if (!d.s_axis_tvalid || d.s_axis_tready) open <= $random(seed) % 4 != 0;
      takes <= $random(seed) % 3 != 0;
      if (d.s_axis_tvalid && d.s_axis_tready) begin
        errors = e.m_axis_tlast ? 0 : errors + (noise != 0);
        noise <= errors < 2 && $random(seed) % 3 == 0 ? 8'h5a : 0;
      end
      if (d.m_axis_tvalid && takes) $display("%h %h", d.m_axis_tdata, d.m_axis_tuser);
    end
    initial begin ${sent.map((bits, at) => `source[${at}] = ${top + 1}'d${bits};`).join(' ')} #10 rst = 0; #${100 * sent.length + 4000} $finish(0); end`;
    const lines = await simulate(verilog, bench);
    expect(lines.map(([data]) => data)).toEqual(sent);
    expect(lines.map(([, status]) => status)).toSatisfy(
      (statuses) => statuses.includes(4n) && statuses.every((status) => status % 2n === 0n),
    );
  },
);
