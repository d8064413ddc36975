/**
 * The key equation, by Sarwate and Shanbhag's reformulated inversionless Berlekamp-Massey algorithm (RiBM). Each of
 * nroots iterations sets every cell to gamma times its upper neighbour plus delta times its theta, with delta the lowest
 * cell. An erasure takes an iteration too, with its locator as delta. A chain of solvers shares the iterations.
 */
import { range, sum, widthOf } from '../../algebra/integers.js';
import { chunks, distinct, minBy } from '../../algebra/lists.js';
import { endOf, firstOf, run, walk } from '../../hardware/counters.js';
import { delayedFlag, incremented, registered, unless } from '../../hardware/logic.js';
import type { Assembly } from '../../hardware/part.js';
import { submodule } from '../../hardware/submodule.js';
import { constant, ONE, resized, ZERO, zeros, type Net, type Signal } from '../../netlist/ir.js';
import { erasureLocator } from '../erasures.js';
import type { Shape } from '../shape.js';

/** It runs `iterations`, each over `phases` cycles, in which the cells rotate past `width` multiplier pairs. */
export interface Solver {
  readonly iterations: number;
  readonly phases: number;
  readonly width: number;
  /** It spends a spare cycle on loading, so that the multiplexers follow the multipliers and share their LUTs. */
  readonly loadsFirst: boolean;
}

export const cellsOf = ({ code, capacity }: Pick<Shape, 'code' | 'capacity'>): number => code.nroots + capacity + 1;

/** In XOR gates, for each bit: a cell and its theta, with their loads. */
const STATE_GATES = 8;

export const solverGates = (solvers: readonly Solver[], m: number): number =>
  sum(solvers.map(({ phases, width }) => (width + 1) * 3 * m * m + phases * width * m * STATE_GATES));

/** The smallest chain that keeps up with words of `beats` cycles. */
export function planSolvers(nroots: number, cells: number, beats: number, m: number): Solver[] {
  const solverFor = (iterations: number): Solver => {
    const width = Math.ceil(cells / Math.floor(beats / iterations));
    const phases = Math.ceil(cells / width);
    return { iterations, phases, width, loadsFirst: iterations * phases > 1 && iterations * phases < beats };
  };
  const shares = distinct(range(nroots).map((count) => Math.ceil(nroots / (count + 1)))).filter(
    (share) => share <= beats,
  );
  const chains = shares.map((share) => chunks(range(nroots), share).map(({ length }) => solverFor(length)));
  return minBy(chains, (solvers) => solverGates(solvers, m));
}

export const solverLatency = (solvers: readonly Solver[]): number =>
  sum(solvers.map(({ iterations, phases, loadsFirst }) => iterations * phases + Number(loadsFirst)));

/** What passes from one iteration to the next, beside the cells. */
interface Scalars {
  readonly gamma: Signal;
  /** Signed: the iterations done, plus the erasures, less twice the locator's length. */
  readonly slack: Signal;
  /** High while each theta equals its cell, and its register is not read. */
  readonly fresh: Signal;
  readonly erased: Signal;
  /** The erasures still to come. */
  readonly erasures: Signal;
}

interface State extends Scalars {
  readonly start: Net;
  readonly cells: readonly Signal[];
  /** Empty before the first iteration. */
  readonly thetas: readonly Signal[];
}

const PURPOSES: Readonly<Record<keyof Scalars, string>> = {
  gamma: 'The discrepancy at the last change of length.',
  slack: "The iterations done, plus the erasures, less twice the locator's length; signed.",
  fresh: 'Each theta equals its cell, and its register is not read.',
  erased: 'The erasures taken so far.',
  erasures: 'The erasures still to come, the next in the low bits.',
};

