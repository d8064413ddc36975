import { ONE, type Net, type Signal } from '../netlist/ir.js';
import { KEYWORDS } from '../options/keywords.js';

/** Hands out identifiers that are unique in one scope. */
export class Namespace {
  private readonly taken = new Map<string, number>();

  claim(wish: string): string {
    const copies = this.taken.get(wish) ?? Number(KEYWORDS.has(wish));
    this.taken.set(wish, copies + 1);
    return copies === 0 ? wish : this.claim(`${wish}_v${copies + 1}`);
  }
}

export const rangeOf = (width: number): string => (width > 1 ? `[${width - 1}:0] ` : '');

const PIECES_A_LINE = 8;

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

  expression(given: Signal): string {
    const signal = this.aliases.size > 0 ? given.map((net) => this.aliases.get(net) ?? net) : given;
    const pieces: string[] = [];
    for (let start = 0, end = 1; start < signal.length; start = end++) {
      const net = signal[start];
      if (net <= ONE || signal[end] === net) {
        while (signal[end] === net) end++;
        const count = end - start;
        const bit = net <= ONE ? `1'b${net}` : this.slice(net, 1);
        pieces.push(count === 1 ? bit : net === 0 ? `${count}'b0` : `{${count}{${bit}}}`);
      } else {
        while (signal[end] === net + end - start && this.vectorOf[signal[end]] === this.vectorOf[net]) end++;
        pieces.push(this.slice(net, end - start));
      }
    }
    if (pieces.length === 1) return pieces[0];
    return `{${pieces.reverse().reduce((text, piece, at) => `${text},${at % PIECES_A_LINE ? ' ' : '\n    '}${piece}`)}}`;
  }

  private slice(net: Net, count: number): string {
    const { name, first, width } = this.vectors[this.vectorOf[net]];
    if (count === width) return name;
    return count === 1 ? `${name}[${net - first}]` : `${name}[${net - first + count - 1}:${net - first}]`;
  }
}
