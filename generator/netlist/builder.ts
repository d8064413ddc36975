import { widthOf } from '../algebra/integers.js';
import {
  constant,
  isConstant,
  isZero,
  netsFrom,
  ONE,
  outputsOf,
  readsOf,
  rewired,
  valueOf,
  WIDEST_VECTOR,
  ZERO,
  zeros,
} from './ir.js';
import type {
  Arithmetic,
  Cell,
  Formula,
  GateKind,
  Instance,
  Module,
  Net,
  Port,
  PortNotes,
  Signal,
  WordCell,
} from './ir.js';

export interface RegisterOptions {
  readonly enable?: Net;
  readonly reset?: boolean;
  readonly resetValue?: bigint;
  readonly control?: boolean;
  /** Its purpose, for the reader of the Verilog. */
  readonly comment?: string;
}

export interface MemoryPorts {
  readonly write: { readonly enable: Net; readonly address: Signal; readonly data: Signal };
  readonly read: { readonly enable: Net; readonly address: Signal };
  readonly inBlock?: boolean;
}

type Unplaced<T> = T extends unknown ? Omit<T, 'first'> : never;

/** A signal that can be read before it is driven, which is how loops are closed. */
export interface Forward {
  readonly value: Signal;
  readonly drive: (signal: Signal) => void;
}

/** Builds one module. Gates with a constant operand are folded away bit by bit. */
export class Builder {
  private readonly cells: Cell[] = [];
  private readonly inputs: Port[] = [];
  private readonly outputs: Port[] = [];
  private readonly undriven = new Set<{ name: string }>();
  private netCount = 2;

  input(name: string, width: number, more?: PortNotes): Signal {
    const nets = netsFrom(this.allocate(width), width);
    this.inputs.push({ name, nets, ...more });
    return nets;
  }

  output(name: string, nets: Signal, more?: PortNotes): void {
    this.outputs.push({ name, nets, ...more });
  }

  /** A gate exactly as given. */
  gate(kind: GateKind, name: string, operands: readonly Signal[]): Signal {
    const width = operands[operands.length - 1].length;
    if (operands.some((operand, at) => operand.length !== (kind === 'mux' && at === 0 ? 1 : width))) {
      throw new RangeError(`the operands of ${name} differ in width`);
    }
    const first = this.allocate(width);
    for (let at = 0; at < width; at += WIDEST_VECTOR) {
      const pieces =
        width > WIDEST_VECTOR
          ? operands.map((signal) => (signal.length > WIDEST_VECTOR ? signal.slice(at, at + WIDEST_VECTOR) : signal))
          : operands;
      this.cells.push({ kind, name, first: first + at, width: Math.min(width - at, WIDEST_VECTOR), operands: pieces });
    }
    return netsFrom(first, width);
  }

  xor(name: string, a: Signal, b: Signal): Signal {
    // Most of a design is sums with nothing to fold.
    if (a.length === b.length && a.length > 0 && a.every((x, bit) => x !== ZERO && b[bit] !== ZERO && x !== b[bit]))
      return this.gate('xor', name, [a, b]);
    return this.folded('xor', name, a, b, (x, y) => (x === y ? ZERO : x === ZERO ? y : y === ZERO ? x : undefined));
  }

  and(name: string, a: Signal, b: Signal): Signal {
    return this.folded('and', name, a, b, (x, y) => dominated(x, y, ZERO));
  }

  or(name: string, a: Signal, b: Signal): Signal {
    return this.folded('or', name, a, b, (x, y) => dominated(x, y, ONE));
  }

  not(name: string, a: Signal): Signal {
    return a.every((net) => net <= ONE) ? a.map((net) => net ^ 1) : this.gate('not', name, [a]);
  }

  /** `signal` where `keep` is high, and zero elsewhere. */
  mask(name: string, keep: Net, signal: Signal): Signal {
    return this.and(
      name,
      signal.map(() => keep),
      signal,
    );
  }

  /** Like `mask`, but a multiplexer. Before a register it reads as a clear, and an FPGA builds it with no LUT. */
  cleared(name: string, clear: Net, signal: Signal): Signal {
    if (isConstant(clear) || isZero(signal)) return clear === ONE ? zeros(signal.length) : signal;
    return this.gate('mux', name, [[clear], zeros(signal.length), signal]);
  }

