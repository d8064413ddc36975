/**
 * syndromes -> key equation -> Chien search -> Forney -> correction
 *     \-------------- the word waits in memory -------------/
 *
 * Each step takes a fixed time, of at most the beats of a word, so words go back to back whatever their errors.
 */
import type { TransformArchitecture } from '../dft/index.js';
import { FieldUnits } from '../hardware/field-units.js';
import { delayedFlag } from '../hardware/logic.js';
import { Tally, type Assembly } from '../hardware/part.js';
import type { Wires } from '../hardware/submodule.js';
import type { Net, Signal } from '../netlist/ir.js';
import type { Machine } from '../stream/core.js';
import { beatsOf } from '../stream/stream.js';
import { correctFrames, framesOf } from './correction.js';
import { erasureList } from './erasures.js';
import { sizesOf, solversFor } from './estimates.js';
import type { Finder } from './finders/findings.js';
import { laneFinder } from './finders/lanes.js';
import { sharedFinder } from './finders/shared.js';
import type { DecoderRequest, Shape } from './shape.js';
import type { Algorithm } from './solvers/algorithm.js';
import { solverLatency } from './solvers/plan.js';
import { ribm } from './solvers/ribm.js';
import { keyEquation } from './solvers/schedule.js';
import { shortSolver } from './solvers/short.js';
import { Steps } from './steps.js';
import { planSyndromes } from './syndromes.js';

export interface Decoder {
  readonly machine: Machine;
  readonly arch: TransformArchitecture;
  /** For one frame. */
  readonly tally: Tally;
}

/** The choices that change a decoder's size and nothing else. */
export interface Variant {
  readonly isShort: boolean;
  readonly sharesDividers: boolean;
}

export function shapeOf(request: DecoderRequest, isShort: boolean): Shape {
  const { brief, keepsGroups } = request;
  const { field } = brief.transform;
  return {
    ...request,
    ...sizesOf(request),
    isShort,
    units: new FieldUnits(field, brief.cost, brief.effort * field.m ** 2, keepsGroups),
  };
}

/** From a word's syndromes to its errors. */
export interface Solving<Found> {
  /** Edges from one `start` to the other, but for the stages of its steps. */
  readonly latency: number;
  readonly tally: Tally;
  build(
    assembly: Assembly,
    steps: Steps,
    received: { start: Net; sums: readonly Signal[]; erasures: readonly Signal[] },
  ): Found & { start: Net };
}

export function planSolving<Found>(request: DecoderRequest, shape: Shape, finder: Finder<Found>): Solving<Found> {
  const { code, units, capacity } = shape;
  const algorithm: Algorithm = shape.isShort ? shortSolver(shape) : ribm(shape);
  const solvers = solversFor(request, algorithm.cells);
  const tally = new Tally().include(finder.tally);
  const updates = code.nroots * algorithm.cells;
  tally.addMultiplications(units.field.m, 2 * updates + capacity);
  tally.additions += updates + capacity;
  return {
    latency: solverLatency(solvers) + finder.latency,
    tally,
    build(assembly, steps, received) {
      const solution = steps.place(assembly, 'key_equation', algorithm.title, received, (inner, input) =>
        keyEquation(inner, units, algorithm, solvers, input),
      );
      return finder.find(assembly, steps, solution.outputs);
    },
  };
}

function decoderWith<Found extends Wires<Found>>(
  request: DecoderRequest,
  shape: Shape,
  finder: Finder<Found>,
): Decoder {
  const { lanes, beats, brief, blocks } = shape;
  const loop = planSyndromes(brief, lanes, blocks);
  const listErasures = shape.erasures ? erasureList(shape) : undefined;
  const solving = planSolving(request, shape, finder);
  const frames = framesOf(request, 1, beats, 1 + solving.latency + 1);

  const build: Machine['build'] = (assembly, intake, fit) => {
    const { data, user, valid, started, atLast, complete } = intake;
    const steps = new Steps(fit);
    const received = steps.place(
      assembly,
      'syndromes',
      `The syndromes, by Horner's rule over the beats${listErasures ? ', and the places of the erasures' : ''}.`,
      { data, flags: user, valid, started, atLast, complete },
      (inner, beat) => ({
        sums: loop.build(inner, beat),
        erasures: listErasures?.(inner, beat) ?? [],
        start: delayedFlag(inner, 'word_done', beat.complete, 1, 'The syndromes are those of a whole word.'),
      }),
    );
    return correctFrames(
      assembly,
      steps,
      frames,
      intake,
      solving.build(assembly, steps, received.outputs),
      finder.correct,
    );
  };
  return {
    machine: {
      input: { lanes, beats, userBits: shape.erasures ? lanes : 0 },
      latency: frames.waiting + 1,
      interval: beats,
      build,
    },
    arch: loop.arch,
    tally: new Tally().include(loop.tally).include(solving.tally),
  };
}

export function wordDecoder(request: DecoderRequest, { isShort, sharesDividers }: Variant): Decoder {
  const { code, lanes, cutThrough, stripParity } = request;
  const shape = shapeOf(request, isShort);
  if (sharesDividers) return decoderWith(request, shape, sharedFinder(shape));
  const lag = stripParity ? shape.beats - beatsOf(code.length - code.nroots, lanes) : 0;
  return decoderWith(request, shape, laneFinder(shape, cutThrough ? { lag } : undefined));
}
