import type { Generated } from '../../generator/designs/generate.js';
import type { Technology } from '../../generator/options/names.js';
import type { RunOptions, Tool } from '../../system/tools.js';

export const TARGET_NAMES = ['generic', 'xilinx', 'ice40', 'ecp5', 'asic'] as const;
export type TargetName = (typeof TARGET_NAMES)[number];

export interface SynthOptions {
  readonly target: TargetName;
  /** For `asic`: the text of a Liberty file. */
  readonly liberty?: string;
  /** For `ice40` and `ecp5`. */
  readonly part?: string;
  readonly seed?: number;
  /** Seconds for each tool. */
  readonly timeout?: number;
}

export interface PathStep {
  readonly name: string;
  /** When the net reaches the next cell, after the clock's edge. */
  readonly arrivalNs: number;
}

/** What real tools measured. docs/formats.md describes each key. */
export interface Measured {
  readonly tools: readonly string[];
  readonly area: number;
  readonly areaUnit: string;
  /** For `asic`: the two parts of the area. Memories are built from flip-flops there. */
  readonly logicArea?: number;
  readonly memoryArea?: number;
  readonly luts?: number;
  readonly blockRams?: number;
  readonly flipFlops: number;
  readonly depth: number;
  readonly depthUnit: string;
  readonly part?: string;
  readonly fits?: boolean;
  readonly delayNs?: number;
  readonly fmaxMHz?: number;
  readonly criticalPath?: readonly PathStep[];
  /** Why a figure that the target usually gives is missing. */
  readonly note?: string;
}

export interface Synthesis extends Measured {
  readonly target: TargetName;
}

export interface Target {
  /** Beside Yosys. */
  readonly needs: readonly Tool[];
  /** The tool that gives its Fmax, if any does. */
  readonly timer?: Tool;
  /** The design's Verilog is rtl.v in `run.cwd`. */
  measure(generated: Generated, options: SynthOptions, run: RunOptions): Promise<Measured>;
}

export const rounded = (value: number): number => Number(value.toPrecision(4));

/** What a sweep for a target optimises for, unless it is told. */
export const TECHNOLOGY_OF: Readonly<Partial<Record<TargetName, Technology>>> = {
  xilinx: 'lut6',
  ice40: 'lut4',
  ecp5: 'ecp5',
};
