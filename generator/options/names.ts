/** The words that options choose among. */
import { FAMILY_NAMES } from './devices.js';

export const ARCHITECTURE_NAMES = ['structured', 'cse', 'prime-factor', 'additive', 'direct', 'horner'] as const;
export type ArchitectureName = (typeof ARCHITECTURE_NAMES)[number];

export const FOLD_NAMES = ['planes', 'mvp', 'blocks', 'stream'] as const;
export type Fold = (typeof FOLD_NAMES)[number];

export const INTERFACE_NAMES = ['comb', 'valid', 'handshake', 'axis'] as const;
export type InterfaceName = (typeof INTERFACE_NAMES)[number];

export const TECHNOLOGY_NAMES = ['gates', 'lut6', 'lut4', ...FAMILY_NAMES] as const;
export type Technology = (typeof TECHNOLOGY_NAMES)[number];

export const RAM_CHOICES = ['auto', 'block', 'logic'] as const;
export type RamChoice = (typeof RAM_CHOICES)[number];

export const LUT_STYLES = ['modules', 'nets'] as const;
export type LutStyle = (typeof LUT_STYLES)[number];

export const LANGUAGE_NAMES = ['verilog', 'vhdl'] as const;
export type Language = (typeof LANGUAGE_NAMES)[number];

export const SCHEME_NAMES = ['isal-cauchy', 'isal-rs', 'raid6', 'backblaze', 'zfec', 'jerasure'] as const;
export type SchemeName = (typeof SCHEME_NAMES)[number];

export const DEFAULT_EFFORT = 1000;
