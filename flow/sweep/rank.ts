/** Area, throughput and latency for each design, the Pareto front, and the answer to a set of limits. */
import { energyOf } from '../../sim/power/switching.js';
import { rounded } from '../targets/target.js';
import type { MeasuredReport } from './job.js';

export interface Row extends MeasuredReport {
  readonly pareto: boolean;
  readonly area: number;
  readonly areaUnit: string;
  /** Null for a design with no Fmax in a sweep where others have one. */
  readonly throughput: number | null;
  readonly throughputUnit: string;
  readonly latencyTime: number | null;
  readonly timeUnit: string;
  /** Of the side with more symbols. */
  readonly bitsPerClock: number;
  readonly throughputPerArea: number | null;
  /** Toggles + enabled for one vector, if they were counted. */
  readonly energy?: number;
}

/** Measured where they were, and otherwise the generator's own. */
export const lutsOf = ({ synthesis, luts }: Row): number | undefined => synthesis?.luts ?? luts;
export const lutLevelsOf = ({ synthesis, lutLevels }: Row): number | undefined =>
  synthesis?.luts === undefined ? lutLevels : synthesis.depth;

/** What a register adds to each clock period, where the period is reckoned from the depth. */
const REGISTER_DELAY = { gates: 2, LUTs: 1 };

interface Clock {
  readonly timeUnit: string;
  readonly throughputUnit: string;
  readonly scale: number;
  periodOf(report: MeasuredReport): number | undefined;
}

function clockFor(reports: readonly MeasuredReport[]): Clock {
  if (reports.some(({ synthesis }) => synthesis?.delayNs)) {
    return {
      timeUnit: 'ns',
      throughputUnit: 'Msymbols/s',
      scale: 1000,
      periodOf: ({ synthesis }) => synthesis?.delayNs,
    };
  }
  const inLuts = reports.some(({ synthesis }) => synthesis?.luts !== undefined);
  const unit = inLuts ? 'LUT delay' : 'gate delay';
  return {
    timeUnit: `${unit}s`,
    throughputUnit: `symbols per ${unit}`,
    scale: 1,
    periodOf: (report) => (report.synthesis ?? report).depth + REGISTER_DELAY[inLuts ? 'LUTs' : 'gates'],
  };
}

/** Sorted by area. */
export function rank(reports: readonly MeasuredReport[]): Row[] {
  const { timeUnit, throughputUnit, scale, periodOf } = clockFor(reports);
  const points = reports.map((report) => {
    const period = periodOf(report);
    const symbols = (report.framesPerInterval ?? 1) * Math.max(report.inputSymbols, report.outputSymbols);
    const area = report.synthesis?.area ?? report.transistors;
    const throughput = period === undefined ? null : (scale * symbols) / (report.interval * period);
    return {
      ...report,
      area,
      areaUnit: report.synthesis?.areaUnit ?? 'transistors',
      throughput: throughput && rounded(throughput),
      throughputUnit,
      latencyTime: period === undefined ? null : rounded(Math.max(1, report.latency) * period),
      timeUnit,
      bitsPerClock: rounded(((report.symbolBits ?? report.m) * symbols) / report.interval),
      throughputPerArea: throughput && rounded(throughput / Math.max(1, area)),
      ...(report.switching && { energy: energyOf(report.switching) }),
    };
  });
  const costs = points.map(({ area, throughput, latencyTime, energy = 0 }) => [
    area,
    -(throughput ?? -Infinity),
    latencyTime ?? Infinity,
    energy,
  ]);
  const beats = (a: number[], b: number[]): boolean =>
    a.every((cost, at) => cost <= b[at]) && a.some((cost, at) => cost < b[at]);
  return points
    .map((point, at) => ({
      ...point,
      pareto: point.throughput !== null && !costs.some((other) => beats(other, costs[at])),
    }))
    .sort((a, b) => a.area - b.area);
}

/** Designs whose folds gave the same circuit are listed once. */
export function withoutRepeats(reports: readonly MeasuredReport[]): MeasuredReport[] {
  const figures = reports.map(({ arch, xor2, mux2, flipFlops, depth, latency, interval }) =>
    [arch, xor2, mux2, flipFlops, depth, latency, interval].join(),
  );
  return reports.filter((_, at) => figures.indexOf(figures[at]) === at);
}

export interface Limits {
  readonly maxArea?: number;
  readonly minThroughput?: number;
  /** In clock edges, as is `maxInterval`. */
  readonly maxLatency?: number;
  readonly maxInterval?: number;
  readonly minMhz?: number;
  readonly maxEnergy?: number;
}

/** Under an area limit with no demand for speed, the fastest design that fits; otherwise the smallest. */
export function choose(
  rows: readonly Row[],
  { maxArea, minThroughput, maxLatency, maxInterval, minMhz, maxEnergy = Infinity }: Limits,
): { row: Row; merit: string } | undefined {
  const fitting = rows.filter(
    ({ area, throughput, latency, interval, synthesis, energy = 0 }) =>
      throughput !== null &&
      energy <= maxEnergy &&
      (synthesis?.fmaxMHz ?? 0) >= (minMhz ?? 0) &&
      area <= (maxArea ?? area) &&
      throughput >= (minThroughput ?? 0) &&
      latency <= (maxLatency ?? latency) &&
      interval <= (maxInterval ?? interval),
  );
  const fastest = maxArea !== undefined && [minThroughput, maxInterval, minMhz].every((limit) => limit === undefined);
  const [bySpeed, byArea] = [
    (a: Row, b: Row): number => b.throughput! - a.throughput!,
    (a: Row, b: Row): number => a.area - b.area,
  ];
  const [row] = fitting.toSorted((a, b) => (fastest ? bySpeed(a, b) || byArea(a, b) : byArea(a, b) || bySpeed(a, b)));
  return row && { row, merit: fastest ? 'fastest' : 'smallest' };
}
