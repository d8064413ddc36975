/** The options that say which Reed-Solomon code is meant. */
import { gcd, hex, range } from '../algebra/integers.js';
import { UsageError } from './errors.js';
import { fullPolynomial, resolveField } from './field-options.js';
import { CCSDS_POLY, CODE_PRESETS } from './presets.js';
import { CODEC_KEYS, firstGiven, flagOf } from './table.js';
import type { Code, DesignOptions, FieldChoice, Specification } from './types.js';

function withPreset(options: DesignOptions): DesignOptions {
  if (options.code === undefined) return options;
  const whole = CODE_PRESETS[options.code];
  const preset = { ...whole, alpha: 2, length: Math.min(whole.length, options.length ?? Infinity) };
  const given = { ...options, poly: options.poly === undefined ? undefined : fullPolynomial(options.poly, preset.m) };
  for (const key of Object.keys(preset) as (keyof typeof preset)[]) {
    const value = given[key];
    if (value === undefined || value === preset[key]) continue;
    const show = key === 'poly' ? hex : String;
    throw new UsageError(
      `${flagOf(key)} ${show(value)} contradicts --code ${options.code}, which has ${key} ${show(preset[key])}; ` +
        `drop ${flagOf(key)}, or drop --code and give --poly --length --nroots --fcr --prim`,
    );
  }
  return { ...options, ...preset };
}

/** `kind` is the flag that asked for the code. */
export function resolveCode(given: DesignOptions, kind: string): FieldChoice & { n: number; code: Code } {
  const options = withPreset(given);
  const stray = firstGiven(options, ['root', 'inverse', 'inputs', 'outputs']);
  if (stray) throw new UsageError(`${stray} does not go with --${kind}, where the code sets the transform; drop it`);
  const field = resolveField(options);
  const n = 2 ** field.m - 1;
  const { length = n, nroots, fcr = 0, prim = 1, dualBasis = false } = options;
  if (options.n !== undefined && options.n !== n)
    throw new UsageError(`--n does not go with --${kind}; give a shortened code's size with --length`);
  if (nroots === undefined)
    throw new UsageError(
      `--${kind} needs a code; add --nroots, or --code with one of ${Object.keys(CODE_PRESETS).join(', ')}`,
    );
  if (length > n)
    throw new UsageError(`--length ${length} is above 2^${field.m}-1 = ${n}; shorten the code or raise --m`);
  if (nroots >= length)
    throw new UsageError(
      `--nroots ${nroots} leaves no message in a code of length ${length}; it must be less than the length`,
    );
  if (gcd(prim, n) !== 1)
    throw new UsageError(
      `--prim ${prim} shares the factor ${gcd(prim, n)} with 2^${field.m}-1 = ${n}; choose an exponent coprime to ${n}${prim > n ? ', or give a polynomial with --poly' : ''}`,
    );
  if (dualBasis && field.poly !== CCSDS_POLY) {
    throw new UsageError(
      `--dual-basis is defined for the CCSDS field alone; use a ccsds --code, or --poly ${hex(CCSDS_POLY)}`,
    );
  }
  return { ...field, n, code: { length, nroots, fcr, prim, dualBasis } };
}

/** The DFT from a word's coefficients to its syndromes. */
export const syndromeIndices = (
  { length, nroots, fcr }: Code,
  n: number,
): Pick<Specification, 'inputs' | 'outputs'> => ({
  inputs: range(length),
  outputs: range(nroots).map((k) => (fcr + k) % n),
});

export function refuseCodecOptions(options: DesignOptions, kind: string): void {
  const stray = firstGiven(options, CODEC_KEYS);
  if (stray) throw new UsageError(`${stray} does not go with --${kind}; drop it, or use --decoder`);
}
