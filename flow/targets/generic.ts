import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasArithmetic, TRANSISTORS } from '../../generator/cost/count.js';
import { yosys } from '../../system/yosys.js';
import {
  asWritten,
  countOf,
  figureIn,
  FLATTEN,
  LONGEST_PATH,
  pricedTransistors,
  readLongestPath,
  readStats,
  STAT,
} from '../yosys-stats.js';
import type { Target } from './target.js';

/** Yosys's own count of the gates as written, flattened and without ABC. A loop or an undriven net fails it. */
export const generic: Target = {
  needs: [],
  async measure({ design, netlist, report }, _, run) {
    // Yosys builds an adder or a table with no regard for its constants, so those are folded in.
    const tidying = hasArithmetic(netlist.top) ? ['opt_expr -mux_bool -undriven', 'opt_merge'] : [];
    const bits = ['memory_unpack', 'tee -q -o memory.txt stat'];
    await yosys(
      [...asWritten(design.name), ...FLATTEN, 'check -assert', ...tidying, 'opt_clean', LONGEST_PATH, STAT, ...bits],
      run,
    );
    const stats = readStats(run.cwd);
    const memories = readFileSync(join(run.cwd, 'memory.txt'), 'utf8').replace(
      /Number of memory bits: +(\d+)/,
      '$1 memory bits',
    );
    const memoryBits = report.memoryBits > 0 ? figureIn(memories, /(\d+) +memory bits/, 'count of memory bits') : 0;
    return {
      tools: [stats.tool],
      area: pricedTransistors(stats) + TRANSISTORS.memoryBits * memoryBits,
      areaUnit: 'transistors',
      flipFlops: countOf(stats, /DFF/),
      depth: readLongestPath(run.cwd),
      depthUnit: 'gates',
    };
  },
};
