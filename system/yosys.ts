/** Yosys from PATH, or failing that its WebAssembly build from the optional package @yowasp/yosys. */
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../generator/hdl/templates.js';
import type { Language } from '../generator/options/names.js';
import { ToolError } from './errors.js';
import { expectSuccess, findTool, requireTool, runProcess, type Outcome, type RunOptions } from './tools.js';

/** The program and its leading arguments. It reads VHDL through GHDL. */
export function requireYosys(language: Language = 'verilog'): [string, ...string[]] {
  if (language === 'vhdl') requireTool('ghdl');
  const native = findTool('yosys');
  if (native !== undefined) return [native];
  try {
    createRequire(import.meta.url).resolve('@yowasp/yosys');
  } catch {
    throw new ToolError(
      'yosys is not on PATH; install the package yosys (sudo apt-get install yosys), or run npm install @yowasp/yosys',
    );
  }
  return [process.execPath, join(PACKAGE_ROOT, 'dist', 'system', 'yosys-wasm.js')];
}

/** The script may name only files in `options.cwd`. It is left there as NAME.ys. */
export function runYosys(script: readonly string[], options: RunOptions, name = 'yosys'): Promise<Outcome> {
  const [program, ...args] = requireYosys();
  writeFileSync(join(options.cwd, `${name}.ys`), `${script.join('\n')}\n`);
  const log = options.keepsLogs ? ['-l', `${name}.log`] : [];
  // Yosys writes a history file in the home folder, even when it runs a script.
  return runProcess(program, [...args, '-q', ...log, '-s', `${name}.ys`], { ...options, env: { HOME: options.cwd } });
}

/** Like `runYosys`, for a script that is expected to work. */
export async function yosys(script: readonly string[], options: RunOptions, name?: string): Promise<void> {
  expectSuccess('yosys', await runYosys(script, options, name));
}
