/** Runs a decoder on one word for each syndrome: a fixed message with every parity, back to back. */
import { range, setBits } from '../../generator/algebra/integers.js';
import { remember } from '../../generator/algebra/lists.js';
import type { Generated } from '../../generator/designs/generate.js';
import { countBitsOf, wordBitsOf } from '../../generator/options/symbols.js';
import type { CodecTask } from '../../generator/options/types.js';
import { fullShapeOf } from '../../generator/options/word-shapes.js';
import { beatsOf } from '../../generator/stream/stream.js';
import { CheckError } from '../../system/errors.js';
import { goldenModel } from '../models/index.js';
import { asLeaving, eachWord, wireFormsOf } from '../models/layout.js';
import type { Answer, Vector } from '../models/model.js';
import { frameBitAt, fullShapeLevels, inWholeRuns, streamsOf, type Side } from '../ports.js';
import { randomVectors } from '../vectors/draw.js';
import { formatVectors } from '../vectors/write.js';
import type { Gates } from './gates.js';
import { LANES, LaneSimulator, packLanes } from './lanes.js';

interface Round {
  readonly frames: readonly Vector[];
  readonly uncorrected: readonly Vector[];
  readonly answers: readonly Answer[];
  readonly results: readonly Vector[];
}

export const MOST_SYNDROMES = 65_536;

/** About a minute of gates times cycles. */
const MOST_WORK = 2e10;

/** Returns how many syndromes were run, or 0 where there are too many or the words are too long. */
export function runEverySyndrome(gates: Gates, generated: Generated): number {
  const { design } = generated;
  const task = design.task as CodecTask;
  const { length, interleave, cutThrough, bch } = task;
  const streams = streamsOf(generated);
  const { m, input, output } = streams;
  const { parity } = fullShapeOf(task);
  const sentBits = m * (parity - task.puncture);
  const checkBits = bch ? wordBitsOf(bch) - bch.dataBits : sentBits;
  const count = 2 ** checkBits;
  const rounds = Math.ceil(count / LANES);
  const goldenWork = 50 * LANES * input.symbols * (bch ? 2 * bch.t * m : parity - task.puncture);
  if (
    count > MOST_SYNDROMES ||
    rounds * (beatsOf(input.symbols, input.lanes) * gates.kinds.length + goldenWork) > MOST_WORK
  )
    return 0;

  const [message] = randomVectors({ m, symbols: input.symbols }, 1, 1);
  // The words of one frame differ, and each still takes every parity. Padding is the low bits of the last symbol.
  const plainFrameOf = (number: number): Vector =>
    message.map((symbol, at) => {
      const place = Math.floor(at / interleave) - (length - parity);
      const padded = (number + 37 * (at % interleave)) << (sentBits - checkBits);
      return place < 0 ? symbol : (padded >> (sentBits - m * (place + 1))) % 2 ** m;
    });
  const { fromPlain } = wireFormsOf(task).word;
  const frameOf = (number: number): Vector => eachWord(task, plainFrameOf(number), fromPlain);
  const simulator = new LaneSimulator(gates);
  const netsOf = (role: string): readonly number[] => gates.ports.get(streams.ports[role] ?? '')?.nets ?? [];
  const drive = (levels: Record<string, boolean>): void =>
    Object.entries(levels).forEach(([role, high]) =>
      netsOf(role).forEach((net) => (simulator.values[net] = high ? -1 : 0)),
    );

  // Each of the simulator's lanes runs frames of its own, one in each round.
  const { run } = goldenModel(design);
  const pending = new Map<number, Round>();
  const roundOf = (round: number): Round =>
    remember(pending, round, () => {
      const frames = range(LANES).map((lane) => frameOf(round * LANES + lane));
      const answers = frames.map(run);
      return {
        frames,
        uncorrected: frames.map((frame) => asLeaving(task, frame)),
        answers,
        results: answers.map(({ symbols }) => symbols),
      };
    });
  const wordOf = ({ bit }: { bit: number }, vectors: readonly Vector[]): number => {
    let word = 0;
    for (let lane = 0; lane < LANES; lane++) word |= ((vectors[lane][Math.floor(bit / m)] >> (bit % m)) & 1) << lane;
    return word;
  };
  const wordAt = (side: Side, beat: number, bit: number): { round?: number; word: number } => {
    const place = frameBitAt(streams, side, beat, bit);
    if (!place) return { word: 0 };
    const { frames, results } = roundOf(place.frame);
    return { round: place.frame, word: wordOf(place, side === input ? frames : results) };
  };

  const statusBits = 1 + countBitsOf(task);
  const alteredIn = (round: number): number =>
    cutThrough
      ? packLanes(
          roundOf(round).answers.map(({ statuses }) => Number(statuses.includes('failed'))),
          0,
        )
      : 0;
  const check = (beat: number): void => {
    const [first, next] = [beat, beat + 1].map((at) => frameBitAt(streams, output, at, 0)!.frame);
    const require = (wrong: number, round: number): void => {
      if (wrong === 0) return;
      const word = formatVectors([roundOf(round).frames[setBits(wrong)[0]]], m).trim();
      throw new CheckError(`beat ${beat % output.beats} of the output or its status is wrong for the word ${word}`);
    };
    netsOf('out_data').forEach((net, bit) => {
      const { round = first, word } = wordAt(output, beat, bit);
      if (simulator.values[net] !== word) require((simulator.values[net] ^ word) & ~alteredIn(round), round);
    });
    netsOf('out_errors').forEach((net, bit) => {
      const place = frameBitAt(streams, output, beat, bit);
      const came = place ? wordOf(place, roundOf(place.frame).uncorrected) : 0;
      require(simulator.values[net] ^ simulator.values[netsOf('out_data')[bit]] ^ came, place?.frame ?? first);
    });
    if (cutThrough && next === first) return;
    netsOf('out_user').forEach((net, bit) => {
      const statuses = roundOf(first).answers.map((answer) => answer.statuses[Math.floor(bit / statusBits)]);
      require(simulator.values[net] ^
        packLanes(
          statuses.map((status) => (status === 'failed' ? 1 : 2 * status)),
          bit % statusBits,
        ), first);
    });
    if (next > first) pending.delete(first);
  };

  for (const [role, bit, high] of fullShapeLevels(streams, design)) simulator.values[netsOf(role)[bit]] = high ? -1 : 0;
  drive({ rst: true, rst_n: false });
  simulator.settle();
  simulator.tick();
  const [beatsIn, beatsOut] = [input, output].map(
    ({ beats, frames }) => (inWholeRuns(streams, rounds) / frames) * beats,
  );
  // The run before this one has shown when beats move.
  for (let cycle = 0, received = 0; received < beatsOut; cycle++) {
    if (cycle > beatsIn + 2 * (generated.report.latency + output.beats))
      throw new CheckError(`the output has stopped by cycle ${cycle}`);
    drive({
      rst: false,
      rst_n: true,
      out_ready: true,
      in_valid: true,
      in_last: cycle % input.beats === input.beats - 1,
    });
    netsOf('in_data').forEach((net, bit) => (simulator.values[net] = wordAt(input, cycle, bit).word));
    simulator.settle();
    const [valid = -1] = netsOf('out_valid').map((net) => simulator.values[net]);
    if (valid !== 0 && valid !== -1)
      throw new CheckError(`in cycle ${cycle + 1}, the output's valid depends on the data`);
    if (valid) check(received++);
    simulator.tick();
  }
  return count;
}
