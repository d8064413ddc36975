import { yosys } from '../../system/yosys.js';
import { asWritten, countOf, LONGEST_PATH, readLongestPath, readStats, STAT } from '../yosys-stats.js';
import type { Target } from './target.js';

/** Yosys's own count of the gates as written, flattened and without ABC. A loop or an undriven net fails it. */
export const generic: Target = {
  needs: [],
  async measure({ design }, _, run) {
    await yosys(
      [...asWritten(design.name), 'flatten', 'check -assert', 'opt_clean', LONGEST_PATH, `${STAT} -tech cmos`],
      run,
    );
    const stats = readStats(run.cwd);
    return {
      tools: [stats.tool],
      area: stats.transistors,
      areaUnit: 'transistors',
      flipFlops: countOf(stats, /DFF/),
      depth: readLongestPath(run.cwd),
      depthUnit: 'gates',
    };
  },
};
