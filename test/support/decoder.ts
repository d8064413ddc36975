/** The software half of a Reed-Solomon decoder, and libfec as the reference. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll, beforeAll } from 'vitest';
import { Field } from '../../generator/index.js';

/** Builds the libfec helper for this test file. Words are highest degree first. */
export function useLibfec() {
  const folder = mkdtempSync(join(tmpdir(), 'cfft-fec-'));
  const program = join(folder, 'fec');
  beforeAll(() =>
    execa('gcc', ['-o', program, join(import.meta.dirname, 'fec.c'), '-lfec', '-lm']).then(() => undefined),
  );
  afterAll(() => rmSync(folder, { recursive: true }));
  return async (action, { m, poly, fcr, prim, nroots, length }, word) => {
    const { stdout } = await execa(program, [action, m, poly, fcr, prim, nroots, length].map(String), {
      input: word.join(' '),
    });
    return stdout.trim().split(' ').map(Number);
  };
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
