// @module-tag slow
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generate } from '../../../generator/designs/generate.js';
import { CODE_PRESETS } from '../../../generator/options/presets.js';
import { withScratch } from '../../../system/scratch.js';
import { expectSuccess, runProcess, runTool } from '../../../system/tools.js';
import { PLAIN_PRESETS } from '../../support/decoder.js';

const HARNESS = readFileSync(join(import.meta.dirname, '../../support/against-libfec.cpp'), 'utf8');

function runAgainstLibfec({ m, poly, fcr, prim, nroots, length }, { report, verilog }, words) {
  return withScratch({ 'rtl.v': verilog, 'main.cpp': HARNESS }, async (cwd) => {
    const flags = [
      '--cc',
      '--exe',
      '--build',
      '-O3',
      '-Wno-fatal',
      '--prefix',
      'Vdut',
      '--top-module',
      report.module,
      '-LDFLAGS',
      '-lfec',
      '-MAKEFLAGS',
      'OPT_FAST=-O1',
    ];
    expectSuccess('verilator', await runTool('verilator', [...flags, 'rtl.v', 'main.cpp'], { cwd }));
    return (
      await runProcess(
        join(cwd, 'obj_dir/Vdut'),
        [m, poly, fcr, prim, nroots, length, report.beat, words].map(String),
        { cwd },
      )
    ).stdout;
  });
}

const BEATS = [1, 4, 1, 8, 5, 6, 4, 8, 2, 1, 3, 4];

test.each(Object.keys(PLAIN_PRESETS).map((code, at) => [code, BEATS[at]]))(
  '100,000 words of %s at %i a beat agree with libfec',
  async (code, beat) => {
    const result = await runAgainstLibfec(CODE_PRESETS[code], generate({ code, decoder: true, beat }), 100_000);
    expect(result).toMatch(/^PASS: 100000 words, \d{4,5} failures/);
  },
);

test('the comparison fails for the decoder of another code', async () => {
  const code = { m: 4, poly: 19, fcr: 0, prim: 1, nroots: 4, length: 15 };
  expect(await runAgainstLibfec(code, generate({ ...code, fcr: 1, decoder: true }), 100)).toMatch(/^FAIL: word/);
});
