/** Reading Yosys's `stat` and `ltp`. A figure that is not found is an error, never 0. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from '../generator/algebra/integers.js';
import { TRANSISTORS } from '../generator/cost/count.js';
import type { Generated } from '../generator/designs/generate.js';
import { ToolError } from '../system/errors.js';
import { withScratch } from '../system/scratch.js';
import type { RunOptions } from '../system/tools.js';
import { yosys } from '../system/yosys.js';

export const STAT = 'tee -q -o stat.json stat -json';
export const LONGEST_PATH = 'tee -q -o ltp.txt ltp -noff';

/** Also takes apart the modules that were printed to stay whole. */
export const FLATTEN = ['setattr -mod -unset keep_hierarchy', 'flatten'];

export interface Stats {
  /** Such as "Yosys 0.23". */
  readonly tool: string;
  readonly cells: Readonly<Record<string, number>>;
}

const notFound = (what: string): ToolError =>
  new ToolError(`found no ${what} in the tool's output; its version may be one that gen-cfft does not know`);

export function readStats(folder: string, file = 'stat.json'): Stats {
  const { creator, design } = JSON.parse(readFileSync(join(folder, file), 'utf8')) as {
    creator?: string;
    design?: { num_cells_by_type?: Record<string, number> };
  };
  if (!creator || !design?.num_cells_by_type) throw notFound('cell counts');
  return { tool: creator.replace(/ \(.*/, ''), cells: design.num_cells_by_type };
}

export const countOf = ({ cells }: Pick<Stats, 'cells'>, types: RegExp): number =>
  sum(Object.entries(cells).map(([type, count]) => (types.test(type) ? count : 0)));

/** How much of something each type of cell is. */
export type Weights = readonly (readonly [types: RegExp, weight: number])[];

export const weighed = (stats: Pick<Stats, 'cells'>, weights: Weights): number =>
  sum(weights.map(([types, weight]) => weight * countOf(stats, types)));

/** The prices of `stat -tech cmos`, which has none for a flip-flop with an asynchronous reset. Memories are counted apart. */
const PRICES: Weights = [
  [/^\$_(XOR|XNOR|MUX)_$/, TRANSISTORS.xor2],
  [/^\$_(AND|OR)_$/, TRANSISTORS.and2],
  [/^\$_NOT_$/, TRANSISTORS.inverters],
  [/^\$_DFF_[PN]([PN][01])?_$/, TRANSISTORS.flipFlops],
  [/^\$(scopeinfo|mem_v2)$/, 0],
];

export function pricedTransistors(stats: Pick<Stats, 'cells'>): number {
  const unpriced = Object.keys(stats.cells).find((type) => !PRICES.some(([types]) => types.test(type)));
  if (unpriced) throw notFound(`price for the cell ${unpriced}`);
  return weighed(stats, PRICES);
}

/** The number that `pattern` captures in a tool's output. */
export function figureIn(text: string, pattern: RegExp, what: string): number {
  const figure = Number(pattern.exec(text)?.[1]);
  if (Number.isFinite(figure)) return figure;
  throw notFound(what);
}

export const readLongestPath = (folder: string): number =>
  Math.max(0, figureIn(readFileSync(join(folder, 'ltp.txt'), 'utf8'), /length=(-?\d+)/, 'longest path'));

/** One cell for each gate as it is written, with enables and synchronous resets as multiplexers. */
const asWritten = (top: string): string[] => [
  'read_verilog rtl.v',
  `hierarchy -check -top ${top}`,
  'proc -noopt',
  // This gives GHDL's tables their contents.
  'opt_expr t:$meminit*',
  'memory_collect',
  'memory_map -rom-only',
  'techmap',
  'opt_clean',
];

/** Newer versions put an inverter before each active-low reset, where the RTL has none. */
const DROP_RESET_INVERTERS = 'delete t:$_DFF_P??_ %ci2:+[R,Y] t:$_NOT_ %i';

export interface WrittenCounts {
  readonly tool: string;
  readonly xor2: number;
  readonly mux2: number;
  readonly flipFlops: number;
  readonly memoryBits: number;
  /** Without the memories' bits. */
  readonly transistors: number;
  readonly depth: number;
}

/** Yosys's own count of the gates of rtl.v, flattened and without ABC. A loop, a latch or an undriven net fails it. */
export async function countAsWritten(
  top: string,
  run: RunOptions,
  tidying: readonly string[] = [],
): Promise<WrittenCounts> {
  const checks = ['check -assert', 'select -assert-none t:*LATCH*'];
  const bits = ['memory_unpack', 'tee -q -o memory.txt stat'];
  await yosys(
    [
      ...asWritten(top),
      ...FLATTEN,
      ...checks,
      ...tidying,
      'opt_clean',
      DROP_RESET_INVERTERS,
      LONGEST_PATH,
      STAT,
      ...(run.keepsLogs ? ['write_verilog -noattr mapped.v'] : []),
      ...bits,
    ],
    run,
  );
  const stats = readStats(run.cwd);
  const memories = readFileSync(join(run.cwd, 'memory.txt'), 'utf8').replace(
    /Number of memory bits: +(\d+)/,
    '$1 memory bits',
  );
  return {
    tool: stats.tool,
    xor2: countOf(stats, /XOR/),
    mux2: countOf(stats, /MUX/),
    flipFlops: countOf(stats, /DFF/),
    memoryBits: countOf(stats, /mem_v2/) > 0 ? figureIn(memories, /(\d+) +memory bits/, 'count of memory bits') : 0,
    transistors: pricedTransistors(stats),
    depth: readLongestPath(run.cwd),
  };
}

/** From the text of `stat -width`, in which newer versions put the count before the type. */
export function xorGatesIn(text: string): number {
  const whole = text.split(/^=== .* ===$/m).at(-1)!;
  const rows = [...whole.matchAll(/^ +(?:\$xor_(\d+) +(\d+)|(\d+) +\$xor_(\d+))$/gm)];
  if (rows.length === 0 && (whole.includes('$xor') || !/\bcells\b/.test(whole))) throw notFound('count of XOR gates');
  return sum(rows.map((row) => Number(row[1] ?? row[3]) * Number(row[2] ?? row[4])));
}

/** Yosys's count of the XOR gates as written, so without those of adders. It leaves the cells word-wide, and copes with millions. */
export const countXorGates = ({ design, verilog }: Generated): Promise<number> =>
  withScratch({ 'rtl.v': verilog }, async (cwd) => {
    await yosys(['read_verilog rtl.v', `hierarchy -check -top ${design.name}`, 'tee -q -o stat.txt stat -width'], {
      cwd,
    });
    return xorGatesIn(readFileSync(join(cwd, 'stat.txt'), 'utf8'));
  });
