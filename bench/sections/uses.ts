/** Points, matrices, products and shards. */
import { Field } from '../../generator/algebra/field.js';
import { range } from '../../generator/algebra/integers.js';
import { countCells } from '../../generator/cost/count.js';
import { elaborate } from '../../generator/designs/elaborate.js';
import { productCandidate } from '../../generator/designs/kinds/convolution.js';
import { generate, resolveDesign, type DesignOptions } from '../../generator/index.js';
import { DEFAULT_EFFORT } from '../../generator/options/names.js';
import { code, reportsOf, table, type Section } from '../section.js';

const IN_LUTS: DesignOptions = { for: 'lut6', maxLevels: 4 };
const SHARDS: DesignOptions = { scheme: 'isal-cauchy', beat: 16, for: 'lut6', maxLevels: 3, alwaysReady: true };

export const uses: Section = async () => {
  const designs: DesignOptions[] = [
    { poly: 0x1009, inputs: '0..64', points: 'bit-reversed', beat: 4, ...IN_LUTS },
    ...[1, 3, 8].map((beat) => ({ poly: 0x201b, inputs: '0..119', points: 'bit-reversed', beat, ...IN_LUTS })),
    { m: 8, convolve: true, beat: 4, ...IN_LUTS },
    { ...SHARDS, shards: '10+4', encoder: true },
    { ...SHARDS, shards: '10+4', decoder: true },
    { ...SHARDS, shards: '6+3', scheme: 'backblaze', decoder: true, beat: 4 },
  ];
  const rows = (await reportsOf(designs, 'xilinx')).map(({ command, synthesis, interval, patternCycles }) => {
    const { luts, depth, flipFlops, blockRams } = synthesis!;
    return [code(command), luts, depth, flipFlops, blockRams, patternCycles ?? interval];
  });
  return { 'uses.md': table(['options', 'LUT6', 'levels', 'flip-flops', 'block RAMs', 'clocks'], rows) };
};

export const products: Section = async () => {
  const designs: DesignOptions[] = [
    { m: 8, inputs: '0..127', convolve: true },
    { m: 6, inputs: '0..31', convolve: true },
  ];
  const rows = designs.map((options) => {
    const { command, xor2, and2 } = generate(options).report;
    const design = resolveDesign({ ...options, arch: 'direct' });
    const others = (['karatsuba', 'schoolbook'] as const).map((method) => {
      const counts = countCells(elaborate(design, [productCandidate(design, method)]).netlist);
      return counts.xor2 + counts.and2;
    });
    return [code(command), xor2 + and2, ...others];
  });
  return { 'products.md': table(['XOR2 + AND2', 'gen-cfft', 'Karatsuba', 'schoolbook'], rows) };
};

const byEntry = (rows: number, columns: number, entry: (row: number, column: number) => number): number[][] =>
  range(rows).map((row) => range(columns).map((column) => entry(row, column)));

const circulant = (first: readonly number[]): number[][] =>
  byEntry(first.length, first.length, (row, column) => first.at(column - row)!);

const STORAGE_FIELD = new Field(0x11d);

const MATRICES: readonly (readonly [name: string, options: DesignOptions, published: number])[] = [
  ["AES's MixColumns", { poly: 0x11b, matrix: circulant([2, 3, 1, 1]) }, 92],
  ['Anubis', { poly: 0x11d, matrix: byEntry(4, 4, (row, column) => [1, 2, 4, 6][row ^ column]) }, 99],
  ["Grøstl's MixBytes", { poly: 0x11b, matrix: circulant([2, 2, 3, 4, 5, 3, 5, 7]) }, 475],
  [
    "ISA-L's `rs` 10+4",
    { poly: 0x11d, matrix: byEntry(4, 10, (row, column) => STORAGE_FIELD.power(2, row * column)) },
    385,
  ],
];

const EFFORTS = [DEFAULT_EFFORT, 30_000];

export const matrices: Section = async () => {
  const rows = MATRICES.map(([name, options, published]) => [
    name,
    ...EFFORTS.map((effort) => generate({ ...options, effort }).report.xor2),
    published,
  ]);
  return { 'matrices.md': table(['XOR2', ...EFFORTS.map((effort) => code(`--effort ${effort}`)), 'published'], rows) };
};
