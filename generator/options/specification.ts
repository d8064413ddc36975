/** The options that say what is computed. */
import { divisors, gcd, mod, range } from '../algebra/integers.js';
import { hex } from '../architectures/part.js';
import { UsageError } from './errors.js';
import { fullPolynomial, resolveField } from './field-options.js';
import { parseIndexList } from './index-list.js';
import { CCSDS_POLY, CODE_PRESETS } from './presets.js';
import { flagOf, LONGEST_DFT } from './table.js';
import type { DesignOptions, Specification } from './types.js';

const firstGiven = (options: DesignOptions, keys: readonly (keyof DesignOptions)[]): string | undefined =>
  keys.filter((key) => options[key] !== undefined).map(flagOf)[0];

export function resolveSpecification(options: DesignOptions): Specification {
  if (options.syndromes && options.chien)
    throw new UsageError('--syndromes and --chien are separate designs; generate one at a time');
  return options.syndromes || options.chien ? resolveCode(withPreset(options)) : resolveDft(options);
}

function resolveDft(options: DesignOptions): Specification {
  const stray = firstGiven(options, ['code', 'length', 'nroots', 'fcr', 'prim', 'dualBasis']);
  if (stray) throw new UsageError(`${stray} describes a Reed-Solomon code; add --syndromes or --chien`);
  const field = resolveField(options);
  const order = 2 ** field.m - 1;
  const { n = order, root = 1, inverse = false } = options;
  const lengths = divisors(order).filter((length) => length >= 3 && length <= LONGEST_DFT);
  if (!lengths.includes(n)) {
    const cause =
      n < 3
        ? 'is below 3'
        : order % n === 0
          ? `is past the size limit of ${LONGEST_DFT}`
          : `does not divide 2^${field.m}-1 = ${order}`;
    const mend =
      lengths.length > 0 ? `choose --n from ${lengths.join(', ')}` : `${order} is prime, so choose another --m`;
    throw new UsageError(`the length ${n} ${cause}; ${mend}`);
  }
  if (gcd(root, n) !== 1)
    throw new UsageError(
      `--root ${root} shares the factor ${gcd(root, n)} with n = ${n}; choose a root coprime to ${n}`,
    );
  const [inputs, outputs] = (['inputs', 'outputs'] as const).map((key) => {
    const list = options[key];
    return list === undefined ? range(n) : parseIndexList(flagOf(key), list, n);
  });
  return { ...field, n, task: { kind: 'dft', root: mod(root, n), inverse }, inputs, outputs };
}

function withPreset(options: DesignOptions): DesignOptions {
  if (options.code === undefined) return options;
  const preset = { ...CODE_PRESETS[options.code], alpha: 2 };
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

function resolveCode(options: DesignOptions): Specification {
  const kind = options.chien ? 'chien' : 'syndromes';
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
      `--prim ${prim} shares the factor ${gcd(prim, n)} with 2^${field.m}-1 = ${n}; choose an exponent coprime to ${n}`,
    );
  if (dualBasis && field.poly !== CCSDS_POLY) {
    throw new UsageError(
      `--dual-basis is defined for the CCSDS field alone; use a ccsds --code, or --poly ${hex(CCSDS_POLY)}`,
    );
  }
  const ports =
    kind === 'syndromes'
      ? { inputs: range(length), outputs: range(nroots).map((k) => (fcr + k) % n) }
      : { inputs: range(Math.floor(nroots / 2) + 1), outputs: range(length).map((i) => mod(-i, n)) };
  return { ...field, n, task: { kind, length, nroots, fcr, prim, dualBasis }, ...ports };
}
