import { modulesOf, netsFrom, readsOf, type Cell, type Module, type Signal } from './ir.js';

function formatSignal(signal: Signal): string {
  const runs: [number, number][] = [];
  for (const net of signal) {
    const run = runs.at(-1);
    if (run && run[1] > 1 && net === run[1] + 1) run[1] = net;
    else runs.push([net, net]);
  }
  return `[${runs.map(([first, last]) => (first === last ? `${first}` : `${first}..${last}`)).join(' ')}]`;
}

function detailOf(cell: Cell): string {
  if (cell.kind === 'instance') return ` ${cell.module.name}`;
  if (cell.kind === 'memory') return ` of ${cell.depth}`;
  if (cell.kind === 'table') return ` ${cell.values.join()}`;
  if (cell.kind === 'lut') return ` ${JSON.stringify(cell.formula)}`;
  return cell.kind === 'register' && cell.reset ? ` reset${cell.resetValue ? ` to ${cell.resetValue}` : ''}` : '';
}

function formatCell(cell: Cell): string {
  const reads = readsOf(cell).map(formatSignal).join(' ');
  return `  ${cell.name} ${formatSignal(netsFrom(cell.first, cell.width))} = ${cell.kind}${detailOf(cell)} ${reads}`;
}

/** The IR as text, for debugging passes. */
export const dump = (top: Module): string =>
  modulesOf(top)
    .flatMap((module) => [
      `module ${module.name}`,
      ...module.inputs.map(({ name, nets }) => `  input ${name} ${formatSignal(nets)}`),
      ...module.cells.map(formatCell),
      ...module.outputs.map(({ name, nets }) => `  output ${name} ${formatSignal(nets)}`),
    ])
    .join('\n');
