import type { Netlist } from '../netlist/ir.js';
import type { DesignOptions } from '../options/types.js';

/** All that the rest of the generator knows of a language. */
export interface Printer {
  /** Of its files, with no dot. */
  readonly extension: string;
  /** What it calls a module. */
  readonly unit: string;
  /** A port with its bits. */
  label(name: string, width: number): string;
  /** The `width` bits from `low` up, where `low` is a formula. */
  bits(low: string, width: number): string;
  /** One self-contained file, a module at a time. It starts with `header` as a comment. */
  file(header: string, netlist: Netlist, options: DesignOptions): Iterable<string>;
}

export const commented = (mark: string, text: string): string =>
  `${text.trimEnd().replace(/^.*$/gm, (line) => (line ? `${mark} ${line}` : mark))}\n\n`;
