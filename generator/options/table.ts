/** Every design option: the one list behind checking, the command line's flags and help, the page's form and the printed command. */
import { RESET_STYLES } from '../netlist/ir.js';
import * as need from './conditions.js';
import { PART_NAMES } from './devices.js';
import { quoted, UsageError } from './errors.js';
import {
  ARCHITECTURE_NAMES,
  DEFAULT_EFFORT,
  FOLD_NAMES,
  INTERFACE_NAMES,
  LANGUAGE_NAMES,
  LUT_STYLES,
  RAM_CHOICES,
  SCHEME_NAMES,
  TECHNOLOGY_NAMES,
} from './names.js';
import { BCH_PRESETS, CHECK_PRESETS, CODE_PRESETS } from './presets.js';
import type { DesignOptions } from './types.js';

export type OptionRule = {
  readonly group: string;
  readonly help: string;
  /** What must hold of the other options. */
  readonly needs?: readonly need.Condition[];
} & (
  | { readonly type: 'integer' | 'number'; readonly least: number; readonly most: number }
  | { readonly type: 'choice'; readonly choices: readonly string[] }
  | { readonly type: 'switch' | 'text' }
);

export const LONGEST_DFT = 4095;
const LARGE = 2 ** 31 - 1;

const integer = (least: number, most: number): { type: 'integer'; least: number; most: number } => ({
  type: 'integer',
  least,
  most,
});
const choice = (...choices: string[]): { type: 'choice'; choices: string[] } => ({ type: 'choice', choices });
const [TRANSFORM, CODE, BCH, SHARDS] = ['Transform', 'Codes', 'Binary codes', 'Storage shards'];
const LAYOUT = 'A word as it is sent';
const [CIRCUIT, PORTS, FILE] = ['Circuit', 'Ports', 'File'];

const OF_REED_SOLOMON = [need.CODE, need.REED_SOLOMON_CODE, need.NO_PRESET];
const OF_BCH = [need.CODEC, need.BCH_PRESET_IF_ANY, need.BCH_CODE];
const OF_DECODER = [need.CODEC, need.NO_ENCODER];

