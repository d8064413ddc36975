/** The small modules that stand for memories and look-up tables. Cells of one shape share one. */
import { range, widthOf } from '../../algebra/integers.js';
import { remember } from '../../algebra/lists.js';
import type { Lut, Memory } from '../../netlist/ir.js';
import { formulaText } from '../expressions.js';
import { rangeOf } from '../names.js';
import { render } from '../templates.js';

export interface Primitive {
  readonly name: string;
  readonly clocked: boolean;
  /** One for each operand. */
  readonly inputs: readonly string[];
  readonly output: string;
  readonly text: string;
}

/** As Yosys and Vivado spell it, and as Synplify does. */
export const KEEP_WHOLE = '(* keep_hierarchy = "yes", syn_hier = "hard" *)';

const MEMORY_INPUTS = ['write', 'write_address', 'write_data', 'read', 'read_address'];

export class Primitives {
  private readonly known = new Map<string, Primitive>();

  /** `claim` turns a wish into a free module name. */
  constructor(private readonly claim: (wish: string) => string) {}

  get all(): Primitive[] {
    return [...this.known.values()];
  }

  of(cell: Memory | Lut): Primitive {
    return cell.kind === 'memory' ? this.memory(cell) : this.lut(cell);
  }

  private memory({ depth, width, inBlock = false }: Memory): Primitive {
    return remember(this.known, `${depth}x${width}`, () => {
      const name = this.claim(`ram_${depth}x${width}`);
      const view = {
        name,
        depth,
        width,
        inBlock,
        last: depth - 1,
        data: rangeOf(width),
        address: rangeOf(widthOf(depth - 1)),
      };
      return { name, clocked: true, inputs: MEMORY_INPUTS, output: 'read_data', text: render('memory.v', view) };
    });
  }

  private lut({ formula, operands }: Lut): Primitive {
    const value = formulaText(formula, (operand) => `x${operand}`);
    return remember(this.known, value, () => {
      const name = this.claim(`${/[&|?~]/.test(value) ? 'lut' : 'sum'}${operands.length}`);
      const inputs = range(operands.length).map((operand) => `x${operand}`);
      return {
        name,
        clocked: false,
        inputs,
        output: 'y',
        text: render('lut.v', { name, inputs, value, attributes: KEEP_WHOLE }),
      };
    });
  }
}
