import { ONE, type Net, type Signal } from '../netlist/ir.js';
import { KEYWORDS } from '../options/keywords.js';
import type { Piece, Slice } from './syntax.js';

/** Hands out identifiers that are unique in one scope. */
export class Namespace {
  private readonly taken = new Map<string, number>();

  claim(wish: string): string {
    const copies = this.taken.get(wish) ?? Number(KEYWORDS.has(wish));
    this.taken.set(wish, copies + 1);
    return copies === 0 ? wish : this.claim(`${wish}_v${copies + 1}`);
  }
}

/** Knows which declared vector holds each net, and writes signals as slices of them. */
export class NetNames {
  private readonly vectors: { name: string; first: Net; width: number }[] = [];
  private readonly vectorOf: Int32Array;

  private readonly aliases = new Map<Net, Net>();

  constructor(netCount: number) {
    this.vectorOf = new Int32Array(netCount).fill(-1);
  }

  declare(name: string, first: Net, width: number): void {
    this.vectorOf.fill(this.vectors.push({ name, first, width }) - 1, first, first + width);
  }

  /** The nets from `first` on are written as those of `source`. */
  alias(first: Net, source: Signal): void {
    source.forEach((net, bit) => this.aliases.set(first + bit, net));
  }

  has(net: Net): boolean {
    return this.vectorOf[net] >= 0;
  }

  /** The name of the vector that holds this net. */
  nameOf(net: Net): string {
    return this.vectors[this.vectorOf[net]].name;
  }

  /** Most significant first. */
  pieces(given: Signal): Piece[] {
    const signal = this.aliases.size > 0 ? given.map((net) => this.aliases.get(net) ?? net) : given;
    const pieces: Piece[] = [];
    for (let start = 0, end = 1; start < signal.length; start = end++) {
      const net = signal[start];
      if (net <= ONE || signal[end] === net) {
        while (signal[end] === net) end++;
        pieces.push({ bit: net <= ONE ? (net as 0 | 1) : this.slice(net, 1), count: end - start });
      } else {
        while (signal[end] === net + end - start && this.vectorOf[signal[end]] === this.vectorOf[net]) end++;
        pieces.push(this.slice(net, end - start));
      }
    }
    return pieces.reverse();
  }

  private slice(net: Net, count: number): Slice {
    const { name, first, width } = this.vectors[this.vectorOf[net]];
    return { name, vectorWidth: width, low: net - first, count };
  }
}
