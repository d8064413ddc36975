/** Follows words through a decoder's gates, and keeps for each net what adding a codeword to its word does to it. */
import { range } from '../../generator/algebra/integers.js';
import { distinct, groupBy, remember } from '../../generator/algebra/lists.js';
import { feedersOf, Kind, tableBit, type Gates, type Store } from './gates.js';
import { LaneSimulator } from './lanes.js';

/** A function of one word. Two nets with the same `id` are the same function. */
export interface Datum {
  readonly id: number;
  /** Bit c is set if adding codeword c of a basis inverts it. Otherwise that leaves it as it is. */
  readonly flips: bigint;
  /** Which word it follows, and in a steady flow how many edges ago that came. */
  readonly word: number;
  readonly age: number;
  /** If a linear gate made it in this cycle. */
  readonly sum?: { readonly kind: number; readonly operands: readonly Value[] };
}

/** A small function of data that is no datum itself. It may be part of one, as a gate inside a LUT is. */
interface Cone {
  readonly leaves: readonly Datum[];
  /** Bit k of a row's number is leaf k. */
  readonly table: readonly number[];
}

/** A value that the analysis cannot describe is recorded as the net where that first happened. */
interface Lost {
  readonly lost: number;
  readonly cone?: Cone;
}

export type Value = 0 | 1 | Datum | Lost;

export const isDatum = (value: Value): value is Datum => typeof value === 'object' && 'id' in value;

export const isLost = (value: Value): value is Lost => typeof value === 'object' && 'lost' in value;

const MOST_LEAVES = 8;

function gateOf(kind: number, [a, b = 0, c]: readonly number[]): number {
  if (kind === Kind.mux) return a ? c : b;
  if (kind === Kind.and || kind === Kind.or) return kind === Kind.and ? a & b : a | b;
  return a ^ b ^ Number(kind !== Kind.xor);
}

const coneOf = (value: Value): Cone =>
  typeof value === 'number'
    ? { leaves: [], table: [value] }
    : isDatum(value)
      ? { leaves: [value], table: [0, 1] }
      : value.cone!;

const rowOf = (bits: readonly number[]): number => bits.reduceRight((row, bit) => 2 * row + bit, 0);

/** A function of cones as one cone, unless that has too many leaves. */
function composed(combine: (bits: number[]) => number, cones: readonly Cone[]): Cone | undefined {
  const leaves = distinct(cones.flatMap((cone) => cone.leaves));
  if (leaves.length > MOST_LEAVES) return undefined;
  const bitOf = (cone: Cone, row: number): number =>
    cone.table[rowOf(cone.leaves.map((leaf) => (row >> leaves.indexOf(leaf)) & 1))];
  return { leaves, table: range(2 ** leaves.length).map((row) => combine(cones.map((cone) => bitOf(cone, row)))) };
}

function withLatestSumOpened({ leaves, table }: Cone): Cone | undefined {
  const [latest] = leaves.filter(({ sum }) => sum).sort((a, b) => b.id - a.id);
  if (!latest) return undefined;
  const { kind, operands } = latest.sum!;
  const opened = composed((bits) => gateOf(kind, bits), operands.map(coneOf))!;
  return composed(
    (bits) => table[rowOf(bits)],
    leaves.map((leaf) => (leaf === latest ? opened : coneOf(leaf))),
  );
}

/** The codewords that invert a cone, if each of them either inverts it or leaves it alone, whatever its leaves are. */
function flipsOf({ leaves, table }: Cone): bigint | undefined {
  const all = leaves.reduce((any, { flips }) => any | flips, 0n);
  let flips = 0n;
  for (const change of range(table.length).slice(1)) {
    const codewords = leaves.reduce((set, leaf, at) => set & ((change >> at) & 1 ? leaf.flips : ~leaf.flips), all);
    if (codewords === 0n) continue;
    const [effect, other] = distinct(table.map((bit, row) => bit ^ table[row ^ change]));
    if (other !== undefined) return undefined;
    if (effect) flips |= codewords;
  }
  return flips;
}

export class CodewordFlow {
  readonly values: Value[];
  private readonly ids = new Map<string, number>();
  private readonly order: Int32Array;
  private readonly flipFlops: readonly number[];
  private readonly readers: Map<Store, number[]>;
  private readonly memories = new Map<Store, Map<number, Value>>();

  /** In a steady flow, each frame is one beat, and data is told apart by its age. No memory is then followed. */
  constructor(
    private readonly gates: Gates,
    private readonly isSteady: boolean,
  ) {
    const { kinds, reads } = gates;
    this.values = range(kinds.length).map((net) => (net <= 1 ? (net as 0 | 1) : { lost: net }));
    this.order = new LaneSimulator(gates).order;
    this.flipFlops = range(kinds.length).filter((net) => kinds[net] === Kind.flipFlop);
    this.readers = groupBy([...reads.keys()], (net) => reads.get(net)!.store);
  }

