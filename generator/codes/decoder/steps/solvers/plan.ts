/** How many solvers share the iterations of the key equation, and over how many cycles each folds its cells. */
import { range, sum } from '../../../../algebra/integers.js';
import { chunks, distinct, minBy } from '../../../../algebra/lists.js';

/** It runs `iterations`, each over `phases` cycles, in which the cells rotate past `width` multiplier pairs. */
export interface Solver {
  readonly iterations: number;
  readonly phases: number;
  readonly width: number;
  /**
   * Cycles before the first iteration. With 0, it works on the input directly, behind multiplexers. With 1, the
   * multiplexers come after the multipliers and share their LUTs. With 2, each iteration is also decided a cycle ahead.
   */
  readonly lead: 0 | 1 | 2;
}

/**
 * How much logic one cycle of a solver's loop may hold: the load and an iteration, one iteration, or only the
 * multipliers.
 */
export type LoopDepth = 'unlimited' | 'iteration' | 'multipliers';

/** In XOR gates, for each bit: a cell and its theta, with their loads. */
const STATE_GATES = 8;

export const solverGates = (solvers: readonly Solver[], m: number): number =>
  sum(solvers.map(({ phases, width }) => (width + 1) * 3 * m * m + phases * width * m * STATE_GATES));

/** The smallest solver for so many iterations in `beats` cycles, if there is one. */
function solverFor(iterations: number, cells: number, beats: number, loops: LoopDepth): Solver | undefined {
  const folded = (cycles: number): Omit<Solver, 'lead'> => {
    const width = Math.ceil(cells / Math.floor(cycles / iterations));
    return { iterations, phases: Math.ceil(cells / width), width };
  };
  if (loops === 'unlimited') {
    const solver = folded(beats);
    const cycles = iterations * solver.phases;
    return { ...solver, lead: cycles > 1 && cycles < beats ? 1 : 0 };
  }
  if (2 * iterations + 2 <= beats) return { ...folded(beats - 2), lead: 2 };
  const whole = { iterations, phases: 1, width: cells };
  if (iterations === 1) return { ...whole, lead: 0 };
  return loops === 'iteration' && iterations < beats ? { ...whole, lead: 1 } : undefined;
}

/** The smallest chain that keeps up with words of `beats` cycles. */
export function planSolvers(iterations: number, cells: number, beats: number, m: number, loops: LoopDepth): Solver[] {
  // In a solver of one iteration most operands are constants, which fold away since it has no loop.
  if (iterations === 1 && loops !== 'unlimited') return [{ iterations, phases: 1, width: cells, lead: 0 }];
  const shares = distinct(range(iterations).map((count) => Math.ceil(iterations / (count + 1)))).filter(
    (share) => share <= beats && solverFor(share, cells, beats, loops),
  );
  const solverOf = (share: number): Solver => solverFor(share, cells, beats, loops)!;
  const gatesOf = (share: number): number => (share === 0 ? 0 : solverGates([solverOf(share)], m));
  const best = minBy(shares, (share) => Math.floor(iterations / share) * gatesOf(share) + gatesOf(iterations % share));
  return chunks(range(iterations), best).map(({ length }) => solverOf(length));
}

export const cyclesOf = (solvers: readonly Solver[]): number =>
  sum(solvers.map(({ iterations, phases, lead }) => iterations * phases + lead));

/** The lowest cell, the highest, and one between them. */
const SKETCH_WIDTH = 3;

/** A chain with the same loops and far fewer multipliers. Only its first solver has constants that fold away. */
export const sketchOf = (solvers: readonly Solver[]): Solver[] =>
  solvers.slice(0, 2).map((solver) => {
    const { phases, width } = solver;
    if (phases === 1 || width <= SKETCH_WIDTH) return solver;
    return { ...solver, width: SKETCH_WIDTH, phases: Math.ceil((phases * width) / SKETCH_WIDTH) };
  });
