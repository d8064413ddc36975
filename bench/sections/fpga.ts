import * as Plot from '@observablehq/plot';
import { colourOf, drawPlot, sideBySide } from '../../flow/plot.js';
import { synthesize } from '../../flow/synth.js';
import { generate, type Report } from '../../generator/index.js';
import { code, table, twoAtOnce, type Section } from '../section.js';

export const fmax: Section = async () => {
  const stages = [1, 2, 3, 4, 6, 8, 12];
  const designs = (['structured', 'prime-factor'] as const).flatMap((arch) =>
    stages.map((pipeline) => ({ arch, pipeline })),
  );
  const points = await twoAtOnce(designs, async (options) => {
    const generated = generate({ m: 5, interface: 'valid', ...options });
    return { ...generated.report, ...(await synthesize(generated, { target: 'ice40' })) };
  });
  const colour = ({ arch }: Report): string => colourOf(arch);
  const curve = { x: 'pipeline', y: 'fmaxMHz', z: 'arch' };
  const plot = drawPlot(
    points.map(({ arch }) => arch),
    {
      x: { label: 'pipeline stages', ticks: stages, tickFormat: String },
      y: { label: 'Fmax (MHz), iCE40 HX8K, m = 5', zero: true, grid: true },
      color: { type: 'identity' },
      marks: [Plot.line(points, { ...curve, stroke: colour }), Plot.dot(points, { ...curve, fill: colour })],
    },
  );
  const rows = points.map((point) => [code(point.arch), point.pipeline, point.area, point.flipFlops, point.fmaxMHz]);
  return {
    'fmax.md': table(['architecture', 'stages', 'LUT4', 'flip-flops', 'Fmax, MHz'], rows),
    'fmax.svg': sideBySide([plot]),
  };
};
