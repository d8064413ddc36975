/** A random walk over networks of sums. Each move rewrites a few sums, and keeps what the outputs compute. */
import { popcount, range } from '../algebra/integers.js';
import { SumStore, STRIDE } from './sum-store.js';

/** Values are the inputs, then the sums, each after its terms. */
export interface SumNetwork {
  /** For each input, the pins that it takes: 2 for an AND that the LUT computes too. */
  readonly pins: readonly number[];
  readonly sums: readonly (readonly number[])[];
  readonly outputs: readonly number[];
}

/** The level at which each input arrives, the latest for each output, and the latest for any sum. */
export interface LevelBounds {
  readonly arrivals: readonly number[];
  readonly deadlines: readonly number[];
  readonly limit: number;
}

/** The costs that the walk minimises. Counting pins as well as LUTs favours sums with a free pin. */
const [LUT_ENERGY, PIN_ENERGY] = [10, 3];

/** For each count of pins. A sum of one plain term is a wire. */
const ENERGIES = Int32Array.from(range(2 * STRIDE), (load) => PIN_ENERGY * load + (load > 1 ? LUT_ENERGY : 0));

/** No move that costs more than this is ever kept. */
const STEEPEST = 32;

/** A move that changes every reader of a sum with more than this many is never worth trying. */
const MOST_READERS = 8;

/** What a move costs that would leave a sum empty, or too large for a LUT. */
const IMPOSSIBLE = 1000;

/** Of 16 moves, those below each number are of that kind or an earlier one. The rest move a term down from a reader. */
const [OPEN, SHARE, EXTRACT, DISSOLVE, MOVE_UP] = [4, 8, 9, 10, 11];

/** Nearly all moves are refused, so each is priced before anything is changed. */
class SumWalk extends SumStore {
  private state: number;
  private readonly odds = new Int32Array(STEEPEST);
  private readonly affected = new Int32Array(MOST_READERS);
  private readonly shared = new Int32Array(STRIDE);

  constructor(
    start: SumNetwork,
    bounds: LevelBounds,
    private readonly size: number,
    seed: number,
  ) {
    super(start, bounds);
    this.state = seed | 1;
  }

  run(moves: number, temperature: number): void {
    const { terms, counts, readerCounts, isOutput, roster } = this;
    for (let rise = 1; rise < STEEPEST; rise++) this.odds[rise] = 2 ** 30 * Math.exp(-rise / temperature);
    for (let move = 0; move < moves && this.used > 0; move++) {
      const node = roster[((this.random() >>> 8) * this.used * 2 ** -24) | 0];
      const dice = this.random();
      const term = terms[node * STRIDE + (((dice >>> 22) * counts[node]) >>> 10)];
      const [kind, choice] = [dice & 15, (dice >>> 4) & 0x3fff];
      if (kind < OPEN) {
        if (term >= this.inputs) this.tryAdding(term, node);
      } else if (kind < EXTRACT) {
        const neighbour = this.readerOf(term, (choice * readerCounts[term]) >>> 14);
        if (neighbour === node) continue;
        if (kind < SHARE) this.tryAdding(neighbour, node);
        else this.tryExtracting(node, neighbour);
      } else if (!isOutput[node] && readerCounts[node] <= MOST_READERS) {
        if (kind < DISSOLVE) this.tryDissolving(node);
        else if (kind < MOVE_UP) this.tryMoving(term, node);
        else {
          const reader = this.readerOf(node, ((choice & 127) * readerCounts[node]) >>> 7);
          const moved = terms[reader * STRIDE + (((choice >>> 7) * counts[reader]) >>> 7)];
          if (moved !== node) this.tryMoving(moved, node);
        }
      }
    }
  }

  /** Marsaglia's xorshift. */
  private random(): number {
    let { state } = this;
    state ^= state << 13;
    state ^= state >>> 17;
    return (this.state = state ^ (state << 5));
  }

  private accepts(rise: number): boolean {
    return rise <= 0 || (rise < STEEPEST && this.random() >>> 2 < this.odds[rise]);
  }

  private riseTo(node: number, load: number): number {
    return load > this.size || load === 0 ? IMPOSSIBLE : ENERGIES[load] - ENERGIES[this.loads[node]];
  }

