/** The statements of one module, in the order of its cells. */
import { chunks, distinct, groupBy } from '../algebra/lists.js';
import { isSum } from '../netlist/formulas.js';
import { constant, isClear, ONE, readNets, readsOf, WIDEST_VECTOR } from '../netlist/ir.js';
import type { Cell, Gate, Instance, Lut, Memory, Module, Net, Register, Signal } from '../netlist/ir.js';
import type { LutStyle } from '../options/names.js';
import { Expressions, formulaTree, isOperator } from './expressions.js';
import { NetNames, type Namespace } from './names.js';
import type { Primitives } from './primitives.js';
import { named, type Connection, type Load, type Statement } from './syntax.js';

/** A module as its users see it, with the names that its ports are printed under. */
export interface Definition {
  readonly name: string;
  readonly scope: Namespace;
  /** The clock and the reset, where anything inside needs them. */
  readonly implicit: readonly string[];
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

/** Up to this many wires before a comment move under it. A longer run stays where it is. */
const MOST_PREPARING = 3;

/** Each statement goes through `write` as it is made, so the trees of a huge module need not all be held. */
export class Body<Written> {
  readonly statements: Written[] = [];
  private readonly own: Definition;
  private readonly names: NetNames;
  private readonly expressions: Expressions;
  /** The cells that were declared before their place, since something reads them earlier. */
  private readonly hoisted = new Set<Cell>();
  private readonly comments = new Set<string>();
  /** Registers and wires that are declared, each with the position of the last cell that it reads. */
  private waiting: (readonly [Register | Gate, number])[] = [];
  /** The positions of the operations that the statements end with. */
  private trailing: number[] = [];
  /** The position of the last cell with a new comment. */
  private paragraph = Infinity;

  constructor(
    private readonly module: Module,
    private readonly define: (module: Module) => Definition,
    private readonly primitives: Primitives,
    private readonly lutStyle: LutStyle,
    private readonly write: (statement: Statement) => Written,
  ) {
    this.own = define(module);
    this.names = new NetNames(module.netCount);
    this.expressions = new Expressions(module, this.names);
    module.inputs.forEach(({ nets }, at) => this.names.declare(this.own.inputs[at], nets[0], nets.length));
    module.cells.forEach((cell, position) => this.addCell(cell, position));
    this.driveWaiting(module.cells.length);
    if (this.comments.size > 0) this.add({ kind: 'comment', lines: [] });
    module.outputs.forEach(({ nets }, at) => this.assign(this.own.outputs[at], nets));
    this.addUnread();
  }

  private add(statement: Statement): void {
    this.statements.push(this.write(statement));
  }

  private assign(name: string, signal: Signal): void {
    this.add({ kind: 'assignment', name, value: this.expressions.of(signal), declares: false });
  }

  /** Returns the name that the nets get. */
  private name(wish: string, first: Net, width: number): string {
    const name = this.own.scope.claim(wish);
    this.names.declare(name, first, width);
    return name;
  }

  private declare(wish: string, first: Net, width: number, isRegister = false, isKept = false): string {
    // A register often has the name of the output that it drives.
    const name = this.name(isRegister && this.own.outputs.includes(wish) ? `${wish}_reg` : wish, first, width);
    this.add({ kind: 'declaration', name, width, isRegister, isKept });
    return name;
  }

  private nameOf({ first }: Cell): string {
    return this.names.nameOf(first);
  }

  private addCell(cell: Cell, position: number): void {
    if (this.expressions.isInlined(position)) return;
    if (cell.kind === 'wire' && this.bypass(cell)) return;
    // A comment opens a paragraph, so the previous paragraph is completed first. Trailing wires that it does not read
    // move to the new one.
    if (cell.comment && !this.comments.has(cell.comment)) {
      const needed = this.waiting.reduce((most, [, last]) => (last < position ? Math.max(most, last) : most), -1);
      const own =
        this.trailing.findLast((at) => this.expressions.lastDriver(readsOf(this.module.cells[at])) >= this.paragraph) ??
        -1;
      const { length } = this.trailing.filter((at) => at > Math.max(needed, own));
      this.paragraph = position;
      const preparing = this.statements.splice(this.statements.length - (length > MOST_PREPARING ? 0 : length));
      this.driveWaiting(position);
      this.comments.add(cell.comment);
      this.add({ kind: 'comment', lines: cell.comment.split('\n') });
      for (const statement of preparing) this.statements.push(statement);
      this.trailing = [];
    }
    if (isOperator(cell)) this.trailing.push(position);
    else this.trailing = [];
    if (cell.kind === 'instance') return this.addInstance(cell);
    if (this.isKeptNet(cell)) return this.addKeptNet(cell);
    if (cell.kind === 'memory' || cell.kind === 'lut') return this.addPrimitive(cell);
    const { name: wish, first, width } = cell;
    if (cell.kind === 'table') {
      const [name, address] = [this.declare(wish, first, width, true), this.expressions.of(cell.operands[0])];
      return this.add({ kind: 'table', name, width, address, values: cell.values });
    }
    const declares = !this.hoisted.has(cell);
    if (isOperator(cell)) {
      const name = declares ? this.name(wish, first, width) : this.nameOf(cell);
      return this.add({ kind: 'assignment', name, value: this.expressions.ofCell(cell), declares });
    }
    if (declares) this.declare(wish, first, width, cell.kind === 'register');
    this.waiting.push([cell as Register | Gate, this.expressions.lastDriver(readsOf(cell))]);
  }

