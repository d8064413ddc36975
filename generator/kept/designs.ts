import type { KeptDesign } from './index.js';

export const KEPT_DESIGNS: readonly KeptDesign[] = [];