  mux(name: string, select: Net, ifOne: Signal, ifZero: Signal): Signal {
    if (select <= ONE) return select === ONE ? ifOne : ifZero;
    if (isZero(ifZero)) return this.mask(name, select, ifOne);
    return this.folded('mux', name, ifOne, ifZero, (x, y) => (x === y ? x : undefined), [[select]]);
  }

  /** A balanced tree over any number of bits. */
  reduce(kind: 'and' | 'or', name: string, bits: Signal): Net {
    if (bits.length <= 1) return bits[0] ?? (kind === 'and' ? ONE : ZERO);
    const half = bits.length >> 1;
    const merged = this[kind](
      bits.length > 2 ? `${name}_${half}` : name,
      bits.slice(0, half),
      bits.slice(half, 2 * half),
    );
    return this.reduce(kind, name, [...bits.slice(2 * half), ...merged]);
  }

  add(name: string, a: Signal, b: Signal): Signal {
    if (isZero(a) || isZero(b)) return isZero(a) ? b : a;
    return this.arithmetic('add', name, a, b, (x, y) => x + y);
  }

  equal(name: string, a: Signal, b: Signal): Net {
    return this.arithmetic('equal', name, a, b, (x, y) => BigInt(x === y))[0];
  }

  less(name: string, a: Signal, b: Signal): Net {
    // Linters warn of a comparison that cannot hold.
    if (a.length === b.length && (isZero(b) || a.every((net) => net === ONE))) return ZERO;
    return this.arithmetic('less', name, a, b, (x, y) => BigInt(x < y))[0];
  }

  table(name: string, address: Signal, values: readonly (number | bigint)[], width: number, comment?: string): Signal {
    if (values.length > 2 ** address.length) throw new RangeError(`the address of ${name} is too narrow`);
    if (address.every(isConstant)) return constant(values[Number(valueOf(address))] ?? 0, width);
    return this.word({ kind: 'table', name, width, comment, operands: [address], values: values.map(BigInt) });
  }

  lut(name: string, formula: Formula, operands: Signal): Net {
    return this.word({ kind: 'lut', name, width: 1, formula, operands: operands.map((net) => [net]) })[0];
  }

  /** Returns the data that was read on the last edge with `read.enable` high. */
  memory(name: string, depth: number, { write, read, inBlock }: MemoryPorts, comment?: string): Signal {
    if (depth < 2 || [write, read].some(({ address }) => address.length !== widthOf(depth - 1))) {
      throw new RangeError(`the addresses of ${name} do not match its depth`);
    }
    const operands = [[write.enable], write.address, write.data, [read.enable], read.address];
    return this.word({ kind: 'memory', name, width: write.data.length, comment, depth, operands, inBlock });
  }

  /** A word cell exactly as given. */
  word(cell: Unplaced<WordCell>): Signal {
    if (cell.width === 0) return [];
    const first = this.allocate(cell.width);
    this.cells.push({ ...cell, first });
    return netsFrom(first, cell.width);
  }

  register(name: string, data: Signal, options: RegisterOptions = {}): Signal {
    const { value, drive } = this.state(name, data.length, options);
    drive(data);
    return value;
  }

  /** A register whose data comes later. */
  state(name: string, width: number, { enable = ONE, reset = false, ...more }: RegisterOptions = {}): Forward {
    return this.deferred(name, width, (place, data, at) => ({
      ...place,
      ...more,
      kind: 'register',
      data,
      enable,
      reset,
      resetValue: more.resetValue && BigInt.asUintN(place.width, more.resetValue >> BigInt(at)),
    }));
  }

  /** A register of the control logic: it is reset, and pipelining leaves it in place. */
  control(name: string, width: number, comment: string, options: RegisterOptions = {}): Forward {
    return this.state(name, width, { ...options, reset: true, control: true, comment });
  }

  /** A wire whose driver comes later. */
  wire(name: string, width: number, comment?: string): Forward {
    return this.deferred(name, width, (place, source) => ({ ...place, kind: 'wire', comment, operands: [source] }));
  }

  instance(name: string, module: Module, inputs: readonly Signal[]): Signal[] {
    checkConnections(module, inputs);
    const width = module.outputs.reduce((total, { nets }) => total + nets.length, 0);
    const cell: Instance = { kind: 'instance', name, first: this.allocate(width), width, module, inputs };
    this.cells.push(cell);
    return outputsOf(cell);
  }

