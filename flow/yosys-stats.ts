/** Reading Yosys's `stat` and `ltp`. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from '../generator/algebra/integers.js';
import type { Generated } from '../generator/generate.js';
import { TRANSISTORS } from '../generator/cost/count.js';
import { ToolError } from '../system/errors.js';
import { withScratch } from '../system/scratch.js';
import { yosys } from '../system/yosys.js';

export const STAT = 'tee -q -o stat.json stat -json';
export const LONGEST_PATH = 'tee -q -o ltp.txt ltp -noff';

export interface Stats {
  /** Such as "Yosys 0.23". */
  readonly tool: string;
  readonly cells: Readonly<Record<string, number>>;
  /** With `-tech cmos`. */
  readonly transistors: number;
}

export function readStats(folder: string): Stats {
  const { creator, design } = JSON.parse(readFileSync(join(folder, 'stat.json'), 'utf8')) as {
    creator: string;
    design: { num_cells_by_type: Record<string, number>; estimated_num_transistors?: string };
  };
  const { num_cells_by_type: cells, estimated_num_transistors: estimate = '' } = design;
  // Yosys has no price for a flip-flop with an asynchronous reset, and says so with a plus. It counts as a plain one.
  const unpriced = estimate.endsWith('+') ? countOf({ cells }, /DFF_PN0/) * TRANSISTORS.flipFlops : 0;
  return { tool: creator.replace(/ \(.*/, ''), cells, transistors: parseInt(estimate) + unpriced };
}

export const countOf = ({ cells }: Pick<Stats, 'cells'>, types: RegExp): number =>
  sum(Object.entries(cells).map(([type, count]) => (types.test(type) ? count : 0)));

/** The number that `pattern` captures in a tool's output. */
export function figureIn(text: string, pattern: RegExp, what: string): number {
  const figure = Number(pattern.exec(text)?.[1]);
  if (Number.isFinite(figure)) return figure;
  throw new ToolError(`found no ${what} in the tool's output; its version may be one that gen-cfft does not know`);
}

export const readLongestPath = (folder: string): number =>
  Math.max(0, figureIn(readFileSync(join(folder, 'ltp.txt'), 'utf8'), /length=(-?\d+)/, 'longest path'));

/** One cell for each gate as it is written, with enables and synchronous resets as multiplexers. */
export const asWritten = (top: string): string[] => [
  'read_verilog rtl.v',
  `hierarchy -check -top ${top}`,
  'proc -noopt',
  'techmap',
  'opt_clean',
];

/** Yosys's count of the XOR gates as written. It leaves the cells word-wide, so it copes with millions. */
export const countXorGates = ({ design, verilog }: Generated): Promise<number> =>
  withScratch({ 'rtl.v': verilog }, async (cwd) => {
    const script = ['read_verilog rtl.v', `hierarchy -check -top ${design.name}`, 'tee -q -o stat.txt stat -width'];
    await yosys(script, { cwd });
    const whole = readFileSync(join(cwd, 'stat.txt'), 'utf8')
      .split(/^=== .* ===$/m)
      .at(-1)!;
    return sum([...whole.matchAll(/\$xor_(\d+) +(\d+)/g)].map(([, width, cells]) => Number(width) * Number(cells)));
  });
