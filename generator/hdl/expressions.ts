/** Signals as expression trees. A value that is read once, and whole, becomes part of its reader's tree. */
import { driversOf, isConstant, ONE, readsOf, valueOf } from '../netlist/ir.js';
import type { Arithmetic, Cell, Formula, Gate, Module, Net, Signal } from '../netlist/ir.js';
import type { NetNames } from './names.js';
import { named, type Expression, type Operator } from './syntax.js';

type OperatorCell = (Gate | Arithmetic) & { readonly kind: Operator };

const OPERATORS: ReadonlySet<string> = new Set(['xor', 'and', 'or', 'not', 'mux', 'add', 'equal', 'less']);

/** A longer expression is harder to read than a named wire. */
const MOST_OPERATORS = 5;

export const isOperator = (cell: Cell): cell is OperatorCell => OPERATORS.has(cell.kind);

export function formulaTree(formula: Formula, inputs: readonly (string | Expression)[]): Expression {
  if (typeof formula === 'number') {
    const input = inputs[formula];
    return typeof input === 'string' ? named(input, 1) : input;
  }
  const [kind, ...parts] = formula;
  return { kind, width: 1, name: 'choice', operands: parts.map((part) => formulaTree(part, inputs)) };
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

  of(signal: Signal): Expression {
    const position = this.drivers[signal[0]];
    if (position >= 0 && this.inlined[position]) return this.ofCell(this.module.cells[position] as OperatorCell);
    const { length: width } = signal;
    if (signal.every(isConstant)) return { kind: 'number', width, value: valueOf(signal) };
    return { kind: 'bits', width, pieces: this.names.pieces(signal) };
  }

  /** The multiplexer that is all of this signal, if it has no name of its own. */
  choiceOf(signal: Signal): Gate | undefined {
    const position = this.drivers[signal[0]];
    const cell = this.module.cells[position];
    return cell?.kind === 'mux' && this.inlined[position] ? cell : undefined;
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

  ofCell({ kind, name, width, operands }: OperatorCell): Expression {
    const [first, second] = operands;
    if (kind === 'add' && width > 1 && second.every((net) => net === ONE))
      return { kind: 'subtract', name, width, operands: [this.of(first), { kind: 'number', width, value: 1n }] };
    return { kind, name, width, operands: operands.map((operand) => this.of(operand)) };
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
      const mayInline = cell.kind === 'register' || cell.kind === 'wire' || isOperator(cell);
      readsOf(cell).forEach((signal) => note(signal, mayInline));
    }
    for (const { nets } of outputs) note(nets, true);

    const operators = new Uint8Array(cells.length);
    cells.forEach((cell, position) => {
      if (!isOperator(cell)) return;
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
