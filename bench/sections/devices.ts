/** Designs that are built for a clock, and then placed. These need nextpnr-ecp5. */
import * as Plot from '@observablehq/plot';
import { colourOf, drawPlot, logAxis, sideBySide } from '../../flow/plot.js';
import type { MeasuredReport } from '../../flow/sweep/job.js';
import { range } from '../../generator/algebra/integers.js';
import { Random } from '../../generator/algebra/random.js';
import { generate, UsageError, type DesignOptions } from '../../generator/index.js';
import type { FamilyName } from '../../generator/options/devices.js';
import { requireTool } from '../../system/tools.js';
import { code, measured, reportsOf, table, type Section } from '../section.js';

const medianOf = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The clock that is asked for, or the one that its refusal names. */
function reachable(options: DesignOptions, clock: number): number {
  try {
    generate({ ...options, clock });
    return clock;
  } catch (error) {
    const named = error instanceof UsageError && /--clock (\d+) works/.exec(error.message);
    if (!named) throw error;
    return Number(named[1]);
  }
}

const STREAM: DesignOptions = { m: 8, arch: 'auto', beat: 16, for: 'ecp5' };
const KR4: DesignOptions = { code: 'kr4-528-514', decoder: true, beat: 16, for: 'ecp5' };
const [WANTED_MHZ, SEEDS] = [200, 3];

export const devices: Section = async () => {
  requireTool('nextpnr-ecp5');
  const rows = [];
  for (const design of [STREAM, KR4]) {
    const options = { ...design, clock: reachable(design, WANTED_MHZ) };
    const reports = await measured(
      range(SEEDS).map((seed) => ({ options, synth: { target: 'ecp5', seed: seed + 1 } })),
    );
    const [{ command, synthesis, estimatedMHz }] = reports;
    const { luts, depth, flipFlops, blockRams } = synthesis!;
    const clocks = reports.map((report) => Math.round(report.synthesis!.fmaxMHz!));
    rows.push([code(command), luts, depth, flipFlops, blockRams, estimatedMHz, medianOf(clocks), clocks.join(', ')]);
  }
  const titles = ['options', 'LUT4', 'levels', 'flip-flops', 'block RAMs', 'estimated MHz', 'placed MHz', 'by seed'];
  return { 'devices.md': table(titles, rows) };
};

type Choose = <T>(...choices: T[]) => T;

const reedSolomon = (pick: Choose): DesignOptions => ({
  m: pick(6, 7, 8),
  nroots: pick(8, 10, 12),
  length: pick(40, 52, 63),
});
const bch = (pick: Choose): DesignOptions => ({ m: pick(7, 8, 10), bch: pick(3, 5), beat: pick(2, 4, 16) });

/** Every kind of design. All fit an iCE40 HX8K, and `make delays` fits the model to none of them. */
const KINDS: readonly ((pick: Choose) => DesignOptions)[] = [
  (pick) => ({ m: pick(6, 8), arch: pick('additive', 'cse'), inputs: pick('0..11', '0..19'), outputs: '0..23' }),
  (pick) => ({ m: 6, arch: 'prime-factor', parallel: pick(1, 2) }),
  (pick) => ({ m: pick(4, 6), arch: 'prime-factor', fold: 'stream', beat: pick(1, 2, 3) }),
  (pick) => ({ ...reedSolomon(pick), syndromes: true, beat: pick(2, 4, 6) }),
  (pick) => ({ ...reedSolomon(pick), chien: true, beat: pick(2, 6, 8) }),
  (pick) => ({ ...reedSolomon(pick), encoder: true, beat: pick(1, 2, 3), gapless: pick(false, true) }),
  (pick) => ({ ...reedSolomon(pick), decoder: true, beat: pick(1, 2, 3), erasures: pick(false, true) }),
  (pick) => ({ ...bch(pick), encoder: true }),
  (pick) => ({ ...bch(pick), decoder: true }),
  (pick) => ({ m: pick(5, 6), nroots: pick(2, 4), length: pick(12, 18), decoder: true, interface: 'handshake' }),
];

const CLOSURE_SEED = 1;

/** No design reaches it, so its refusal names the fastest clock. */
const TOO_FAST_MHZ = 5000;

