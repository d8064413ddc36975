/**
 * syndromes -> key equation -> Chien search -> Forney -> correction
 *     \-------------- the word waits in memory -------------/
 *
 * Each step takes a fixed time, of at most the beats of a word, so words go back to back whatever their errors.
 */
import { range, sum } from '../algebra/integers.js';
import { chunks } from '../algebra/lists.js';
import { estimateBlock } from '../dft/best-block.js';
import type { TransformArchitecture } from '../dft/index.js';
import { run } from '../hardware/counters.js';
import { FieldUnits } from '../hardware/field-units.js';
import { delayedFlag, equalTo } from '../hardware/logic.js';
import { Tally, type Assembly } from '../hardware/part.js';
import { submodule, type Wires } from '../hardware/submodule.js';
import { constant, ONE, type Net, type Signal } from '../netlist/ir.js';
import type { Machine, Outflow } from '../stream/core.js';
import { frameFifo } from '../stream/frame-fifo.js';
import { beatsOf, lastLanesOf } from '../stream/stream.js';
import { erasureList } from './erasures.js';
import type { Finder } from './finders/findings.js';
import { cellsOf, keyEquation, planSolvers, solverGates, solverLatency, type Solver } from './solvers/schedule.js';
import { laneDegrees, laneFinder } from './finders/lanes.js';
import { searchBlock } from './search.js';
import type { Shape } from './shape.js';
import { dividersOf, sharedFinder } from './finders/shared.js';
import { planSyndromes, syndromeBlock } from './syndromes.js';

export interface DecoderRequest extends Omit<Shape, 'units' | 'beats' | 'capacity'> {
  readonly stripParity: boolean;
  readonly cutThrough: boolean;
  /** Its multipliers add their products in groups that synthesis keeps, each one six-input LUT a bit. */
  readonly keepsGroups: boolean;
}

export interface WordDecoder {
  readonly machine: Machine;
  readonly arch: TransformArchitecture;
  readonly tally: Tally;
}

function sizesOf({ code, lanes, erasures }: DecoderRequest): Pick<Shape, 'beats' | 'capacity'> {
  return { beats: beatsOf(code.length, lanes), capacity: erasures ? code.nroots : code.nroots >> 1 };
}

/** In XOR gates: a general multiplier with its register, and an inverter. */
const multiplierGates = (m: number): number => 1.5 * m * m + 3 * m;
const inverterGates = (m: number): number => 2.5 * multiplierGates(m);

/** About the XOR gates of the search and the dividers, with one in every lane and with a few shared. */
function finderGates(request: DecoderRequest): { lanes: number; shared: number } {
  const { brief, code, lanes, blocks } = request;
  const { m } = brief.transform.field;
  const sizes = sizesOf(request);
  const { beats, capacity } = sizes;
  const searched = (degrees: readonly number[]): number =>
    degrees.length &&
    estimateBlock(searchBlock(brief, degrees, { length: code.length, lanes, backwards: false }), blocks) +
      degrees.length * m * 6;
  const divider = multiplierGates(m) + inverterGates(m);
  const gathering = 12 * lanes * Math.log2(capacity + 1) + capacity * (25 * m + 20 * Math.log2(code.length));
  return {
    lanes: sum(laneDegrees({ code, capacity }).map(searched)) + lanes * (divider + m * (10 + beats)),
    shared:
      searched(range(capacity + 1)) +
      gathering +
      dividersOf(sizes) * (divider + (1.5 * capacity + 1) * multiplierGates(m)) +
      1.5 * capacity * lanes * (m + 2),
  };
}

function solversFor(request: DecoderRequest): Solver[] {
  const { code, brief } = request;
  const { beats, capacity } = sizesOf(request);
  return planSolvers(code.nroots, cellsOf({ code, capacity }), beats, brief.transform.field.m);
}

const sharesDividers = (request: DecoderRequest): boolean => {
  const { lanes, shared } = finderGates(request);
  return !request.cutThrough && sizesOf(request).capacity > 0 && shared < lanes;
};

