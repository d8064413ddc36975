import { hasArithmetic, TRANSISTORS } from '../../generator/cost/count.js';
import { countAsWritten } from '../yosys-stats.js';
import type { Target } from './target.js';

export const generic: Target = {
  needs: [],
  async measure({ design, netlist }, _, run) {
    // Yosys builds an adder or a table with no regard for its constants, so those are folded in.
    const tidying = hasArithmetic(netlist.top) ? ['opt_expr -mux_bool -undriven', 'opt_merge'] : [];
    const { tool, transistors, memoryBits, flipFlops, depth } = await countAsWritten(design.name, run, tidying);
    return {
      tools: [tool],
      area: transistors + TRANSISTORS.memoryBits * memoryBits,
      areaUnit: 'transistors',
      flipFlops,
      depth,
      depthUnit: 'gates',
    };
  },
};