/** Each at a clock from half of its fastest to all of it. */
function seededDesigns(): (DesignOptions & { for: FamilyName })[] {
  const random = new Random(CLOSURE_SEED);
  const pick: Choose = (...choices) => choices[random.below(choices.length)];
  return (['ice40', 'ecp5'] as const).flatMap((family) =>
    KINDS.map((draw) => {
      const options = { ...draw(pick), for: family };
      return { ...options, clock: Math.floor((reachable(options, TOO_FAST_MHZ) * (50 + random.below(51))) / 100) };
    }),
  );
}

export const closure: Section = async () => {
  requireTool('nextpnr-ecp5');
  const designs = seededDesigns();
  const reports = await measured(designs.map((options) => ({ options, synth: { target: options.for } })));
  const points = reports.map(({ command, estimatedMHz, synthesis }, at) => {
    const { for: family, clock } = designs[at];
    return { command, family, clock: clock!, estimated: estimatedMHz!, placed: synthesis!.fmaxMHz ?? 0 };
  });
  const closed = points.filter(({ placed, clock }) => placed >= clock).length;
  const errors = points.map(({ estimated, placed }) => Math.round(100 * Math.abs(estimated / placed - 1)));
  const clocks = points.flatMap(({ estimated, placed }) => [estimated, placed]);
  const ends = [Math.min(...clocks), Math.max(...clocks)].map((mhz) => [mhz, mhz]);
  const plot = drawPlot(
    points.map(({ family }) => family),
    {
      x: logAxis('estimated, MHz', clocks),
      y: logAxis('placed, MHz', clocks),
      color: { type: 'identity' },
      marks: [
        Plot.line(ends, { stroke: '#999' }),
        Plot.dot(points, {
          x: 'estimated',
          y: 'placed',
          r: 4,
          fill: ({ family }: (typeof points)[0]) => colourOf(family),
        }),
      ],
    },
  );
  const rows = points.map(({ command, estimated, placed, clock }) => [
    code(command),
    estimated,
    Math.floor(placed),
    placed >= clock ? 'yes' : 'no',
  ]);
  const summary =
    `${closed} of ${points.length} close timing at the first try. ` +
    `The estimate is off by ${medianOf(errors)}% in the median, and by ${Math.max(...errors)}% at most.`;
  return {
    'closure.md': `${summary}\n\n${table(['options', 'estimated MHz', 'placed MHz', 'closes'], rows)}`,
    'closure.svg': sideBySide([plot]),
  };
};

const CURVES: readonly (readonly [title: string, options: DesignOptions, clocks: readonly number[]])[] = [
  ['n = 63, a vector a clock', { m: 6, arch: 'auto', interface: 'valid', for: 'ecp5' }, [40, 80, 120, 160, 200, 240]],
  [
    'RS(204,188) decoder, 4 symbols a clock',
    { code: 'dvb-204-188', decoder: true, beat: 4, for: 'ecp5' },
    [40, 70, 100, 130, 160],
  ],
];

/** From the reports, with no placing. */
export const curves: Section = async () => {
  const plots = [];
  for (const [title, options, clocks] of CURVES) {
    const reports = await reportsOf(clocks.map((clock) => ({ ...options, clock })));
    const pointsOf = (series: string, countOf: (report: MeasuredReport) => number): object[] =>
      reports.map((report, at) => ({ series, colour: colourOf(series), clock: clocks[at], count: countOf(report) }));
    const points = [...pointsOf('LUTs', ({ luts }) => luts!), ...pointsOf('flip-flops', ({ flipFlops }) => flipFlops)];
    const curve = { x: 'clock', y: 'count', z: 'series' };
    plots.push(
      drawPlot(['LUTs', 'flip-flops'], {
        x: { label: '--clock, MHz', ticks: clocks },
        y: { label: `${title}, on the ECP5`, zero: true, grid: true },
        color: { type: 'identity' },
        marks: [Plot.line(points, { ...curve, stroke: 'colour' }), Plot.dot(points, { ...curve, fill: 'colour' })],
      }),
    );
  }
  return { 'curves.svg': sideBySide(plots) };
};
