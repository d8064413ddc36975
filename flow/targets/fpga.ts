/** Families that Yosys maps but no tool here places. Wide multiplexer cells are off, so that LUT counts compare. */
import { mapToLuts } from './luts.js';
import type { Target } from './target.js';

export const xilinx: Target = {
  needs: [],
  measure: ({ design }, _, run) =>
    mapToLuts(
      [`synth_xilinx -flatten -noiopad -noclkbuf -nowidelut -top ${design.name}`],
      { lutName: 'LUT6', luts: /^(LUT\d|INV|SRL.*)$/, flipFlops: /^FD/, clocked: 't:FD* t:SRL*' },
      run,
    ),
};

export const ecp5: Target = {
  needs: [],
  measure: ({ design }, _, run) =>
    mapToLuts(
      [`synth_ecp5 -nowidelut -top ${design.name}`],
      { lutName: 'LUT4', luts: /^LUT4$/, flipFlops: /^TRELLIS_FF$/, clocked: 't:TRELLIS_FF' },
      run,
    ),
};
