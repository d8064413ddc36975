import { remember } from '../algebra/lists.js';
import { flatten, nodesOf, Op, type Flat } from './flatten.js';
import { ONE, valueOf, type Formula, type Memory, type Module, type WordCell } from './ir.js';

function gateValue(op: number, a: number, b: number, c: number): number {
  if (op === Op.mux) return a ? b : c;
  if (op === Op.not) return a ^ 1;
  return op === Op.xor ? a ^ b : op === Op.and ? a & b : a | b;
}

function formulaValue(formula: Formula, operands: readonly bigint[]): number {
  if (typeof formula === 'number') return Number(operands[formula]);
  const [kind, ...parts] = formula;
  const [a, b, c] = parts.map((part) => formulaValue(part, operands));
  return gateValue(Op[kind], a, b, c);
}

function wordValue(cell: Exclude<WordCell, Memory>, operands: readonly bigint[]): bigint {
  const [a, b] = operands;
  if (cell.kind === 'table') return cell.values[Number(a)] ?? 0n;
  if (cell.kind === 'lut') return BigInt(formulaValue(cell.formula, operands));
  return cell.kind === 'add' ? a + b : BigInt(cell.kind === 'equal' ? a === b : a < b);
}

/** A two-valued simulator of the IR. Registers, memories and inputs start at zero. */
export class Evaluator {
  private readonly flat: Flat;
  private readonly values: Uint8Array;
  private readonly memories = new Map<number, Map<bigint, bigint>>();

  constructor(private readonly module: Module) {
    this.flat = flatten(module);
    this.values = new Uint8Array(this.flat.size);
    this.values[ONE] = 1;
  }

  /** Sets the named inputs, leaves the others as they were, and returns every output. */
  evaluate(inputs: Readonly<Record<string, bigint>> = {}): Record<string, bigint> {
    const { values, flat } = this;
    for (const [name, value] of Object.entries(inputs)) {
      const port = this.module.inputs.find((input) => input.name === name);
      if (!port) throw new RangeError(`${this.module.name} has no input ${name}`);
      nodesOf(flat.root, port.nets).forEach((node, bit) => this.set(node, 1, value >> BigInt(bit)));
    }
    this.settle();
    return Object.fromEntries(
      this.module.outputs.map(({ name, nets }) => [
        name,
        valueOf(nodesOf(flat.root, nets).map((node) => values[node])),
      ]),
    );
  }

  /** One rising edge of the clock. */
  tick(reset = false): void {
    const { starts, operands, registers, words } = this.flat;
    this.settle();
    const before = this.values.slice();
    for (const [first, cell] of registers) {
      for (let node = first; node < first + cell.width; node++) {
        if (before[operands[starts[node] + 1]]) this.values[node] = before[operands[starts[node]]];
      }
      if (reset && cell.reset) this.set(first, cell.width, cell.resetValue ?? 0n);
    }
    for (const [node, cell] of words) {
      if (cell.kind !== 'memory') continue;
      const contents = remember(this.memories, node, () => new Map());
      const [writes, writeAddress, data, reads, readAddress] = this.operandValues(node, cell, before);
      if (reads) this.set(node, cell.width, contents.get(readAddress) ?? 0n);
      if (writes && writeAddress < cell.depth) contents.set(writeAddress, data);
    }
  }

  private set(first: number, width: number, value: bigint): void {
    for (let bit = 0; bit < width; bit++) this.values[first + bit] = Number((value >> BigInt(bit)) & 1n);
  }

  private operandValues(node: number, cell: WordCell, values: Uint8Array): bigint[] {
    let at = this.flat.starts[node];
    return cell.operands.map((signal) => valueOf(signal.map(() => values[this.flat.operands[at++]])));
  }

  private settle(): void {
    const { values } = this;
    const { ops, starts, operands, order, words } = this.flat;
    for (const node of order) {
      const [op, at] = [ops[node], starts[node]];
      if (op >= Op.xor && op <= Op.mux) {
        values[node] = gateValue(op, values[operands[at]], values[operands[at + 1]], values[operands[at + 2]]);
      } else if (op === Op.word) {
        const cell = words.get(node) as Exclude<WordCell, Memory>;
        this.set(node, cell.width, wordValue(cell, this.operandValues(node, cell, values)));
      }
    }
  }
}
