import { distinct, remember } from '../../generator/algebra/lists.js';
import { valueOf } from '../../generator/netlist/ir.js';
import { UsageError } from '../../generator/options/errors.js';
import { CheckError } from '../../system/errors.js';
import { Kind, tableBit, type Gates, type Store } from './gates.js';
import { Terms, type Term } from './terms.js';

const [UNSET, OPEN] = [-1, -2];
const PAGE = 256;
/** About 2 GB of values. */
const MOST_PAGES = 2e6;

/**
 * The value of any net in any cycle, worked out on demand. Logic that the control has switched off is never run, so
 * a frame that trickles in beat by beat costs one pass through the datapath, not one for each beat.
 */
export class Unrolling {
  private readonly pages: Int32Array[][] = [];
  private pageCount = 0;
  private readonly stack: number[] = [];

  /** For each memory, the cycles in which each word was written, and those in which any word may have been. */
  private readonly writes = new Map<Store, { byAddress: Map<number, number[]>; wild: number[] }>();

  constructor(
    readonly gates: Gates,
    readonly terms = new Terms(),
  ) {}

  /** Notes the writes of a cycle, once its inputs are set. Their data is worked out only if it is read. */
  endCycle(cycle: number): void {
    for (const store of this.gates.stores) {
      if (!store.write) continue;
      const { byAddress, wild } = remember(this.writes, store, () => ({ byAddress: new Map(), wild: [] }));
      const enables = distinct(store.write.enable).map((net) => this.get(net, cycle));
      if (enables.every((term) => term === 0)) continue;
      const address = store.write.address.map((net) => this.get(net, cycle));
      if (enables.some((term) => term !== 1) || address.some((term) => term > 1)) wild.push(cycle);
      else remember(byAddress, Number(valueOf(address)), () => []).push(cycle);
    }
  }

  /** An input that is not set is unknown. */
  set(net: number, cycle: number, term: Term): void {
    this.pageOf(net, cycle)[net % PAGE] = term;
  }

  get(net: number, cycle: number): Term {
    const { stack } = this;
    this.need(net, cycle);
    while (stack.length > 0) {
      const [current, when] = [stack[stack.length - 2], stack[stack.length - 1]];
      const term = this.evaluate(current, when);
      if (term < 0) continue;
      this.set(current, when, term);
      stack.length -= 2;
    }
    return this.need(net, cycle);
  }

  /** The value if it is known; otherwise UNSET, and the net goes on the stack. */
  private need(net: number, cycle: number): Term {
    if (net <= 1) return net;
    const page = this.pageOf(net, cycle);
    const term = page[net % PAGE];
    if (term === OPEN) throw new CheckError(`net ${this.gates.nameOf(net)} is in a combinational loop`);
    if (term !== UNSET) return term;
    page[net % PAGE] = OPEN;
    this.stack.push(net, cycle);
    return UNSET;
  }

  private evaluate(net: number, cycle: number): Term {
    const { terms } = this;
    const { operands, kinds } = this.gates;
    const kind = kinds[net];
    if (kind === Kind.flipFlop && cycle > 0) return this.loaded(net, cycle - 1);
    if (kind === Kind.read) return this.read(net, cycle);
    if (kind === Kind.flipFlop || kind === Kind.input || kind === Kind.undriven) return terms.unknown(net);
    const a = this.need(operands[3 * net], cycle);
    if (a === UNSET) return UNSET;
    if (kind === Kind.not) return a ^ 1;
    if (kind === Kind.mux) return a <= 1 ? this.need(operands[3 * net + 1 + a], cycle) : this.steered(net, cycle, a);
    if ((kind === Kind.and && a === 0) || (kind === Kind.or && a === 1)) return a;
    const b = this.need(operands[3 * net + 1], cycle);
    if (b === UNSET) return UNSET;
    if (kind === Kind.and) return terms.or(a ^ 1, b ^ 1, net) ^ 1;
    return kind === Kind.or ? terms.or(a, b, net) : terms.xor(a, b) ^ Number(kind === Kind.xnor);
  }

  private loaded(net: number, cycle: number): Term {
    const { operands, resets } = this.gates;
    const reset = resets.get(net);
    const level = reset && this.need(operands[3 * net + 2], cycle);
    if (level === UNSET) return UNSET;
    return this.need(reset && level === reset.level ? reset.value : operands[3 * net], cycle);
  }

  private read(net: number, cycle: number): Term {
    const { store, bit } = this.gates.reads.get(net)!;
    let address = 0;
    for (const [place, line] of store.readAddress.entries()) {
      const term = this.need(line, cycle);
      if (term === UNSET) return UNSET;
      if (term > 1) return this.terms.opaque(term, net);
      address += term * 2 ** place;
    }
    if (!store.write) return this.need(tableBit(store, address, bit), cycle);
    // A word that is read on the edge that writes it is unknown, so that any macro can stand in for the memory.
    const { byAddress, wild } = this.writes.get(store) ?? {};
    const [written, spoiled] = [byAddress?.get(address), wild].map(
      (cycles) => cycles?.findLast((when) => when <= cycle) ?? -1,
    );
    return address < store.size && written > spoiled && written < cycle
      ? this.need(store.write.data[bit], written)
      : this.terms.unknown(net);
  }

  private steered(net: number, cycle: number, select: Term): Term {
    const { operands } = this.gates;
    const ifZero = this.need(operands[3 * net + 1], cycle);
    const ifOne = ifZero === UNSET ? UNSET : this.need(operands[3 * net + 2], cycle);
    if (ifOne === UNSET || ifOne === ifZero) return ifOne;
    // VHDL turns a condition into a bit in this way.
    return ifZero <= 1 && ifOne <= 1 ? select ^ ifZero : this.terms.opaque(select, net);
  }

  private pageOf(net: number, cycle: number): Int32Array {
    return ((this.pages[cycle] ??= [])[Math.floor(net / PAGE)] ??= this.newPage());
  }

  private newPage(): Int32Array {
    if (++this.pageCount > MOST_PAGES) {
      throw new UsageError(
        'this design runs too many gates for too many cycles to prove; widen --beat or raise --parallel, or use verify',
      );
    }
    return new Int32Array(PAGE).fill(UNSET);
  }
}
