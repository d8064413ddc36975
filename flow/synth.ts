import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Generated } from '../generator/designs/generate.js';
import type { Language } from '../generator/options/names.js';
import { verilogOf } from '../sim/translation.js';
import { withScratch } from '../system/scratch.js';
import { requireTool, type Tool } from '../system/tools.js';
import { requireYosys } from '../system/yosys.js';
import { asic } from './targets/asic.js';
import { ecp5, ice40, xilinx } from './targets/fpga.js';
import { generic } from './targets/generic.js';
import { checkLiberty } from './targets/liberty.js';
import type { Synthesis, SynthOptions, Target, TargetName } from './targets/target.js';

const TARGETS: Readonly<Record<TargetName, Target>> = { generic, xilinx, ice40, ecp5, asic };

export const timerOf = (target: TargetName): Tool | undefined => TARGETS[target].timer;

/** Fails now, before any long work, if an input or a tool is missing. */
export function checkTarget({ target, liberty }: SynthOptions, language?: Language): void {
  if (target === 'asic') checkLiberty(liberty);
  requireYosys(language);
  for (const tool of TARGETS[target].needs) requireTool(tool);
}

/** What `--save` keeps, of those that the target makes. */
export const SAVED_FILES = [
  ...['rtl.v', 'mapped.v', 'yosys.ys', 'yosys.log'],
  ...['cells.lib', 'abc.script', 'constraints.sdc', 'timing.tcl', 'sta.log'],
  ...['wrapper.v', 'wrapper.ys', 'wrapper.log', 'nextpnr-ice40.log', 'nextpnr-ecp5.log'],
];

const savedIn = (cwd: string): Record<string, string> =>
  Object.fromEntries(
    SAVED_FILES.filter((name) => existsSync(join(cwd, name))).map((name) => [
      name,
      readFileSync(join(cwd, name), 'utf8'),
    ]),
  );

/** `save` gets the netlists, the scripts and the logs, even if a tool fails. */
export async function synthesize(
  generated: Generated,
  options: SynthOptions,
  save?: (files: Record<string, string>) => Promise<void>,
): Promise<Synthesis> {
  const { target, timeout } = options;
  return withScratch({ 'rtl.v': await verilogOf(generated, undefined, timeout) }, async (cwd) => {
    const run = { cwd, timeout, keepsLogs: save !== undefined };
    return { target, ...(await TARGETS[target].measure(generated, options, run).finally(() => save?.(savedIn(cwd)))) };
  });
}
