/** A network of sums that can be rewired in place, within bounds on its levels. */
import { range } from '../algebra/integers.js';
import { maxOf } from '../algebra/lists.js';
import type { LevelBounds, SumNetwork } from './sum-walk.js';

/** The room for a sum's terms, which may overflow a LUT in the middle of a change. */
export const STRIDE = 16;

/** No move toggles more terms than this. */
const MOST_TOGGLES = 128;

export class SumStore {
  protected readonly inputs: number;
  protected readonly capacity: number;
  /** Term k of a sum is at sum * STRIDE + k. That index also names the edge. */
  protected readonly terms: Int32Array;
  protected readonly counts: Uint8Array;
  /** Bit t mod 32 is set for each term t, so most tests for a term need no search. */
  protected readonly signatures: Int32Array;
  /** The pins that a value takes as a term, the most that any takes, and the pins that a sum's terms take. */
  protected readonly weights: Uint8Array;
  protected readonly heaviest: number;
  protected readonly loads: Uint8Array;
  protected readonly isOutput: Uint8Array;
  protected readonly readerCounts: Int32Array;
  /** The sums in use come first; `places` says where each is. */
  protected readonly roster: Int32Array;
  protected used = 0;
  private readonly places: Int32Array;
  /** Each value has a stretch of `edges` that lists those that read it. `slots` says where each edge is in its list. */
  private edges: Int32Array;
  private edgesEnd = 0;
  private readonly listStarts: Int32Array;
  private readonly listRooms: Int32Array;
  private readonly slots: Int32Array;
  private readonly levels: Int32Array;
  private readonly deadlines: Int32Array;
  /** The sum and the term of each toggle since the last commit. */
  private readonly log = new Int32Array(2 * MOST_TOGGLES);
  private logged = 0;
  private readonly levelLog: number[] = [];

  constructor(
    private readonly start: SumNetwork,
    { arrivals, deadlines, limit }: LevelBounds,
  ) {
    const { pins, sums, outputs } = start;
    this.inputs = pins.length;
    this.capacity = Math.ceil(1.25 * sums.length) + 4;
    const end = this.inputs + this.capacity;
    const words = (): Int32Array => new Int32Array(end);
    [this.terms, this.slots, this.edges] = range(3).map(() => new Int32Array(end * STRIDE));
    [this.counts, this.weights, this.loads, this.isOutput] = range(4).map(() => new Uint8Array(end));
    [this.signatures, this.readerCounts, this.roster, this.places] = range(4).map(words);
    [this.listStarts, this.listRooms, this.levels, this.deadlines] = range(4).map(words);
    this.weights.fill(1).set(pins);
    this.heaviest = maxOf(pins);
    this.levels.set(arrivals);
    this.deadlines.fill(limit);
    for (let node = this.inputs; node < end; node++) this.roster[(this.places[node] = node - this.inputs)] = node;
    outputs.forEach((output, at) => {
      this.isOutput[output] = 1;
      this.deadlines[output] = deadlines[at];
    });
    sums.forEach((terms, at) => {
      for (const term of terms) this.flip(this.inputs + at, term);
      this.levels[this.inputs + at] = this.levelOf(this.inputs + at);
    });
    for (let node = end - 1; node >= this.inputs; node--) this.dropIfUnread(node);
  }

  network(): SumNetwork {
    const numbers = new Map(range(this.inputs).map((input) => [input, input]));
    const order = [...this.roster.subarray(0, this.used)].sort((a, b) => this.levels[a] - this.levels[b] || a - b);
    for (const node of order) numbers.set(node, numbers.size);
    const sums = order.map((node) =>
      range(this.counts[node])
        .map((at) => numbers.get(this.terms[node * STRIDE + at])!)
        .sort((a, b) => a - b),
    );
    return { pins: this.start.pins, sums, outputs: this.start.outputs.map((output) => numbers.get(output)!) };
  }

  protected readerOf(value: number, at: number): number {
    return this.edges[this.listStarts[value] + at] >> 4;
  }

  protected reads(node: number, term: number): boolean {
    return (this.signatures[node] & (1 << term)) !== 0 && this.edgeOf(node, term) >= 0;
  }

  /** Adds a term to a sum, or takes it out if it is there. */
  protected toggle(node: number, term: number): void {
    this.log[this.logged++] = node;
    this.log[this.logged++] = term;
    this.flip(node, term);
  }

