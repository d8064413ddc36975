/** The options that say which Reed-Solomon code is meant. */
import { gcd, hex, range } from '../algebra/integers.js';
import { bchPresetRefusal, DUAL_BASIS_REFUSAL, hasBchPreset } from './conditions.js';
import { UsageError } from './errors.js';
import { fullPolynomial, resolveField } from './field-options.js';
import { BCH_PRESETS, CCSDS_POLY, CHECK_PRESETS, CODE_PRESETS } from './presets.js';
import { flagOf } from './table.js';
import type { Code, DesignOptions, FieldChoice, Specification } from './types.js';

/** The options with those of their `--code`, which they may repeat. `flags` say the same as a preset does. */
export function withPreset(options: DesignOptions, preset: DesignOptions, flags: string): DesignOptions {
  const given = { ...options, poly: options.poly === undefined ? undefined : fullPolynomial(options.poly, preset.m) };
  for (const key of Object.keys(preset) as (keyof DesignOptions)[]) {
    if (given[key] === undefined || given[key] === preset[key]) continue;
    const [value, wanted] = [given[key], preset[key]].map((number) => (key === 'poly' ? hex : String)(Number(number)));
    throw new UsageError(
      `${flagOf(key)} ${value} contradicts --code ${options.code}, which has ${flagOf(key).slice(2)} ${wanted}; ` +
        `drop ${flagOf(key)}, or drop --code and give ${flags}`,
    );
  }
  return { ...options, ...preset };
}

export function checkTransformLength(options: DesignOptions, kind: string, n: number): void {
  if (options.n !== undefined && options.n !== n)
    throw new UsageError(`--n does not go with --${kind}; give a shortened code's size with --length`);
}

function withCodePreset(options: DesignOptions): DesignOptions {
  if (options.code === undefined) return options;
  if (hasBchPreset(options)) throw new UsageError(bchPresetRefusal(options));
  const whole = CODE_PRESETS[options.code];
  const preset = { ...whole, alpha: 2, length: Math.min(whole.length, options.length ?? Infinity) };
  return withPreset(options, preset, '--poly --length --nroots --fcr --prim');
}

/** `kind` is the flag that asked for the code. */
export function resolveCode(given: DesignOptions, kind: string): FieldChoice & { n: number; code: Code } {
  const options = withCodePreset(given);
  const field = resolveField(options);
  const n = 2 ** field.m - 1;
  checkTransformLength(options, kind, n);
  const { length = n, nroots, fcr = 0, prim = 1, dualBasis = false } = options;
  const isCodec = kind === 'decoder' || kind === 'encoder';
  if (nroots === undefined)
    throw new UsageError(
      `--${kind} needs a code; add --nroots${isCodec ? ', --bch' : ''}, or --code with one of ${Object.keys({ ...CODE_PRESETS, ...(isCodec && { ...BCH_PRESETS, ...CHECK_PRESETS }) }).join(', ')}`,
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
  if (dualBasis && field.poly !== CCSDS_POLY) throw new UsageError(DUAL_BASIS_REFUSAL);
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
