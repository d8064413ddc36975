/** Runs the part of a circuit that no data reaches, in 32 cases at once. A net may be high, low or unknown in each. */
import { range } from '../../generator/algebra/integers.js';
import { CheckError } from '../../system/errors.js';
import { feedersOf, Kind, tableBit, type Gates } from './gates.js';

export const CASES = 32;

/** The nets that `sources` reach, in this cycle or a later one. A memory that is written counts as reached. */
function reachedFrom(gates: Gates, sources: readonly number[]): Uint8Array {
  const { kinds, operands, reads } = gates;
  const readers = range(kinds.length).map((): number[] => []);
  kinds.forEach((kind, net) => {
    for (const feeder of kind === Kind.flipFlop ? [operands[3 * net]] : feedersOf(gates, net))
      readers[feeder].push(net);
  });
  const reached = new Uint8Array(kinds.length);
  const queue = [...sources, ...[...reads].flatMap(([net, { store }]) => (store.write ? [net] : []))];
  for (const net of queue) {
    if (!reached[net]) for (const reader of readers[net]) queue.push(reader);
    reached[net] = 1;
  }
  return reached;
}

export class Steering {
  readonly flipFlops: readonly number[];
  /** For each net, the cases in which it is known to be high, and those in which it is known to be low. */
  readonly high: Int32Array;
  readonly low: Int32Array;
  private readonly order: number[] = [];

  constructor(
    private readonly gates: Gates,
    data: readonly number[],
  ) {
    const { kinds } = gates;
    const isData = reachedFrom(gates, data);
    const nets = range(kinds.length).filter((net) => !isData[net] && kinds[net] > Kind.wire);
    this.flipFlops = nets.filter((net) => kinds[net] === Kind.flipFlop);
    [this.high, this.low] = [new Int32Array(kinds.length), new Int32Array(kinds.length)];
    const [OPEN, DONE] = [1, 2];
    const marks = new Uint8Array(kinds.length);
    const visit = (net: number): void => {
      if (marks[net] === OPEN) throw new CheckError(`net ${gates.nameOf(net)} is in a combinational loop`);
      if (marks[net] === DONE || kinds[net] <= Kind.wire || kinds[net] === Kind.flipFlop) return;
      marks[net] = OPEN;
      feedersOf(gates, net).forEach(visit);
      marks[net] = DONE;
      this.order.push(net);
    };
    nets.forEach(visit);
  }

  /** Every input and every flip-flop becomes unknown. */
  forget(): void {
    this.high.fill(0)[1] = this.low.fill(0)[0] = -1;
  }

  set(net: number, high: number): void {
    [this.high[net], this.low[net]] = [high, ~high];
  }

  settle(): void {
    const { high, low } = this;
    const { kinds, operands } = this.gates;
    for (const net of this.order) {
      const kind = kinds[net];
      const a = operands[3 * net];
      const b = operands[3 * net + 1];
      const c = operands[3 * net + 2];
      if (kind === Kind.read) this.lookUp(net);
      else if (kind === Kind.not) this.give(net, low[a], high[a]);
      else if (kind === Kind.and) this.give(net, high[a] & high[b], low[a] | low[b]);
      else if (kind === Kind.or) this.give(net, high[a] | high[b], low[a] & low[b]);
      else if (kind === Kind.mux) this.choose(net, high[a], low[a], c, b);
      else {
        const differ = (high[a] & low[b]) | (low[a] & high[b]);
        const agree = (high[a] & high[b]) | (low[a] & low[b]);
        if (kind === Kind.xor) this.give(net, differ, agree);
        else this.give(net, agree, differ);
      }
    }
  }

  /** The edge of the clock. */
  step(): void {
    const { high, low, flipFlops } = this;
    const { operands, resets } = this.gates;
    const next = flipFlops.map((net) => {
      const [data, reset] = [operands[3 * net], resets.get(net)];
      if (!reset) return [high[data], low[data]];
      const line = operands[3 * net + 2];
      const [active, idle] = reset.level ? [high[line], low[line]] : [low[line], high[line]];
      return [high, low].map((known) => (active & known[reset.value]) | (idle & known[data]));
    });
    flipFlops.forEach((net, at) => this.give(net, next[at][0], next[at][1]));
  }

  private give(net: number, high: number, low: number): void {
    this.high[net] = high;
    this.low[net] = low;
  }

  private choose(net: number, selected: number, unselected: number, ifOne: number, ifZero: number): void {
    const { high, low } = this;
    this.give(
      net,
      (selected & high[ifOne]) | (unselected & high[ifZero]) | (high[ifOne] & high[ifZero]),
      (selected & low[ifOne]) | (unselected & low[ifZero]) | (low[ifOne] & low[ifZero]),
    );
  }

  private lookUp(net: number): void {
    const { store, bit } = this.gates.reads.get(net)!;
    const known = store.readAddress.reduce((cases, line) => cases & (this.high[line] | this.low[line]), -1);
    let [high, low] = [0, 0];
    for (let run = 0; run < CASES; run++) {
      const address = store.readAddress.reduceRight((number, line) => 2 * number + ((this.high[line] >> run) & 1), 0);
      const value = tableBit(store, address, bit);
      high |= Number(value === 1) << run;
      low |= Number(value === 0) << run;
    }
    this.give(net, high & known, low & known);
  }
}
