import { range } from '../../generator/algebra/integers.js';
import { UsageError } from '../../generator/index.js';
import { checkEach } from '../../generator/options/table.js';
import { checkOutputs } from '../../system/files.js';
import { toJson } from '../../system/json.js';
import { DESIGN_FLAGS, POOL_FLAGS, valueFlag, type Command } from '../flags.js';
import { deliver, note, ProgressBar } from '../terminal.js';

const [FIRST, LAST] = [3, 12];

export const complexityCommand: Command = {
  usage: 'complexity',
  summary: 'count operations against n, beside the asymptotic bounds',
  takesDesign: false,
  flags: {
    output: valueFlag('write the SVG plot to this file', { alias: 'o' }),
    report: valueFlag('write the table as JSON to this file'),
    from: valueFlag(`the first m [default: ${FIRST}]`),
    to: valueFlag(`the last m [default: ${LAST}]`),
    effort: { ...DESIGN_FLAGS.effort, group: undefined },
    ...POOL_FLAGS,
  },
  examples: [['$0 complexity -o complexity.svg', 'the table and the plot']],
  async run(args) {
    const [from, to] = [args.integer('from', FIRST, LAST) ?? FIRST, args.integer('to', FIRST, LAST) ?? LAST];
    if (from > to) throw new UsageError(`--from ${from} is above --to ${to}; swap them`);
    const [svg, report] = ['output', 'report'].map((name) => args.text(name));
    if (svg === '-') throw new UsageError('standard output carries the table; name a file for the plot');
    checkOutputs([svg, report]);
    const { effort } = checkEach(args.design);
    const progress = new ProgressBar();
    const pool = { ...args.pool, onProgress: progress.update };
    const { COMPLEXITY_COLUMNS, complexityPlot, countOperations } = await import('../../flow/complexity.js');
    const { textTable } = await import('../../flow/table.js');
    const rows = await countOperations(range(to + 1).slice(from), effort, pool).finally(() => progress.stop());
    const legend = [
      'Weighted cost is (2m-1) multiplications + additions. The bounds are scaled to meet structured at n = 1023.',
      'An architecture is left out where it is past its size limit.',
      "wang-zhu is counted from a program and is not built. additive is Gao and Mateer's algorithm.",
      "Cantor's algorithm needs n to be a perfect power, which 2^m-1 never is, so at these lengths it is the direct matrix.",
    ];
    await deliver(
      undefined,
      `${textTable(
        COMPLEXITY_COLUMNS,
        rows.toSorted((a, b) => a.m - b.m),
      )}\n${legend.join('\n')}\n`,
      [
        [svg, complexityPlot(rows)],
        [report, toJson(rows)],
      ],
    );
    if (svg === undefined) note('add -o FILE.svg for the plot');
  },
};
