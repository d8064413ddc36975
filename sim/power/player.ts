/** Sends vectors through a simulated design at full rate, round and round, and says which cycles to count. */
import { range } from '../../generator/algebra/integers.js';
import type { Generated } from '../../generator/designs/generate.js';
import type { OnProgress } from '../../generator/dft/search.js';
import { fullShapeOf } from '../../generator/options/word-shapes.js';
import type { CodecTask } from '../../generator/options/types.js';
import { beatsOf } from '../../generator/stream/stream.js';
import { ERASED, type Vector } from '../models/model.js';
import { inFrames } from '../vectors/lost-shards.js';
import { inWholeRuns, streamsOf, symbolAt, type Streams } from '../ports.js';

/** It runs several copies of a design at once. Each value has a bit for each run. */
export interface Simulator {
  readonly runs: number;
  output(port: string, bit: number): number;
  /** A clock edge, after which the inputs change and all settles. Only the runs in `counted` add to the totals. */
  cycle(inputs: ReadonlyMap<string, Int32Array>, reset: boolean, counted: number): void;
}

/** The fewest frames after which both sides have had a tlast. */
interface Packet {
  /** Vector after vector, each in the order that it is sent. */
  readonly symbols: readonly number[];
  readonly parity: number;
  readonly beats: number;
  readonly beatsToLast: number;
}

function packetsOf({ design }: Generated, streams: Streams, vectors: readonly Vector[]): Packet[] {
  const { input, varying } = streams;
  const frames = inWholeRuns(streams, 1);
  const sent = (vector: Vector): readonly number[] => (input.reversed ? vector.toReversed() : vector);
  return range(Math.ceil(vectors.length / frames)).map((at) => {
    const symbols = range(frames).flatMap((frame) => sent(vectors[(at * frames + frame) % vectors.length]));
    const beatsToLast = varying ? beatsOf(symbols.length, input.lanes) : input.beats;
    const parity = varying ? (vectors[at].parity ?? fullShapeOf(design.task as CodecTask).parity) : 0;
    return { symbols, parity, beatsToLast, beats: (beatsToLast * frames) / input.frames };
  });
}

/** Calls `raise` for each bit of the inputs that is high in a beat. A negative bit counts from the port's top. */
function offer(streams: Streams, packet: Packet, beat: number, raise: (role: string, bit: number) => void): void {
  const { m, laneBits, input, varying, anyLength } = streams;
  const { symbols, parity, beats, beatsToLast } = packet;
  const run = Math.floor(beat / beatsToLast);
  const runSymbols = (symbols.length * beatsToLast) / beats;
  // A frame whose shape varies may be of any length.
  const side = { ...input, symbols: runSymbols / input.frames, reversed: false };
  const positions = range(input.lanes).map((lane) => symbolAt(side, beat % beatsToLast, lane));
  const filled = positions.filter((position) => position !== undefined);
  positions.forEach((position, lane) => {
    const symbol = position === undefined ? 0 : symbols[run * runSymbols + position];
    for (let bit = 0; bit < m; bit++) if ((symbol >> bit) & 1) raise('in_data', lane * laneBits + bit);
    if (symbol & ERASED) raise('in_user', anyLength ? position! % input.channels : lane);
  });
  for (let byte = 0; 8 * byte < filled.length * laneBits; byte++) raise('in_keep', byte);
  const countBits = varying?.countBits ?? 0;
  for (let bit = 0; bit < countBits; bit++) if ((parity >> bit) & 1) raise('in_user', bit - countBits);
  if (beat % beatsToLast === beatsToLast - 1) raise('in_last', 0);
  raise('in_valid', 0);
}

/** One run's way through the packets. It counts from `first` up to `end`, and those before fill the design. */
interface Run {
  readonly first: number;
  readonly end: number;
  packet: number;
  beat: number;
}

export interface Played {
  readonly vectors: number;
  readonly cycles: number;
}

const RESET_CYCLES = 2;

/** The runs share the packets, so that each is counted once, with the design full of those before it. */
export function play(
  generated: Generated,
  simulator: Simulator,
  vectors: readonly Vector[],
  onProgress?: OnProgress,
): Played {
  const streams = streamsOf(generated);
  const { ports, varying } = streams;
  const { latency, interval } = generated.report;
  const packets = packetsOf(
    generated,
    streams,
    streams.anyLength ? inFrames(vectors, streams.input.frames).flat() : vectors,
  );
  const packetAt = (at: number): Packet => packets.at(at % packets.length)!;
  const fewestCycles = (at: number): number => Math.max(packetAt(at).beats, varying ? 0 : interval);
  const share = Math.ceil(packets.length / simulator.runs);
  const runs = range(Math.ceil(packets.length / share)).map((at): Run => {
    const first = at * share;
    let packet = first;
    for (let cycles = 0; cycles <= latency + 2 * interval; cycles += fewestCycles(packet)) packet--;
    return { first, end: Math.min(packets.length, first + share), packet, beat: 0 };
  });

  const inputs = new Map(generated.netlist.top.inputs.map(({ name, nets }) => [name, new Int32Array(nets.length)]));
  const portOf = (role: string): Int32Array | undefined => inputs.get(ports[role] ?? '');
  for (let cycle = 0; cycle < RESET_CYCLES; cycle++) simulator.cycle(inputs, true, 0);

  const start = runs[0].packet;
  let cycles = 0;
  while (runs.some(({ packet, end }) => packet < end)) {
    for (const bits of inputs.values()) bits.fill(0);
    portOf('out_ready')?.fill(-1);
    let counted = 0;
    runs.forEach(({ first, end, packet, beat }, at) => {
      offer(streams, packetAt(packet), beat, (role, bit) => {
        const bits = portOf(role);
        if (bits) bits[bit < 0 ? bits.length + bit : bit] |= 1 << at;
      });
      if (packet < first || packet >= end) return;
      counted |= 1 << at;
      cycles++;
    });
    simulator.cycle(inputs, false, counted);
    const ready = ports.in_ready ? simulator.output(ports.in_ready, 0) : -1;
    runs.forEach((run, at) => {
      if ((ready >>> at) & 1 && ++run.beat === packetAt(run.packet).beats) [run.packet, run.beat] = [run.packet + 1, 0];
    });
    onProgress?.({ task: 'simulating', done: Math.min(runs[0].packet, share) - start, total: share - start });
  }
  return { vectors: packets.length * inWholeRuns(streams, 1), cycles };
}
