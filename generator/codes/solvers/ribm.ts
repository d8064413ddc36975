/**
 * Sarwate and Shanbhag's reformulated inversionless Berlekamp-Massey algorithm. An erasure takes an iteration, with its
 * locator as delta. An error is x^(fcr + nroots) evaluator(x) over the odd part of the locator, at its root x.
 */
import { range, widthOf } from '../../algebra/integers.js';
import { incremented, unless } from '../../hardware/logic.js';
import { constant, ONE, resized, ZERO, zeros, type Signal } from '../../netlist/ir.js';
import { erasureBits, erasureLocator } from '../erasures.js';
import type { Shape } from '../shape.js';
import { FRESH_PURPOSE, GAMMA_PURPOSE, lengthOf, type Algorithm } from './algorithm.js';

type RibmScalars = Readonly<Record<'gamma' | 'slack' | 'fresh' | 'erased' | 'erasures', Signal>>;

export const ribmCells = ({ code, capacity }: Pick<Shape, 'code' | 'capacity'>): number => code.nroots + capacity + 1;

export function ribm(shape: Shape): Algorithm<RibmScalars> {
  const { code, capacity } = shape;
  const { m } = shape.units.field;
  const countBits = widthOf(code.nroots);
  const entryBits = shape.erasures ? erasureBits(shape) : 0;
  return {
    title: 'The error locator and evaluator, by inversionless Berlekamp-Massey.',
    cells: ribmCells(shape),
    purposes: {
      gamma: GAMMA_PURPOSE,
      slack: "The iterations done, plus the erasures, less twice the locator's length; signed.",
      fresh: FRESH_PURPOSE,
      erased: 'The erasures taken so far.',
      erasures: 'The erasures still to come, the next in the low bits.',
    },
    initial: (syndromes, erasures) => ({
      cells: [...syndromes, ...range(capacity).map(() => zeros(m)), constant(1, m)],
      thetas: [],
      marks: [],
      scalars: {
        gamma: constant(1, m),
        slack: zeros(countBits + 1),
        fresh: [ONE],
        erased: zeros(shape.erasures ? countBits : 0),
        erasures: erasures.flat(),
      },
    }),
    decide(assembly, { gamma, slack, fresh, erased, erasures }, discrepancy) {
      const { valid: erasing, locator } = shape.erasures
        ? erasureLocator(assembly, shape, erasures.slice(0, entryBits))
        : { valid: ZERO, locator: [] };
      const [stays] = assembly.or('length_stays', [erasing], slack.slice(-1));
      const swaps = unless(assembly, 'length_changes', assembly.reduce('or', 'missed', discrepancy), stays);
      const grown = assembly.mux('slack_kept', erasing, slack, incremented(assembly, 'slack_grown', slack));
      return {
        gamma,
        delta: assembly.mux('delta', erasing, locator, discrepancy),
        steering: [swaps],
        next: {
          gamma: assembly.mux('gamma_next', swaps, discrepancy, gamma),
          slack: assembly.mux('slack_next', swaps, assembly.not('slack_spent', slack), grown),
          fresh: fresh.map(() => erasing),
          erased: assembly.add('erased_next', erased, resized([erasing], erased.length)),
          erasures: resized(erasures.slice(entryBits), erasures.length),
        },
      };
    },
    theta: (_, __, [swaps], { upper }) => ({ changes: swaps, moved: upper }),
    after: (scalars, iterations) => ({
      ...scalars,
      fresh: shape.erasures ? scalars.fresh : [],
      erasures: scalars.erasures.slice(0, scalars.erasures.length - iterations * entryBits),
    }),
    solution: (assembly, { cells, scalars: { slack, erased, erasures } }) => ({
      evaluator: cells.slice(0, capacity),
      locator: cells.slice(capacity, 2 * capacity + 1),
      scale: [],
      length: lengthOf(assembly, code.nroots, slack, erased),
      hopeless: assembly.or('too_long', slack.slice(-1), resized(erasures, 1))[0],
    }),
  };
}
