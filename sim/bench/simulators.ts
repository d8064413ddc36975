import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  findTool,
  requireTool,
  runProcess,
  runTool,
  type Outcome,
  type RunOptions,
  type Tool,
} from '../../system/tools.js';
import type { FoundPort } from '../rtl.js';

export interface Simulation {
  readonly top: string;
  readonly sources: readonly string[];
  readonly trace: boolean;
}

interface Simulator {
  readonly tools: readonly Tool[];
  /** Compiles module `top` of rtl.v alone, after which `ports` reads what the tool found. */
  elaborate(top: string, options: RunOptions): Promise<Outcome>;
  ports(folder: string): FoundPort[];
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
    elaborate: (top, options) => runTool('iverilog', ['-g2001', '-s', top, '-o', 'ports.vvp', 'rtl.v'], options),
    ports(folder) {
      // The first scope is the top's.
      const [, scope] = readFileSync(join(folder, 'ports.vvp'), 'latin1').split(/^S_\w+ \.scope /m, 2);
      return [...scope.matchAll(/\.port_info \d+ \/(\w+) (\d+) "(.*)";/g)].map(([, direction, width, name]) => ({
        name,
        direction: direction.toLowerCase(),
        width: Number(width),
      }));
    },
    build: ({ top, sources }, options) =>
      runTool('iverilog', ['-g2001', '-s', top, '-o', 'bench.vvp', ...sources], options),
    run: ({ trace }, options) => runTool('vvp', ['-n', 'bench.vvp', ...(trace ? ['+vcd'] : [])], options),
  },
  verilator: {
    tools: ['verilator', 'make', 'g++'],
    elaborate: (top, options) =>
      runTool(
        'verilator',
        [
          '--cc',
          '--timing',
          '-O0',
          '-Wno-fatal',
          '--Mdir',
          'ports',
          '--prefix',
          'Vports',
          '--top-module',
          top,
          'rtl.v',
        ],
        options,
      ),
    ports: (folder) =>
      [
        ...readFileSync(join(folder, 'ports', 'Vports.h'), 'utf8').matchAll(
          /VL_(INOUT|IN|OUT)\w*\(&?(\w+),(-?\d+),(-?\d+)/g,
        ),
      ].map(([, direction, name, high, low]) => ({
        name,
        direction: direction === 'INOUT' ? 'inout' : `${direction.toLowerCase()}put`,
        width: Math.abs(Number(high) - Number(low)) + 1,
      })),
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

export const isInstalled = (name: SimulatorName): boolean => SIMULATORS[name].tools.every(findTool);

/** With no name, either will do. */
export function requireSimulator(name?: SimulatorName): void {
  if (name || !isInstalled('verilator')) SIMULATORS[name ?? 'icarus'].tools.forEach((tool) => requireTool(tool));
}
