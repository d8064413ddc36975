import type { Generated } from '../../generator/generate.js';
import { expectSuccess, type RunOptions, type Tool } from '../../system/tools.js';
import { runYosys } from '../../system/yosys.js';
import { countOf, LONGEST_PATH, readLongestPath, readStats, STAT } from '../yosys-stats.js';

export const TARGET_NAMES = ['generic', 'xilinx', 'ice40', 'ecp5', 'asic'] as const;
export type TargetName = (typeof TARGET_NAMES)[number];

export const ICE40_PARTS = {
  hx8k: { cells: 7680, package: 'ct256' },
  lp8k: { cells: 7680, package: 'cm225' },
  up5k: { cells: 5280, package: 'sg48' },
  hx1k: { cells: 1280, package: 'tq144' },
} as const;
export type PartName = keyof typeof ICE40_PARTS;

export interface SynthOptions {
  readonly target: TargetName;
  /** For `asic`: the text of a Liberty file. */
  readonly liberty?: string;
  /** For `ice40`. */
  readonly part?: PartName;
  /** Seconds for each tool. */
  readonly timeout?: number;
}

/** What real tools measured. docs/formats.md describes each key. */
export interface Measured {
  readonly tools: readonly string[];
  readonly area: number;
  readonly areaUnit: string;
  readonly luts?: number;
  readonly flipFlops: number;
  readonly depth: number;
  readonly depthUnit: string;
  readonly part?: PartName;
  readonly fits?: boolean;
  readonly delayNs?: number;
  readonly fmaxMHz?: number;
  /** Why a figure that the target usually gives is missing. */
  readonly note?: string;
}

export interface Synthesis extends Measured {
  readonly target: TargetName;
}

export interface Target {
  /** Beside Yosys. */
  readonly needs: readonly Tool[];
  /** The design's Verilog is rtl.v in `run.cwd`. */
  measure(generated: Generated, options: SynthOptions, run: RunOptions): Promise<Measured>;
}

export const yosys = async (script: readonly string[], run: RunOptions): Promise<void> =>
  void expectSuccess('yosys', await runYosys(script, run));

export const rounded = (value: number): number => Number(value.toPrecision(4));

export interface LutFamily {
  readonly lutName: string;
  readonly luts: RegExp;
  readonly flipFlops: RegExp;
  /** Selects the clocked cells, which `ltp` does not know by itself. */
  readonly clocked: string;
}

/** Runs `mapping` on the design, and counts what it leaves. */
export async function mapToLuts(mapping: readonly string[], family: LutFamily, run: RunOptions): Promise<Measured> {
  await yosys(['read_verilog rtl.v', ...mapping, STAT, `delete ${family.clocked}`, LONGEST_PATH], run);
  const stats = readStats(run.cwd);
  const luts = countOf(stats, family.luts);
  return {
    tools: [stats.tool],
    area: luts,
    areaUnit: family.lutName,
    luts,
    flipFlops: countOf(stats, family.flipFlops),
    depth: readLongestPath(run.cwd),
    depthUnit: 'LUTs',
  };
}
