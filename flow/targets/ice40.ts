/** LUTs from Yosys, and Fmax from nextpnr with the design inside a wrapper of three pins. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Generated } from '../../generator/designs/generate.js';
import { portsOf } from '../../generator/hdl/ports.js';
import { render } from '../../generator/hdl/templates.js';
import { expectSuccess, findTool, installHint, runTool } from '../../system/tools.js';
import { yosys } from '../../system/yosys.js';
import { figureIn } from '../yosys-stats.js';
import { mapToLuts, type LutFamily } from './luts.js';
import { ICE40_PARTS, rounded, type Target } from './target.js';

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

export const ICE40: LutFamily = {
  lutName: 'LUT4',
  luts: [[/^SB_LUT4$/, 1]],
  blockRams: [[/^SB_RAM40_4K/, 1]],
  flipFlops: /^SB_DFF/,
  path: { lut: /^SB_LUT4$/, carry: ['SB_CARRY', 'CI'] },
};

/** nextpnr also has "no BELs remaining" for a type of cell that it does not know. That is no matter of size. */
export const saysFull = (log: string): boolean =>
  /no BELs remaining to implement cell type 'ICESTORM_(LC|RAM)'|Unable to find legal placement|Failed to expand region/i.test(
    log,
  );

export const ice40: Target = {
  needs: [],
  async measure(generated, { part = 'hx8k', seed = 1 }, run) {
    const mapped = {
      ...(await mapToLuts(`synth_ice40 -top ${generated.design.name}`, ICE40, run)),
      part,
    };
    const wrapper = wrapperFor(generated);
    const capacity = ICE40_PARTS[part].cells;
    const tooLarge = (need: string, what = `logic cells, of ${capacity}`): typeof mapped => ({
      ...mapped,
      fits: false,
      note: `too large for the iCE40 ${part}, so there is no Fmax: with its wrapper it needs ${need} ${what}`,
    });
    // A logic cell holds one LUT and one flip-flop.
    const least = Math.max(mapped.area, mapped.flipFlops) + wrapper.cells;
    if (least > capacity) return tooLarge(`at least ${least}`);
    const { blockRams } = ICE40_PARTS[part];
    if (mapped.blockRams! > blockRams) return tooLarge(String(mapped.blockRams), `block RAMs, of ${blockRams}`);
    if (!findTool('nextpnr-ice40'))
      return { ...mapped, note: `there is no Fmax, since ${installHint('nextpnr-ice40')}` };

    writeFileSync(join(run.cwd, 'wrapper.v'), wrapper.verilog);
    // A current Yosys marks what it flattened with cells that nextpnr 0.4 cannot place.
    const wrapping = [`synth_ice40 -top ${wrapper.top}`, 'delete t:$scopeinfo', 'write_json wrapped.json'];
    await yosys(['read_verilog mapped.v wrapper.v', ...wrapping], run, 'wrapper');
    const flags = [
      `--${part}`,
      '--package',
      ICE40_PARTS[part].package,
      '--json',
      'wrapped.json',
      '--report',
      'routed.json',
    ];
    const routed = await runTool('nextpnr-ice40', [...flags, '--seed', String(seed), '--timing-allow-fail'], run);
    if (!routed.ok && saysFull(routed.log)) {
      return tooLarge(String(figureIn(routed.log, /ICESTORM_LC:\s*(\d+)/, 'cell count')));
    }
    expectSuccess('nextpnr-ice40', routed);
    const fmax = figureIn(readFileSync(join(run.cwd, 'routed.json'), 'utf8'), /"achieved":\s*([\d.]+)/, 'Fmax');
    const version =
      /Version ([^)\s]+)/.exec((await runTool('nextpnr-ice40', ['--version'], { cwd: run.cwd })).log)?.[1] ?? '';
    return {
      ...mapped,
      tools: [...mapped.tools, `nextpnr-ice40 ${version}`.trim()],
      fits: true,
      delayNs: rounded(1000 / fmax),
      fmaxMHz: rounded(fmax),
    };
  },
};
