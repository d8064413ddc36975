/** The shape of a streamed additive FFT: its lanes, its timing, and the permutations between its steps. */
import { range, sum, widthOf } from '../algebra/integers.js';
import { chunks, maxOf } from '../algebra/lists.js';
import { permutation } from '../dft/streamed/links.js';
import { lastStartOf, narrowingDepth, type Narrowing } from '../stream/narrowing.js';
import { frameSchedule } from '../stream/permutation.js';
import { beatsOf } from '../stream/stream.js';
import { BLANK, EMPTY, route, type LaneSchedule, type Routing } from '../transforms/routing.js';
import { coefficientOrder } from './butterflies.js';
import type { Subspace } from './subspace.js';

export interface AdditiveTask {
  readonly subspace: Subspace;
  /** How many of its points there are values for. To interpolate, that is a power of two. */
  readonly points: number;
  readonly inverse: boolean;
  /** In port order: the degrees of the coefficients, and the numbers of the points. To evaluate, those are all in turn. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly beat: number;
}

export interface AdditivePlan extends AdditiveTask {
  /** A block has 2^levels coefficients, and gives the values at as many points. */
  readonly levels: number;
  /** Those that can be other than zero, rounded up to a power of two. */
  readonly coefficients: number;
  /** The lanes of the butterflies, and those of the divisions, which see a frame's coefficients only once. */
  readonly lanes: number;
  readonly divisionLanes: number;
  readonly blockCycles: number;
  readonly blocks: Narrowing;
  /** The output has several beats, with fewer lanes than the butterflies. */
  readonly narrows: boolean;
  readonly interval: number;
  /** From the input; between the divisions and the butterflies; and, to interpolate, to the output. */
  readonly routings: readonly Routing[];
  /** About how many XOR gates it is as large as, and how many of those are memories. */
  readonly gates: number;
  readonly memory: number;
}

const powerOfTwoFrom = (least: number): number => 2 ** widthOf(least - 1);

/** With `absent` in place of every item that is not one of these. */
function only(items: readonly number[], schedule: LaneSchedule, absent: number): LaneSchedule {
  const present = new Set(items);
  return schedule.map((cycle) => cycle.map((item) => (present.has(item) ? item : absent)));
}

/** In XOR gates: a bit of a register, and a product of two bits with its sum. */
const [HELD_BIT, BIT_PRODUCT] = [2, 1.5];

function sizeOf(plan: Omit<AdditivePlan, 'gates' | 'memory'>): Pick<AdditivePlan, 'gates' | 'memory'> {
  const { subspace, levels, lanes, divisionLanes, blocks, narrows, routings } = plan;
  const { m } = subspace.field;
  const links = routings.map((routing) => permutation(routing).estimate(m));
  const words = 2 * blocks.blockSize + (narrows ? lanes * narrowingDepth(blocks, lanes) : 0);
  const memory = sum(links.map((link) => link.memory)) + (m * words) / 2;
  const butterflies = ((levels * lanes) / 2) * (BIT_PRODUCT * m * m + (4 + 2 * HELD_BIT) * m);
  const divisions = divisionLanes * levels * (((levels + 1) * m * m) / 8 + 2 * HELD_BIT * m);
  return { gates: sum(links.map((link) => link.logic)) + memory + butterflies + divisions, memory };
}

export function planAdditive(task: AdditiveTask): AdditivePlan {
  const { points, inverse, inputs, outputs, beat } = task;
  const busLanes = Math.min(beat, points);
  const lanes = powerOfTwoFrom(Math.max(2, busLanes));
  const coefficients = powerOfTwoFrom(inverse ? points : maxOf(inputs) + 1);
  const blockSize = Math.max(lanes, coefficients);
  const blockCycles = blockSize / lanes;
  const blocks = { blockSize, symbols: points, lanes: busLanes };
  const busy = (inverse ? 0 : lastStartOf(blocks)) + blockCycles;
  const interval = Math.max(beatsOf(inputs.length, beat), beatsOf(outputs.length, beat), busy);
  const divisionLanes = powerOfTwoFrom(Math.ceil(coefficients / interval));

  const frame = frameSchedule(inputs, beat, EMPTY);
  const falling = chunks(range(coefficients).reverse(), divisionLanes);
  const paired = coefficientOrder(lanes, blockCycles);
  const routings = inverse
    ? [
        route(frame, only(inputs, chunks(range(points), lanes), BLANK)),
        route(paired, falling),
        route(only(outputs, falling, EMPTY), frameSchedule(outputs, beat, BLANK)),
      ]
    : [route(frame, only(inputs, falling, BLANK)), route(falling, only(range(coefficients), paired, BLANK))];
  const narrows = !inverse && busLanes < lanes && busLanes < points;
  const levels = widthOf(blockSize - 1);
  const shape = {
    ...task,
    levels,
    coefficients,
    lanes,
    divisionLanes,
    blockCycles,
    blocks,
    narrows,
    interval,
    routings,
  };
  return { ...shape, ...sizeOf(shape) };
}
