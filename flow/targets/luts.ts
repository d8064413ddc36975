import type { RunOptions } from '../../system/tools.js';
import { yosys } from '../../system/yosys.js';
import { countOf, FLATTEN, LONGEST_PATH, readLongestPath, readStats, STAT, weighed } from '../yosys-stats.js';
import type { Weights } from '../yosys-stats.js';
import type { Measured } from './target.js';

export interface LutFamily {
  readonly lutName: string;
  /** With the LUTs that serve as shift registers and as RAM. */
  readonly luts: Weights;
  readonly blockRams: Weights;
  readonly flipFlops: RegExp;
  /** Selects the clocked cells, which `ltp` does not know by itself. */
  readonly clocked: string;
}

/** Runs `mapping` on the design, and counts what it leaves. `after` sees the flat netlist. */
export async function mapToLuts(
  mapping: string,
  family: LutFamily,
  run: RunOptions,
  after: readonly string[] = [],
): Promise<Measured> {
  await yosys(
    ['read_verilog rtl.v', mapping, ...FLATTEN, 'opt_clean', ...after, STAT, `delete ${family.clocked}`, LONGEST_PATH],
    run,
  );
  const stats = readStats(run.cwd);
  const luts = weighed(stats, family.luts);
  return {
    tools: [stats.tool],
    area: luts,
    areaUnit: family.lutName,
    luts,
    blockRams: weighed(stats, family.blockRams),
    flipFlops: countOf(stats, family.flipFlops),
    depth: readLongestPath(run.cwd),
    depthUnit: 'LUTs',
  };
}
