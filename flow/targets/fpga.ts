/** Families that Yosys maps but no tool here places. Wide multiplexer cells are off, so that LUT counts compare. */
import { mapToLuts, type LutFamily } from './luts.js';
import type { Target } from './target.js';

const XILINX: LutFamily = {
  lutName: 'LUT6',
  luts: [
    [/^(LUT\d|INV|SRL.*|RAM(32|64)X1S)$/, 1],
    [/^RAM((32|64)X1D|128X1S)$/, 2],
    [/^RAM(32M|64M|128X1D|256X1S)$/, 4],
  ],
  blockRams: [
    [/^RAMB18/, 1],
    [/^RAMB36/, 2],
  ],
  flipFlops: /^FD/,
  path: { lut: /^LUT\d$/, carry: ['CARRY4', 'CI'], free: /^(INV|MUXF\d)$/ },
};

/** A carry cell is a slice of two LUTs, and a distributed RAM takes three slices. */
const ECP5: LutFamily = {
  lutName: 'LUT4',
  luts: [
    [/^LUT4$/, 1],
    [/^CCU2C$/, 2],
    [/^TRELLIS_DPR16X4$/, 6],
  ],
  blockRams: [[/^(DP|PDPW)16KD$/, 1]],
  flipFlops: /^TRELLIS_FF$/,
  path: { lut: /^LUT4$/, carry: ['CCU2C', 'CIN'] },
};

export const xilinx: Target = {
  needs: [],
  measure: ({ design }, _, run) =>
    mapToLuts(`synth_xilinx -flatten -noiopad -noclkbuf -nowidelut -nodsp -top ${design.name}`, XILINX, run),
};

export const ecp5: Target = {
  needs: [],
  measure: ({ design }, _, run) => mapToLuts(`synth_ecp5 -nowidelut -top ${design.name}`, ECP5, run),
};
