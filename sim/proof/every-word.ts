/**
 * Shows that a decoder in closed form sees only the syndromes: adding a codeword to its input adds that codeword to its
 * output, and changes nothing else. Any word is a codeword plus one that the run of every syndrome had, so with that run
 * it is proved for every word.
 */
import { range } from '../../generator/algebra/integers.js';
import { remember } from '../../generator/algebra/lists.js';
import type { Generated } from '../../generator/designs/generate.js';
import { countBitsOf, wordBitsOf } from '../../generator/options/symbols.js';
import type { CodecTask, Design } from '../../generator/options/types.js';
import { CheckError } from '../../system/errors.js';
import { encoderModel } from '../models/codec.js';
import { bitAt, streamsOf, type Streams } from '../ports.js';
import { feedersOf, Kind, tableBit, type Gates } from './gates.js';
import { LaneSimulator } from './lanes.js';

/** A function of one word. Two nets with the same `id` are the same function. */
interface Datum {
  readonly id: number;
  /** Bit c is set if adding codeword c of a basis inverts it. Otherwise that leaves it as it is. */
  readonly flips: bigint;
  /** Which word of its frame, and how many edges ago that frame came. */
  readonly word: number;
  readonly age: number;
}

/** A value that the analysis cannot describe is recorded as the net where that first happened. */
type Value = 0 | 1 | Datum | { readonly lost: number };

const isDatum = (value: Value): value is Datum => typeof value === 'object' && 'id' in value;

/** For each bit of a received word, the codewords of a basis that have it. A bit of padding counts as a codeword. */
function codewordBits(design: Design, m: number): bigint[] {
  const task = design.task as CodecTask;
  const [message, sent] = [task.length - task.nroots, task.length - task.puncture];
  const { response } = encoderModel({
    ...design,
    task: { ...task, kind: 'encoder', interleave: 1, stripParity: false },
    inputs: range(message),
    outputs: range(sent),
  });
  const flips = range(sent * m).map(() => 0n);
  for (const bit of range(message * m))
    response(Math.floor(bit / m), 1 << (bit % m)).forEach((symbol, at) => {
      for (let b = 0; symbol >> b; b++) if ((symbol >> b) & 1) flips[at * m + b] |= 1n << BigInt(bit);
    });
  const padding = task.bch ? sent * m - wordBitsOf(task.bch) : 0;
  for (const bit of range(padding))
    flips[(sent - 1) * m + (task.layout.lsbFirst ? m - 1 - bit : bit)] |= 1n << BigInt(message * m + bit);
  return flips;
}

/** The gates under a steady flow of words. */
class Flow {
  readonly values: Value[];
  private readonly ids = new Map<string, number>();
  private readonly order: Int32Array;

  constructor(private readonly gates: Gates) {
    this.values = range(gates.kinds.length).map((net) => (net <= 1 ? (net as 0 | 1) : { lost: net }));
    this.order = new LaneSimulator(gates).order;
  }

  idOf(key: string): number {
    return remember(this.ids, key, () => this.ids.size + 2);
  }

  settle(): void {
    const { kinds, reads } = this.gates;
    const readers = [...reads];
    for (const net of this.order) {
      const same =
        kinds[net] === Kind.read ? readers.filter(([, { store }]) => store.net === net).map(([bit]) => bit) : [net];
      for (const each of same) this.values[each] = this.evaluate(each);
    }
  }

  /** Returns whether any flip-flop changed. */
  tick(): boolean {
    const { values, gates } = this;
    const flipFlops = range(values.length).filter((net) => gates.kinds[net] === Kind.flipFlop);
    const next = flipFlops.map((net): Value => {
      const reset = gates.resets.get(net);
      const value =
        values[reset && values[gates.operands[3 * net + 2]] === reset.level ? reset.value : gates.operands[3 * net]];
      return isDatum(value) ? { ...value, age: value.age + 1 } : value;
    });
    const textOf = (value: Value): string =>
      isDatum(value) ? `${value.id} ${value.age}` : typeof value === 'number' ? `${value}` : '';
    const changed = flipFlops.some((net, at) => textOf(values[net]) !== textOf(next[at]));
    flipFlops.forEach((net, at) => (values[net] = next[at]));
    return changed;
  }

