/** Signals as Verilog expressions. A value that is read once, and whole, becomes part of its reader's expression. */
import { driversOf, isConstant, ONE, readsOf, valueOf } from '../netlist/ir.js';
import type { Arithmetic, Cell, Formula, Gate, Module, Net, Signal } from '../netlist/ir.js';
import type { NetNames } from './names.js';

export type Operation = Gate | Arithmetic;

const OPERATORS: Readonly<Record<string, string | undefined>> = {
  xor: '^',
  and: '&',
  or: '|',
  add: '+',
  equal: '==',
  less: '<',
};

const CHAINING = new Set(['xor', 'and', 'or']);

/** A longer expression is harder to read than a named wire. */
const MOST_OPERATORS = 5;

export const isOperation = (cell: Cell): cell is Operation =>
  cell.kind === 'not' || cell.kind === 'mux' || OPERATORS[cell.kind] !== undefined;

interface Text {
  readonly text: string;
  /** The outermost operation, if there is one. */
  readonly kind?: string;
}

/** The brackets keep the tree as it was built, and so its depth. */
function combined(kind: string, operands: readonly Text[]): Text {
  const at = (place: number): string => {
    const { text, kind: inner } = operands[place];
    const chains = inner === kind && (kind === 'mux' ? place === 2 : place === 0 && CHAINING.has(kind));
    return inner === undefined || (inner === 'not' && kind !== 'not') || chains ? text : `(${text})`;
  };
  if (kind === 'not') return { kind, text: `~${at(0)}` };
  return { kind, text: kind === 'mux' ? `${at(0)} ? ${at(1)} : ${at(2)}` : `${at(0)} ${OPERATORS[kind]} ${at(1)}` };
}

export function formulaText(formula: Formula, nameOf: (operand: number) => string): string {
  const visit = (part: Formula): Text =>
    typeof part === 'number' ? { text: nameOf(part) } : combined(part[0], (part.slice(1) as Formula[]).map(visit));
  return visit(formula).text;
}

export class Expressions {
  private readonly drivers: Int32Array;
  /** 1 for each cell that has no name of its own. */
  private readonly inlined: Uint8Array;

  constructor(
    private readonly module: Module,
    private readonly names: NetNames,
  ) {
    this.drivers = driversOf(module);
    this.inlined = new Uint8Array(module.cells.length);
    this.chooseInlined();
  }

  isInlined(position: number): boolean {
    return this.inlined[position] === 1;
  }

  /** The position of the last cell that the signals read, or -1. */
  lastDriver(signals: readonly Signal[]): number {
    return signals.reduce((last, signal) => signal.reduce((most, net) => Math.max(most, this.drivers[net]), last), -1);
  }

  of(signal: Signal): string {
    return this.signal(signal).text;
  }

  /** The multiplexer that is all of this signal, if it has no name of its own. */
  choiceOf(signal: Signal): Gate | undefined {
    const position = this.drivers[signal[0]];
    const cell = this.module.cells[position];
    return cell?.kind === 'mux' && this.inlined[position] ? cell : undefined;
  }

  /** In brackets if it has an operator, so that another may follow it. */
  operand(signal: Signal): string {
    const { text, kind } = this.signal(signal);
    return kind === undefined || kind === 'not' ? text : `(${text})`;
  }

  /** The nets that a wire only renames, through other such wires; nothing if it names an expression. */
  renamedBy({ operands: [source] }: Gate): Signal | undefined {
    if (this.inlined[this.drivers[source[0]]]) return undefined;
    return source.map((net) => {
      const cell = this.module.cells[this.drivers[net]];
      return cell?.kind === 'wire' ? (this.renamedBy(cell)?.[net - cell.first] ?? net) : net;
    });
  }

  driverOf(net: Net): number {
    return this.drivers[net];
  }

  ofCell(cell: Operation): string {
    return this.operation(cell).text;
  }

  private signal(signal: Signal): Text {
    const position = this.drivers[signal[0]];
    if (position >= 0 && this.inlined[position]) return this.operation(this.module.cells[position] as Operation);
    if (signal.length > 1 && signal.every(isConstant)) return { text: `${signal.length}'d${valueOf(signal)}` };
    return { text: this.names.expression(signal) };
  }

  private operation({ kind, operands }: Operation): Text {
    const [first, second] = operands;
    if (kind === 'add' && second.length > 1 && second.every((net) => net === ONE))
      return { text: `${this.operand(first)} - ${second.length}'d1`, kind };
    return combined(
      kind,
      operands.map((operand) => this.signal(operand)),
    );
  }

  private chooseInlined(): void {
    const { drivers, inlined } = this;
    const { cells, outputs } = this.module;
    // A read of less or more than the whole cell counts twice, which rules the cell out.
    const reads = new Uint32Array(cells.length);
    const note = (signal: Signal, mayInline: boolean): void => {
      const position = drivers[signal[0]];
      const cell = position >= 0 ? cells[position] : undefined;
      if (mayInline && cell?.width === signal.length && signal.every((net, bit) => net === cell.first + bit))
        reads[position]++;
      else signal.forEach((net) => drivers[net] >= 0 && (reads[drivers[net]] = 2));
    };
    for (const cell of cells) {
      const mayInline = cell.kind === 'register' || cell.kind === 'wire' || isOperation(cell);
      readsOf(cell).forEach((signal) => note(signal, mayInline));
    }
    for (const { nets } of outputs) note(nets, true);

    const operators = new Uint8Array(cells.length);
    cells.forEach((cell, position) => {
      if (!isOperation(cell)) return;
      operators[position] = Number(cell.kind !== 'not');
      for (let at = 0; at < cell.operands.length; at++) {
        const operand = drivers[cell.operands[at][0]];
        if (operand < 0 || !inlined[operand]) continue;
        if (operators[position] + operators[operand] > MOST_OPERATORS) inlined[operand] = 0;
        else operators[position] += operators[operand];
      }
      inlined[position] = Number(reads[position] === 1);
    });
  }
}
