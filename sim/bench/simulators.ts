import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../generator/options/errors.js';
import type { Language } from '../../generator/options/names.js';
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
import { VCD_FILE } from './files.js';
import { GHDL_RUN_FLAGS, GHDL_STANDARD, VERILATOR_RUN_FLAGS, verilatorFlags } from './flags.js';

export interface Simulation {
  readonly top: string;
  readonly sources: readonly string[];
  readonly trace: boolean;
  /** It runs for so many cycles that a slower build pays. */
  readonly isLong: boolean;
  /** The first phase runs beside the others, if the simulator is Icarus. */
  readonly isSplit: boolean;
}

interface Simulator {
  readonly language: Language;
  readonly tools: readonly Tool[];
  /** Compiles module `top` of rtl.v or rtl.vhd alone, after which `ports` reads what the tool found. */
  elaborate(top: string, options: RunOptions): Promise<Outcome>;
  ports(folder: string, elaborated: Outcome): FoundPort[];
  build(simulation: Simulation, options: RunOptions): Promise<Outcome>;
  run(simulation: Simulation, options: RunOptions): Promise<Outcome>;
}

const ghdl: Simulator = {
  language: 'vhdl',
  tools: ['ghdl'],
  async elaborate(top, options) {
    const analysed = await runTool('ghdl', ['-a', GHDL_STANDARD, 'rtl.vhd'], options);
    if (!analysed.ok) return analysed;
    writeFileSync(join(options.cwd, 'ports.opt'), `$ version 1.1\n/${top.toLowerCase()}/*\n`);
    const listing = ['--disp-tree=port', '--vcd=ports.vcd', '--read-wave-opt=ports.opt', '--stop-delta=1'];
    return runTool('ghdl', ['--elab-run', GHDL_STANDARD, top, ...listing, '--ieee-asserts=disable'], options);
  },
  // The tree has the directions, and the waveform the widths.
  ports(folder, { stdout }) {
    const signals = readFileSync(join(folder, 'ports.vcd'), 'latin1').matchAll(/\$var \w+ (\d+) \S+ (\w+)/g);
    const widths = new Map([...signals].reverse().map(([, width, name]) => [name, Number(width)]));
    return [...stdout.matchAll(/^[+`]-(\w+) \[port (\w+)\]/gm)].map(([, name, mode]) => ({
      name,
      direction: mode === 'in' || mode === 'out' ? `${mode}put` : mode,
      width: widths.get(name) ?? 0,
    }));
  },
  build: ({ sources }, options) => runTool('ghdl', ['-a', GHDL_STANDARD, ...sources], options),
  run: ({ top, trace }, options) =>
    runTool(
      'ghdl',
      ['--elab-run', GHDL_STANDARD, top, ...GHDL_RUN_FLAGS, ...(trace ? [`--vcd=${VCD_FILE}`] : [])],
      options,
    ),
};

export const SIMULATOR_NAMES = ['icarus', 'verilator', 'ghdl'] as const;
export type SimulatorName = (typeof SIMULATOR_NAMES)[number];

export const SIMULATORS: Readonly<Record<SimulatorName, Simulator>> = {
  ghdl,
  icarus: {
    language: 'verilog',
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
    async run({ trace, isSplit }, options) {
      const runs = trace ? [['+vcd']] : isSplit ? [['+first_phase'], ['+later_phases']] : [[]];
      const outcomes = await Promise.all(runs.map((flags) => runTool('vvp', ['-n', 'bench.vvp', ...flags], options)));
      return outcomes.find(({ ok, stdout }) => !ok || !/^PASS/m.test(stdout) || /^FAIL/m.test(stdout)) ?? outcomes[0];
    },
  },
  verilator: {
    language: 'verilog',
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
    build: ({ top, sources, trace, isLong }, options) =>
      runTool(
        'verilator',
        [...verilatorFlags(isLong), ...(trace ? ['--trace'] : []), '--top-module', top, '-o', 'bench', ...sources],
        options,
      ),
    run: ({ trace }, options) =>
      runProcess(join(options.cwd, 'obj_dir', 'bench'), [...VERILATOR_RUN_FLAGS, ...(trace ? ['+vcd'] : [])], options),
  },
};

export const isInstalled = (name: SimulatorName): boolean => SIMULATORS[name].tools.every(findTool);

/** With no name, any that reads the language will do. */
export function requireSimulator(language: Language, name?: SimulatorName): void {
  if (name && SIMULATORS[name].language !== language) {
    const able = SIMULATOR_NAMES.filter((other) => SIMULATORS[other].language === language);
    throw new UsageError(`--sim ${name} does not read --lang ${language}; use --sim ${able.join(' or ')}`);
  }
  const wanted = name ?? (language === 'vhdl' ? 'ghdl' : isInstalled('verilator') ? 'verilator' : 'icarus');
  SIMULATORS[wanted].tools.forEach((tool) => requireTool(tool));
}