function solve(
  assembly: Assembly,
  shape: Shape,
  { iterations, phases, width, loadsFirst }: Solver,
  entryBits: number,
  input: State,
): State {
  const { units } = shape;
  const { m } = units.field;
  const { start } = input;
  const cycles = iterations * phases;
  const busy =
    cycles > 1
      ? run(assembly, 'cycle', start, cycles - Number(!loadsFirst), 'Counts the cycles after the start.')
      : undefined;
  const done = delayedFlag(
    assembly,
    'done',
    busy ? endOf(assembly, 'ending', busy) : start,
    1,
    'The registers hold the result.',
  );
  const phase = walk(
    assembly,
    'phase',
    phases,
    phases > 1 ? assembly.or('working', [loadsFirst ? ZERO : start], [busy!.step])[0] : ONE,
    'Counts the cycles of an iteration.',
  );
  const firstPhase = firstOf(assembly, 'phase_first', phase);

  /** A solver of one cycle has no loop, so its constants stay constants. Unless it loads first, the first cycle works on the input. */
  const looped = (
    name: string,
    given: Signal | undefined,
    bits: number,
    comment: string,
  ): { now: Signal; close: (next: Signal) => Signal } => {
    if (!busy) return { now: given ?? zeros(bits), close: (next) => registered(assembly, name, next, { comment }) };
    const { value, drive } = assembly.state(name, bits, { comment });
    const loaded = (label: string, other: Signal): Signal =>
      given ? assembly.mux(`${name}_${label}`, start, resized(given, bits), other) : other;
    const close = (next: Signal): Signal => {
      drive(loadsFirst ? loaded('next', next) : next);
      return value;
    };
    return { now: loadsFirst ? value : loaded('now', value), close };
  };
  const slots = phases * width * m;
  const cells = looped('cell_ring', input.cells.flat(), slots, 'The cells, the next to be updated in the low bits.');
  const thetas = looped(
    'theta_ring',
    input.thetas.length > 0 ? input.thetas.flat() : undefined,
    slots,
    'Their thetas.',
  );
  const keys = Object.keys(PURPOSES) as (keyof Scalars)[];
  const loops = keys.map((key) => looped(`${key}_held`, input[key], input[key].length, PURPOSES[key]));
  const now = Object.fromEntries(keys.map((key, at) => [key, loops[at].now])) as unknown as Scalars;

  const heads = chunks(resized(cells.now, (width + 1) * m), m);
  const held = assembly.state('delta_held', phases > 1 ? m : 0, {
    comment: 'The discrepancy, for the later cycles of its iteration.',
  });
  const discrepancy = assembly.mux('discrepancy', firstPhase, heads[0], held.value);
  held.drive(discrepancy);
  const { valid: erasing, locator } = shape.erasures
    ? erasureLocator(assembly, shape, now.erasures.slice(0, entryBits))
    : { valid: ZERO, locator: [] };
  const [stays] = assembly.or('length_stays', [erasing], now.slack.slice(-1));
  const swaps = unless(assembly, 'length_changes', assembly.reduce('or', 'missed', discrepancy), stays);

  const [gamma, delta] = [
    units.factor(assembly, 'gamma', now.gamma),
    units.factor(assembly, 'delta', assembly.mux('delta', erasing, locator, discrepancy)),
  ];
  const [notLast] = assembly.not('before_last_phase', [phase.last]);
  const updates = range(width).map((at) => {
    const upper = at === width - 1 ? assembly.mask('top_neighbour', notLast, heads[width]) : heads[at + 1];
    const theta = assembly.mux(`theta${at}`, now.fresh[0] ?? ZERO, heads[at], thetas.now.slice(at * m, (at + 1) * m));
    return {
      cell: units.products(assembly, `update${at}`, [
        [upper, gamma],
        [theta, delta],
      ]),
      theta: assembly.mux(`theta${at}_next`, swaps, upper, theta),
    };
  });
  const rotated = (ring: typeof cells, results: readonly Signal[]): Signal[] =>
    chunks(ring.close([...ring.now.slice(width * m), ...results.flat()]), m).slice(0, input.cells.length);

  const grown = assembly.mux('slack_kept', erasing, now.slack, incremented(assembly, 'slack_grown', now.slack));
  const next: Scalars = {
    gamma: assembly.mux('gamma_next', swaps, discrepancy, now.gamma),
    slack: assembly.mux('slack_next', swaps, assembly.not('slack_spent', now.slack), grown),
    fresh: now.fresh.map(() => erasing),
    erased: assembly.add('erased_next', now.erased, resized([erasing], now.erased.length)),
    erasures: resized(now.erasures.slice(entryBits), now.erasures.length),
  };
  const after = Object.fromEntries(
    keys.map((key, at) => [key, loops[at].close(assembly.mux(`${key}_after`, phase.last, next[key], now[key]))]),
  ) as unknown as Scalars;
  return {
    ...after,
    start: done,
    cells: rotated(
      cells,
      updates.map(({ cell }) => cell),
    ),
    thetas: rotated(
      thetas,
      updates.map(({ theta }) => theta),
    ),
    fresh: shape.erasures ? after.fresh : [],
    erasures: after.erasures.slice(0, after.erasures.length - iterations * entryBits),
  };
}

export interface Solution {
  /** The rest is there in this cycle alone. */
  readonly start: Net;
  /** Lowest degree first, and both scaled alike. The evaluator is the part of locator times syndromes from x^nroots up. */
  readonly locator: readonly Signal[];
  readonly evaluator: readonly Signal[];
  /** The length of the locator's register, which its degree may fall short of. */
  readonly length: Signal;
  /** It is too long for the word to be corrected. */
  readonly hopeless: Net;
}

export function keyEquation(
  assembly: Assembly,
  shape: Shape,
  solvers: readonly Solver[],
  { start, sums: syndromes, erasures }: { start: Net; sums: readonly Signal[]; erasures: readonly Signal[] },
): Solution {
  const {
    code: { nroots },
    capacity,
    units: {
      field: { m },
    },
  } = shape;
  const countBits = widthOf(nroots);
  let state: State = {
    start,
    cells: [...syndromes, ...range(capacity).map(() => zeros(m)), constant(1, m)],
    thetas: [],
    gamma: constant(1, m),
    slack: zeros(countBits + 1),
    fresh: [ONE],
    erased: zeros(shape.erasures ? countBits : 0),
    erasures: erasures.flat(),
  };
  let first = 0;
  for (const [at, solver] of solvers.entries()) {
    const { iterations, phases } = solver;
    const build = (inner: Assembly, input: State): State =>
      solve(inner, shape, solver, erasures[0]?.length ?? 0, input);
    const comment = `Iteration${iterations > 1 ? `s ${first} to` : ''} ${(first += iterations) - 1} of the key equation${phases > 1 ? `, over ${phases} cycles each` : ''}.`;
    // Where every theta is in use at once, loading them costs less than reading the cells in their place.
    if (at === 0 && phases === 1 && !shape.erasures) state = { ...state, thetas: state.cells, fresh: [] };
    state = submodule(assembly, `solver${at}`, comment, state, build);
  }

  // Twice the length is nroots + erased - slack, and ~slack is -slack - 1.
  const wide = countBits + 1;
  const bound = assembly.add('bound', resized(state.erased, wide), constant(nroots + 1, wide));
  return {
    start: state.start,
    evaluator: state.cells.slice(0, capacity),
    locator: state.cells.slice(capacity, 2 * capacity + 1),
    length: assembly.add('twice_length', assembly.not('slack_inverted', state.slack), bound).slice(1),
    hopeless: assembly.or('too_long', state.slack.slice(-1), resized(state.erasures, 1))[0],
  };
}
