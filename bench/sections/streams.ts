import * as Plot from '@observablehq/plot';
import { colourOf, drawPlot, logAxis, sideBySide } from '../../flow/plot.js';
import type { Entry } from '../../flow/table.js';
import type { Report } from '../../generator/designs/report.js';
import type { DesignOptions } from '../../generator/options/types.js';
import { clocksOf, code, reportsOf, table, type Section } from '../section.js';

const framesIn = ({ memoryBits, m, n }: Report): string => (memoryBits / (m * n)).toFixed(2);

/** Designs for an FPGA, as Yosys maps them for Xilinx. */
async function xilinxTable(designs: readonly DesignOptions[]): Promise<string> {
  const rows = (await reportsOf(designs, 'xilinx')).map((report) => {
    const { luts, depth, flipFlops, blockRams } = report.synthesis!;
    return [code(report.command), luts, depth, flipFlops, blockRams, framesIn(report), report.latency];
  });
  return table(['options', 'LUT6', 'levels', 'flip-flops', 'block RAMs', 'frames of RAM', 'latency'], rows);
}

async function memoryTable(designs: readonly DesignOptions[]): Promise<string> {
  const rows = (await reportsOf(designs)).map((report) => [
    code(report.command),
    framesIn(report),
    report.transistors,
    report.latency,
  ]);
  return table(['options', 'frames of RAM', 'transistors', 'latency'], rows);
}

const streamsAt = (...shapes: [m: number, beat: number][]): DesignOptions[] =>
  shapes.map(([m, beat]) => ({ m, arch: 'auto', beat }));

export const streams: Section = async () => {
  const loops = await reportsOf([
    { code: 'dvb-204-188', chien: true, beat: 1 },
    { code: 'kp4-544-514', chien: true, beat: 16 },
    { code: 'dvb-204-188', syndromes: true, beat: 1 },
    ...[32, 68, 136].map((beat) => ({ code: 'kp4-544-514', syndromes: true, beat })),
  ]);
  return {
    'streams.md': await xilinxTable([
      ...streamsAt([8, 1], [8, 4], [8, 16], [10, 1], [12, 1]).map((options): DesignOptions => ({
        ...options,
        for: 'lut6',
        maxLevels: 3,
      })),
      ...streamsAt([8, 1]),
    ]),
    'frames.md': await memoryTable(streamsAt([8, 1], [8, 4], [8, 16], [12, 1], [12, 4], [14, 1], [15, 1], [16, 1])),
    'loops.md': table(
      ['options', 'architecture', 'block', 'XOR2', 'transistors'],
      loops.map(({ command, arch, blockArch, xor2, transistors }) => [
        code(command),
        code(arch),
        blockArch && code(blockArch),
        xor2,
        transistors,
      ]),
    ),
  };
};

const WIDTHS = [
  1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 16, 17, 20, 24, 32, 40, 51, 64, 68, 85, 100, 128, 136, 181, 182, 255, 272, 400, 544,
];

export const widths: Section = async () => {
  const curves = [
    { title: 'the 255-point transform', options: { m: 8, arch: 'auto' as const }, most: 255 },
    { title: 'RS(544,514) syndromes', options: { code: 'kp4-544-514', syndromes: true }, most: 544 },
  ];
  const [plots, dips]: [string[], Entry[][]] = [[], []];
  const seriesOf = ({ arch, fold }: Report): string => (fold === 'stream' ? 'stream' : arch);
  for (const { title, options, most } of curves) {
    const beats = WIDTHS.filter((beat) => beat <= most);
    const points = await reportsOf(beats.map((beat) => ({ ...options, beat })));
    const place = { x: 'beat', y: 'transistors' };
    plots.push(
      drawPlot(points.map(seriesOf), {
        x: logAxis('symbols a beat', beats),
        y: logAxis(
          `transistors: ${title}`,
          points.map(({ transistors }) => transistors),
        ),
        color: { type: 'identity' },
        marks: [
          Plot.line(points, { ...place, stroke: '#999' }),
          Plot.dot(points, { ...place, fill: (point: Report) => colourOf(seriesOf(point)) }),
        ],
      }),
    );
    points.slice(1).forEach((wider, at) => {
      const { beat, transistors, interval } = points[at];
      if (wider.transistors < transistors)
        dips.push([
          title,
          `${beat} to ${wider.beat}`,
          `${interval} to ${wider.interval}`,
          code(seriesOf(wider)),
          transistors,
          wider.transistors,
        ]);
    });
  }
  return {
    'widths.svg': sideBySide(plots),
    'dips.md': table(['design', 'W', 'beats', 'built as', 'transistors before', 'after'], dips),
  };
};

export const clocks: Section = async () => {
  const small = { m: 5, arch: 'auto', interface: 'valid' } as const;
  const designs: DesignOptions[] = [
    { m: 8, arch: 'auto', beat: 1 },
    { code: 'dvb-204-188', decoder: true },
    { code: 'dvb-204-188', decoder: true, for: 'lut4', maxLevels: 3 },
    ...[small, { ...small, pipeline: 4 }].flatMap((design) => [design, { ...design, for: 'lut4' as const }]),
  ];
  const rows = [];
  for (const options of designs) {
    const { report, clocks: megahertz } = await clocksOf(options, 4);
    const { luts, depth, flipFlops, blockRams } = report.synthesis!;
    rows.push([code(report.command), luts, depth, flipFlops, blockRams, megahertz]);
  }
  return { 'clocks.md': table(['options', 'LUT4', 'levels', 'flip-flops', 'block RAMs', 'Fmax, MHz'], rows) };
};
