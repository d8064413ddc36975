/** One cycle of a circuit on canonical forms. A state is the flip-flops, then the bits of each memory. */
import { range } from '../../generator/algebra/integers.js';
import { CheckError } from '../../system/errors.js';
import { inverted, UNKNOWN, type Form, type Forms } from './forms.js';
import { Kind, tableBit, type Gates, type Store } from './gates.js';

const [UNSET, OPEN] = [-1, -2];

export class Stepper {
  readonly stateSize: number;
  /** Nets evaluated so far. */
  work = 0;
  private readonly flipFlops: readonly number[];
  private readonly bases = new Map<Store, number>();
  private readonly values: Int32Array;
  private state: Int32Array = new Int32Array(0);

  constructor(
    private readonly gates: Gates,
    private readonly forms: Forms,
  ) {
    this.flipFlops = range(gates.kinds.length).filter((net) => gates.kinds[net] === Kind.flipFlop);
    this.values = new Int32Array(gates.kinds.length);
    this.stateSize = this.flipFlops.length;
    for (const store of gates.stores.filter(({ write }) => write)) {
      this.bases.set(store, this.stateSize);
      this.stateSize += store.size * store.width;
    }
  }

  /** Inputs are unknown until they are set. */
  begin(state: Int32Array): void {
    this.state = state;
    this.values.fill(UNSET).set([0, 1]);
    this.flipFlops.forEach((net, at) => (this.values[net] = state[at]));
    this.work += state.length;
  }

  set(net: number, form: Form): void {
    this.values[net] = form;
  }

  /** Logic that the control has switched off is not run. */
  get(net: number): Form {
    const known = this.values[net];
    if (known >= 0) return known;
    if (known === OPEN) throw new CheckError(`net ${this.gates.nameOf(net)} is in a combinational loop`);
    this.values[net] = OPEN;
    this.work++;
    return (this.values[net] = this.evaluate(net));
  }

  /** The state after the edge. */
  next(): Int32Array {
    const { operands, resets } = this.gates;
    const next = this.state.slice();
    this.flipFlops.forEach((net, at) => {
      const reset = resets.get(net);
      next[at] = this.get(reset && this.get(operands[3 * net + 2]) === reset.level ? reset.value : operands[3 * net]);
    });
    for (const [store, base] of this.bases) {
      const { width, size, write } = store;
      const address = this.writtenAddress(store);
      if (address === 'any') next.fill(UNKNOWN, base, base + size * width);
      else if (address !== 'none' && address < size)
        write!.data.forEach((net, bit) => (next[base + address * width + bit] = this.get(net)));
    }
    return next;
  }

  private numberOn(nets: readonly number[]): number | 'any' {
    const bits = nets.map((net) => this.get(net));
    return bits.some((bit) => bit > 1) ? 'any' : bits.reduceRight((number, bit) => 2 * number + bit, 0);
  }

  private writtenAddress({ write }: Store): number | 'any' | 'none' {
    if (write!.enable.every((net) => this.get(net) === 0)) return 'none';
    return write!.enable.every((net) => this.get(net) === 1) ? this.numberOn(write!.address) : 'any';
  }

  private read(net: number): Form {
    const { store, bit } = this.gates.reads.get(net)!;
    const address = this.numberOn(store.readAddress);
    if (address === 'any' || address >= store.size) return UNKNOWN;
    if (!store.write) return this.get(tableBit(store, address, bit));
    // A word that is read on the edge that writes it is unknown, so that any macro can stand in for the memory.
    const written = this.writtenAddress(store);
    return written === 'any' || written === address
      ? UNKNOWN
      : this.state[this.bases.get(store)! + address * store.width + bit];
  }

  private evaluate(net: number): Form {
    const { forms } = this;
    const { kinds, operands } = this.gates;
    const kind = kinds[net];
    if (kind === Kind.read) return this.read(net);
    if (kind === Kind.input || kind === Kind.undriven) return UNKNOWN;
    const a = this.get(operands[3 * net]);
    if (kind === Kind.not) return inverted(a);
    if (kind === Kind.mux) {
      if (a <= 1) return this.get(operands[3 * net + 1 + a]);
      const ifZero = this.get(operands[3 * net + 1]);
      return ifZero === this.get(operands[3 * net + 2]) ? ifZero : UNKNOWN;
    }
    if (kind === Kind.and)
      return a === 0 ? 0 : inverted(forms.or(inverted(a), inverted(this.get(operands[3 * net + 1]))));
    if (kind === Kind.or) return a === 1 ? 1 : forms.or(a, this.get(operands[3 * net + 1]));
    const sum = a === UNKNOWN ? a : forms.xor(a, this.get(operands[3 * net + 1]));
    return kind === Kind.xnor ? inverted(sum) : sum;
  }
}
