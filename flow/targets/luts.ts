import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { RunOptions } from '../../system/tools.js';
import { yosys } from '../../system/yosys.js';
import { countOf, FLATTEN, readStats, STAT, weighed } from '../yosys-stats.js';
import type { Weights } from '../yosys-stats.js';
import { levelsOf, type MappedCell, type PathCells } from './levels.js';
import type { Measured } from './target.js';

export interface LutFamily {
  /** The command of Yosys, without its top. */
  readonly synthesis: string;
  readonly lutName: string;
  /** With the LUTs that serve as shift registers and as RAM. */
  readonly luts: Weights;
  readonly blockRams: Weights;
  readonly flipFlops: RegExp;
  readonly path: PathCells;
}

/** Maps the design, and counts what it leaves in mapped.v. */
export async function mapToLuts(top: string, family: LutFamily, run: RunOptions): Promise<Measured> {
  await yosys(
    [
      'read_verilog rtl.v',
      `${family.synthesis} -top ${top}`,
      ...FLATTEN,
      'opt_clean',
      'write_verilog -noattr mapped.v',
      STAT,
      'setattr -unset src',
      'write_json mapped.json',
    ],
    run,
  );
  const stats = readStats(run.cwd);
  const { modules } = JSON.parse(readFileSync(join(run.cwd, 'mapped.json'), 'utf8')) as {
    modules: Record<string, { attributes: { top?: string }; cells: Record<string, MappedCell> }>;
  };
  const { cells } = Object.values(modules).find(({ attributes }) => attributes.top)!;
  const luts = weighed(stats, family.luts);
  return {
    tools: [stats.tool],
    area: luts,
    areaUnit: family.lutName,
    luts,
    blockRams: weighed(stats, family.blockRams),
    flipFlops: countOf(stats, family.flipFlops),
    depth: levelsOf(Object.values(cells), family.path),
    depthUnit: 'LUTs',
  };
}
