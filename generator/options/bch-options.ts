/** The options that say which binary BCH code is meant. */
import { cyclotomicCosets } from '../algebra/cosets.js';
import { Field } from '../algebra/field.js';
import { hex, range } from '../algebra/integers.js';
import { checkTransformLength, withPreset } from './code-options.js';
import { UsageError } from './errors.js';
import { resolveField } from './field-options.js';
import { byteOrderOf } from './layout-options.js';
import { BCH_PRESETS, standardSizesOf } from './presets.js';
import { flagsOf } from './table.js';
import type { Bch, Code, DesignOptions, FieldChoice } from './types.js';

const LARGEST_FIELD = 16;

/** The exponents of the generator's roots, by their cyclotomic cosets. */
export const rootCosets = (n: number, t: number): number[][] =>
  cyclotomicCosets(
    n,
    range(t).map((k) => 2 * k + 1),
  );

/** The longest message in GF(2^m). From T = 2^(m-1) on, one is a root too, and nothing is left. */
function longestMessage(m: number, t: number): number {
  const n = 2 ** m - 1;
  return 2 * t >= n ? 0 : n - rootCosets(n, t).flat().length;
}

/** Suggests a larger field, if there is one. */
function largerField(m: number, t: number, dataBits: number): string {
  const larger = range(LARGEST_FIELD + 1).find((other) => other > m && longestMessage(other, t) >= dataBits);
  return larger ? `, or a different code in the field of --m ${larger}` : '';
}

function withBchPreset(options: DesignOptions): DesignOptions {
  if (options.code === undefined) return options;
  const { bch, dataBits, ...rest } = BCH_PRESETS[options.code];
  const flags = flagsOf({ ...rest, m: undefined, poly: hex(rest.poly) }).join(' ');
  if (dataBits === undefined && options.dataBits === undefined && options.length === undefined)
    throw new UsageError(
      `--code ${options.code} has a length for each code rate; add --data-bits K, the standard's Kbch`,
    );
  const size = standardSizesOf(options.code).find((standard) =>
    options.dataBits === undefined
      ? standard.length + Number(options.extended ?? false) === options.length
      : standard.dataBits === options.dataBits,
  );
  const preset = { ...rest, alpha: 2, bch: dataBits === undefined ? (options.bch ?? size?.t ?? bch) : bch };
  return withPreset(options, preset, `${flags} --bch T --data-bits K`);
}

function checkPrimitive({ m, poly, alpha }: FieldChoice, options: DesignOptions): void {
  if (options.alpha !== undefined || new Field(poly).isPrimitive(2)) return;
  throw new UsageError(
    `--poly ${hex(poly)} is not primitive, so x is not the alpha that a BCH code needs; ` +
      `add --alpha ${alpha} to stay in this field, or change the field to one such as --poly ${hex(resolveField({ m }).poly)}`,
  );
}

/** `checks` are the bits that follow the message. */
function dataBitsOf(options: DesignOptions, m: number, t: number, checks: number): number {
  const { length, code } = options;
  const longest = longestMessage(m, t);
  const named = code === undefined ? undefined : BCH_PRESETS[code].dataBits;
  const dataBits = options.dataBits ?? (length === undefined ? (named ?? longest) : length - checks);
  if (length !== undefined && length !== dataBits + checks)
    throw new UsageError(
      `--length ${length} contradicts --data-bits ${dataBits}, which with ${checks} bits of parity makes ${dataBits + checks}; drop one of them`,
    );
  if (dataBits < 1)
    throw new UsageError(
      `--length ${length} leaves no message beside ${checks} bits of parity; use ${checks + 1} or more`,
    );
  const [flag, besides] = options.dataBits === undefined ? ['--length', checks] : ['--data-bits', 0];
  const asked = `${flag} ${dataBits + besides}`;
  if (named !== undefined && dataBits > named) {
    const flags = flagsOf({
      ...BCH_PRESETS[code!],
      m: undefined,
      poly: hex(Number(options.poly)),
      dataBits: undefined,
    });
    throw new UsageError(
      `${asked} is above the ${named + besides} of --code ${code}, which it can only shorten; in place of --code, give ${flags.join(' ')}`,
    );
  }
  const unit = byteOrderOf(options) ? 8 : 1;
  const most = longest - (longest % unit);
  if (dataBits > longest)
    throw new UsageError(
      `${asked} is too long for GF(2^${m}), where --bch ${t} leaves ${longest} bits for the message; use ${flag} ${(most || longest) + besides} or less${largerField(m, t, dataBits)}`,
    );
  checkWholeBytes(options, dataBits, longest);
  return dataBits;
}

/** A message of up to `longest` bits could be chosen instead. */
export function checkWholeBytes(options: DesignOptions, dataBits: number, longest: number): void {
  const flag = byteOrderOf(options);
  if (!flag || dataBits % 8 === 0) return;
  const whole = Math.min(longest - (longest % 8), Math.max(8, dataBits - (dataBits % 8)));
  throw new UsageError(
    `${flag} takes whole bytes, and the message has ${dataBits} bits; drop ${flag}${whole ? `, or build a different code with --data-bits ${whole}` : ''}`,
  );
}

/** The code in the symbols of its stream. */
export function binaryCodeOf(
  options: DesignOptions,
  sizes: Pick<Bch, 't' | 'dataBits' | 'parityBits' | 'checks'>,
): Code & { bch: Bch } {
  const { extended = false, msbFirst = false, inverted = false, beat } = options;
  const byteOrder = byteOrderOf(options);
  if (byteOrder && beat !== undefined && beat % 8 !== 0)
    throw new UsageError(
      `--beat ${beat} counts bits, and this code's stream is whole bytes (${byteOrder}); use --beat ${8 * Math.ceil(beat / 8)}`,
    );
  const bch: Bch = { ...sizes, extended, symbolBits: byteOrder ? 8 : 1, msbFirst, inverted };
  const [message, nroots] = [bch.dataBits, bch.parityBits + Number(extended)].map((bits) =>
    Math.ceil(bits / bch.symbolBits),
  );
  return { length: message + nroots, nroots, fcr: 1, prim: 1, dualBasis: false, bch };
}

/** `kind` is the flag that asked for the code. */
export function resolveBch(given: DesignOptions, kind: string): FieldChoice & { n: number; code: Code & { bch: Bch } } {
  const options = withBchPreset(given);
  const field = resolveField(options);
  const { m } = field;
  const n = 2 ** m - 1;
  checkTransformLength(options, kind, n);
  checkPrimitive(field, options);
  const t = options.bch!;
  if (2 * t >= n)
    throw new UsageError(
      `--bch ${t} leaves no message in the ${n} bits of GF(2^${m}); use --bch ${n >> 1} or less${largerField(m, t, options.dataBits ?? 1)}`,
    );
  const parityBits = n - longestMessage(m, t);
  const dataBits = dataBitsOf(options, m, t, parityBits + Number(options.extended ?? false));
  return { ...field, n, code: binaryCodeOf(options, { t, dataBits, parityBits }) };
}
