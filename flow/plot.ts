/** SVG plots by Observable Plot, drawn without a browser. */
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { distinct } from '../generator/algebra/lists.js';

/** Okabe and Ito's palette, which colour-blind readers can tell apart. */
const COLOURS: Readonly<Record<string, string | undefined>> = {
  structured: '#0072b2',
  cse: '#56b4e9',
  'prime-factor': '#d55e00',
  additive: '#009e73',
  direct: '#cc79a7',
  horner: '#e69f00',
  stream: '#882255',
  'wang-zhu': '#000000',
  ice40: '#0072b2',
  ecp5: '#d55e00',
  LUTs: '#0072b2',
  'flip-flops': '#d55e00',
  '3 levels': '#d55e00',
  '4 levels': '#e69f00',
  '5 levels': '#009e73',
  '6 levels': '#0072b2',
  '7 levels': '#cc79a7',
};

export const colourOf = (series: string): string => COLOURS[series] ?? '#555555';

export const [PLOT_WIDTH, PLOT_HEIGHT] = [560, 400];
export const PLOT_MARGINS = { top: 48, left: 64, bottom: 44, right: 20 };

export function logAxis(label: string, values: readonly number[]): Plot.ScaleOptions {
  const domain = [Math.min(...values) / 1.25, Math.max(...values) * 1.25];
  const steps = domain[1] / domain[0] > 1000 ? [1] : domain[1] / domain[0] > 6 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
  const ticks = Array.from({ length: 16 }, (_, at) => steps.map((step) => Number(`${step}e${at - 5}`))).flat();
  const tickFormat = (value: number): string =>
    value.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 3 });
  return {
    // Plot's 'log' blanks labels such as 7 and 63, whatever the format. This is the same scale without that rule.
    type: 'symlog',
    constant: domain[0] / 1e6,
    label,
    domain,
    grid: true,
    ticks: ticks.filter((tick) => tick >= domain[0] && tick <= domain[1]),
    tickFormat,
  };
}

/** A self-contained SVG element, with a legend of `series` along its top. */
export function drawPlot(series: readonly string[], { marks = [], ...options }: Plot.PlotOptions): string {
  let offset = -56;
  const legend = distinct(series).map((name) => {
    const dx = offset;
    offset += 24 + 6.8 * name.length;
    return Plot.text([`● ${name}`], { frameAnchor: 'top-left', dx, dy: -24, fill: colourOf(name), fontWeight: 'bold' });
  });
  const svg = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: PLOT_WIDTH,
    height: PLOT_HEIGHT,
    marginTop: PLOT_MARGINS.top,
    marginLeft: PLOT_MARGINS.left,
    marginBottom: PLOT_MARGINS.bottom,
    marginRight: PLOT_MARGINS.right,
    marks: [...legend, ...marks],
    ...options,
  });
  svg.setAttribute('style', 'background: white; color: #222; font-size: 12px');
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('xmlns:xlink', 'http://www.w3.org/1999/xlink');
  return svg.outerHTML;
}

/** Plots in a row, as one SVG file. */
export function sideBySide(plots: readonly string[]): string {
  const size = `width="${plots.length * PLOT_WIDTH}" height="${PLOT_HEIGHT}"`;
  const panels = plots.map((plot, at) => `<g transform="translate(${at * PLOT_WIDTH})">${plot}</g>\n`);
  const box = `viewBox="0 0 ${plots.length * PLOT_WIDTH} ${PLOT_HEIGHT}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${box}>\n<rect ${size} fill="white"/>\n${panels.join('')}</svg>\n`;
}
