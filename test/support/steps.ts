/** The syndromes and the Chien search, simulated as two steps of a decoder and held against libfec. */
import { expect } from 'vitest';
import { range } from '../../generator/algebra/integers.js';
import { Random } from '../../generator/algebra/random.js';
import { generate } from '../../generator/index.js';
import { berlekampMassey } from './decoder.js';
import { runCombinational } from './raw-simulation.js';

export async function corruptedWord(libfec, code, action = 'encode') {
  const random = new Random(code.length + code.nroots);
  const codeword = await libfec(
    action,
    code,
    range(code.length).map(() => random.below(2 ** code.m)),
  );
  const places = random.shuffled(range(code.length)).slice(0, code.nroots >> 1);
  return {
    codeword,
    received: codeword.map((symbol, at) =>
      places.includes(at) ? symbol ^ (1 + random.below(2 ** code.m - 1)) : symbol,
    ),
    places,
  };
}

export const onesIn = (flags) => range(flags.length).filter((at) => flags[at]);

export async function expectSameErrorsAsLibfec(libfec, code, options, action = 'encode') {
  const { codeword, received, places } = await corruptedWord(libfec, code, action);
  const words = [codeword, received].map((word) => word.toReversed());
  const [clean, dirty] = await runCombinational(generate({ ...options, syndromes: true }), words);
  expect(clean.symbols).toEqual(range(code.nroots).map(() => 0));

  const locator = berlekampMassey(code.poly, dirty.symbols, (code.nroots >> 1) + 1);
  const [{ symbols, roots }] = await runCombinational(generate({ ...options, dualBasis: false, chien: true }), [
    locator,
  ]);
  expect(onesIn(roots)).toEqual(onesIn(symbols.map((symbol) => symbol === 0)));
  expect(onesIn(roots.toReversed())).toEqual(places.toSorted((a, b) => a - b));
  if (action === 'ccsds') return;
  const corrected = await libfec('decode', code, received);
  expect(onesIn(roots.toReversed())).toEqual(onesIn(corrected.map((symbol, at) => symbol !== received[at])));
}
