/** Tables, for a terminal and for Markdown. */
export type Entry = string | number | null | undefined;

export interface Column<T> {
  readonly title: string;
  readonly of: (row: T) => Entry;
}

function cellsOf<T>(
  columns: readonly Column<T>[],
  rows: readonly T[],
  show: (figure: number) => string,
): { lines: string[][]; numeric: boolean[] } {
  const text = (entry: Entry): string => (typeof entry === 'number' ? show(entry) : (entry ?? '-'));
  return {
    lines: [columns.map(({ title }) => title), ...rows.map((row) => columns.map(({ of }) => text(of(row))))],
    numeric: columns.map(({ of }) => rows.some((row) => typeof of(row) === 'number')),
  };
}

export function textTable<T>(columns: readonly Column<T>[], rows: readonly T[]): string {
  const { lines, numeric } = cellsOf(columns, rows, String);
  const widths = columns.map((_, at) => Math.max(...lines.map((line) => line[at].length)));
  const aligned = (cell: string, at: number): string =>
    numeric[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at]);
  return lines.map((line) => `${line.map(aligned).join('  ').trimEnd()}\n`).join('');
}

export const grouped = (figure: number): string => figure.toLocaleString('en-US', { maximumFractionDigits: 4 });

export function markdownTable<T>(columns: readonly Column<T>[], rows: readonly T[]): string {
  const { lines, numeric } = cellsOf(columns, rows, grouped);
  return lines
    .toSpliced(
      1,
      0,
      numeric.map((right) => (right ? '--:' : '---')),
    )
    .map((line) => `| ${line.join(' | ')} |\n`)
    .join('');
}
