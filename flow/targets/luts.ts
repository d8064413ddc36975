import type { RunOptions } from '../../system/tools.js';
import { yosys } from '../../system/yosys.js';
import { countOf, LONGEST_PATH, readLongestPath, readStats, STAT } from '../yosys-stats.js';
import type { Measured } from './target.js';

export interface LutFamily {
  readonly lutName: string;
  readonly luts: RegExp;
  readonly flipFlops: RegExp;
  /** Selects the clocked cells, which `ltp` does not know by itself. */
  readonly clocked: string;
}

/** Runs `mapping` on the design, and counts what it leaves. */
export async function mapToLuts(mapping: readonly string[], family: LutFamily, run: RunOptions): Promise<Measured> {
  await yosys(['read_verilog rtl.v', ...mapping, STAT, `delete ${family.clocked}`, LONGEST_PATH], run);
  const stats = readStats(run.cwd);
  const luts = countOf(stats, family.luts);
  return {
    tools: [stats.tool],
    area: luts,
    areaUnit: family.lutName,
    luts,
    flipFlops: countOf(stats, family.flipFlops),
    depth: readLongestPath(run.cwd),
    depthUnit: 'LUTs',
  };
}
