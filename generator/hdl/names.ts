import { ONE, type Net, type Signal } from '../netlist/ir.js';
import { KEYWORDS, VHDL_KEYWORDS, VHDL_LIBRARY_NAMES } from '../options/keywords.js';
import type { Language } from '../options/names.js';
import type { Piece, Slice } from './syntax.js';

interface Spelling {
  /** The nearest identifier that the language allows. */
  tidy(wish: string): string;
  /** Equal for two names that the language cannot tell apart. */
  keyOf(name: string): string;
  isReserved(key: string): boolean;
}

const SPELLINGS: Readonly<Record<Language, Spelling>> = {
  verilog: { tidy: (wish) => wish, keyOf: (name) => name, isReserved: (key) => KEYWORDS.has(key) },
  vhdl: {
    tidy: (wish) => wish.replace(/^_+|_+$|_(?=_)/g, ''),
    keyOf: (name) => name.toLowerCase(),
    // GHDL hands the same names on to Yosys, as Verilog.
    isReserved: (key) => VHDL_KEYWORDS.has(key) || VHDL_LIBRARY_NAMES.has(key) || KEYWORDS.has(key),
  },
};

/** Hands out identifiers that are unique in one scope. */
export class Namespace {
  private readonly taken = new Map<string, number>();
  private readonly spelling: Spelling;

  constructor(language: Language) {
    this.spelling = SPELLINGS[language];
  }

  has(name: string): boolean {
    return this.taken.has(this.spelling.keyOf(name));
  }

  claim(wish: string): string {
    const name = this.spelling.tidy(wish);
    const key = this.spelling.keyOf(name);
    const copies = this.taken.get(key) ?? Number(this.spelling.isReserved(key));
    this.taken.set(key, copies + 1);
    return copies === 0 ? name : this.claim(`${name}_v${copies + 1}`);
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
