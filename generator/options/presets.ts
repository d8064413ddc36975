import type { DesignOptions } from './types.js';

export interface CodePreset {
  readonly m: number;
  readonly poly: number;
  readonly length: number;
  readonly nroots: number;
  readonly fcr: number;
  readonly prim: number;
  readonly lowestFirst?: boolean;
  readonly parityFirst?: boolean;
}

export const CCSDS_POLY = 0x187;

/** Bit b of a CCSDS dual-basis symbol stands for this conventional symbol. */
export const CCSDS_DUAL_BASIS: readonly number[] = [0xcc, 0xac, 0x79, 0xf0, 0xfd, 0x2e, 0x42, 0xc5];

const HQC = { m: 8, poly: 0x11d, fcr: 1, prim: 1, lowestFirst: true, parityFirst: true };

export const CODE_PRESETS: Readonly<Record<string, CodePreset>> = {
  'ccsds-255-223': { m: 8, poly: CCSDS_POLY, length: 255, nroots: 32, fcr: 112, prim: 11 },
  'ccsds-255-239': { m: 8, poly: CCSDS_POLY, length: 255, nroots: 16, fcr: 120, prim: 11 },
  'dvb-204-188': { m: 8, poly: 0x11d, length: 204, nroots: 16, fcr: 0, prim: 1 },
  'g709-255-239': { m: 8, poly: 0x11d, length: 255, nroots: 16, fcr: 0, prim: 1 },
  'atsc-207-187': { m: 8, poly: 0x11d, length: 207, nroots: 20, fcr: 0, prim: 1 },
  'kr4-528-514': { m: 10, poly: 0x409, length: 528, nroots: 14, fcr: 0, prim: 1 },
  'kp4-544-514': { m: 10, poly: 0x409, length: 544, nroots: 30, fcr: 0, prim: 1 },
  'usb4-198-194': { m: 8, poly: 0x11d, length: 198, nroots: 4, fcr: 0, prim: 1 },
  'dab-120-110': { m: 8, poly: 0x11d, length: 120, nroots: 10, fcr: 0, prim: 1 },
  'uat-30-18': { m: 8, poly: 0x187, length: 30, nroots: 12, fcr: 120, prim: 1 },
  'uat-48-34': { m: 8, poly: 0x187, length: 48, nroots: 14, fcr: 120, prim: 1 },
  'uat-92-72': { m: 8, poly: 0x187, length: 92, nroots: 20, fcr: 120, prim: 1 },
  'hqc-46-16': { ...HQC, length: 46, nroots: 30 },
  'hqc-56-24': { ...HQC, length: 56, nroots: 32 },
  'hqc-90-32': { ...HQC, length: 90, nroots: 58 },
};

export interface BchPreset {
  readonly m: number;
  readonly poly: number;
  readonly bch: number;
  /** Left out where the standard has a length and a T for each rate. `bch` is then the T of most of them. */
  readonly dataBits?: number;
  readonly extended?: boolean;
  readonly msbFirst?: boolean;
  readonly inverted?: boolean;
}

const NAND_512 = { m: 13, poly: 0x201b, dataBits: 4096, msbFirst: true, inverted: true };
const NAND_1024 = { ...NAND_512, m: 14, poly: 0x402b, dataBits: 8192 };

export const BCH_PRESETS: Readonly<Record<string, BchPreset>> = {
  'nand-512-4': { ...NAND_512, bch: 4 },
  'nand-512-8': { ...NAND_512, bch: 8 },
  'nand-1024-24': { ...NAND_1024, bch: 24 },
  'nand-1024-40': { ...NAND_1024, bch: 40 },
  'dvb-s2-normal': { m: 16, poly: 0x1002d, bch: 12 },
  'dvb-s2-short': { m: 14, poly: 0x402b, bch: 12 },
  'pocsag-32-21': { m: 5, poly: 0x25, bch: 2, dataBits: 21, extended: true },
  'p25-63-16': { m: 6, poly: 0x43, bch: 11, dataBits: 16 },
  'secded-39-32': { m: 6, poly: 0x43, bch: 1, dataBits: 32, extended: true },
  'secded-72-64': { m: 7, poly: 0x89, bch: 1, dataBits: 64, extended: true },
};

/** Binary codes that are given by their checks. */
export const CHECK_PRESETS: Readonly<Record<string, DesignOptions | undefined>> = {
  'ccsds-tc-63-56': { generator: '0xc5', dataBits: 56, msbFirst: true, mask: '0xfe' },
};

/** The message bits (Kbch) of each code rate, by their T. Those of DVB-S2 come before those that DVB-S2X adds. */
const DVB_S2_SIZES: Readonly<Record<string, readonly (readonly [t: number, dataBits: readonly number[]])[]>> = {
  'dvb-s2-normal': [
    [8, [57472, 58192]],
    [10, [43040, 53840]],
    [12, [16008, 21408, 25728, 32208, 38688, 48408, 51648]],
    [12, [14208, 18528, 28968, 34368, 35448, 35808, 37248, 40128, 41208]],
    [12, [41568, 43008, 44448, 44808, 45888, 46608, 47328, 50208, 55248]],
  ],
  'dvb-s2-short': [
    [12, [3072, 5232, 6312, 7032, 9552, 10632, 11712, 12432, 13152, 14232]],
    [12, [2512, 3792, 4152, 4872, 7392, 8472, 9192, 11352]],
  ],
};

export interface StandardSize {
  readonly t: number;
  readonly dataBits: number;
  /** Nbch. */
  readonly length: number;
}

/** Empty unless the preset's standard has a size for each code rate. */
export const standardSizesOf = (code: string): StandardSize[] =>
  (DVB_S2_SIZES[code] ?? []).flatMap(([t, sizes]) =>
    sizes.map((dataBits) => ({ t, dataBits, length: dataBits + t * BCH_PRESETS[code].m })),
  );
