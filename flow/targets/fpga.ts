/** The FPGA targets. Wide multiplexer cells are off, so that LUT counts compare. */
import { defaultPartOf, type FamilyName } from '../../generator/options/devices.js';
import { mapToLuts, type LutFamily } from './luts.js';
import { place, type Placer } from './placement.js';
import type { Target } from './target.js';

const XILINX: LutFamily = {
  synthesis: 'synth_xilinx -flatten -noiopad -noclkbuf -nowidelut -nodsp',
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

const ICE40: LutFamily = {
  synthesis: 'synth_ice40',
  lutName: 'LUT4',
  luts: [[/^SB_LUT4$/, 1]],
  blockRams: [[/^SB_RAM40_4K/, 1]],
  flipFlops: /^SB_DFF/,
  path: { lut: /^SB_LUT4$/, carry: ['SB_CARRY', 'CI'] },
};

/** A carry cell is a slice of two LUTs, and a distributed RAM takes three slices. */
const ECP5: LutFamily = {
  synthesis: 'synth_ecp5 -nowidelut',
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

export const LUT_FAMILIES: Readonly<Record<FamilyName, LutFamily>> = { xilinx: XILINX, ice40: ICE40, ecp5: ECP5 };

export const xilinx: Target = { needs: [], measure: ({ design }, _, run) => mapToLuts(design.name, XILINX, run) };

const placed = (family: FamilyName, placer: Omit<Placer, 'synthesis'>): Target => ({
  needs: [],
  timer: placer.tool,
  async measure(generated, { part = defaultPartOf(family), seed }, run) {
    const mapped = { ...(await mapToLuts(generated.design.name, LUT_FAMILIES[family], run)), part };
    const { synthesis } = LUT_FAMILIES[family];
    return { ...mapped, ...(await place(generated, mapped, { ...placer, synthesis }, { family, part, seed }, run)) };
  },
});

export const ice40 = placed('ice40', { tool: 'nextpnr-ice40', flags: [], logicCell: 'ICESTORM_LC' });

export const ecp5 = placed('ecp5', {
  tool: 'nextpnr-ecp5',
  flags: ['--lpf-allow-unconstrained'],
  logicCell: 'TRELLIS_COMB',
});
