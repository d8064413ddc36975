/** The paper's analysis, with the operations counted in real netlists. */
import * as Plot from '@observablehq/plot';
import { cyclotomicCosets } from '../generator/algebra/cosets.js';
import { Field } from '../generator/algebra/field.js';
import { resolveDesign, specify } from '../generator/designs/resolve.js';
import { operationsOf, runProgram, type FieldOperations } from '../generator/optimiser/program.js';
import { UsageError } from '../generator/options/errors.js';
import { ARCHITECTURE_NAMES } from '../generator/options/names.js';
import type { DesignOptions } from '../generator/options/types.js';
import { wangZhuProgram } from '../generator/transforms/wang-zhu.js';
import { goldenModel } from '../sim/models/index.js';
import { randomVectors } from '../sim/vectors/draw.js';
import { ToolError } from '../system/errors.js';
import { colourOf, drawPlot, logAxis, sideBySide } from './plot.js';
import { runJobs, type Pool } from './sweep/pool.js';
import type { Column } from './table.js';

export interface ComplexityRow {
  readonly m: number;
  readonly n: number;
  /** The number of cyclotomic cosets. */
  readonly k: number;
  readonly arch: string;
  readonly multiplications: number;
  readonly additions: number;
  readonly weightedCost: number;
  /** The paper's orders of growth, scaled to meet `structured` at n = 1023. */
  readonly multiplicationBound: number;
  readonly additionBound: number;
}

const SCALED_AT = 10;
const multiplicationOrder = (n: number): number => n * Math.log2(n) ** Math.log2(3 / 2);
const additionOrder = (n: number): number => n ** 2 / Math.log2(n) ** Math.log2(8 / 3);

function withinLimits(options: DesignOptions): boolean {
  try {
    return Boolean(resolveDesign(options));
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
}

/** Operations of Wang and Zhu's algorithm. Its program must first agree with the golden model, but for a chance below 2^-128. */
export function wangZhuOperations(m: number, programFor = wangZhuProgram): FieldOperations {
  const specification = specify({ m });
  const field = new Field(specification.poly);
  const program = programFor(field, specification.alpha);
  const { transform } = goldenModel(specification);
  // Two of the drawn vectors are not random.
  for (const vector of randomVectors({ m, symbols: field.order }, Math.ceil(128 / m) + 2, m)) {
    if (runProgram(program, field, vector).join() !== transform(vector).join())
      throw new Error("Wang and Zhu's program differs from the DFT");
  }
  return operationsOf(program);
}

/** Every architecture for each field, but for those past their size limits, and then Wang and Zhu's algorithm. */
export async function countOperations(
  fields: readonly number[],
  effort: number | undefined,
  pool: Pool,
): Promise<ComplexityRow[]> {
  const designs = fields
    .flatMap((m) => ARCHITECTURE_NAMES.map((arch): DesignOptions => ({ m, arch, effort })))
    .filter(withinLimits);
  const extra: DesignOptions[] = fields.includes(SCALED_AT) ? [] : [{ m: SCALED_AT, arch: 'structured', effort }];
  // The largest go first, so that no core is left with a long job at the end.
  const jobs = [...designs, ...extra].reverse().map((options) => ({ options }));
  const reports = await runJobs(jobs, pool, ({ options }, { report, error }) => {
    if (!report) throw new ToolError(`no result for --m ${options.m} --arch ${options.arch}: ${error}`);
    return report;
  });
  const anchor = reports.find(({ m, arch }) => m === SCALED_AT && arch === 'structured')!;
  const counted = fields.map((m) => {
    const { multiplications, additions } = wangZhuOperations(m);
    return {
      m,
      n: 2 ** m - 1,
      arch: 'wang-zhu',
      multiplications,
      additions,
      weightedCost: (2 * m - 1) * multiplications + additions,
    };
  });
  return [...reports.slice(extra.length).reverse(), ...counted].map(
    ({ m, n, arch, multiplications, additions, weightedCost }) => ({
      m,
      n,
      k: cyclotomicCosets(n).length,
      arch,
      multiplications,
      additions,
      weightedCost,
      multiplicationBound: Math.round(
        (anchor.multiplications * multiplicationOrder(n)) / multiplicationOrder(anchor.n),
      ),
      additionBound: Math.round((anchor.additions * additionOrder(n)) / additionOrder(anchor.n)),
    }),
  );
}

export const COMPLEXITY_COLUMNS: readonly Column<ComplexityRow>[] = [
  { title: 'm', of: ({ m }) => m },
  { title: 'n', of: ({ n }) => n },
  { title: 'k', of: ({ k }) => k },
  {
    title: 'n < km < 2n',
    of: ({ m, n, k }) => `${n} ${n < k * m ? '<' : '>='} ${k * m} ${k * m < 2 * n ? '<' : '>='} ${2 * n}`,
  },
  { title: 'arch', of: ({ arch }) => arch },
  { title: 'multiplications', of: ({ multiplications }) => multiplications },
  { title: 'n(log n)^0.585', of: ({ multiplicationBound }) => multiplicationBound },
  { title: 'additions', of: ({ additions }) => additions },
  { title: 'n^2/(log n)^1.415', of: ({ additionBound }) => additionBound },
  { title: 'weighted cost', of: ({ weightedCost }) => weightedCost },
];

export function complexityPlot(rows: readonly ComplexityRow[]): string {
  const panel = (
    key: 'multiplications' | 'additions',
    bound: 'multiplicationBound' | 'additionBound',
    formula: string,
  ): string => {
    const curve = rows.filter(({ arch }) => arch === 'structured');
    const colour = ({ arch }: ComplexityRow): string => colourOf(arch);
    const lengths = curve.map(({ n }) => n);
    return drawPlot(
      rows.map(({ arch }) => arch),
      {
        x: { ...logAxis('n', lengths), ticks: lengths, tickFormat: String },
        y: logAxis(
          `${key}; dashed: ${formula}, scaled at n = 1023`,
          rows.flatMap((row) => [row[key], Math.max(1, row[bound])]),
        ),
        color: { type: 'identity' },
        marks: [
          Plot.line(rows, { x: 'n', y: key, z: 'arch', stroke: colour }),
          Plot.dot(rows, { x: 'n', y: key, fill: colour, r: 2.5 }),
          Plot.line(curve, { x: 'n', y: bound, stroke: 'black', strokeDasharray: '5 4' }),
        ],
      },
    );
  };
  return sideBySide([
    panel('multiplications', 'multiplicationBound', 'n(log n)^0.585'),
    panel('additions', 'additionBound', 'n^2/(log n)^1.415'),
  ]);
}
