/** The proof that a stall changes no state, with the search through stalls turned off. */
import { describe, expect, test } from 'vitest';
import { Random } from '../generator/algebra/random.js';
import { generate } from '../generator/index.js';
import { prove } from '../sim/index.js';
import { mutate } from './support/mutants.js';

const DECODER = { m: 5, length: 12, nroots: 4, decoder: true, beat: 2 };
const GEARBOXES = { m: 3, beat: 2, pipeline: 2, skid: true };
const proved = (generated, rtl) => prove(generated, { rtl, satCycles: 0 });

describe.each([
  DECODER,
  { m: 4, nroots: 4, encoder: true, beat: 4 },
  { m: 4, fold: 'stream' },
  GEARBOXES,
  { m: 3, parallel: 1 },
])('%j', (options) => {
  const generated = generate({ ...options, effort: 0 });
  const { verilog } = generated;

  test('is proved', async () => expect((await proved(generated)).stallsFreeze).toBe(true));

  test('is refuted with any use of its enable lost', async () => {
    const uses = [...verilog.matchAll(/(?<=if \(|& )advance(?=[);])/g)];
    for (const { index } of new Random(1).shuffled(uses).slice(0, 3)) {
      const rtl = `${verilog.slice(0, index)}1'b1${verilog.slice(index + 'advance'.length)}`;
      await expect(proved(generated, rtl)).rejects.toThrow(/^stalls: .* during a stall, when|is not valid|is valid/);
    }
  });
});

test.each([
  ['a memory that is written', DECODER, /(\.write\().*/, '$1writing),', /memory that is written during a stall/],
  ['a beat that is taken', DECODER, /(assign s_axis_tready = ).*/, "$11'b1;", /a beat is taken during a stall/],
  ['a register that follows ready', { m: 3, pipeline: 2 }, 'if (advance)', 'if (out_ready)', /depends on the sink/],
  ['a skid buffer that is overwritten', DECODER, /(skid_data <= ).*/, '$1correction_data;', /does not hold still/],
  ['a skid buffer that never fills', DECODER, /(else skid_empty <= ).*/, "$11'b1;", /loses or repeats/],
  ['a sender that runs on', GEARBOXES, /(assign sender_moves = ).*/, "$11'b1;", /changes during a stall/],
  ['a core that runs into its sender', GEARBOXES, /(assign advance = )/, '$1sending_last | ', /hands over a result/],
])('%s is refuted', (_, options, from, to, cause) => {
  const generated = generate({ ...options, effort: 0 });
  return expect(proved(generated, mutate(generated.verilog, from, to))).rejects.toThrow(cause);
});

test('a file with other names is not claimed to be covered', async () => {
  const generated = generate({ ...DECODER, effort: 0 });
  expect((await proved(generated, generated.verilog.replaceAll('skid_empty', 'spare_free'))).stallsFreeze).toBe(false);
});