/** About how many XOR gates it is as large as, without its memories. */
export function estimateDecoder(request: DecoderRequest, limit: number): number {
  const { brief, lanes, blocks, code } = request;
  const { m } = brief.transform.field;
  const solvers = solverGates(solversFor(request), m);
  // The estimates of the blocks take time, and a decoder this large is refused whatever they are.
  if (solvers > limit) return solvers;
  const syndromes = estimateBlock(syndromeBlock(brief, lanes), blocks) + code.nroots * m * 6;
  return syndromes + solvers + finderGates(request)[sharesDividers(request) ? 'shared' : 'lanes'];
}

function decoderWith<Found extends Wires<Found>>(
  shape: Shape,
  request: DecoderRequest,
  finder: Finder<Found>,
): WordDecoder {
  const { code, lanes, beats, brief, blocks, units } = shape;
  const sent = request.stripParity ? code.length - code.nroots : code.length;
  const loop = planSyndromes(brief, lanes, blocks);
  const listErasures = shape.erasures ? erasureList(shape) : undefined;
  const solvers = solversFor(request);
  // From a word's last beat to the read of its first.
  const waiting = 1 + solverLatency(solvers) + finder.latency + 1;

  const correct = (
    assembly: Assembly,
    input: Found & { start: Net; word: readonly Signal[]; writing: Net; started: Net; complete: Net },
  ): Omit<Outflow, 'idle'> => {
    const beat = run(assembly, 'beat', input.start, beats, 'Counts the beats of the word that is read.');
    const { errors, status } = finder.correct(assembly, input, beat);
    const { writing: valid, started, complete } = input;
    const word = chunks(
      frameFifo(assembly, waiting + beats, { data: input.word.flat(), valid, started, complete, read: beat.step }),
      units.field.m,
    );

    const [sentBeats, lastLanes] = [beatsOf(sent, lanes), lastLanesOf(sent, lanes)];
    const comment = 'The control of a beat, as its data arrives.';
    const isSent =
      sentBeats === beats ? ONE : assembly.less('in_message', beat.index, constant(sentBeats, beat.index.length));
    const isLast = sentBeats === beats ? beat.last : equalTo(assembly, 'message_ends', beat.index, sentBeats - 1);
    const last = delayedFlag(assembly, 'beat_out_last', isLast, 1, comment);
    const [notLast] = assembly.not('not_last', [last]);
    const data = range(Math.min(lanes, sent)).map((lane) => {
      const corrected = assembly.xor(`corrected${lane}`, word[lane], errors[lane]);
      return lane < lastLanes ? corrected : assembly.mask(`lane${lane}`, notLast, corrected);
    });
    return {
      data,
      user: status,
      last,
      valid: delayedFlag(assembly, 'beat_out', assembly.and('beat_sent', [beat.step], [isSent])[0], 1, comment),
    };
  };

  const build: Machine['build'] = (assembly, { data, user, valid, started, atLast, complete }) => {
    const received = submodule(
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
    const solution = submodule(
      assembly,
      'key_equation',
      'The error locator and evaluator, by inversionless Berlekamp-Massey.',
      received,
      (inner, input) => keyEquation(inner, shape, solvers, input),
    );
    const found = finder.find(assembly, solution);
    const stored = { ...found, word: data, writing: valid, started, complete };
    return {
      idle: ONE,
      ...submodule(
        assembly,
        'correction',
        'Holds each word until its errors are known, and adds them to it.',
        stored,
        correct,
      ),
    };
  };

  const tally = new Tally().include(loop.tally).include(finder.tally);
  const updates = code.nroots * cellsOf(shape);
  tally.addMultiplications(units.field.m, 2 * updates + shape.capacity);
  tally.additions += updates + shape.capacity;
  const input = { lanes, beats, userBits: shape.erasures ? lanes : 0 };
  return { machine: { input, latency: waiting + 1, interval: beats, build }, arch: loop.arch, tally };
}

export function wordDecoder(request: DecoderRequest): WordDecoder {
  const { brief, code, lanes, cutThrough, stripParity } = request;
  const { field } = brief.transform;
  const shape = {
    ...request,
    ...sizesOf(request),
    units: new FieldUnits(field, brief.cost, brief.effort * field.m ** 2, request.keepsGroups),
  };
  if (sharesDividers(request)) return decoderWith(shape, request, sharedFinder(shape));
  const lag = stripParity ? shape.beats - beatsOf(code.length - code.nroots, lanes) : 0;
  return decoderWith(shape, request, laneFinder(shape, cutThrough ? { lag } : undefined));
}
