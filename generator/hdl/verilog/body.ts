/** The statements of one module, in the order of its cells. templates/module.v.hbs lays them out. */
import { chunks, distinct, groupBy } from '../../algebra/lists.js';
import { constant, isClear, netsFrom, ONE, readNets, readsOf, WIDEST_VECTOR } from '../../netlist/ir.js';
import type { Cell, Gate, Instance, Lut, Memory, Module, Net, Register, Table } from '../../netlist/ir.js';
import { Expressions, isOperation } from '../expressions.js';
import { NetNames, rangeOf, type Namespace } from '../names.js';
import type { Primitives } from './primitives.js';

/** A module as its users see it, with the names that its ports are printed under. */
export interface Definition {
  readonly name: string;
  readonly scope: Namespace;
  /** The clock and the reset, where anything inside needs them. */
  readonly implicit: readonly string[];
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

type Layout = 'comment' | 'instance' | 'process' | 'clearing' | 'table';

/** Most statements are one `line`. The others have a layout of their own in the template. */
export type Statement =
  | { readonly line: string }
  | {
      readonly line: false;
      readonly kind: Readonly<Record<Layout, object | false>>;
    };

const laidOut = (kind: Layout, view: object): Statement => ({
  line: false,
  kind: { comment: false, instance: false, process: false, clearing: false, table: false, [kind]: view },
});

/** A longer run of wires is a paragraph of its own, and no preparation for the next. */
const MOST_PREPARING = 3;

export class Body {
  readonly statements: Statement[] = [];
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
  ) {
    this.own = define(module);
    this.names = new NetNames(module.netCount);
    this.expressions = new Expressions(module, this.names);
    module.inputs.forEach(({ nets }, at) => this.names.declare(this.own.inputs[at], nets[0], nets.length));
    module.cells.forEach((cell, position) => this.addCell(cell, position));
    this.driveWaiting(module.cells.length);
    if (this.comments.size > 0) this.statements.push(laidOut('comment', { lines: [] }));
    module.outputs.forEach(({ nets }, at) =>
      this.line(`assign ${this.own.outputs[at]} = ${this.expressions.of(nets)}`),
    );
    this.addUnread();
  }

  private line(line: string): void {
    this.statements.push({ line });
  }

  /** Returns the name that it gets. */
  private declare(wish: string, first: Net, width: number): string {
    const name = this.own.scope.claim(wish);
    this.names.declare(name, first, width);
    return name;
  }

  private nameOf({ first, width }: Pick<Cell, 'first' | 'width'>): string {
    return this.names.expression(netsFrom(first, width));
  }