export const OPTION_RULES: Readonly<Record<keyof DesignOptions, OptionRule>> = {
  m: {
    group: TRANSFORM,
    needs: [need.NO_PRESET],
    ...integer(1, 16),
    help: 'the field GF(2^M), 2 to 16; 1 for a binary --matrix',
  },
  poly: {
    group: TRANSFORM,
    needs: [need.NO_PRESET],
    type: 'text',
    help: "an irreducible polynomial: 0x11d, 285, 9'h11d or x^8+x^4+x^3+x^2+1",
  },
  alpha: {
    group: TRANSFORM,
    needs: [need.NO_PRESET],
    ...integer(0, 65535),
    help: 'the primitive element [default: the smallest]',
  },
  n: {
    group: TRANSFORM,
    needs: [need.CYCLIC, need.FREE_LENGTH],
    ...integer(0, LARGE),
    help: `the length: a divisor of 2^M-1, from 3; above ${LONGEST_DFT} only as a stream [default: 2^M-1]`,
  },
  root: {
    group: TRANSFORM,
    needs: [need.DFT_ALONE, need.TRANSFORM],
    ...integer(-LARGE, LARGE),
    help: 'the kernel is alpha^(R(2^M-1)/N) [default: 1]',
  },
  inverse: {
    group: TRANSFORM,
    needs: [need.TRANSFORM, need.INVERTIBLE],
    type: 'switch',
    help: 'the inverse: of the transform, of --points, or of a square --matrix',
  },
  inputs: {
    group: TRANSFORM,
    needs: [need.TRANSFORM],
    type: 'text',
    help: 'the inputs that have ports, such as 0..203; the rest are zero',
  },
  outputs: { group: TRANSFORM, needs: [need.TRANSFORM], type: 'text', help: 'the outputs wanted, such as 1,3,5..9' },
  points: {
    group: TRANSFORM,
    needs: [need.asksOnlyFor('points')],
    type: 'text',
    help: 'evaluate a polynomial at these symbols, such as 0,1,7..20; or all, or bit-reversed',
  },
  matrix: {
    group: TRANSFORM,
    needs: [need.TAKES_MATRIX],
    type: 'text',
    help: "multiply by a constant matrix, or make a codec's parity with it: a file, or rows in hex such as '2,3;1,1'",
  },
  convolve: {
    group: TRANSFORM,
    needs: [need.asksOnlyFor('convolve')],
    type: 'switch',
    help: 'the cyclic convolution of two vectors',
  },
  syndromes: { group: CODE, type: 'switch', help: 'the syndromes of a received word' },
  chien: { group: CODE, type: 'switch', help: 'the Chien search of an error locator' },
  decoder: { group: CODE, type: 'switch', help: 'a whole decoder' },
  encoder: { group: CODE, type: 'switch', help: 'a systematic encoder' },
  code: {
    group: CODE,
    needs: [need.CODE],
    ...choice(...Object.keys({ ...CODE_PRESETS, ...BCH_PRESETS, ...CHECK_PRESETS })),
    help: 'a named code',
  },
  length: {
    group: CODE,
    needs: [need.CODE],
    ...integer(2, LARGE),
    help: 'symbols in a codeword; it can shorten a named code [default: 2^M-1]',
  },
  nroots: { group: CODE, needs: OF_REED_SOLOMON, ...integer(1, LARGE), help: 'parity symbols' },
  fcr: {
    group: CODE,
    needs: OF_REED_SOLOMON,
    ...integer(0, LARGE),
    help: 'the first consecutive root, as a power of beta [default: 0]',
  },
  prim: { group: CODE, needs: OF_REED_SOLOMON, ...integer(1, LARGE), help: 'beta is alpha^prim [default: 1]' },
  dualBasis: {
    group: CODE,
    needs: [need.CODE, need.REED_SOLOMON_CODE, need.CCSDS_PRESET_IF_ANY],
    type: 'switch',
    help: 'symbols are in the CCSDS dual basis',
  },
  erasures: {
    group: CODE,
    needs: [...OF_DECODER, need.REED_SOLOMON_CODEC, need.ITERATIONS],
    type: 'switch',
    help: 'the decoder takes a flag with each symbol that is erased',
  },
  stripParity: {
    group: CODE,
    needs: [need.CODEC_OR_SHARDS, need.NO_ENCODER],
    type: 'switch',
    help: 'only the message leaves the decoder',
  },
  cutThrough: {
    group: CODE,
    needs: [...OF_DECODER, need.STREAM],
    type: 'switch',
    help: 'the decoder corrects while it searches',
  },
  interleave: {
    group: CODE,
    needs: [need.CODEC],
    ...integer(1, 256),
    help: 'words in a frame, symbol by symbol in turn [default: 1]',
  },
  variableLength: {
    group: CODE,
    needs: [need.CODEC, need.REED_SOLOMON_CODEC, need.STREAM],
    ...integer(1, LARGE),
    help: "tlast sets each word's length; words of N symbols or more go back to back",
  },
  parities: {
    group: CODE,
    needs: [need.CODEC, need.REED_SOLOMON_CODEC, need.STREAM],
    type: 'text',
    help: 'each word takes its count of parity from this list, such as 4,8..16',
  },
  puncture: {
    group: CODE,
    needs: [need.CODEC, need.REED_SOLOMON_CODEC],
    ...integer(0, LARGE),
    help: 'the last P parity symbols are not sent [default: 0]',
  },
  correct: {
    group: CODE,
    needs: OF_DECODER,
    ...integer(0, LARGE),
    help: 'a word with more than T errors fails; 0 only checks',
  },
  showErrors: {
    group: CODE,
    needs: OF_DECODER,
    type: 'switch',
    help: 'add out_errors: the received word XOR the corrected word',
  },
  bch: {
    group: BCH,
    needs: [need.CODEC, need.BCH_PRESET_IF_ANY, need.FREE_T],
    ...integer(1, LARGE),
    help: 'the code that corrects T bits, with the roots alpha^1 to alpha^2T',
  },
  generator: {
    group: BCH,
    needs: [need.CODEC, need.NO_CODE_PRESET],
    type: 'text',
    help: 'the cyclic code of this polynomial, which corrects one bit',
  },
  hsiao: {
    group: BCH,
    needs: [need.CODEC, need.NO_CODE_PRESET],
    type: 'switch',
    help: "Hsiao's code for memories, which corrects one bit and detects two",
  },
  dataBits: {
    group: BCH,
    needs: OF_BCH,
    ...integer(1, LARGE),
    help: 'bits in a message; it can shorten a named code [default: all]',
  },
  extended: { group: BCH, needs: OF_BCH, type: 'switch', help: "one more bit, last, makes the word's weight even" },
  msbFirst: {
    group: LAYOUT,
    needs: OF_BCH,
    type: 'switch',
    help: "a binary code's stream is bytes, and each byte's high bit comes first",
  },
  lsbFirst: { group: LAYOUT, needs: OF_BCH, type: 'switch', help: 'the same, with the low bit first' },
  inverted: {
    group: BCH,
    needs: OF_BCH,
    type: 'switch',
    help: 'every bit is inverted, so that an erased flash page is a codeword',
  },
  lowestFirst: {
    group: LAYOUT,
    needs: [need.CODEC],
    type: 'switch',
    help: 'the message and the parity each go lowest degree first',
  },
  parityFirst: { group: LAYOUT, needs: [need.CODEC], type: 'switch', help: 'the parity goes before the message' },
  mask: {
    group: LAYOUT,
    needs: [need.CODEC],
    type: 'text',
    help: 'a number that is added to the word, with its lowest bits on the last symbol',
  },
  shards: {
    group: SHARDS,
    needs: [need.SHARD_CODEC],
    type: 'text',
    help: 'an erasure code over K data shards and P parity shards, as K+P',
  },
  scheme: {
    group: SHARDS,
    needs: [need.SHARDS],
    ...choice(...SCHEME_NAMES),
    help: 'the library whose shards to match',
  },
  arch: {
    group: CIRCUIT,
    ...choice(...ARCHITECTURE_NAMES, 'auto'),
    help: 'the architecture [default: structured for a DFT, otherwise auto]',
  },
  mvp: {
    group: CIRCUIT,
    needs: [need.NO_CODEC, need.STRUCTURED],
    ...choice('four-russians', 'cse'),
    help: "how structured's products are built [default: four-russians]",
  },
  parallel: {
    group: CIRCUIT,
    needs: [need.NO_CODEC, need.CLOCK],
    ...integer(1, LARGE),
    help: 'fold onto P copies of the reused hardware',
  },
  fold: {
    group: CIRCUIT,
    needs: [need.NO_CODEC, need.CLOCK],
    ...choice(...FOLD_NAMES),
    help: 'what is reused [default: planes; blocks for prime-factor]',
  },
  pipeline: { group: CIRCUIT, needs: [need.CLOCK], ...integer(0, 128), help: 'N balanced register stages' },
  maxDepth: {
    group: CIRCUIT,
    needs: [need.GATES, need.CLOCK],
    ...integer(1, LARGE),
    help: 'as many stages as keep every path within D gates',
  },
  for: {
    group: CIRCUIT,
    ...choice(...TECHNOLOGY_NAMES),
    help: 'the technology or FPGA family to be smallest in, with registers counted',
  },
  part: {
    group: CIRCUIT,
    needs: [need.FAMILY_OF_PART],
    ...choice(...PART_NAMES),
    help: 'the part, with its speed grade [default: hx8k; 85k-8]',
  },
  clock: {
    group: CIRCUIT,
    needs: [need.CLOCK_IF_FAMILY],
    type: 'number',
    least: 0.001,
    most: 100_000,
    help: 'in MHz; with a family, the smallest design that should close timing at this clock',
  },
  maxLevels: {
    group: CIRCUIT,
    needs: [need.LUTS, need.CLOCK],
    ...integer(1, LARGE),
    help: 'as many stages as keep every path within L LUTs',
  },
  ram: {
    group: CIRCUIT,
    needs: [need.FPGA_IF_ANY, need.REGISTERS],
    ...choice(...RAM_CHOICES),
    help: 'where memories go [default: auto]',
  },
  optimize: { group: CIRCUIT, ...choice('area', 'depth', 'energy'), help: 'what to minimise [default: area]' },
  effort: { group: CIRCUIT, ...integer(0, 1e7), help: `optimiser steps for each gate [default: ${DEFAULT_EFFORT}]` },
  interface: {
    group: PORTS,
    ...choice(...INTERFACE_NAMES),
    help: 'the ports [default: comb; handshake once folded or pipelined; axis for a codec]',
  },
  beat: {
    group: PORTS,
    needs: [need.STREAM],
    ...integer(1, 65535),
    help: 'symbols in each beat of axis; bits for a BCH code [default: 1]',
  },
  skid: {
    group: PORTS,
    needs: [need.READY],
    type: 'switch',
    help: "no path through gates from the output's ready to the input's",
  },
  alwaysReady: {
    group: PORTS,
    needs: [need.STREAM],
    type: 'switch',
    help: 'the sink of axis never waits: no m_axis_tready, and no stall logic',
  },
  gapless: {
    group: PORTS,
    needs: [need.CODEC, need.STREAM],
    type: 'switch',
    help: "a codec's frames follow one another with no empty lanes",
  },
  tkeep: { group: PORTS, needs: [need.STREAM], type: 'switch', help: 'add tkeep to both sides of axis' },
  byteLanes: { group: PORTS, needs: [need.STREAM], type: 'switch', help: 'pad each symbol on axis to whole bytes' },
  reset: {
    group: PORTS,
    needs: [need.REGISTERS],
    ...choice(...RESET_STYLES),
    help: 'port rst, or rst_n if low [default: sync]',
  },
  lang: { group: FILE, ...choice(...LANGUAGE_NAMES), help: 'the language [default: verilog; vhdl for a .vhd file]' },
  lutStyle: {
    group: FILE,
    needs: [need.KEPT_LUTS],
    ...choice(...LUT_STYLES),
    help: 'how a LUT is kept from synthesis [default: modules]',
  },
  timescale: {
    group: FILE,
    needs: [need.VERILOG],
    type: 'text',
    help: 'print this directive, such as 1ns/1ps [default: none]',
  },
  name: {
    group: FILE,
    type: 'text',
    help: 'the top module, and the prefix of the others [default: cfft<N>, rs<N>_<K>_decoder]',
  },
};

