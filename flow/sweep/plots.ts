/** The plots of a sweep. With `linked`, each point leads to its design on the page. */
import * as Plot from '@observablehq/plot';
import { minBy } from '../../generator/algebra/lists.js';
import { colourOf, drawPlot, logAxis, PLOT_HEIGHT, PLOT_MARGINS, PLOT_WIDTH } from '../plot.js';
import { lutLevelsOf, lutsOf, type Row } from './rank.js';

interface Placed {
  readonly x: number;
  readonly y: number;
  readonly label: string;
}

/** Copies, symbols a beat and stages, of those that it has. */
const labelOf = ({ parallel, beat, pipeline }: Row): string =>
  [parallel && `P${parallel}`, beat && `W${beat}`, `S${pipeline}`].filter(Boolean).join(' ');

/** In pixels: a letter of a label, and the gap between a label and its point. */
const [LETTER_WIDTH, LETTER_HEIGHT, GAP] = [5.2, 9, 8];

const SIDES = [
  { dx: GAP, dy: 0, textAnchor: 'start' },
  { dx: -GAP, dy: 0, textAnchor: 'end' },
  { dx: 0, dy: GAP + 3, textAnchor: 'middle' },
  { dx: 0, dy: -GAP - 3, textAnchor: 'middle' },
] as const;

/** Each label goes to the side of its point where it covers the fewest other labels and labelled points. */
function labelMarks(points: readonly Placed[], x: Plot.ScaleOptions, y: Plot.ScaleOptions): Plot.Markish[] {
  const pixelOf = (value: number, { domain }: Plot.ScaleOptions, length: number): number => {
    const [low, high] = domain as number[];
    return (length * Math.log(value / low)) / Math.log(high / low);
  };
  const centres = points.map((point) => ({
    x: pixelOf(point.x, x, PLOT_WIDTH - PLOT_MARGINS.left - PLOT_MARGINS.right),
    y: -pixelOf(point.y, y, PLOT_HEIGHT - PLOT_MARGINS.top - PLOT_MARGINS.bottom),
  }));
  const taken = centres.map((centre) => ({ ...centre, width: GAP }));
  const sides = points.map(({ label }, at) => {
    const width = LETTER_WIDTH * label.length;
    const boxOf = ({ dx, dy }: (typeof SIDES)[number]): (typeof taken)[number] => ({
      x: centres[at].x + dx + (Math.sign(dx) * width) / 2,
      y: centres[at].y + dy,
      width,
    });
    const side = minBy(SIDES, (each) => {
      const box = boxOf(each);
      return taken.filter(
        (other) => Math.abs(other.x - box.x) < (other.width + width) / 2 && Math.abs(other.y - box.y) < LETTER_HEIGHT,
      ).length;
    });
    taken.push(boxOf(side));
    return side;
  });
  return SIDES.map((side) =>
    Plot.text(
      points.filter((_, at) => sides[at] === side),
      { x: 'x', y: 'y', text: 'label', fontSize: LETTER_HEIGHT, pointerEvents: 'none', ...side },
    ),
  );
}

function scatter(
  rows: readonly Row[],
  key: 'throughput' | 'latencyTime' | 'energy',
  label: string,
  linked: boolean,
): string {
  const points = rows
    .map((row, id) => ({ ...row, id, x: row[key] ?? 0, y: Math.max(1, row.area), label: labelOf(row) }))
    .filter(({ x }) => x > 0);
  type Point = (typeof points)[number];
  const dots = (pareto: boolean): Plot.Markish =>
    Plot.dot(
      points.filter((point) => point.pareto === pareto),
      {
        x: 'x',
        y: 'y',
        r: pareto ? 5.5 : 4,
        stroke: ({ arch }: Point) => colourOf(arch),
        fill: ({ arch }: Point) => (pareto ? colourOf(arch) : 'white'),
        title: 'command',
        href: linked ? ({ id }: Point) => `#design-${id}` : undefined,
      },
    );
  const x = logAxis(
    label,
    points.map((point) => point.x),
  );
  const y = logAxis(
    `area (${rows[0].areaUnit}); filled points are the Pareto front, with P copies and S stages`,
    points.map((point) => point.y),
  );
  const front = points.filter(({ pareto }) => pareto);
  return drawPlot(points.map(({ arch }) => arch).sort(), {
    x,
    y,
    color: { type: 'identity' },
    marks: [dots(false), dots(true), ...labelMarks(front, x, y)],
  });
}

/** For a sweep over the bus in LUTs: a line for each number of levels. */
function ratePlot(rows: readonly Row[], linked: boolean): string[] {
  const points = rows
    .map((row, id) => ({
      id,
      command: row.command,
      y: row.bitsPerClock,
      x: lutsOf(row) ?? 0,
      levels: lutLevelsOf(row) ?? 0,
    }))
    .filter(({ x }) => x > 0)
    .map((point) => ({ ...point, series: `${point.levels} levels` }))
    .sort((a, b) => a.levels - b.levels || a.y - b.y || a.x - b.x);
  if (points.length === 0 || rows.some(({ beat }) => beat === null)) return [];
  type Point = (typeof points)[number];
  const colour = ({ series }: Point): string => colourOf(series);
  const href = linked ? ({ id }: Point): string => `#design-${id}` : undefined;
  return [
    drawPlot(
      points.map(({ series }) => series),
      {
        x: logAxis(
          'LUTs',
          points.map(({ x }) => x),
        ),
        y: logAxis(
          'bits a clock',
          points.map(({ y }) => y),
        ),
        color: { type: 'identity' },
        marks: [
          Plot.line(points, { x: 'x', y: 'y', z: 'series', stroke: colour, strokeWidth: 1 }),
          Plot.dot(points, { x: 'x', y: 'y', r: 4, fill: colour, title: 'command', href }),
        ],
      },
    ),
  ];
}

export const plotsOf = (rows: readonly Row[], linked: boolean): string[] => [
  scatter(rows, 'throughput', `throughput (${rows[0].throughputUnit})`, linked),
  scatter(rows, 'latencyTime', `delay from input to output (${rows[0].timeUnit})`, linked),
  ...(rows[0].energy === undefined
    ? []
    : [scatter(rows, 'energy', 'energy (toggles + enabled, for one vector)', linked)]),
  ...ratePlot(rows, linked),
];
