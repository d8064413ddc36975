/** Which simulator runs a job that names none. Icarus starts at once and has X; Verilator compiles first, then is far faster. */
import type { Report } from '../../generator/designs/report.js';
import { cyclesOf } from './cycles.js';
import { isInstalled, type SimulatorName } from './simulators.js';

/** Rough seconds, fitted to the benchmark's designs. */
const ICARUS_SECONDS_A_CELL_CYCLE = 1.5e-7;
const VERILATOR_SECONDS = { start: 10, aCell: 6e-4 };

/** Icarus's checks for X are worth this long a wait. */
const PATIENCE_SECONDS = 60;

/** A shorter run is not worth a second process. */
const SPLIT_SECONDS = 1;

const cellsOf = ({ xor2, mux2, and2, or2, flipFlops }: Report): number => xor2 + mux2 + and2 + or2 + flipFlops;

const icarusSeconds = (report: Report, vectors: number): number =>
  ICARUS_SECONDS_A_CELL_CYCLE * cellsOf(report) * cyclesOf(report, vectors);

/** Whether Icarus would take long, and far longer than Verilator. */
export function isLargeJob(report: Report, vectors: number): boolean {
  const verilator = VERILATOR_SECONDS.start + VERILATOR_SECONDS.aCell * cellsOf(report);
  return icarusSeconds(report, vectors) > Math.max(PATIENCE_SECONDS, 2 * verilator);
}

/** Only a clocked bench has phases. */
export const isWorthSplitting = (report: Report, vectors: number): boolean =>
  report.interface !== 'comb' && icarusSeconds(report, vectors) > SPLIT_SECONDS;

export function chooseSimulator(report: Report, vectors: number): { simulator: SimulatorName; note?: string } {
  const isLarge = isLargeJob(report, vectors);
  if (!isInstalled('verilator')) {
    const note = 'this job is large, and Icarus Verilog will take long; install Verilator, or give a smaller --count';
    return { simulator: 'icarus', ...(isLarge && { note }) };
  }
  if (!isLarge && isInstalled('icarus')) return { simulator: 'icarus' };
  const cause = isLarge ? 'this job is large' : 'Icarus Verilog is not installed';
  return {
    simulator: 'verilator',
    note: `${cause}, so Verilator runs it, with random values in place of X${isLarge ? '; --sim icarus is far slower' : ''}`,
  };
}
