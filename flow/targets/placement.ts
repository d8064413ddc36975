/** Fmax from nextpnr, with the mapped design inside a wrapper of three pins. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Generated } from '../../generator/designs/generate.js';
import { portsOf } from '../../generator/hdl/ports.js';
import { render } from '../../generator/hdl/templates.js';
import { partOf, titleOf, type Device } from '../../generator/options/devices.js';
import { expectSuccess, findTool, installHint, runTool, type RunOptions, type Tool } from '../../system/tools.js';
import { yosys } from '../../system/yosys.js';
import { figureIn } from '../yosys-stats.js';
import { placedPath } from './critical-path.js';
import { rounded, type Measured, type SynthOptions } from './target.js';

export interface Placer {
  readonly tool: Tool;
  /** The command of Yosys, without its top. */
  readonly synthesis: string;
  readonly flags: readonly string[];
  /** What nextpnr calls the cell that holds a LUT. */
  readonly logicCell: string;
}

function wrapperFor({ netlist, design }: Generated): { top: string; verilog: string; cells: number } {
  const widths = { input: 0, output: 0 };
  const connections = portsOf(netlist).map(({ name, direction, width }) => {
    if (name === 'clk') return { port: name, value: name };
    widths[direction] += width;
    return { port: name, value: `${direction}s[${widths[direction] - 1}:${widths[direction] - width}]` };
  });
  const top = `${design.name}_wrapper`;
  const folded = Math.ceil(widths.output / 3);
  const verilog = render('wrapper.v', { top, module: design.name, connections, ...widths, folded });
  return { top, verilog, cells: widths.input + folded };
}

/** nextpnr also has "no BELs remaining" for a type of cell that it does not know. That is no matter of size. */
export const saysFull = (log: string): boolean =>
  /no BELs remaining to implement cell type '(ICESTORM_(LC|RAM)|TRELLIS_(COMB|FF|RAMW)|DP16KD)'|Unable to find legal placement|Failed to expand region/i.test(
    log,
  );

/** What placing adds to the figures of `mapped`, whose netlist is mapped.v. */
export async function place(
  generated: Generated,
  mapped: Measured,
  { tool, synthesis, flags, logicCell }: Placer,
  { seed = 1, ...device }: Device & Pick<SynthOptions, 'seed'>,
  run: RunOptions,
): Promise<Partial<Measured>> {
  const { clockMHz } = generated.design;
  const part = partOf(device)!;
  const wrapper = wrapperFor(generated);
  const tooLarge = (need: string, what = `logic cells, of ${part.luts}`): Partial<Measured> => ({
    fits: false,
    note: `too large for the ${titleOf(device)}, so there is no Fmax: with its wrapper it needs ${need} ${what}`,
  });
  // A logic cell holds one LUT and one flip-flop.
  const least = Math.max(mapped.area, mapped.flipFlops) + wrapper.cells;
  if (least > part.luts) return tooLarge(`at least ${least}`);
  if (mapped.blockRams! > part.blockRams) return tooLarge(String(mapped.blockRams), `block RAMs, of ${part.blockRams}`);
  if (!findTool(tool)) return { note: `there is no Fmax, since ${installHint(tool)}` };

  writeFileSync(join(run.cwd, 'wrapper.v'), wrapper.verilog);
  // A current Yosys marks what it flattened with cells that nextpnr 0.4 cannot place.
  const wrapping = [`${synthesis} -top ${wrapper.top}`, 'delete t:$scopeinfo', 'write_json wrapped.json'];
  await yosys(['read_verilog mapped.v wrapper.v', ...wrapping], run, 'wrapper');
  const files = ['--json', 'wrapped.json', '--report', 'routed.json'];
  const timing = [...(clockMHz === undefined ? [] : ['--freq', String(clockMHz)]), '--timing-allow-fail'];
  const routed = await runTool(tool, [...part.flags, ...flags, ...files, '--seed', String(seed), ...timing], run);
  if (!routed.ok && saysFull(routed.log))
    return tooLarge(String(figureIn(routed.log, new RegExp(`${logicCell}:\\s*(\\d+)`), 'cell count')));
  expectSuccess(tool, routed);
  const [report, netlist] = ['routed.json', 'wrapped.json'].map((file) => readFileSync(join(run.cwd, file), 'utf8'));
  const fmax = figureIn(report, /"achieved":\s*([\d.]+)/, 'Fmax');
  const version = /Version ([^)\s]+)/.exec((await runTool(tool, ['--version'], { cwd: run.cwd })).log)?.[1] ?? '';
  return {
    tools: [...mapped.tools, `${tool} ${version}`.trim()],
    fits: true,
    delayNs: rounded(1000 / fmax),
    fmaxMHz: rounded(fmax),
    criticalPath: placedPath(report, netlist, wrapper.top),
  };
}