  /** Copies a module's cells into this one. */
  inline(module: Module, inputs: readonly Signal[]): Signal[] {
    checkConnections(module, inputs);
    const nets = [...zeros(module.netCount)].with(ONE, ONE);
    module.inputs.forEach((port, at) => port.nets.forEach((net, bit) => (nets[net] = inputs[at][bit])));
    for (const { first, width } of module.cells) {
      for (let bit = 0, base = this.allocate(width); bit < width; bit++) nets[first + bit] = base + bit;
    }
    const moved = (signal: Signal): Signal => signal.map((net) => nets[net]);
    for (const cell of module.cells) this.cells.push(rewired(cell, nets[cell.first], readsOf(cell).map(moved)));
    return module.outputs.map((port) => moved(port.nets));
  }

  /** Puts `prefix` before the name of each cell that `build` makes. */
  prefixed<T>(prefix: string, build: () => T): T {
    const first = this.cells.length;
    const built = build();
    for (let at = first; at < this.cells.length; at++)
      this.cells[at] = { ...this.cells[at], name: prefix + this.cells[at].name };
    return built;
  }

  finish(name: string, comment: string): Module {
    for (const cell of this.undriven) throw new Error(`${cell.name} in ${name} is never driven`);
    return { name, comment, inputs: this.inputs, outputs: this.outputs, cells: this.cells, netCount: this.netCount };
  }

  private allocate(width: number): Net {
    return (this.netCount += width) - width;
  }

  private deferred(
    name: string,
    width: number,
    make: (place: { name: string; first: Net; width: number }, source: Signal, offset: number) => Cell,
  ): Forward {
    if (width === 0) return { value: [], drive: () => undefined };
    const first = this.allocate(width);
    const sources: Net[][] = [];
    for (let at = 0; at < width; at += WIDEST_VECTOR) {
      sources.push([]);
      this.cells.push(
        make({ name, first: first + at, width: Math.min(width - at, WIDEST_VECTOR) }, sources.at(-1)!, at),
      );
    }
    const pending = { name };
    this.undriven.add(pending);
    const drive = (signal: Signal): void => {
      if (signal.length !== width || !this.undriven.delete(pending)) throw new RangeError(`${name} is misdriven`);
      signal.forEach((net, bit) => sources[Math.floor(bit / WIDEST_VECTOR)].push(net));
    };
    return { value: netsFrom(first, width), drive };
  }

  private arithmetic(
    kind: Arithmetic['kind'],
    name: string,
    a: Signal,
    b: Signal,
    fold: (x: bigint, y: bigint) => bigint,
  ): Signal {
    if (a.length !== b.length) throw new RangeError(`the operands of ${name} differ in width`);
    const width = kind === 'add' ? a.length : 1;
    if ([...a, ...b].every(isConstant)) return constant(fold(valueOf(a), valueOf(b)), width);
    return this.word({ kind, name, width, operands: [a, b] });
  }

  private folded(
    kind: GateKind,
    name: string,
    a: Signal,
    b: Signal,
    fold: (x: Net, y: Net) => Net | undefined,
    select: readonly Signal[] = [],
  ): Signal {
    if (a.length !== b.length) throw new RangeError(`the operands of ${name} differ in width`);
    const known = a.map((net, bit) => fold(net, b[bit]));
    if (known.every((net) => net !== undefined)) return known;
    if (known.every((net) => net === undefined)) return this.gate(kind, name, [...select, a, b]);
    const open = (signal: Signal): Signal => signal.filter((_, bit) => known[bit] === undefined);
    let next = this.gate(kind, name, [...select, open(a), open(b)])[0];
    return known.map((net) => net ?? next++);
  }
}

/** Folds an AND (which ZERO dominates) or an OR (which ONE dominates). */
function dominated(x: Net, y: Net, dominant: Net): Net | undefined {
  if (x === dominant || y === dominant) return dominant;
  if (x === y || y <= ONE) return x;
  return x <= ONE ? y : undefined;
}

function checkConnections(module: Module, inputs: readonly Signal[]): void {
  if (
    inputs.length !== module.inputs.length ||
    module.inputs.some(({ nets }, at) => nets.length !== inputs[at].length)
  ) {
    throw new RangeError(`the connections do not match the inputs of ${module.name}`);
  }
}
