/** Shows a finished design. */
import type { Report } from '../generator/designs/report.js';
import { draw } from './drawing.js';
import { byId, element, grouped } from './elements.js';
import type { Download, Result } from './messages.js';

function figuresOf(report: Report): [value: number, what: string][] {
  const { latency, interval, luts, lutLevels, transistors, depth, xor2, flipFlops, memoryBits } = report;
  const { estimatedMHz, estimateUnchecked } = report;
  const size: [number, string][] =
    luts === undefined
      ? [
          [xor2, 'XOR gates'],
          [transistors, 'transistors'],
          [depth, 'gates deep'],
        ]
      : [
          [luts, 'LUTs'],
          [lutLevels!, 'LUT levels'],
        ];
  const state: [number, string][] = [
    [flipFlops, 'flip-flops'],
    [memoryBits, 'bits of RAM'],
    [report.blockRams ?? 0, 'block RAMs'],
  ];
  const clock: [number, string][] =
    estimatedMHz === undefined ? [] : [[estimatedMHz, `MHz, estimated${estimateUnchecked ? ' and unchecked' : ''}`]];
  return [
    ...clock,
    ...size,
    ...state.filter(([count]) => count > 0),
    [latency, 'latency, in clocks'],
    [interval, 'interval, in clocks'],
  ];
}

function linkTo({ name, purpose, content }: Download): HTMLElement {
  const about = element('small', {}, `${purpose}, ${grouped(Math.ceil(content.size / 1000))} kB`);
  return element('a', { href: URL.createObjectURL(content), download: name }, name, about);
}

export function hideResult(): void {
  byId('result').hidden = byId('stale').hidden = true;
  for (const { href } of byId('downloads').querySelectorAll('a')) URL.revokeObjectURL(href);
}

/** After an edit, the old result stays in view for comparison, but its downloads are turned off. */
export function markStale(isStale: boolean): void {
  byId('stale').hidden = !isStale || byId('result').hidden;
  byId('result').inert = isStale;
}

export function showResult({ title, report, notes, timing, simulation, ports, diagram, downloads }: Result): void {
  const fill = (id: string, children: readonly (Node | string)[]): void => byId(id).replaceChildren(...children);
  fill('title', [`${report.module}: ${title}`]);
  fill('command', [report.command]);
  fill('copy', ['Copy']);
  fill(
    'notes',
    notes.map((note) => element('p', {}, note)),
  );
  fill(
    'figures',
    figuresOf(report).map(([value, what]) =>
      element('div', {}, element('dt', {}, what), element('dd', {}, grouped(value))),
    ),
  );
  fill('timing', [timing]);
  fill('downloads', downloads.map(linkTo));
  fill('simulation', [simulation]);
  fill('diagram', [draw(diagram)]);
  const rest = diagram.rest.map(({ name, size }) => `${grouped(size!)} ${diagram.unit} of ${name}`);
  fill('rest', rest.length > 0 ? [`Between them are ${rest.join(', and ')}.`] : []);
  fill(
    'ports',
    ports.map(({ name, direction, width, meaning }) =>
      element(
        'tr',
        {},
        ...[name, direction.replace('put', ''), grouped(width), meaning].map((text) => element('td', {}, text)),
      ),
    ),
  );
  byId('result').hidden = false;
}
