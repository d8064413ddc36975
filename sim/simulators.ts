import { join } from 'node:path';
import { requireTool, runProcess, runTool, type Outcome, type RunOptions, type Tool } from '../system/tools.js';

export interface Simulation {
  readonly top: string;
  readonly sources: readonly string[];
  readonly trace: boolean;
}

interface Simulator {
  readonly tools: readonly Tool[];
  build(simulation: Simulation, options: RunOptions): Promise<Outcome>;
  run(simulation: Simulation, options: RunOptions): Promise<Outcome>;
}

/** The models are large and run briefly, so compiling them without optimisation is quickest. */
export const VERILATOR_FLAGS = [
  ...[
    '--binary',
    '--timing',
    '-j',
    '0',
    '-Wno-fatal',
    '-Wno-lint',
    '-Wno-style',
    '--x-assign',
    'unique',
    '--x-initial',
    'unique',
  ],
  ...['OPT_FAST', 'OPT_SLOW', 'OPT_GLOBAL'].flatMap((level) => ['-MAKEFLAGS', `${level}=-O0`]),
];

/** Verilator has no X, so what would be X is random instead. */
export const VERILATOR_RUN_FLAGS = ['+verilator+rand+reset+2', '+verilator+seed+1'];

export const SIMULATORS = {
  icarus: {
    tools: ['iverilog', 'vvp'],
    build: ({ top, sources }, options) =>
      runTool('iverilog', ['-g2001', '-s', top, '-o', 'bench.vvp', ...sources], options),
    run: ({ trace }, options) => runTool('vvp', ['-n', 'bench.vvp', ...(trace ? ['+vcd'] : [])], options),
  },
  verilator: {
    tools: ['verilator', 'make', 'g++'],
    build: ({ top, sources, trace }, options) =>
      runTool(
        'verilator',
        [...VERILATOR_FLAGS, ...(trace ? ['--trace'] : []), '--top-module', top, '-o', 'bench', ...sources],
        options,
      ),
    run: ({ trace }, options) =>
      runProcess(join(options.cwd, 'obj_dir', 'bench'), [...VERILATOR_RUN_FLAGS, ...(trace ? ['+vcd'] : [])], options),
  },
} as const satisfies Record<string, Simulator>;

export type SimulatorName = keyof typeof SIMULATORS;

export const requireSimulator = (name: SimulatorName): void =>
  SIMULATORS[name].tools.forEach((tool) => requireTool(tool));
