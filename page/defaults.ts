/** What the page adds to the options, only where the command line would refuse them as incomplete. */
import type { DesignOptions } from '../generator/options/types.js';
import type { TypedOptions } from './messages.js';

/** At most one of these switches is set, so they are one choice. */
export const KINDS: readonly (keyof DesignOptions)[] = ['decoder', 'encoder', 'syndromes', 'chien'];

export const DEFAULT_M = '8';

export const hasField = (options: TypedOptions): boolean =>
  ['m', 'poly', 'code', 'shards'].some((key) => key in options);

export const withDefaultField = (options: TypedOptions): TypedOptions =>
  hasField(options) ? options : { m: DEFAULT_M, ...options };

/** A preset or shards alone ask for their decoder. */
export const withDefaultKind = (options: TypedOptions): TypedOptions =>
  ('code' in options || 'shards' in options) && !KINDS.some((key) => key in options)
    ? { decoder: true, ...options }
    : options;
