import {
  isZero,
  netsFrom,
  ONE,
  outputsOf,
  readsOf,
  ZERO,
  zeros,
  type Cell,
  type GateKind,
  type Instance,
  type Module,
  type Net,
  type Port,
  type Signal,
} from './ir.js';

export interface RegisterOptions {
  readonly enable?: Net;
  readonly reset?: boolean;
}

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
  private readonly undriven = new Set<Cell>();
  private netCount = 2;

  input(name: string, width: number): Signal {
    const nets = netsFrom(this.allocate(width), width);
    this.inputs.push({ name, nets });
    return nets;
  }

  output(name: string, nets: Signal): void {
    this.outputs.push({ name, nets });
  }

  /** A gate exactly as given. */
  gate(kind: GateKind, name: string, operands: readonly Signal[]): Signal {
    const width = operands[operands.length - 1].length;
    if (operands.some((operand, at) => operand.length !== (kind === 'mux' && at === 0 ? 1 : width))) {
      throw new RangeError(`the operands of ${name} differ in width`);
    }
    const first = this.allocate(width);
    this.cells.push({ kind, name, first, width, operands });
    return netsFrom(first, width);
  }

  xor(name: string, a: Signal, b: Signal): Signal {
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

  register(name: string, data: Signal, options: RegisterOptions = {}): Signal {
    const { value, drive } = this.state(name, data.length, options);
    drive(data);
    return value;
  }

  /** A register whose data comes later. */
  state(name: string, width: number, { enable = ONE, reset = false }: RegisterOptions = {}): Forward {
    const data: Net[] = [];
    return this.deferred({ kind: 'register', name, first: this.allocate(width), width, data, enable, reset }, data);
  }

  /** A wire whose driver comes later. */
  wire(name: string, width: number): Forward {
    const source: Net[] = [];
    return this.deferred({ kind: 'wire', name, first: this.allocate(width), width, operands: [source] }, source);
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
    for (const cell of module.cells) {
      const first = nets[cell.first];
      const reads = readsOf(cell).map(moved);
      if (cell.kind === 'instance') this.cells.push({ ...cell, first, inputs: reads });
      else if (cell.kind === 'register') this.cells.push({ ...cell, first, data: reads[0], enable: reads[1][0] });
      else this.cells.push({ ...cell, first, operands: reads });
    }
    return module.outputs.map((port) => moved(port.nets));
  }

  finish(name: string, comment: string): Module {
    for (const cell of this.undriven) throw new Error(`${cell.name} in ${name} is never driven`);
    return { name, comment, inputs: this.inputs, outputs: this.outputs, cells: this.cells, netCount: this.netCount };
  }

  private allocate(width: number): Net {
    return (this.netCount += width) - width;
  }

  private deferred(cell: Cell, source: Net[]): Forward {
    if (cell.width === 0) return { value: [], drive: () => undefined };
    this.cells.push(cell);
    this.undriven.add(cell);
    const drive = (signal: Signal): void => {
      if (signal.length !== cell.width || !this.undriven.delete(cell))
        throw new RangeError(`${cell.name} is misdriven`);
      for (const net of signal) source.push(net);
    };
    return { value: netsFrom(cell.first, cell.width), drive };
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