  /** A wire that only renames is left out. What it reads is declared in its place, if that comes later. */
  private bypass(wire: Gate): boolean {
    const source = this.expressions.renamedBy(wire);
    if (!source) return false;
    const later = distinct(
      source
        .filter((net) => net > ONE && !this.names.has(net))
        .map((net) => this.module.cells[this.expressions.driverOf(net)]),
    );
    if (later.some(({ kind }) => kind === 'instance' || kind === 'memory' || kind === 'table')) return false;
    for (const cell of later) {
      this.hoisted.add(cell);
      this.declare(cell.name, cell.first, cell.width, cell.kind === 'register', this.isKeptNet(cell));
    }
    this.trailing = [];
    this.names.alias(wire.first, source);
    return true;
  }

  /** A multiplexer that keeps a register's value reads better as a condition. */
  private loadOf(cell: Register): Load {
    const { expressions } = this;
    const [select, ...choices] = expressions.choiceOf(cell.data)?.operands ?? [];
    const kept = choices.findIndex((choice) => choice.every((net, bit) => net === cell.first + bit));
    return {
      name: this.nameOf(cell),
      value: expressions.of(kept < 0 ? cell.data : choices[1 - kept]),
      when: kept < 0 ? undefined : { select: expressions.of(select), isInverted: kept === 0 },
      resetValue: cell.reset ? expressions.of(constant(cell.resetValue ?? 0, cell.width)) : undefined,
    };
  }

  private addClearing(cell: Register): boolean {
    const clear = this.expressions.choiceOf(cell.data);
    if (!clear || !isClear(clear) || cell.reset || cell.enable === ONE) return false;
    const [enable, select, zero, value] = [[cell.enable], ...clear.operands].map((nets) => this.expressions.of(nets));
    this.add({ kind: 'clearing', name: this.nameOf(cell), enable, select, zero, value });
    return true;
  }

  /** Drives the registers and wires that read only cells before `position`. */
  private driveWaiting(position: number): void {
    const ready = this.waiting.filter(([, last]) => last < position).map(([cell]) => cell);
    this.waiting = this.waiting.filter(([, last]) => last >= position);
    for (const cell of ready) if (cell.kind !== 'register') this.assign(this.nameOf(cell), cell.operands[0]);
    const registers = ready.filter((cell) => cell.kind === 'register').filter((cell) => !this.addClearing(cell));
    for (const group of groupBy(registers, ({ enable, reset }) => `${enable} ${reset}`).values()) {
      const enable = group[0].enable === ONE ? undefined : this.expressions.of([group[0].enable]);
      this.add({ kind: 'process', enable, loads: group.map((cell) => this.loadOf(cell)) });
    }
  }

  private inputsOf(implicit: readonly string[], ports: readonly string[], signals: readonly Signal[]): Connection[] {
    return [
      ...implicit.map((port) => ({ port, value: named(port, 1), isOutput: false })),
      ...ports.map((port, at) => ({ port, value: this.expressions.of(signals[at]), isOutput: false })),
    ];
  }

  private addInstance(cell: Instance): void {
    const child = this.define(cell.module);
    const name = this.own.scope.claim(cell.name);
    let next = cell.first;
    const results = cell.module.outputs.map(({ nets: { length: width } }, at) => {
      const port = child.outputs[at];
      const wire = this.declare(`${name}_${port}`, (next += width) - width, width);
      return { port, value: named(wire, width), isOutput: true };
    });
    const connections = [...this.inputsOf(child.implicit, child.inputs, cell.inputs), ...results];
    this.add({ kind: 'instance', module: child.name, name, connections, fitsOneLine: false });
  }

  private isKeptNet(cell: Cell): cell is Lut & { readonly width: 1 } {
    return cell.kind === 'lut' && this.lutStyle === 'nets';
  }

  private addKeptNet(cell: Lut): void {
    const declares = !this.hoisted.has(cell);
    const name = declares ? this.name(cell.name, cell.first, 1) : this.nameOf(cell);
    const operands = cell.operands.map((signal) => this.expressions.of(signal));
    this.add({ kind: 'assignment', name, value: formulaTree(cell.formula, operands), declares, isKept: declares });
  }

  private addPrimitive(cell: Memory | Lut): void {
    const { name: module, inputs, output } = this.primitives.of(cell);
    const isMemory = cell.kind === 'memory';
    if (!this.hoisted.has(cell)) this.declare(isMemory ? `${cell.name}_data` : cell.name, cell.first, cell.width);
    const name = this.own.scope.claim(isMemory ? cell.name : `${cell.name}_lut`);
    const connections = [
      ...this.inputsOf(isMemory ? ['clk'] : [], inputs, cell.operands),
      { port: output, value: named(this.nameOf(cell), cell.width), isOutput: true },
    ];
    const operands = connections.map(({ value }) => value);
    const meaning =
      isMemory || isSum(cell.formula)
        ? undefined
        : { name: this.nameOf(cell), value: formulaTree(cell.formula, operands) };
    this.add({ kind: 'instance', module, name, connections, fitsOneLine: !isMemory, meaning });
  }

  private addUnread(): void {
    const read = readNets(this.module);
    const unread: Net[] = [];
    for (let net = read.indexOf(0); net >= 0; net = read.indexOf(0, net + 1)) if (this.names.has(net)) unread.push(net);
    for (const nets of chunks(unread, WIDEST_VECTOR)) {
      const value = { kind: 'bits', width: nets.length, pieces: this.names.pieces(nets) } as const;
      this.add({ kind: 'unread', name: this.own.scope.claim('unused_bits'), value });
    }
  }
}
