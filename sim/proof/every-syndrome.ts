/** Runs a decoder on one word for each syndrome: a fixed message with every parity, back to back. */
import { range, setBits, widthOf } from '../../generator/algebra/integers.js';
import type { Generated } from '../../generator/designs/generate.js';
import type { CodecTask } from '../../generator/options/types.js';
import { CheckError } from '../../system/errors.js';
import { goldenModel } from '../models/index.js';
import type { Answer, Vector } from '../models/model.js';
import { bitAt, streamsOf, type Side } from '../ports.js';
import { randomVectors } from '../vectors/draw.js';
import { formatVectors } from '../vectors/write.js';
import type { Gates } from './gates.js';
import { LANES, LaneSimulator, packLanes } from './lanes.js';

export const MOST_SYNDROMES = 65_536;

/** About a minute of gates times cycles. */
const MOST_WORK = 2e10;

/** Returns how many syndromes were run, or 0 where there are too many or the words are too long. */
export function runEverySyndrome(gates: Gates, generated: Generated): number {
  const { design, report } = generated;
  const { m } = design;
  const { nroots, length, interleave, cutThrough } = design.task as CodecTask;
  const count = 2 ** (m * nroots);
  const rounds = Math.ceil(count / LANES);
  if (
    count > MOST_SYNDROMES ||
    rounds * (report.interval * gates.kinds.length + 50 * LANES * design.inputs.length * nroots) > MOST_WORK
  )
    return 0;

  const streams = streamsOf(generated);
  const { input, output } = streams;
  const [message] = randomVectors({ m, symbols: input.symbols }, 1, 1);
  // The words of one frame differ, and each still takes every parity.
  const frameOf = (number: number): Vector =>
    message.map((symbol, at) => {
      const place = Math.floor(at / interleave) - (length - nroots);
      return place < 0 ? symbol : ((number + 37 * (at % interleave)) >> (m * place)) % 2 ** m;
    });
  const simulator = new LaneSimulator(gates);
  const netsOf = (role: string): readonly number[] => gates.ports.get(streams.ports[role] ?? '')?.nets ?? [];
  const drive = (levels: Record<string, boolean>): void =>
    Object.entries(levels).forEach(([role, high]) =>
      netsOf(role).forEach((net) => (simulator.values[net] = high ? -1 : 0)),
    );
  const wordsOf = (side: Side, beat: number, frames: readonly Vector[]): number[] =>
    range(side.width).map((bit) => {
      const place = bitAt(streams, side, beat, bit);
      let word = 0;
      for (let lane = 0; place !== undefined && lane < LANES; lane++)
        word |= ((frames[lane][Math.floor(place / m)] >> (place % m)) & 1) << lane;
      return word;
    });

  const { run } = goldenModel(design);
  const statusBits = 1 + widthOf(nroots);
  const pending: { frames: Vector[]; answers: Answer[] }[] = [];
  const check = (beat: number): void => {
    const [{ frames, answers }] = pending;
    const altered = cutThrough
      ? packLanes(
          answers.map(({ statuses }) => Number(statuses.includes('failed'))),
          0,
        )
      : 0;
    const data = wordsOf(
      output,
      beat,
      answers.map(({ symbols }) => symbols),
    );
    let wrong =
      ~altered & netsOf('out_data').reduce((lanes, net, bit) => lanes | (simulator.values[net] ^ data[bit]), 0);
    if (!cutThrough || beat === output.beats - 1) {
      netsOf('out_user').forEach((net, bit) => {
        const statuses = answers.map((answer) => answer.statuses[Math.floor(bit / statusBits)]);
        wrong |=
          simulator.values[net] ^
          packLanes(
            statuses.map((status) => (status === 'failed' ? 1 : 2 * status)),
            bit % statusBits,
          );
      });
    }
    if (wrong === 0) return;
    const word = formatVectors([frames[setBits(wrong)[0]]], m).trim();
    throw new CheckError(`beat ${beat} of the output or its status is wrong for the word ${word}`);
  };

  drive({ rst: true, rst_n: false });
  simulator.settle();
  simulator.tick();
  // The run before this one has shown when beats move, so they are counted here and not watched for.
  const firstOut = input.beats - 1 + report.latency;
  for (let cycle = 0; cycle < firstOut + rounds * input.beats; cycle++) {
    const [round, beat] = [Math.floor(cycle / input.beats), cycle % input.beats];
    if (round < rounds && beat === 0) {
      const frames = range(LANES).map((lane) => frameOf(round * LANES + lane));
      pending.push({ frames, answers: frames.map(run) });
    }
    drive({ rst: false, rst_n: true, out_ready: true, in_valid: round < rounds, in_last: beat === input.beats - 1 });
    if (round < rounds)
      wordsOf(input, beat, pending.at(-1)!.frames).forEach(
        (word, bit) => (simulator.values[netsOf('in_data')[bit]] = word),
      );
    simulator.settle();
    const outBeat = (cycle - firstOut) % input.beats;
    if (cycle >= firstOut && outBeat < output.beats) {
      if (simulator.values[netsOf('out_valid')[0]] !== -1)
        throw new CheckError(`the output is not valid in cycle ${cycle + 1}, against latency ${report.latency}`);
      check(outBeat);
      if (outBeat === output.beats - 1) pending.shift();
    }
    simulator.tick();
  }
  return count;
}
