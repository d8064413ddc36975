import type { Generated } from '../generator/designs/generate.js';
import type { Language } from '../generator/options/names.js';
import { verilogOf } from '../sim/translation.js';
import { withScratch } from '../system/scratch.js';
import { requireTool } from '../system/tools.js';
import { requireYosys } from '../system/yosys.js';
import { asic } from './targets/asic.js';
import { ecp5, xilinx } from './targets/fpga.js';
import { generic } from './targets/generic.js';
import { ice40 } from './targets/ice40.js';
import { checkLiberty } from './targets/liberty.js';
import type { Synthesis, SynthOptions, Target, TargetName } from './targets/target.js';

const TARGETS: Readonly<Record<TargetName, Target>> = { generic, xilinx, ice40, ecp5, asic };

/** Fails now, before any long work, if an input or a tool is missing. */
export function checkTarget({ target, liberty }: SynthOptions, language?: Language): void {
  if (target === 'asic') checkLiberty(liberty);
  requireYosys(language);
  for (const tool of TARGETS[target].needs) requireTool(tool);
}

export async function synthesize(generated: Generated, options: SynthOptions): Promise<Synthesis> {
  const { target, timeout } = options;
  return withScratch({ 'rtl.v': await verilogOf(generated, undefined, timeout) }, async (cwd) => ({
    target,
    ...(await TARGETS[target].measure(generated, options, { cwd, timeout })),
  }));
}
