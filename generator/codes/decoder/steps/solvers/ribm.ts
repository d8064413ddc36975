/**
 * Sarwate and Shanbhag's reformulated inversionless Berlekamp-Massey algorithm. With p parity symbols, an error is
 * x^(fcr + p) evaluator(x) over the odd part of the locator, at its root x.
 */
import { range, widthOf } from '../../../../algebra/integers.js';
import { equalTo, incremented, unless } from '../../../../hardware/logic.js';
import type { Assembly } from '../../../../hardware/part.js';
import { constant, ONE, resized, ZERO, zeros, type Net, type Signal } from '../../../../netlist/ir.js';
import type { DecoderPlan } from '../../request.js';
import { FRESH_PURPOSE, GAMMA_PURPOSE, lengthOf, pastLimit, type Algorithm, type Received } from './algorithm.js';
import { KNOWN_PURPOSES, knownIterations, type KnownScalars } from './known.js';

type RibmScalars = Readonly<Record<'gamma' | 'slack' | 'fresh', Signal>> & KnownScalars;

export const ribmCells = ({ code, capacity }: Pick<DecoderPlan, 'code' | 'capacity'>): number =>
  code.nroots + capacity + 1;

/** The word's syndromes, room for the evaluator, and the locator, which starts as one. */
function firstCells(assembly: Assembly, plan: DecoderPlan, { sums, sideband }: Received): Signal[] {
  const { capacity, units } = plan;
  const [{ counts }, parity] = [plan.code, sideband.get('parity')];
  const hasCount = (count: number): Net =>
    !counts.includes(count) ? ZERO : parity.length > 0 ? equalTo(assembly, `parity_is${count}`, parity, count) : ONE;
  return range(ribmCells(plan)).map((at) =>
    assembly.or(`first_cell${at}`, sums[at] ?? zeros(units.field.m), resized([hasCount(at - capacity)], units.field.m)),
  );
}

export function ribm(plan: DecoderPlan): Algorithm<RibmScalars> {
  const { code, capacity } = plan;
  const known = knownIterations(plan);
  const staysFresh = code.erasures || code.punctured > 0;
  return {
    title: 'The error locator and evaluator, by inversionless Berlekamp-Massey.',
    iterations: code.nroots,
    cells: ribmCells(plan),
    purposes: {
      gamma: GAMMA_PURPOSE,
      slack: `The iterations done, ${plan.code.erasures ? 'plus the erasures, ' : ''}less twice the locator's length; signed.`,
      fresh: FRESH_PURPOSE,
      ...KNOWN_PURPOSES,
    },
    staysFresh,
    initial: (assembly, received) => ({
      cells: firstCells(assembly, plan, received),
      thetas: [],
      marks: [],
      scalars: {
        gamma: constant(1, plan.units.field.m),
        slack: zeros(widthOf(code.nroots) + 1),
        fresh: [ONE],
        ...known.initial(assembly, received),
      },
    }),
    decide(assembly, scalars, discrepancy) {
      const { gamma, slack, fresh } = scalars;
      const { erases, idles, delta, next } = known.decide(assembly, scalars);
      const [isKnown] = assembly.or('known', [erases], [idles]);
      const [stays] = assembly.or('length_stays', [isKnown], slack.slice(-1));
      const swaps = unless(assembly, 'length_changes', assembly.reduce('or', 'missed', discrepancy), stays);
      const grown = assembly.mux('slack_kept', isKnown, slack, incremented(assembly, 'slack_grown', slack));
      return {
        // Until the search for errors begins, gamma is one.
        gamma: gamma.with(0, unless(assembly, 'gamma_unless_idle', gamma[0], idles)),
        delta: assembly.mux('delta', isKnown, delta, discrepancy),
        steering: [swaps],
        next: {
          gamma: assembly.mux('gamma_next', swaps, discrepancy, gamma),
          slack: assembly.mux('slack_next', swaps, assembly.not('slack_spent', slack), grown),
          fresh: fresh.map(() => erases),
          ...next,
        },
      };
    },
    theta: (_, __, [swaps], { upper }) => ({ changes: swaps, moved: upper }),
    after: (scalars, iterations) => ({
      ...scalars,
      fresh: staysFresh ? scalars.fresh : [],
      ...known.after(scalars, iterations),
    }),
    solution(assembly, { cells, scalars }, parity) {
      const { slack, erased } = scalars;
      const length = lengthOf(assembly, plan, slack, erased, parity);
      const faults = [slack.at(-1)!, ...known.leftOver(scalars), pastLimit(assembly, plan, length, erased)];
      return {
        evaluator: cells.slice(0, capacity),
        locator: cells.slice(capacity, 2 * capacity + 1),
        scale: [],
        length,
        tooLong: assembly.reduce(
          'or',
          'too_long',
          faults.filter((net) => net !== ZERO),
        ),
      };
    },
  };
}
