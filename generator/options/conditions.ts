/** What an option can need of the others. The table of options lists them, for the command's refusals and the page's form. */
import { hex } from '../algebra/integers.js';
import { FAMILIES, familyOfPart, isFamilyName, RESOURCES } from './devices.js';
import { BCH_PRESETS, CCSDS_POLY, CHECK_PRESETS, CODE_PRESETS } from './presets.js';
import type { DesignOptions } from './types.js';

export interface Condition {
  holds(options: DesignOptions): boolean;
  /**
   * Why `flag` is refused when the condition fails. With no refusal, the form hides the option, but the command still
   * accepts it.
   */
  refusal?(flag: string, options: DesignOptions): string;
}

const kindOf = (options: DesignOptions): string | undefined =>
  (['syndromes', 'chien', 'decoder', 'encoder'] as const).find((kind) => options[kind]);

/** The option that asks for a design which is neither a DFT nor part of an error-correcting code. */
const useOf = (options: DesignOptions): string | undefined =>
  (['shards', 'points', 'matrix', 'convolve'] as const).find(
    (use) => options[use] !== undefined && !(use === 'matrix' && isCodec(options)),
  );

const isCodec = ({ decoder, encoder }: DesignOptions): boolean => Boolean(decoder || encoder);

const hasCheckPreset = ({ code }: DesignOptions): boolean => code !== undefined && Object.hasOwn(CHECK_PRESETS, code);

/** A binary code that is given by its checks. */
export const hasChecks = (options: DesignOptions): boolean =>
  options.code === undefined
    ? (options.matrix ?? options.generator ?? options.hsiao) !== undefined
    : hasCheckPreset(options);

/** Refuses an option beside any of these. */
const apartFrom = (...uses: string[]): Condition => ({
  holds: (options) => !uses.includes(useOf(options) ?? ''),
  refusal: (flag, options) => `${flag} has no meaning with --${useOf(options)}; drop it`,
});

const FOR_CODES = apartFrom('shards', 'points', 'matrix', 'convolve');
export const DFT_ALONE = FOR_CODES;
export const CYCLIC = apartFrom('shards', 'points', 'matrix');
export const INVERTIBLE = apartFrom('convolve');

export const SHARDS: Condition = {
  holds: ({ shards }) => shards !== undefined,
  refusal: (flag) => `${flag} names the matrix of storage shards; add --shards K+P, or drop ${flag}`,
};

/** The kind of design is checked first, with a refusal that names both options. */
export const asksOnlyFor = (...uses: string[]): Condition => ({
  holds: (options) => kindOf(options) === undefined && uses.includes(useOf(options) ?? uses[0]),
});

export const SHARD_CODEC: Condition = { holds: (options) => isCodec(options) && options.code === undefined };

export const TAKES_MATRIX: Condition = {
  holds: (options) => (isCodec(options) ? options.code === undefined : asksOnlyFor('matrix').holds(options)),
  refusal: (flag, options) => NO_CODE_PRESET.refusal!(flag, options),
};

/** Any binary code's, which is a BCH code in all that the other options need to know. */
export const hasBchPreset = (options: DesignOptions): boolean =>
  Object.hasOwn(BCH_PRESETS, options.code ?? '') || hasCheckPreset(options);

export const isBch = (options: DesignOptions): boolean =>
  isCodec(options) &&
  (options.code === undefined ? options.bch !== undefined || hasChecks(options) : hasBchPreset(options));

const isInLuts = (options: DesignOptions): boolean => Object.hasOwn(RESOURCES, options.for ?? '');

export const TRANSFORM: Condition = {
  holds: (options) => kindOf(options) === undefined,
  refusal: (flag, options) =>
    `${flag} does not go with --${kindOf(options)}, where the code sets the transform; drop it`,
};

/** A code fixes the length of its transform. */
export const FREE_LENGTH: Condition = { holds: (options) => TRANSFORM.holds(options) };

export const bchPresetRefusal = ({ code }: DesignOptions): string =>
  `--code ${code} is a BCH code, which is built only whole; use --decoder or --encoder`;

/** Both, with the refusal of the first that fails. */
const both = (first: Condition, second: Condition): Condition => ({
  holds: (options) => first.holds(options) && second.holds(options),
  refusal: (flag, options) => (first.holds(options) ? second : first).refusal!(flag, options),
});

export const CODE = both(FOR_CODES, {
  holds: (options) => kindOf(options) !== undefined,
  refusal: (flag, options) =>
    hasBchPreset(options)
      ? bchPresetRefusal(options)
      : `${flag} describes a Reed-Solomon code; add --syndromes or --chien, or --decoder or --encoder`,
});

export const CODEC_OR_SHARDS = both(apartFrom('points', 'matrix', 'convolve'), {
  holds: isCodec,
  refusal: (flag, options) =>
    kindOf(options)
      ? `${flag} does not go with --${kindOf(options)}; drop it, or use --decoder`
      : `${flag} describes a whole codec; add --decoder or --encoder`,
});

export const CODEC = both(FOR_CODES, CODEC_OR_SHARDS);

export const NO_CODEC: Condition = {
  holds: (options) => !isCodec(options),
  refusal: (flag, options) =>
    `${flag} does not go with --${kindOf(options)}, whose every step is sized to the bus; drop it, and give --beat W`,
};