export const OPTION_KEYS = Object.keys(OPTION_RULES) as (keyof DesignOptions)[];

export const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** The options that say what is computed, and not how. */
export const SPECIFYING_KEYS = OPTION_KEYS.filter((key) =>
  [TRANSFORM, CODE, BCH, LAYOUT, SHARDS].includes(OPTION_RULES[key].group),
);

const unmetNeeds = (key: keyof DesignOptions, options: DesignOptions): need.Condition[] =>
  (OPTION_RULES[key].needs ?? []).filter((condition) => !condition.holds(options));

/** The options that are worth offering beside those that are set. */
export const applicableKeys = (options: DesignOptions): (keyof DesignOptions)[] =>
  OPTION_KEYS.filter((key) => unmetNeeds(key, options).length === 0);

/** Refuses the first of these options that is set, and does not go with the others. */
export function checkNeeds(options: DesignOptions, keys = OPTION_KEYS): void {
  // `--pipeline 0` is the default of every design, so it is never refused.
  const given = keys.filter((key) => options[key] !== undefined && !(key === 'pipeline' && options[key] === 0));
  const [refusal] = given.flatMap((key) =>
    unmetNeeds(key, options).flatMap((condition) => condition.refusal?.(flagOf(key), options) ?? []),
  );
  if (refusal) throw new UsageError(refusal);
}

