import { flatten, isRegister, nodesOf, Op, type Flat } from './flatten.js';
import { ONE, type Module } from './ir.js';

/** A two-valued simulator of the IR. Registers and inputs start at zero. */
export class Evaluator {
  private readonly flat: Flat;
  private readonly values: Uint8Array;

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
      nodesOf(flat.root, port.nets).forEach((node, bit) => (values[node] = Number((value >> BigInt(bit)) & 1n)));
    }
    this.settle();
    const read = (nodes: number[]): bigint =>
      BigInt(
        `0b${nodes
          .map((node) => values[node])
          .reverse()
          .join('')}`,
      );
    return Object.fromEntries(this.module.outputs.map(({ name, nets }) => [name, read(nodesOf(flat.root, nets))]));
  }

  /** One rising edge of the clock. */
  tick(reset = false): void {
    const { ops, operands } = this.flat;
    this.settle();
    const before = this.values.slice();
    ops.forEach((op, node) => {
      if (op === Op.resetRegister && reset) this.values[node] = 0;
      else if (isRegister(op) && before[operands[3 * node + 1]]) this.values[node] = before[operands[3 * node]];
    });
  }

  private settle(): void {
    const { values } = this;
    const { ops, operands, order } = this.flat;
    for (const node of order) {
      const a = values[operands[3 * node]];
      const b = values[operands[3 * node + 1]];
      const op = ops[node];
      if (op === Op.xor) values[node] = a ^ b;
      else if (op === Op.and) values[node] = a & b;
      else if (op === Op.or) values[node] = a | b;
      else if (op === Op.not) values[node] = a ^ 1;
      else if (op === Op.mux) values[node] = a ? b : values[operands[3 * node + 2]];
    }
  }
}
