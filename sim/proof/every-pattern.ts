/**
 * Proves a shard decoder for all data, pattern by pattern. The solver is run from a reset until the frame is taken. What it
 * leaves makes the datapath linear, so a frame of symbolic beats can follow.
 */
import { range, sum } from '../../generator/algebra/integers.js';
import { chunks, remember, subsets } from '../../generator/algebra/lists.js';
import type { Generated } from '../../generator/designs/generate.js';
import { formatIndexList } from '../../generator/options/index-list.js';
import type { ShardTask, Specification } from '../../generator/options/types.js';
import { CheckError } from '../../system/errors.js';
import { goldenModel } from '../models/index.js';
import { streamsOf } from '../ports.js';
import { drawLosses, withLoss } from '../vectors/lost-shards.js';
import { binomial } from '../vectors/small-sets.js';
import { compareWithMatrix } from './compare.js';
import type { Gates } from './gates.js';
import { Pins } from './pins.js';
import { CASES, Steering } from './steering.js';
import type { Term } from './terms.js';

const MOST_PATTERNS = 4096;

/** Of the losses that are too many to run them all. */
const SAMPLED = 64;

const FRAME_BEATS = 2;

export interface PatternProof {
  readonly patterns: number;
  /** Every pattern of up to so many missing shards is among them. */
  readonly everyPatternUpTo: number;
}

type Loss = readonly number[];

/** All the patterns if they are few; or else as many sizes of loss as fit, up to P, and a sample of the larger. */
function lossesOf(specification: Specification): { losses: Loss[]; upTo: number } {
  const { n, task } = specification;
  const fits = (most: number): boolean => sum(range(most + 1).map((size) => binomial(n, size))) <= MOST_PATTERNS;
  const upTo = fits(n) ? n : range((task as ShardTask).parityShards + 1).findLast(fits)!;
  const larger = drawLosses(specification, SAMPLED, 1).filter(({ length }) => length > upTo);
  return { losses: [...range(upTo + 1).flatMap((size) => [...subsets(n, size)]), ...larger], upTo };
}

const failure = (lost: Loss, rule: string): CheckError =>
  new CheckError(
    `with ${lost.length > 0 ? `shards ${formatIndexList(lost.toSorted((a, b) => a - b))}` : 'no shard'} missing: ${rule}`,
  );

/** The flip-flops that are known, each with its value. */
type State = readonly (readonly [net: number, value: Term])[];

/** For each loss, the state in the cycle in which its frame is taken. */
function statesWhenTaken(steering: Steering, gates: Gates, generated: Generated, losses: readonly Loss[]): State[] {
  const { ports } = streamsOf(generated);
  const netsOf = (role: string): readonly number[] => gates.ports.get(ports[role] ?? '')?.nets ?? [];
  const drive = (levels: Record<string, boolean>): void => {
    for (const [role, level] of Object.entries(levels))
      for (const net of netsOf(role)) steering.set(net, -Number(level));
  };
  steering.forget();
  drive({ rst: true, rst_n: false });
  steering.settle();
  steering.step();
  drive({ rst: false, rst_n: true, in_valid: true, in_last: false, out_ready: true });
  netsOf('in_user').forEach((net, shard) =>
    steering.set(
      net,
      losses.reduce((cases, lost, run) => cases | (Number(lost.includes(shard)) << run), 0),
    ),
  );
  const states = new Map<number, State>();
  for (let waited = 0; states.size < losses.length; waited++, steering.step()) {
    steering.settle();
    losses.forEach((lost, run) => {
      if (states.has(run)) return;
      const is = (known: Int32Array, net: number): boolean => ((known[net] >> run) & 1) === 1;
      const [[ready], [valid]] = ['in_ready', 'out_valid'].map(netsOf);
      if (!is(steering.low, valid)) throw failure(lost, 'a beat may leave before any was taken');
      if (is(steering.high, ready)) {
        const known = steering.flipFlops.filter((net) => is(steering.high, net) || is(steering.low, net));
        states.set(
          run,
          known.map((net) => [net, Number(is(steering.high, net))]),
        );
      } else if (!is(steering.low, ready)) throw failure(lost, `${ports.in_ready} has no defined value`);
      else if (waited >= (lost.length > 0 ? generated.report.patternCycles! : 0))
        throw failure(lost, 'the input waits for longer than its pattern allows');
    });
  }
  return losses.map((_, run) => states.get(run)!);
}

function checkFrame(gates: Gates, generated: Generated, lost: Loss, state: State): void {
  const { design, report } = generated;
  const pins = new Pins(gates, generated, 'the frame is taken');
  const { unrolling, streams } = pins;
  for (const [net, value] of state) unrolling.set(net, 0, value);
  pins.netsOf('in_user').forEach((net, shard) => unrolling.set(net, 0, Number(lost.includes(shard))));
  const golden = goldenModel(design);
  const zeros = design.inputs.map(() => 0);
  const fails = golden.run(withLoss(zeros, lost)).statuses[0] === 'failed';
  const results = range(FRAME_BEATS * streams.input.frames).map((): Term[] => []);
  for (; pins.cycle <= report.latency + FRAME_BEATS; pins.cycle++) {
    const [coming, leaving] = [pins.cycle, pins.cycle - report.latency];
    const levels = { rst: false, rst_n: true, out_ready: true, in_valid: coming < FRAME_BEATS };
    for (const [role, level] of Object.entries(levels)) pins.drive(role, level);
    if (levels.in_valid) {
      pins.drive('in_last', coming === FRAME_BEATS - 1);
      pins.offer(coming);
      pins.require(pins.flag('in_ready', true), 'the input waits inside a frame');
    }
    const isDue = leaving >= 0 && leaving < FRAME_BEATS;
    pins.require(pins.flag('out_valid', true) === isDue, `the output's valid is against latency ${report.latency}`);
    pins.require(!pins.flag('frame_error', false), 'frame_error is high');
    if (!isDue) continue;
    pins.require(pins.flag('out_last', true) === (leaving === FRAME_BEATS - 1), 'tlast is misplaced');
    pins.require(pins.flag('out_user', false) === fails, `m_axis_tuser is ${fails ? 'low' : 'high'}`);
    pins.checkKeep(true);
    pins.collect(results, leaving);
  }
  const transform = (line: readonly number[]): number[] => golden.transform(withLoss(line, lost));
  const columns = new Map<number, number[]>();
  const response = (shard: number, symbol: number): number[] =>
    remember(columns, symbol * design.n + shard, () => transform(zeros.with(shard, symbol)));
  compareWithMatrix({ terms: unrolling.terms, results }, design, { transform, response });
}

/** `vectors` and `cycles` are those of each frame. */
export function proveEveryPattern(
  gates: Gates,
  generated: Generated,
): PatternProof & { vectors: number; cycles: number } {
  const { losses, upTo } = lossesOf(generated.design);
  const steering = new Steering(gates, gates.ports.get('s_axis_tdata')!.nets);
  for (const some of chunks(losses, CASES)) {
    statesWhenTaken(steering, gates, generated, some).forEach((state, run) => {
      try {
        checkFrame(gates, generated, some[run], state);
      } catch (error) {
        throw error instanceof CheckError ? failure(some[run], error.message) : error;
      }
    });
  }
  const [vectors, cycles] = [FRAME_BEATS * generated.design.beat!, FRAME_BEATS + generated.report.latency];
  return { vectors, cycles, patterns: losses.length, everyPatternUpTo: upTo };
}
