/** Running outside tools. No command passes through a shell, and no process outlives this one. */
import { accessSync, appendFileSync, constants, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { execa } from 'execa';
import { onExit } from 'signal-exit';
import { ToolError } from './errors.js';

const DEBIAN_PACKAGES = {
  iverilog: 'iverilog',
  vvp: 'iverilog',
  verilator: 'verilator',
  ghdl: 'ghdl-mcode',
  make: 'make',
  'g++': 'g++',
  yosys: 'yosys',
  'nextpnr-ice40': 'nextpnr-ice40',
  'nextpnr-ecp5': 'nextpnr-ecp5',
  sta: 'opensta',
} as const;

export type Tool = keyof typeof DEBIAN_PACKAGES;

export function findTool(name: Tool): string | undefined {
  const isProgram = (path: string): boolean => {
    try {
      accessSync(path, constants.X_OK);
      return statSync(path).isFile();
    } catch {
      return false;
    }
  };
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => resolve(folder, name))
    .find(isProgram);
}

export const installHint = (name: Tool): string =>
  `${name} is not on PATH; install the package ${DEBIAN_PACKAGES[name]}: sudo apt-get install ${DEBIAN_PACKAGES[name]}` +
  (name === 'nextpnr-ecp5' ? ' (Debian has it from 13 on, and so does the OSS CAD Suite)' : '');

export function requireTool(name: Tool): string {
  const path = findTool(name);
  if (path === undefined) throw new ToolError(installHint(name));
  return path;
}

export interface RunOptions {
  readonly cwd: string;
  /** In seconds. */
  readonly timeout?: number;
  readonly input?: string;
  readonly env?: Readonly<Record<string, string>>;
  /** Each tool also leaves all that it printed in `cwd`, as TOOL.log. */
  readonly keepsLogs?: boolean;
}

export interface Outcome {
  readonly ok: boolean;
  readonly timedOut: boolean;
  /** Killed by a signal, or never started. */
  readonly crashed: boolean;
  readonly stdout: string;
  /** Standard output and error together. */
  readonly log: string;
}

let ownGroups = true;

/** For a process whose whole group a supervisor kills: its tools must stay in that group. */
export function keepToolsInGroup(): void {
  ownGroups = false;
}

/** Runs a program with its temporary files in `cwd`. On a time-out or an exit its own children are killed too. */
export async function runProcess(
  program: string,
  args: readonly string[],
  { cwd, timeout, input = '', env }: RunOptions,
): Promise<Outcome> {
  const child = execa(program, args, {
    cwd,
    env: { TMPDIR: cwd, MAKEFLAGS: '', MAKELEVEL: '', ...env },
    input,
    all: true,
    reject: false,
    detached: ownGroups,
    maxBuffer: 2 ** 28,
  });
  const kill = (): void => {
    try {
      if (child.pid !== undefined) process.kill(ownGroups ? -child.pid : child.pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
  };
  let timedOut = false;
  const expire = (): void => {
    timedOut = true;
    kill();
  };
  const timer = timeout === undefined ? undefined : setTimeout(expire, 1000 * timeout);
  const cancel = onExit(kill);
  child.once('exit', kill);
  const result = await child;
  clearTimeout(timer);
  cancel();
  const log = result.all || (result.shortMessage ?? '');
  return { ok: !result.failed, timedOut, crashed: result.exitCode === undefined, stdout: result.stdout ?? '', log };
}

export async function runTool(name: Tool, args: readonly string[], options: RunOptions): Promise<Outcome> {
  const outcome = await runProcess(requireTool(name), args, options);
  if (options.keepsLogs)
    appendFileSync(join(options.cwd, `${name}.log`), `${[name, ...args].join(' ')}\n${outcome.log}\n`);
  return outcome;
}

/** The lines of a tool's output that say what went wrong. */
export function gistOf({ log }: Outcome): string {
  const lines = log.split('\n').filter((line) => line.trim() !== '');
  // GHDL's errors do not say that they are, and it quotes the source under each.
  const located = lines.filter((line) => /^\S+\.vhd:\d+:\d+:(?!note|warning)/.test(line));
  const errors = located.length > 0 ? located : lines.filter((line) => /error/i.test(line));
  return (errors.length > 0 ? errors.slice(0, 5) : lines.slice(-5)).map((line) => `\n  ${line.slice(0, 300)}`).join('');
}

export function expectSuccess(name: string, outcome: Outcome): Outcome {
  if (outcome.ok) return outcome;
  throw new ToolError(
    outcome.timedOut ? `${name} ran out of time; raise --timeout` : `${name} failed:${gistOf(outcome)}`,
  );
}