  idOf(key: string): number {
    return remember(this.ids, key, () => this.ids.size + 2);
  }

  settle(): void {
    for (const net of this.order) {
      const store = this.gates.reads.get(net)?.store;
      for (const each of store ? this.readers.get(store)! : [net]) this.values[each] = this.evaluate(each);
    }
  }

  /** Returns whether any flip-flop changed. */
  tick(): boolean {
    const { values, gates, flipFlops } = this;
    if (!this.isSteady) for (const store of gates.stores) if (store.write) this.write(store);
    const next = flipFlops.map((net): Value => {
      const reset = gates.resets.get(net);
      const value =
        values[reset && values[gates.operands[3 * net + 2]] === reset.level ? reset.value : gates.operands[3 * net]];
      if (isLost(value)) return { lost: value.lost };
      return isDatum(value) ? { ...value, age: value.age + Number(this.isSteady), sum: undefined } : value;
    });
    const textOf = (value: Value): string =>
      isDatum(value) ? `${value.id} ${value.age}` : typeof value === 'number' ? `${value}` : '';
    const changed = flipFlops.some((net, at) => textOf(values[net]) !== textOf(next[at]));
    flipFlops.forEach((net, at) => (values[net] = next[at]));
    return changed;
  }

  /** The number on some nets, if it does not depend on the data. */
  private numberOn(nets: readonly number[]): number | undefined {
    const bits = nets.map((net) => this.values[net]);
    return bits.every((bit) => typeof bit === 'number') ? rowOf(bits) : undefined;
  }

  private write(store: Store): void {
    const { enable, address, data } = store.write!;
    const [bits, at] = [remember(this.memories, store, () => new Map<number, Value>()), this.numberOn(address)];
    enable.forEach((net, bit) => {
      const isWritten = this.values[net];
      if (isWritten === 1 && at !== undefined) bits.set(at * store.width + bit, this.values[data[bit]]);
      else if (isWritten !== 0) bits.clear();
    });
  }

  private evaluate(net: number): Value {
    const kind = this.gates.kinds[net];
    const read = this.gates.reads.get(net);
    const address = read && this.numberOn(read.store.readAddress);
    if (read?.store.write) {
      const stored = address !== undefined && this.memories.get(read.store)?.get(address * read.store.width + read.bit);
      return stored === false ? { lost: net } : (stored ?? { lost: net });
    }
    if (read && address !== undefined) return this.values[tableBit(read.store, address, read.bit)];

    const operands = feedersOf(this.gates, net).map((feeder) => this.values[feeder]);
    const [a, b, c] = operands;
    if (kind === Kind.wire) return a;
    if (kind === Kind.mux && typeof a === 'number') return a ? c : b;
    if (kind === Kind.and || kind === Kind.or) {
      const dominant = kind === Kind.and ? 0 : 1;
      if (a === dominant || b === dominant) return dominant;
      if (typeof a === 'number' || typeof b === 'number') return typeof a === 'number' ? b : a;
    }
    if (operands.every((value) => typeof value === 'number')) return gateOf(kind, operands) as 0 | 1;
    const data = operands.filter(isDatum);
    const isSum = kind === Kind.not || kind === Kind.xor || kind === Kind.xnor;
    if (operands.some(isLost) || (!isSum && data.some(({ flips }) => flips !== 0n)))
      return (!read && this.throughCone(net, operands)) || { lost: operands.find(isLost)?.lost ?? net };
    const key = `${read ? `table ${net}` : kind} ${operands.map((value) => (isDatum(value) ? value.id : (value as number))).join()}`;
    const flips = data.reduce((sum, datum) => sum ^ datum.flips, 0n);
    const datum = this.datumOf(key, data, flips);
    return !datum ? { lost: net } : isSum ? { ...datum, sum: { kind, operands } } : datum;
  }

  /** It is undefined if the sources follow different words. */
  private datumOf(key: string, sources: readonly Datum[], flips: bigint): Datum | undefined {
    const [{ word, age }] = sources;
    const isOfOneWord = sources.every((source) => source.word === word && source.age === age);
    return isOfOneWord ? { id: this.idOf(key), flips, word, age } : undefined;
  }

  private throughCone(net: number, operands: readonly Value[]): Value | undefined {
    if (operands.some((value) => isLost(value) && !value.cone)) return undefined;
    const whole = composed((bits) => gateOf(this.gates.kinds[net], bits), operands.map(coneOf));
    // A LUT may read a pin both as it is and through a sum, so the latest sums are opened in turn.
    for (let cone = whole; cone; cone = withLatestSumOpened(cone)) {
      const { leaves, table } = cone;
      const flips = flipsOf(cone);
      if (flips !== undefined)
        return this.datumOf(`cone ${table.join('')} ${leaves.map(({ id }) => id).join()}`, leaves, flips);
    }
    return { lost: operands.find(isLost)?.lost ?? net, cone: whole };
  }
}
