import { additive } from './additive.js';
import type { Architecture } from './context.js';
import { cse } from './cse.js';
import { direct } from './direct.js';
import { horner } from './horner.js';
import { primeFactor } from './prime-factor.js';
import { structured } from './structured/index.js';

export const ARCHITECTURES = {
  structured,
  cse,
  'prime-factor': primeFactor,
  additive,
  direct,
  horner,
} as const satisfies Record<string, Architecture>;

export type ArchitectureName = keyof typeof ARCHITECTURES;

export const ARCHITECTURE_NAMES = Object.keys(ARCHITECTURES) as ArchitectureName[];
