/** Binary codes that are given by their checks: `--matrix`, `--generator` and `--hsiao`. */
import { hsiaoMatrix } from '../algebra/hsiao.js';
import { range } from '../algebra/integers.js';
import { valueOf } from '../netlist/ir.js';
import { binaryCodeOf, checkWholeBytes } from './bch-options.js';
import { quoted, UsageError } from './errors.js';
import { parseMatrix, resolveMatrixField } from './matrix-options.js';
import { bigNumberOf, powersOf } from './numbers.js';
import { CHECK_PRESETS } from './presets.js';
import { flagOf, flagsOf } from './table.js';
import type { Bch, Checks, Code, DesignOptions, FieldChoice } from './types.js';

/** The circuits hold every column of the checks. */
const MOST_DATA_BITS = 8192;
const HIGHEST_DEGREE = 64;

export function parseGenerator(given: DesignOptions['generator']): bigint {
  const powers = powersOf(String(given));
  const isSum = powers.every((power) => power <= HIGHEST_DEGREE) && new Set(powers).size === powers.length;
  const generator = bigNumberOf(given) ?? (isSum ? powers.reduce((all, power) => all | (1n << BigInt(power)), 0n) : 0n);
  if (generator < 4n || generator >> BigInt(HIGHEST_DEGREE + 1) > 0n) {
    throw new UsageError(
      `--generator ${quoted(String(given))} is not a polynomial of degree 2 to ${HIGHEST_DEGREE}; write it with its highest term, as 0xc5 or x^7+x^6+x^2+1`,
    );
  }
  if (generator % 2n === 0n)
    throw new UsageError(
      `--generator ${given} has no constant term, so its last parity bit is always zero; a CRC's table may have dropped that term`,
    );
  return generator;
}

/** The size of the message, where the options give it. `checks` are the bits that follow it. */
function givenDataBits({ dataBits, length }: DesignOptions, checks: number): number | undefined {
  if (length === undefined) return dataBits;
  if (length > checks && (dataBits ?? length - checks) === length - checks) return length - checks;
  throw new UsageError(
    `--length ${length} is not the message and its ${checks} bits of parity; drop it, and give --data-bits`,
  );
}

function cyclicChecks(options: DesignOptions): Checks {
  const generator = parseGenerator(options.generator);
  const coefficients = [...generator.toString(2)].map(Number);
  const degree = coefficients.length - 1;
  const asked = givenDataBits(options, degree + Number(options.extended ?? false));
  // The remainders of x^degree and up, until they come round to 1.
  const remainders: bigint[] = [];
  for (let rest = generator ^ (1n << BigInt(degree)); rest !== 1n && remainders.length <= MOST_DATA_BITS;) {
    remainders.push(rest);
    rest = (rest << 1n) ^ (rest >> BigInt(degree - 1) ? generator : 0n);
  }
  const longest = remainders.length;
  if (longest <= MOST_DATA_BITS && (asked ?? 1) > longest) {
    throw new UsageError(
      `--generator ${options.generator} has the period ${longest + degree}, so in a longer word two errors look alike; ${longest > 0 ? `use --data-bits ${longest} or less` : 'choose another'}`,
    );
  }
  const columns = remainders.slice(0, checkSize(asked ?? longest)).reverse();
  const rows = range(degree).map((row) => columns.map((rest) => Number((rest >> BigInt(degree - 1 - row)) & 1n)));
  return { source: 'generator', rows, generator: coefficients };
}

function checkSize(dataBits: number): number {
  if (dataBits <= MOST_DATA_BITS) return dataBits;
  throw new UsageError(
    `a code that is given by its checks has a size limit of ${MOST_DATA_BITS} bits of message; give a smaller --data-bits`,
  );
}

function hsiaoChecks(options: DesignOptions): Checks {
  if (options.dataBits === undefined)
    throw new UsageError('--hsiao needs the size of its message; add --data-bits, such as 64');
  return { source: 'hsiao', rows: hsiaoMatrix(checkSize(options.dataBits)) };
}

/** For each bit of the word in its plain order, the checks that it is in. An extended code's last check has every bit. */
export function checkColumnsOf({ checks, dataBits, parityBits, extended }: Bch): bigint[] {
  const { rows } = checks!;
  const columns = [
    ...range(dataBits).map((bit) => valueOf(rows.map((row) => row[bit]))),
    ...range(parityBits).map((row) => 1n << BigInt(row)),
  ];
  return extended ? [...columns, 0n].map((column) => column | (1n << BigInt(parityBits))) : columns;
}

function checkDistinct(code: Bch): void {
  const { dataBits, parityBits } = code;
  const nameOf = (bit: number): string =>
    bit < dataBits
      ? `message bit ${bit}`
      : bit < dataBits + parityBits
        ? `parity bit ${bit - dataBits}`
        : 'the last bit';
  const seen = new Map([[0n, 'no error']]);
  checkColumnsOf(code).forEach((column, bit) => {
    if (seen.has(column)) {
      throw new UsageError(
        `this --matrix cannot tell ${seen.get(column)} from an error in ${nameOf(bit)}, counting from 0; give each column two ones or more, and make no two alike`,
      );
    }
    seen.set(column, `an error in ${nameOf(bit)}`);
  });
}

/** The options with those of their preset. Its mask may be replaced, and its message shortened. */
export function withCheckPreset(options: DesignOptions): DesignOptions {
  const preset = CHECK_PRESETS[options.code ?? ''];
  if (!preset) return options;
  const other = (['generator', 'hsiao', 'matrix', 'lsbFirst'] as const).find((key) => options[key] !== undefined);
  if (other)
    throw new UsageError(
      `${flagOf(other)} contradicts --code ${options.code}; drop it, or drop --code and give ${flagsOf(preset).join(' ')}`,
    );
  return { ...preset, ...(options.length !== undefined && { dataBits: undefined }), ...options };
}

export function resolveChecks(options: DesignOptions): FieldChoice & { n: number; code: Code & { bch: Bch } } {
  const [source, other] = (['matrix', 'generator', 'hsiao', 'bch'] as const).filter(
    (key) => options[key] !== undefined,
  );
  if (other) throw new UsageError(`--${source} and --${other} each name a code; give one of them`);
  if ((options.m ?? (source === 'matrix' ? 0 : 1)) !== 1 || options.poly !== undefined) {
    const suggestion =
      source === 'matrix' ? 'give --m 1 and no --poly, or --shards K+P for an erasure code' : 'drop --m and --poly';
    throw new UsageError(`a codec of --${source} is binary, and has no field to choose; ${suggestion}`);
  }
  const field = resolveMatrixField({ ...options, m: 1 });
  const checks: Checks =
    source === 'matrix'
      ? { source, rows: parseMatrix(options.matrix, 1) }
      : (source === 'hsiao' ? hsiaoChecks : cyclicChecks)(options);
  const [parityBits, dataBits] = [checks.rows.length, checks.rows[0].length];
  const asked = givenDataBits(options, parityBits + Number(options.extended ?? false)) ?? dataBits;
  if (asked !== dataBits)
    throw new UsageError(
      `--matrix has ${dataBits} columns, one for each bit of the message, and not ${asked}; drop --data-bits and --length`,
    );
  checkWholeBytes(options, checkSize(dataBits), source === 'matrix' ? 0 : dataBits);
  const code = binaryCodeOf(options, { t: 1, dataBits, parityBits, checks });
  checkDistinct(code.bch);
  return { ...field, n: 1, code };
}
