/** The flags of every command. Values stay text until the command checks them. */
import { availableParallelism } from 'node:os';
import type { Options } from 'yargs';
import type { FieldMatrix } from '../generator/algebra/field-matrix.js';
import { UsageError } from '../generator/options/errors.js';
import { checkChoice, checkInteger, flagOf, OPTION_KEYS, OPTION_RULES } from '../generator/options/table.js';
import type { DesignOptions } from '../generator/options/types.js';

export type Flags = Readonly<Record<string, Options>>;

export const valueFlag = (describe: string, more: Options = {}): Options => ({
  type: 'string',
  nargs: 1,
  describe,
  ...more,
});

export const switchFlag = (describe: string): Options => ({ type: 'boolean', nargs: 0, describe });

const DEFAULT_TIMEOUT = 3600;

export const timeoutFlag = (each: string): Options =>
  valueFlag(`seconds for each ${each} [default: ${DEFAULT_TIMEOUT}]`);

/** What `verify` and `prove` share. */
export const CHECK_FLAGS: Flags = {
  rtl: valueFlag('check this file instead of a new one'),
  report: valueFlag('write the JSON report to this file, if the design passes'),
  timeout: timeoutFlag('tool'),
};

/** What `explore` and `complexity` share. */
export const POOL_FLAGS: Flags = {
  jobs: valueFlag('designs to build at once [default: one for each core, up to 8]'),
  timeout: timeoutFlag('design'),
};

export const DESIGN_FLAGS: Flags = Object.fromEntries(
  OPTION_KEYS.map((key) => {
    const rule = OPTION_RULES[key];
    const help = rule.type === 'choice' ? rule.help.replace(/( \[.*)?$/, `: ${rule.choices.join(', ')}$1`) : rule.help;
    return [
      flagOf(key).slice(2),
      { ...(rule.type === 'switch' ? switchFlag(help) : valueFlag(help)), group: `${rule.group}:` },
    ];
  }),
);

/** A parsed command line. */
export class Arguments {
  constructor(
    private readonly values: Readonly<Record<string, unknown>>,
    /** What the file of `--matrix` holds. */
    private readonly matrix?: FieldMatrix,
  ) {}

  /** The design options, unchecked. */
  get design(): DesignOptions {
    const given = Object.fromEntries(OPTION_KEYS.map((key) => [key, this.value(flagOf(key).slice(2))]));
    return this.matrix ? { ...given, matrix: this.matrix } : given;
  }

  /** The file that `--matrix` names, which no output may replace. */
  get matrixFile(): string | undefined {
    return this.matrix && this.text('matrix');
  }

  /** The same, in the language that the name of this flag's file implies. */
  designFor(fileFlag: string): DesignOptions {
    const { design } = this;
    const isVhdl = /\.vhdl?$/i.test(this.text(fileFlag) ?? '');
    return isVhdl ? { ...design, lang: design.lang ?? 'vhdl' } : design;
  }

  has(name: string): boolean {
    return Boolean(this.value(name));
  }

  text(name: string): string | undefined {
    const value = this.value(name);
    if (value === undefined || (typeof value === 'string' && value !== '')) return value;
    throw new UsageError(`--${name} needs a value`);
  }

  /** Every value of a flag that may be repeated. */
  list(name: string): string[] {
    const values = [this.values[name] ?? []].flat();
    if (values.every((value) => typeof value === 'string' && value !== '')) return [...new Set(values as string[])];
    throw new UsageError(`--${name} needs a value`);
  }

  integer(name: string, least: number, most = 2 ** 31 - 1): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : checkInteger(`--${name}`, text, least, most);
  }

  positive(name: string, most = Infinity): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (Number(text) > 0 && Number(text) < most) return Number(text);
    throw new UsageError(
      `--${name} takes a number above 0${most < Infinity ? ` and below ${most}` : ''}, not ${JSON.stringify(text)}`,
    );
  }

  choice<T extends string>(name: string, choices: readonly T[]): T | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : checkChoice(`--${name}`, text, choices);
  }

  get folder(): string {
    const folder = this.text('output');
    if (folder === undefined || folder === '-')
      throw new UsageError('this command writes several files; name their folder with -o DIR');
    return folder;
  }

  get pool(): { jobs: number; timeout: number } {
    return { jobs: this.integer('jobs', 1, 1024) ?? Math.min(8, availableParallelism()), timeout: this.timeout };
  }

  /** Seconds; a timer cannot wait much longer than this bound. */
  get timeout(): number {
    return this.positive('timeout', 2e6) ?? DEFAULT_TIMEOUT;
  }

  private value(name: string): unknown {
    const value = this.values[name];
    if (!Array.isArray(value)) return value;
    if (new Set(value).size === 1) return value[0];
    throw new UsageError(`--${name} is given more than once, as ${value.join(' and ')}; keep one`);
  }
}

export interface Command {
  /** As yargs spells it. */
  readonly usage: string;
  readonly summary: string;
  readonly flags: Flags;
  readonly takesDesign: boolean;
  readonly examples: readonly (readonly [command: string, meaning: string])[];
  /** Imports what only it needs, which keeps start-up short. */
  run(args: Arguments): Promise<void> | void;
}
