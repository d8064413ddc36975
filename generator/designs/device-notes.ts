/** What a user should know about a design on its FPGA. */
import { sum } from '../algebra/integers.js';
import { memoriesIn, type Netlist } from '../netlist/ir.js';
import { FAMILIES, partOf, titleOf } from '../options/devices.js';
import type { Design } from '../options/types.js';
import type { Report } from './report.js';

export const UNCHECKED = 'unchecked against any placer';

/** For a design with a device. */
export const describeEstimate = ({ device }: Design, { estimatedMHz, estimateUnchecked }: Report): string =>
  `about ${estimatedMHz} MHz on the ${titleOf(device!)}, an estimate${estimateUnchecked ? ` that is ${UNCHECKED}` : ''}`;

function smallMemoryNotes({ technology, options }: Design, { top }: Netlist): string[] {
  if (technology !== 'lut4' || options.ram === 'block') return [];
  const { length } = memoriesIn(top).filter(({ inBlock, depth }) => inBlock && depth <= FAMILIES.ecp5.deepestInLogic);
  if (length === 0) return [];
  return [
    `--for lut4 assumes an iCE40, so it puts ${length} small ${length === 1 ? 'memory' : 'memories'} in block RAM; ` +
      'on an ECP5, --for ecp5 uses distributed RAM, which is faster',
  ];
}

function capacityNotes({ device }: Design, { top }: Netlist, { luts = 0, flipFlops, blockRams = 0 }: Report): string[] {
  const part = device && partOf(device);
  if (!part) return [];
  const stored = memoriesIn(top).map(({ inLogic, depth, width }) => (inLogic === 'registers' ? depth * width : 0));
  const needs = [
    [luts, part.luts, 'LUTs'],
    [flipFlops + sum(stored), part.luts, 'flip-flops'],
    [blockRams, part.blockRams, 'block RAMs'],
  ] as const;
  return needs
    .filter(([needed, present]) => needed > present)
    .map(([needed, present, what]) => `this design needs ${needed} ${what}, and the ${titleOf(device)} has ${present}`);
}

export const deviceNotes = (design: Design, netlist: Netlist, report: Report): string[] => [
  ...smallMemoryNotes(design, netlist),
  ...capacityNotes(design, netlist, report),
  ...(report.estimateUnchecked && design.clockMHz ? [`the clock is ${describeEstimate(design, report)}`] : []),
];