  private evaluate(net: number): Value {
    const kind = this.gates.kinds[net];
    const read = this.gates.reads.get(net);
    const operands = feedersOf(this.gates, net).map((feeder) => this.values[feeder]);
    const [a, b, c] = operands;
    if (kind === Kind.wire) return a;
    if (kind === Kind.mux && typeof a === 'number') return a ? c : b;
    if (kind === Kind.and || kind === Kind.or) {
      const dominant = kind === Kind.and ? 0 : 1;
      if (a === dominant || b === dominant) return dominant;
      if (typeof a === 'number' || typeof b === 'number') return typeof a === 'number' ? b : a;
    }
    const lost = operands.find((value) => typeof value === 'object' && !isDatum(value));
    if (lost !== undefined || read?.store.write) return lost ?? { lost: net };
    const data = operands.filter(isDatum);
    if (data.length === 0) {
      const bits = operands as number[];
      if (read)
        return this.values[
          tableBit(
            read.store,
            bits.reduceRight((address, bit) => 2 * address + bit, 0),
            read.bit,
          )
        ];
      return (bits[0] ^ bits[1] ^ Number(kind !== Kind.xor)) as 0 | 1;
    }
    const [{ word, age }] = data;
    const isSum = kind === Kind.not || kind === Kind.xor || kind === Kind.xnor;
    if (data.some((datum) => datum.word !== word || datum.age !== age || (!isSum && datum.flips !== 0n)))
      return { lost: net };
    const key = `${read ? `table ${net}` : kind} ${operands.map((value) => (isDatum(value) ? value.id : (value as number))).join()}`;
    return { id: this.idOf(key), flips: data.reduce((sum, { flips }) => sum ^ flips, 0n), word, age };
  }
}

/** The word of a frame that a bit of a data port carries, and the codewords that have that bit. */
function placeOf(
  streams: Streams,
  side: 'input' | 'output',
  bit: number,
  words: number,
  bits: readonly bigint[],
): Pick<Datum, 'word' | 'flips'> | undefined {
  const { m } = streams;
  const place = bitAt(streams, streams[side], 0, bit);
  if (place === undefined) return undefined;
  const symbol = Math.floor(place / m);
  return { word: symbol % words, flips: bits[Math.floor(symbol / words) * m + (place % m)] };
}

/** Returns false for a design that it does not apply to. Throws a CheckError if it applies and does not hold. */
export function seesOnlySyndromes(gates: Gates, generated: Generated): boolean {
  const { design, report } = generated;
  const task = design.task as CodecTask;
  const streams = streamsOf(generated);
  if (!report.closedForm || streams.input.beats > 1 || streams.gapless) return false;
  const bits = codewordBits(design, streams.m);
  const flow = new Flow(gates);
  const netsOf = (role: string): readonly number[] => gates.ports.get(streams.ports[role] ?? '')?.nets ?? [];
  const drive = (levels: Record<string, 0 | 1>): void =>
    Object.entries(levels).forEach(([role, level]) => netsOf(role).forEach((net) => (flow.values[net] = level)));
  const functions = new Map<number, number>();
  const check = (role: string, wantedOf: (bit: number) => Pick<Datum, 'word' | 'flips'> | undefined): void =>
    netsOf(role).forEach((net, bit) => {
      const [value, wanted] = [flow.values[net], wantedOf(bit)];
      const port = `${streams.ports[role]}[${bit}]`;
      if (typeof value === 'object' && !isDatum(value))
        throw new CheckError(
          `net ${gates.nameOf(value.lost)} is not a function of one word's syndromes, and reaches ${port}`,
        );
      const { id, flips, word, age } = isDatum(value)
        ? value
        : { id: value, flips: 0n, word: wanted?.word, age: report.latency };
      if (flips !== (wanted?.flips ?? 0n))
        throw new CheckError(`${port} is wrong once some codeword is added to the input`);
      if (word !== wanted?.word || age !== report.latency)
        throw new CheckError(`${port} follows another word than its own`);
      if (remember(functions, net, () => id) !== id)
        throw new CheckError(`${port} is not the same function of every word`);
    });

  drive({ rst: 1, rst_n: 0 });
  flow.settle();
  flow.tick();
  drive({ rst: 0, rst_n: 1, in_valid: 1, in_last: 1, out_ready: 1 });
  netsOf('in_data').forEach((net, bit) => {
    const place = placeOf(streams, 'input', bit, task.interleave, bits);
    if (place) flow.values[net] = { ...place, id: flow.idOf(`input ${bit}`), age: 0 };
  });
  // A message that leaves alone is as the encoder took it, so each of its bits is in one codeword of the basis.
  const leaving = task.stripParity ? bits.map((_, bit) => 1n << BigInt(bit)) : bits;
  const outputAt = (bit: number): ReturnType<typeof placeOf> =>
    placeOf(streams, 'output', bit, task.interleave, leaving);
  // Once the state stops changing, every later cycle is like that one.
  for (let cycle = 0; cycle <= 2 * report.latency + 2; cycle++) {
    flow.settle();
    if (cycle >= report.latency) {
      check('out_data', outputAt);
      check('out_errors', (bit) => outputAt(bit) && { ...outputAt(bit)!, flips: 0n });
      check('out_user', (bit) => ({ word: Math.floor(bit / (1 + countBitsOf(task))), flips: 0n }));
    }
    if (!flow.tick() && cycle >= report.latency) return true;
  }
  throw new CheckError('the state of the decoder does not settle under a steady flow of words');
}