  /** Keeps the toggles and drops the sums that they left unread, unless a level would pass its bound, as those of a loop do. */
  protected commit(): void {
    const { log, levelLog } = this;
    let fits = true;
    for (let at = 0; at < this.logged && fits; at += 2)
      if (at === 0 || log[at] !== log[at - 2]) fits = this.settle(log[at], log[at]);
    while (levelLog.length > 0) {
      const [level, node] = [levelLog.pop()!, levelLog.pop()!];
      if (!fits) this.levels[node] = level;
    }
    for (let at = this.logged - 2; at >= 0; at -= 2) {
      if (fits) this.dropIfUnread(log[at + 1]);
      else this.flip(log[at], log[at + 1]);
    }
    this.logged = 0;
  }

  private edgeOf(node: number, term: number): number {
    for (let at = node * STRIDE, end = at + this.counts[node]; at < end; at++) if (this.terms[at] === term) return at;
    return -1;
  }

  private flip(node: number, term: number): void {
    const edge = this.edgeOf(node, term);
    if (edge < 0) this.link(node, term);
    else this.unlink(node, edge);
  }

  private link(node: number, term: number): void {
    if (this.counts[node] === 0) this.enrol(node, this.used++);
    const [edge, slot] = [node * STRIDE + this.counts[node]++, this.readerCounts[term]++];
    if (slot === this.listRooms[term]) this.growList(term);
    this.terms[edge] = term;
    this.slots[edge] = slot;
    this.edges[this.listStarts[term] + slot] = edge;
    this.loads[node] += this.weights[term];
    this.signatures[node] |= 1 << term;
  }

  private unlink(node: number, edge: number): void {
    const { terms, slots, edges, listStarts } = this;
    const term = terms[edge];
    const lastOfList = edges[listStarts[term] + --this.readerCounts[term]];
    edges[listStarts[term] + (slots[lastOfList] = slots[edge])] = lastOfList;
    const lastOfSum = node * STRIDE + --this.counts[node];
    if (lastOfSum !== edge)
      edges[listStarts[(terms[edge] = terms[lastOfSum])] + (slots[edge] = slots[lastOfSum])] = edge;
    this.loads[node] -= this.weights[term];
    let signature = 0;
    for (let at = node * STRIDE; at < lastOfSum; at++) signature |= 1 << terms[at];
    this.signatures[node] = signature;
    if (this.counts[node] === 0) this.enrol(node, --this.used);
  }

  private growList(value: number): void {
    const [start, length] = [this.listStarts[value], this.listRooms[value]];
    const room = 2 * length + 4;
    if (this.edgesEnd + room > this.edges.length) {
      const larger = new Int32Array(2 * (this.edgesEnd + room));
      larger.set(this.edges);
      this.edges = larger;
    }
    this.edges.copyWithin(this.edgesEnd, start, start + length);
    this.listStarts[value] = this.edgesEnd;
    this.listRooms[value] = room;
    this.edgesEnd += room;
  }

  private enrol(node: number, place: number): void {
    const { roster, places } = this;
    const other = roster[place];
    roster[(places[other] = places[node])] = other;
    roster[(places[node] = place)] = node;
  }

  private dropIfUnread(node: number): void {
    if (this.readerCounts[node] > 0 || this.isOutput[node]) return;
    while (this.counts[node] > 0) {
      const term = this.terms[node * STRIDE];
      this.unlink(node, node * STRIDE);
      this.dropIfUnread(term);
    }
  }

  private levelOf(node: number): number {
    let latest = 0;
    for (let at = node * STRIDE, end = at + this.counts[node]; at < end; at++)
      latest = Math.max(latest, this.levels[this.terms[at]]);
    return latest + 1;
  }

  private settle(node: number, origin: number): boolean {
    const level = this.levelOf(node);
    const before = this.levels[node];
    if (level === before) return true;
    if (level > this.deadlines[node]) return false;
    this.levelLog.push(node, before);
    this.levels[node] = level;
    for (let at = 0; at < this.readerCounts[node]; at++) {
      const reader = this.readerOf(node, at);
      const follows = level > before ? this.levels[reader] <= level : this.levels[reader] === before + 1;
      if (follows && ((reader === origin && level > before) || !this.settle(reader, origin))) return false;
    }
    return true;
  }
}
