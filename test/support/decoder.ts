/** The software half of a Reed-Solomon decoder, and libfec as the reference. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll, beforeAll } from 'vitest';
import { range } from '../../generator/algebra/integers.js';
import { CODE_PRESETS, Field } from '../../generator/index.js';
import { ERASED } from '../../sim/models/model.js';

/** The presets that are sent as libfec has its words. */
export const PLAIN_PRESETS = Object.fromEntries(Object.entries(CODE_PRESETS).filter(([, code]) => !code.lowestFirst));

/** Builds the libfec helper for this test file. Words are highest degree first. */
export function useLibfec() {
  const folder = mkdtempSync(join(tmpdir(), 'cfft-fec-'));
  const program = join(folder, 'fec');
  beforeAll(() =>
    execa('gcc', ['-o', program, join(import.meta.dirname, 'fec.c'), '-lfec', '-lm']).then(() => undefined),
  );
  afterAll(() => rmSync(folder, { recursive: true }));
  const batch = async (action, { m, poly, fcr, prim, nroots, length }, words) => {
    const input = words.map((word) => word.join(' ')).join('\n');
    const { stdout } = await execa(program, [action, m, poly, fcr, prim, nroots, length].map(String), { input });
    return stdout
      .split('\n')
      .map((line) => line.split(' ').map(Number))
      .map((numbers) => ({ word: numbers.slice(0, -1), ok: numbers.at(-1) >= 0 }));
  };
  return Object.assign(async (action, code, word) => (await batch(action, code, [word]))[0].word, { batch });
}

/** libfec can return a word that is past the bound, or no codeword at all, so what it gives is checked. */
export async function libfecAnswers(libfec, code, received) {
  const results = await libfec.batch('decode', code, received);
  const again = await libfec.batch(
    'encode',
    code,
    results.map(({ word }) => word),
  );
  return results.map(({ word, ok }, index) => {
    const given = received[index];
    const changed = range(code.length).filter((at) => word[at] !== given[at] % ERASED);
    const weight =
      2 * changed.filter((at) => given[at] < ERASED).length + given.filter((symbol) => symbol >= ERASED).length;
    const isRight = ok && weight <= code.nroots && again[index].word.join() === word.join();
    return isRight
      ? { symbols: word, statuses: [changed.length] }
      : { symbols: given.map((symbol) => symbol % ERASED), statuses: ['failed'] };
  });
}

/** The error locator, lowest degree first, with `size` coefficients. */
export function berlekampMassey(poly, syndromes, size) {
  const field = new Field(poly);
  let locator = [1, ...syndromes.map(() => 0)];
  let correction = locator;
  let errors = 0;
  syndromes.forEach((_, step) => {
    correction = [0, ...correction];
    const miss = locator.reduce(
      (total, coefficient, at) => total ^ field.multiply(coefficient, syndromes[step - at] ?? 0),
      0,
    );
    const next = locator.map((coefficient, at) => coefficient ^ field.multiply(miss, correction[at]));
    if (miss !== 0 && 2 * errors <= step) {
      correction = locator.map((coefficient) => field.multiply(coefficient, field.power(miss, -1)));
      errors = step + 1 - errors;
    }
    locator = next;
  });
  return locator.slice(0, size);
}
