/** What the Chien search and Forney's formula hand to the correction. */
import { conversion } from '../../dft/inner-basis.js';
import { run, type Timeline, type Walk } from '../../hardware/counters.js';
import { allZero } from '../../hardware/logic.js';
import type { Assembly, Stage, Tally } from '../../hardware/part.js';
import type { Builder } from '../../netlist/builder.js';
import type { Net, Signal } from '../../netlist/ir.js';
import { lastLanesOf } from '../../stream/stream.js';
import { SymbolBasis } from '../../transforms/symbol-basis.js';
import type { Solution } from '../solvers/algorithm.js';
import type { Steps } from '../steps.js';
import type { Shape } from '../shape.js';

/** Bit 0 is high if the word failed. Above it are the symbols changed, which are none on failure. */
export const statusOf = (builder: Builder, failed: Net, changed: Signal): Signal => [
  failed,
  ...builder.mask('changed_if_decoded', builder.not('decoded', [failed])[0], changed),
];

/** One way to find the errors from the solution of the key equation. */
export interface Finder<Found> {
  /** Edges from the solution to `start`, but for the stages of its steps. */
  readonly latency: number;
  readonly tally: Tally;
  /** Places the modules `chien` and `forney`. The word's beats are read in the cycles after `start`. */
  find(assembly: Assembly, steps: Steps, solution: Solution): Found & { readonly start: Net };
  /** Inside the correction. */
  correct(assembly: Assembly, steps: Steps, found: Found & { readonly start: Net }): Corrections;
}

/** Each beat's errors and status come a cycle after its step of `beat`. */
export interface Corrections {
  readonly beat: Walk;
  readonly errors: readonly Signal[];
  readonly status: Signal;
}

export const readingBeats = (builder: Builder, start: Net, beats: number): Walk =>
  run(builder, 'beat', start, beats, 'Counts the beats of the frame that is read.');

/** The roots among the word's own positions must number the length of the locator's register. */
export function judge(
  builder: Builder,
  timeline: Timeline,
  { length, hopeless }: Solution,
  roots: Signal,
  cycle: number,
): { failed: Net; length: Signal } {
  const [tooLong, ...wanted] = timeline.keep(
    'expected',
    [hopeless, ...length],
    0,
    cycle,
    'Whether the locator is too long, and the roots that it must have.',
  );
  const [failed] = builder.or(
    'failed',
    [tooLong],
    builder.not('miscounted', [builder.equal('counted', roots, wanted)]),
  );
  return { failed, length: wanted };
}

/** Flags the lanes whose value is zero, but for those that `short` leaves out of the word. */
export function rootFlags(builder: Builder, { code, lanes }: Shape, values: readonly Signal[], short: Net): Signal {
  const flags = values.map((value, lane) => {
    return allZero(builder, `root${lane}`, lane < lastLanesOf(code.length, lanes) ? value : [...value, short]);
  });
  return builder.register('roots_found', flags, { comment: 'The lanes at which the locator is zero.' });
}

/** Errors are found in the polynomial basis, and added to the word in its own. */
export const toWordBasis = ({ brief }: Shape): Stage =>
  conversion('to_dual', new SymbolBasis(brief.transform.field), brief.source, brief, { kind: 'to dual' });