  /** The pins that the terms of both take. They are left in `shared`, with -1 after them. */
  private sharedLoad(a: number, b: number): number {
    let [load, found] = [0, 0];
    for (let at = a * STRIDE, end = at + this.counts[a]; at < end; at++) {
      const term = this.terms[at];
      if (!this.reads(b, term)) continue;
      load += this.weights[term];
      this.shared[found++] = term;
    }
    this.shared[found] = -1;
    return load;
  }

  /** What it costs to add to `node` the sum `source` and its terms, which together are zero. */
  private riseOfAdding(source: number, node: number, isRead: boolean): number {
    const load = this.loads[node] + this.loads[source] + (isRead ? -1 : 1);
    const mostShared = this.heaviest * popcount(this.signatures[node] & this.signatures[source]);
    if (load - 2 * mostShared > this.size) return IMPOSSIBLE;
    return this.riseTo(node, mostShared === 0 ? load : load - 2 * this.sharedLoad(source, node));
  }

  private add(source: number, node: number): void {
    for (let at = 0; at < this.counts[source]; at++) this.toggle(node, this.terms[source * STRIDE + at]);
    this.toggle(node, source);
  }

  /** Opens a term into its own terms, or reads a sum in place of the terms that it shares. */
  private tryAdding(source: number, node: number): void {
    const isRead = this.reads(node, source);
    const isFreed = isRead && this.readerCounts[source] === 1 && !this.isOutput[source];
    const rise = this.riseOfAdding(source, node, isRead) - (isFreed ? ENERGIES[this.loads[source]] : 0);
    if (!this.accepts(rise) || this.reads(source, node)) return;
    this.add(source, node);
    this.commit();
  }

  /** Gives the terms that two sums share a sum of their own. */
  private tryExtracting(a: number, b: number): void {
    const common = this.signatures[a] & this.signatures[b];
    if ((common & (common - 1)) === 0 || this.used === this.capacity) return;
    const load = this.sharedLoad(a, b);
    if (this.shared[1] < 0) return;
    const rise = ENERGIES[load] + this.riseTo(a, this.loads[a] - load + 1) + this.riseTo(b, this.loads[b] - load + 1);
    if (!this.accepts(rise)) return;
    const node = this.roster[this.used];
    for (let at = 0; this.shared[at] >= 0; at++) this.toggle(node, this.shared[at]);
    this.add(node, a);
    this.add(node, b);
    this.commit();
  }

  /** Opens a sum in all its readers, which removes it. */
  private tryDissolving(node: number): void {
    const readers = this.readerCounts[node];
    let rise = -ENERGIES[this.loads[node]];
    for (let at = 0; at < readers && rise < STEEPEST; at++)
      rise += this.riseOfAdding(node, (this.affected[at] = this.readerOf(node, at)), true);
    if (!this.accepts(rise)) return;
    for (let at = 0; at < readers; at++) this.add(node, this.affected[at]);
    this.commit();
  }

  /** Adds a term to a sum and to all its readers, which moves it from one to the others. */
  private tryMoving(term: number, node: number): void {
    const readers = this.readerCounts[node];
    let rise = this.riseOfToggling(node, term);
    for (let at = 0; at < readers && rise < IMPOSSIBLE / 2; at++) {
      const reader = (this.affected[at] = this.readerOf(node, at));
      rise += reader === term ? IMPOSSIBLE : this.riseOfToggling(reader, term);
    }
    if (!this.accepts(rise)) return;
    this.toggle(node, term);
    for (let at = 0; at < readers; at++) this.toggle(this.affected[at], term);
    this.commit();
  }

  private riseOfToggling(node: number, term: number): number {
    return this.riseTo(node, this.loads[node] + (this.reads(node, term) ? -this.weights[term] : this.weights[term]));
  }
}

/** A stretch of annealing. Temperatures are in tenths of a LUT. */
export interface Cooling {
  readonly network: SumNetwork;
  readonly bounds: LevelBounds;
  /** The pins of a LUT. */
  readonly size: number;
  readonly seed: number;
  readonly moves: number;
  readonly temperatures: readonly number[];
}

export function cooled({ network, bounds, size, seed, moves, temperatures }: Cooling): SumNetwork {
  const walk = new SumWalk(network, bounds, size, seed);
  for (const temperature of temperatures) walk.run(Math.ceil(moves / temperatures.length), temperature);
  return walk.network();
}