/** The flag of the first of these options that is set. */
export const firstGiven = (options: DesignOptions, keys: readonly (keyof DesignOptions)[]): string | undefined =>
  keys.filter((key) => options[key] !== undefined).map(flagOf)[0];

/** A whole number, or text that spells one in decimal, hex or binary. */
export function checkInteger(flag: string, value: unknown, least: number, most: number): number {
  const number =
    typeof value === 'string' && /^(-?\d+|0x[\da-f]+|0b[01]+)$/i.test(value.trim()) ? Number(value) : value;
  if (typeof number === 'number' && Number.isInteger(number) && number >= least && number <= most) return number;
  const bounds =
    most < LARGE || Number(number) > most ? ` from ${least} to ${most}` : least >= 0 ? ` of ${least} or more` : '';
  throw new UsageError(`${flag} takes a whole number${bounds}, not ${quoted(String(value))}`);
}

/** A number, or text that spells one in decimal. */
function checkNumber(flag: string, value: unknown, least: number, most: number): number {
  const number = typeof value === 'string' && /^(\d+\.?\d*|\.\d+)(e\d+)?$/i.test(value.trim()) ? Number(value) : value;
  if (typeof number === 'number' && number >= least && number <= most) return number;
  throw new UsageError(`${flag} takes a number from ${least} to ${most}, with no unit, not ${quoted(String(value))}`);
}

