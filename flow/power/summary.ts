/** What `power` prints. */
import type { Report } from '../../generator/designs/report.js';
import type { Design } from '../../generator/options/types.js';
import { energyOf, mostDamageOf, type Activity, type Counts, type Switching } from '../../sim/power/switching.js';
import { textTable, type Column } from '../table.js';
import { POWER_PARTS, type CellPower, type Consumption, type Power } from './power.js';

export interface PowerReport extends Report {
  readonly switching: Switching;
  readonly power?: Power;
}

type Named<Figures> = Figures & { readonly name: string };

function switchingLines(activity: Activity): string[] {
  const { toggles, settled, bitsRead, bitsWritten, blocks } = activity;
  const columns: Column<Named<Counts>>[] = [
    ...(['toggles', 'settled', 'clocked', 'enabled'] as const).map((key) => ({
      title: key,
      of: (row: Counts) => row[key],
    })),
    { title: 'block', of: ({ name }) => name },
  ];
  const glitches = Math.round((100 * (toggles - settled)) / Math.max(1, toggles));
  return [
    textTable(columns, [...blocks, { ...activity, name: 'all' }]),
    `Toggles + enabled: ${energyOf(activity)}. Glitches are ${glitches}% of the toggles.`,
    ...(bitsRead + bitsWritten > 0 ? [`Memories also read ${bitsRead} bits and write ${bitsWritten}.`] : []),
  ];
}

function powerLines(figures: CellPower, { clockMHz, cells }: Power): string[] {
  const columns: Column<Named<Consumption>>[] = [
    { title: 'pJ a vector', of: ({ picojoules }) => picojoules },
    { title: 'mW', of: ({ milliwatts }) => milliwatts },
    { title: 'part', of: ({ name }) => name },
  ];
  const { settlingNs, parts } = figures;
  return [
    '',
    `In ${cells} cells of the library at ${clockMHz} MHz, with no wires and no clock tree:`,
    textTable(columns, [...POWER_PARTS.map((name) => ({ ...parts[name], name })), { ...figures, name: 'all' }]),
    ...(settlingNs * clockMHz > 1000
      ? [`The cells take up to ${settlingNs} ns to settle, so they cannot run at that clock.`]
      : []),
  ];
}

/** The data that a design is measured on, and that of a decoder's second measurement. */
function dataNames(design: Design): [typical: string, damaged: string] {
  const count = mostDamageOf(design);
  const plural = count > 1 ? 's' : '';
  if (design.task.kind === 'decoder') return ['clean words', `words with ${count} error${plural}`];
  return ['random data', `lines with ${count} missing shard${plural}`];
}

export function describePower(report: PowerReport, design: Design, isGiven: boolean): string {
  const { module, arch, latency, interval, switching, power } = report;
  const section = (data: string, activity: Activity, figures?: CellPower): string[] => [
    '',
    `For one vector at full rate, as the mean of ${activity.vectors}, on ${data}:`,
    ...switchingLines(activity),
    ...(figures ? powerLines(figures, power!) : []),
  ];
  const [typical, damaged] = dataNames(design);
  return [
    `${module} (${arch}): latency ${latency}, interval ${interval}`,
    ...section(isGiven ? 'the vectors given' : typical, switching, power),
    ...(switching.mostErrors ? section(damaged, switching.mostErrors, power?.mostErrors) : []),
    '',
  ].join('\n');
}
