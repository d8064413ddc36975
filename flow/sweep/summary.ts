/** A sweep's results as a table, as CSV and as a page. */
import { stringify } from 'csv-stringify/sync';
import { groupBy } from '../../generator/algebra/lists.js';
import { UNCHECKED } from '../../generator/designs/device-notes.js';
import type { BlockArea } from '../../generator/designs/report.js';
import { render, VERSION } from '../../generator/hdl/templates.js';
import { toJson } from '../../system/json.js';
import { colourOf, sideBySide } from '../plot.js';
import { grouped, textTable, type Column } from '../table.js';
import { rounded } from '../targets/target.js';
import { plotsOf } from './plots.js';
import { lutLevelsOf, lutsOf, type Row } from './rank.js';
import { SUMMARY_FILES, type StoredResult } from './store.js';

const isOfAnotherRelease = ({ generator = VERSION }: Row): boolean => generator !== VERSION;

const blockRamsOf = ({ synthesis, blockRams }: Row): number | undefined => synthesis?.blockRams ?? blockRams;

function columnsFor(rows: readonly Row[]): Column<Row>[] {
  const when = (wanted: (row: Row) => unknown, column: Column<Row>): Column<Row>[] =>
    rows.some(wanted) ? [column] : [];
  return [
    { title: 'Pareto', of: ({ pareto }) => (pareto ? '*' : '') },
    { title: 'arch', of: ({ arch }) => arch },
    { title: 'fold', of: ({ fold }) => fold },
    { title: 'P', of: ({ parallel }) => parallel },
    ...when(({ beat }) => beat, { title: 'beat', of: ({ beat }) => beat }),
    { title: 'stages', of: ({ pipeline }) => pipeline },
    ...when(({ beat }) => beat, { title: 'bits a clock', of: ({ bitsPerClock }) => bitsPerClock }),
    { title: 'area', of: ({ area }) => area },
    { title: 'throughput', of: ({ throughput }) => throughput },
    { title: 'per M area', of: ({ throughputPerArea }) => throughputPerArea && rounded(1e6 * throughputPerArea) },
    ...when(({ energy }) => energy, { title: 'energy', of: ({ energy }) => energy }),
    { title: 'delay', of: ({ latencyTime }) => latencyTime },
    ...when(({ synthesis }) => synthesis?.fmaxMHz, { title: 'MHz', of: ({ synthesis }) => synthesis?.fmaxMHz }),
    ...when(({ estimatedMHz }) => estimatedMHz, { title: 'estimated MHz', of: ({ estimatedMHz }) => estimatedMHz }),
    { title: 'latency', of: ({ latency }) => latency },
    { title: 'interval', of: ({ interval }) => interval },
    { title: 'depth', of: (row) => (row.synthesis ?? row).depth },
    ...when(({ luts, synthesis }) => luts && !synthesis?.luts, { title: 'LUTs', of: lutsOf }),
    ...when(({ luts, synthesis }) => luts && !synthesis?.luts, { title: 'levels', of: lutLevelsOf }),
    ...when(({ memoryBits }) => memoryBits, { title: 'memory bits', of: ({ memoryBits }) => memoryBits }),
    ...when(blockRamsOf, { title: 'block RAMs', of: blockRamsOf }),
    { title: 'flip-flops', of: (row) => (row.synthesis ?? row).flipFlops },
    ...when(isOfAnotherRelease, { title: 'release', of: ({ generator }) => generator }),
  ];
}

function captionFor(rows: readonly Row[]): string[] {
  const [{ areaUnit, throughputUnit, timeUnit, synthesis }] = rows;
  const tools = [...new Set(rows.flatMap((row) => row.synthesis?.tools ?? []))].join(' and ');
  const timing = timeUnit === 'ns' ? 'Times are measured too.' : 'Times are estimated from the depth.';
  const others = rows.filter(isOfAnotherRelease).length;
  const unfit = rows.filter((row) => row.synthesis?.fits === false).length;
  return [
    synthesis
      ? `Area is measured for ${synthesis.target} by ${tools}. ${timing}`
      : 'All figures are estimated from the netlists.',
    `Area is in ${areaUnit}, throughput in ${throughputUnit}, delay from input to output in ${timeUnit}, latency and interval in clocks.`,
    `"Per M area" is the throughput for a million units of area.${rows[0].energy === undefined ? '' : ' Energy is toggles + enabled for one vector, by simulation.'}`,
    ...(rows.some((row) => row.estimateUnchecked) ? [`For xilinx, the estimated MHz are ${UNCHECKED}.`] : []),
    ...(unfit > 0 ? [`${unfit} of the designs are too large for the ${synthesis?.part}, and have no Fmax.`] : []),
    ...(others > 0
      ? [
          `${others} of the ${rows.length} rows are from a release other than ${VERSION}, as their column says; --fresh builds them again.`,
        ]
      : []),
  ];
}