  private addCell(cell: Cell, position: number): void {
    if (this.expressions.isInlined(position)) return;
    if (cell.kind === 'wire' && this.bypass(cell)) return;
    // A comment opens a paragraph, so the one before it is completed first. Wires that have nothing to do with it move on.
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
      this.statements.push(laidOut('comment', { lines: cell.comment.split('\n') }));
      for (const statement of preparing) this.statements.push(statement);
      this.trailing = [];
    }
    if (isOperation(cell)) this.trailing.push(position);
    else this.trailing = [];
    if (cell.kind === 'instance') return this.addInstance(cell);
    if (cell.kind === 'memory' || cell.kind === 'lut') return this.addPrimitive(cell);
    if (cell.kind === 'table') return this.addTable(cell);
    const isDeclared = this.hoisted.has(cell);
    const declared = isDeclared
      ? this.nameOf(cell)
      : rangeOf(cell.width) + this.declare(cell.name, cell.first, cell.width);
    if (isOperation(cell))
      return this.line(`${isDeclared ? 'assign' : 'wire'} ${declared} = ${this.expressions.ofCell(cell)}`);
    const deferred = cell as Register | Gate;
    if (!isDeclared) this.line(`${deferred.kind === 'register' ? 'reg' : 'wire'} ${declared}`);
    this.waiting.push([deferred, this.expressions.lastDriver(readsOf(deferred))]);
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
      this.line(
        `${cell.kind === 'register' ? 'reg' : 'wire'} ${rangeOf(cell.width)}${this.declare(cell.name, cell.first, cell.width)}`,
      );
    }
    this.trailing = [];
    this.names.alias(wire.first, source);
    return true;
  }

  /** A multiplexer that keeps a register's value, or clears it, reads better as a condition. */
  private loadOf(cell: Register): { name: string; value: string; when: string } {
    const { expressions } = this;
    const name = this.nameOf(cell);
    const [select, ...choices] = expressions.choiceOf(cell.data)?.operands ?? [];
    const kept = choices.findIndex((choice) => choice.every((net, bit) => net === cell.first + bit));
    if (kept < 0) return { name, value: expressions.of(cell.data), when: '' };
    const when = kept === 1 ? expressions.of(select) : `!${expressions.operand(select)}`;
    return { name, value: expressions.of(choices[1 - kept]), when: `if (${when}) ` };
  }

  /** A flip-flop clears whether or not it is enabled. Written so, all its bits share the one gate that this takes. */
  private addClearing(cell: Register): boolean {
    const { expressions } = this;
    const clear = expressions.choiceOf(cell.data);
    if (!clear || !isClear(clear) || cell.reset || cell.enable === ONE) return false;
    const [select, zero, value] = clear.operands;
    const [name, enable] = [this.nameOf(cell), expressions.operand([cell.enable])];
    const view = {
      name,
      enable,
      select: expressions.operand(select),
      zero: expressions.of(zero),
      value: expressions.of(value),
    };
    this.statements.push(laidOut('clearing', view));
    return true;
  }

  /** Drives the registers and wires that read only cells before `position`. */
  private driveWaiting(position: number): void {
    const { expressions } = this;
    const ready = this.waiting.filter(([, last]) => last < position).map(([cell]) => cell);
    this.waiting = this.waiting.filter(([, last]) => last >= position);
    for (const cell of ready) {
      if (cell.kind !== 'register') this.line(`assign ${this.nameOf(cell)} = ${expressions.of(cell.operands[0])}`);
    }
    const registers = ready.filter((cell) => cell.kind === 'register').filter((cell) => !this.addClearing(cell));
    for (const group of groupBy(registers, ({ enable, reset }) => `${enable} ${reset}`).values()) {
      const [{ enable, reset }] = group;
      const loads = group.map((cell) => ({
        ...this.loadOf(cell),
        initial: reset && expressions.of(constant(cell.resetValue ?? 0, cell.width)),
      }));
      const condition = enable === ONE ? '' : `if (${expressions.of([enable])}) `;
      this.statements.push(laidOut('process', { reset, condition, loads, only: loads.length === 1 && loads[0] }));
    }
  }

  private addInstance(cell: Instance): void {
    const child = this.define(cell.module);
    const name = this.own.scope.claim(cell.name);
    let next = cell.first;
    const results = cell.module.outputs.map(({ nets: { length: width } }, at) => {
      const wire = this.declare(`${name}_${child.outputs[at]}`, (next += width) - width, width);
      this.line(`wire ${rangeOf(width)}${wire}`);
      return wire;
    });
    const values = [...child.implicit, ...cell.inputs.map((signal) => this.expressions.of(signal)), ...results];
    this.connect(child.name, name, [...child.implicit, ...child.inputs, ...child.outputs], values);
  }

  private addPrimitive(cell: Memory | Lut): void {
    const { name: module, clocked, inputs, output } = this.primitives.of(cell);
    const clock = clocked ? ['clk'] : [];
    if (!this.hoisted.has(cell))
      this.line(
        `wire ${rangeOf(cell.width)}${this.declare(clocked ? `${cell.name}_data` : cell.name, cell.first, cell.width)}`,
      );
    const name = this.own.scope.claim(clocked ? cell.name : `${cell.name}_lut`);
    const ports = [...clock, ...inputs, output];
    const values = [...clock, ...cell.operands.map((signal) => this.expressions.of(signal)), this.nameOf(cell)];
    if (clocked) this.connect(module, name, ports, values);
    else this.line(`${module} ${name} (${ports.map((port, at) => `.${port}(${values[at]})`).join(', ')})`);
  }

  private connect(module: string, name: string, ports: readonly string[], values: readonly string[]): void {
    const connections = ports.map((port, at) => `.${port}(${values[at]})`).join(',\n    ');
    this.statements.push(laidOut('instance', { module, name, connections }));
  }

  private addTable(cell: Table): void {
    const [address] = cell.operands;
    this.line(`reg ${rangeOf(cell.width)}${this.declare(cell.name, cell.first, cell.width)}`);
    const literal = (value: bigint): string => `${cell.width}'h${value.toString(16)}`;
    const rows = cell.values.map((value, at) => ({ label: `${address.length}'d${at}`, value: literal(value) }));
    if (rows.length < 2 ** address.length) rows.push({ label: 'default', value: literal(0n) });
    // Yosys makes multiplexers of so short a table, and with no default it leaves an X in them.
    else if (address.length <= 2) rows[rows.length - 1].label = 'default';
    this.statements.push(laidOut('table', { name: this.nameOf(cell), address: this.expressions.of(address), rows }));
  }

  /** Linters pass over what reaches a wire with "unused" in its name. */
  private addUnread(): void {
    const read = readNets(this.module);
    const unread: Net[] = [];
    for (let net = read.indexOf(0); net >= 0; net = read.indexOf(0, net + 1)) if (this.names.has(net)) unread.push(net);
    for (const nets of chunks(unread, WIDEST_VECTOR)) {
      this.line(`wire ${rangeOf(nets.length)}${this.own.scope.claim('unused_bits')} = ${this.names.expression(nets)}`);
    }
  }
}
