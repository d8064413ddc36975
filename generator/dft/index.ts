import type { ArchitectureName } from '../options/names.js';
import { additive } from './additive.js';
import type { Architecture } from './architecture.js';
import { cse } from './cse.js';
import { direct } from './direct.js';
import { primeFactor } from './prime-factor.js';
import { structured } from './structured/index.js';

export type TransformArchitecture = Exclude<ArchitectureName, 'horner'>;

/** The circuits for a whole vector. */
export const ARCHITECTURES: Readonly<Record<TransformArchitecture, Architecture>> = {
  structured,
  cse,
  'prime-factor': primeFactor,
  additive,
  direct,
};
