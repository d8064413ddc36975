/** The small modules that stand for memories and look-up tables. Cells of one shape share one. */
import { range } from '../algebra/integers.js';
import { remember } from '../algebra/lists.js';
import { askedStyleOf, type Lut, type Memory } from '../netlist/ir.js';
import { lutName } from './lut-names.js';

export interface Primitive {
  readonly name: string;
  /** The first of the cells that it stands for. */
  readonly cell: Memory | Lut;
  /** One for each operand. */
  readonly inputs: readonly string[];
  readonly output: string;
}

const MEMORY_INPUTS = ['write', 'write_address', 'write_data', 'read', 'read_address'];

export class Primitives {
  private readonly known = new Map<string, Primitive>();

  /** `claim` returns an unused module name, as close as it can to the one that it is given. */
  constructor(private readonly claim: (wish: string) => string) {}

  get all(): Primitive[] {
    return [...this.known.values()];
  }

  of(cell: Memory | Lut): Primitive {
    if (cell.kind === 'memory') {
      const shape = `${cell.depth}x${cell.width}`;
      return remember(this.known, `${shape} ${askedStyleOf(cell)}`, () => ({
        name: this.claim(`ram_${shape}`),
        cell,
        inputs: MEMORY_INPUTS,
        output: 'read_data',
      }));
    }
    const { formula, operands } = cell;
    return remember(this.known, JSON.stringify(formula), () => ({
      name: this.claim(lutName(formula, operands.length)),
      cell,
      inputs: range(operands.length).map((operand) => `x${operand}`),
      output: 'y',
    }));
  }
}