export function checkChoice<T extends string>(flag: string, value: unknown, choices: readonly T[]): T {
  const found = choices.find((name) => typeof value === 'string' && name === value.toLowerCase());
  if (found === undefined)
    throw new UsageError(`${flag} ${quoted(String(value))} is unknown; choose from ${choices.join(', ')}`);
  return found;
}

/** Checks each option on its own, and drops those that are unset. */
export function checkEach(options: object): DesignOptions {
  const given = new Map<string, unknown>(Object.entries(options).filter(([, value]) => value !== undefined));
  for (const key of given.keys()) {
    if (!Object.hasOwn(OPTION_RULES, key))
      throw new UsageError(`${quoted(key)} is not an option; the options are ${OPTION_KEYS.join(', ')}`);
  }
  const check = (key: keyof DesignOptions): unknown => {
    const [rule, value] = [OPTION_RULES[key], given.get(key)];
    if (rule.type === 'integer') return checkInteger(flagOf(key), value, rule.least, rule.most);
    if (rule.type === 'number') return checkNumber(flagOf(key), value, rule.least, rule.most);
    if (rule.type === 'choice') return checkChoice(flagOf(key), value, rule.choices);
    if (rule.type === 'switch' && typeof value !== 'boolean') throw new UsageError(`${flagOf(key)} takes no value`);
    return value;
  };
  return Object.fromEntries(
    OPTION_KEYS.filter((key) => given.has(key))
      .map((key): [string, unknown] => [key, check(key)])
      .filter(([, value]) => value !== false),
  );
}

/** The flags for canonical options. None of them needs quoting in a shell. */
export const flagsOf = (options: DesignOptions): string[] =>
  OPTION_KEYS.flatMap((key) => {
    const value = options[key];
    if (value === undefined || value === false) return [];
    return value === true ? [flagOf(key)] : [flagOf(key), String(value)];
  });

export const commandOf = (options: DesignOptions): string => ['gen-cfft', ...flagsOf(options)].join(' ');