export const tableOf = (rows: readonly Row[]): string =>
  `${textTable([...columnsFor(rows), { title: 'command', of: ({ command }) => command }], rows)}\n${captionFor(rows).join('\n')}\n`;

const CSV_COLUMNS = [
  ...['command', 'pareto', 'arch', 'm', 'n', 'fold', 'parallel', 'pipeline', 'interface', 'beat'],
  ...['area', 'areaUnit', 'throughput', 'throughputUnit', 'latencyTime', 'timeUnit', 'latency', 'interval'],
  ...['multiplications', 'additions', 'xor2', 'mux2', 'flipFlops', 'transistors', 'depth'],
  ...['target', 'luts', 'flipFlops', 'depth', 'fmaxMHz', 'fits'].map((key) => `synthesis.${key}`),
  ...['memoryBits', 'luts', 'synthesis.blockRams', 'synthesis.logicArea', 'synthesis.memoryArea'],
  ...['lutLevels', 'bitsPerClock', 'firstBeatLatency', 'generator'],
  ...['throughputPerArea', 'energy', ...['toggles', 'settled', 'clocked', 'enabled'].map((key) => `switching.${key}`)],
  ...['estimatedMHz', 'estimateUnchecked', 'blockRams'],
];

const csvOf = (rows: readonly Row[]): string =>
  stringify([...rows], { header: true, columns: CSV_COLUMNS, cast: { boolean: String }, escape_formulas: true });

/** Modules in the order that data meets them, with the convolutions side by side; then what serves them all. */
function diagramOf({ blocks, transistors: total }: Row): object {
  const box = ({ name, instances, transistors }: BlockArea): object => ({
    name: instances > 1 ? `${instances} × ${name}` : name,
    area: transistors > 0 ? grouped(transistors) : 'wires',
    share: ((100 * transistors) / Math.max(1, total)).toFixed(1),
  });
  const steps = groupBy(
    blocks.filter(({ instances }) => instances > 0),
    ({ name }) => name.replace(/^conv\d+$/, 'conv'),
  );
  return {
    steps: [...steps.values()].map((step) => step.map(box)),
    shared: blocks.filter(({ instances }) => instances === 0).map(box),
  };
}

function pageOf(rows: readonly Row[], failures: readonly StoredResult[]): string {
  const columns = columnsFor(rows);
  const [{ m, n }] = rows;
  return render('explore.html', {
    title: `${rows.length} designs for n = ${n} over GF(2^${m})`,
    caption: captionFor(rows),
    plots: plotsOf(rows, true),
    columns,
    failures: failures.map(({ command, error }) => ({ command, error })),
    rows: rows.map((row, id) => ({
      id,
      pareto: row.pareto,
      command: row.command,
      colour: colourOf(row.arch),
      note: row.synthesis?.note ?? '',
      inputs: row.inputSymbols,
      outputs: row.outputSymbols,
      cells: columns.map(({ of }) => {
        const entry = of(row) ?? '';
        return { key: entry, text: typeof entry === 'number' ? grouped(entry) : entry };
      }),
      ...diagramOf(row),
    })),
  });
}

export const summaryFiles = (
  rows: readonly Row[],
  failures: readonly StoredResult[],
): Record<(typeof SUMMARY_FILES)[number], string> => ({
  'results.json': toJson(rows),
  'results.csv': csvOf(rows),
  'index.html': pageOf(rows, failures),
  'tradeoff.svg': sideBySide(plotsOf(rows, false)),
});