export const NO_ENCODER: Condition = {
  holds: ({ encoder }) => !encoder,
  refusal: (flag) => `${flag} is about received words, so it does not go with --encoder; drop it, or use --decoder`,
};

export const NO_PRESET: Condition = { holds: (options) => options.code === undefined || !CODE.holds(options) };

export const NO_CODE_PRESET: Condition = {
  holds: ({ code }) => code === undefined,
  refusal: (flag, { code }) => `${flag} and --code ${code} each name a code; give one of them`,
};

export const REED_SOLOMON_CODE: Condition = {
  holds: (options) => !isBch(options),
  refusal: (flag) =>
    `${flag} describes a Reed-Solomon code, and a BCH code has bits and the roots alpha^1 to alpha^2T; drop it`,
};

export const REED_SOLOMON_CODEC: Condition = {
  holds: (options) => !isBch(options),
  refusal: (flag) => `${flag} is built only for Reed-Solomon codes; drop it`,
};

export const DUAL_BASIS_REFUSAL = `--dual-basis is defined for the CCSDS field alone; use a ccsds --code, or --poly ${hex(CCSDS_POLY)}`;

export const CCSDS_PRESET_IF_ANY: Condition = {
  holds: ({ code }) => code === undefined || CODE_PRESETS[code]?.poly === CCSDS_POLY,
  refusal: () => DUAL_BASIS_REFUSAL,
};

export const BCH_PRESET_IF_ANY: Condition = {
  holds: (options) => options.code === undefined || hasBchPreset(options),
  refusal: (flag, { code }) => `${flag} describes a BCH code, and --code ${code} is Reed-Solomon; give one of them`,
};

export const BCH_CODE: Condition = {
  holds: isBch,
  refusal: (flag) => `${flag} describes a BCH code; add --bch T, or drop ${flag}`,
};

/** A preset with one size fixes T, and `--nroots` alone has chosen Reed-Solomon. */
export const FREE_T: Condition = {
  holds: ({ code, nroots, bch }) =>
    code === undefined ? nroots === undefined || bch !== undefined : BCH_PRESETS[code]?.dataBits === undefined,
};

export const STRUCTURED: Condition = {
  holds: ({ arch = 'auto' }) => arch === 'structured' || arch === 'auto',
  refusal: (flag, { arch }) => `${flag} applies inside --arch structured, not ${arch}; --arch structured works`,
};

export const GATES: Condition = {
  holds: (options) => !isInLuts(options),
  refusal: (flag, options) => `${flag} counts gates, which --for ${options.for} packs into LUTs; use --max-levels`,
};

export const LUTS: Condition = {
  holds: isInLuts,
  refusal: (flag) => `${flag} counts LUTs; add --for lut6 or --for lut4, or use --max-depth`,
};

export const KEPT_LUTS: Condition = {
  holds: isInLuts,
  refusal: (flag) => `${flag} is about the LUTs that --for chooses; add a family such as --for xilinx, or drop ${flag}`,
};

export const FAMILY_OF_PART: Condition = {
  holds: ({ for: family, part }) =>
    isFamilyName(family) && Object.keys(FAMILIES[family].parts).some((name) => name === (part ?? name)),
  refusal: (flag, { part }) =>
    `${flag} ${part} is a part of the ${FAMILIES[familyOfPart(part!)].title} family; give --for ${familyOfPart(part!)}, or drop ${flag}`,
};

export const FPGA_IF_ANY: Condition = {
  holds: (options) => options.for !== 'gates',
  refusal: (flag) => `${flag} chooses among an FPGA's kinds of RAM, which --for gates lacks; drop it`,
};

export const CLOCK: Condition = {
  holds: (options) => options.interface !== 'comb',
  refusal: (flag, { fold }) =>
    `${flag} needs a clock, which --interface comb lacks; use --interface ${fold === 'stream' ? 'axis' : 'valid or handshake'}`,
};

/** Without a family, `--clock` only sets a constraint, which may be that of a virtual clock. */
export const CLOCK_IF_FAMILY: Condition = {
  ...CLOCK,
  holds: (options) => !isFamilyName(options.for) || CLOCK.holds(options),
};

export const REGISTERS: Condition = { holds: (options) => CLOCK.holds(options) };

export const WORD_EVERY_CLOCK = 'use --interface valid or handshake, which take a word on every clock';

export const ITERATIONS: Condition = {
  holds: (options) => CLOCK.holds(options),
  refusal: (flag) => `${flag} takes iterations, and --interface comb has no clock; ${WORD_EVERY_CLOCK}`,
};

export const READY: Condition = {
  holds: (options) => options.interface !== 'comb' && options.interface !== 'valid',
  refusal: (flag, options) =>
    `${flag} needs a ready to cut, which --interface ${options.interface} lacks; use --interface handshake or axis`,
};

export const streamRefusal = (flag: string): string => `${flag} needs a stream; use --interface axis, or drop ${flag}`;

export const STREAM: Condition = {
  holds: (options) => (options.interface ?? 'axis') === 'axis',
  refusal: streamRefusal,
};

export const VERILOG: Condition = {
  holds: ({ lang }) => lang !== 'vhdl',
  refusal: (flag) => `${flag} is a directive of Verilog, and VHDL needs none; drop it`,
};
