/** `generate` as the library and the command have it: with its searches on all cores. */
import { generate as generateHere, type Generated, type GenerateHooks } from '../designs/generate.js';
import { withRunner } from '../optimiser/jobs.js';
import type { DesignOptions } from '../options/types.js';
import { defaultThreads, onThreads } from './pool.js';

export interface GenerateSettings extends GenerateHooks {
  /** By default one for each core, up to 8. The result is the same for any number. */
  readonly threads?: number;
}

/** The threads run the built code, which may be older than the source. */
const IS_BUILT = !import.meta.url.endsWith('.ts');

/** Throws a UsageError for options that make no design. */
export function generate(
  options: DesignOptions,
  { threads = defaultThreads(), ...hooks }: GenerateSettings = {},
): Generated {
  const work = (): Generated => generateHere(options, hooks);
  return threads > 1 && IS_BUILT ? withRunner(onThreads(threads), work) : work();
}
