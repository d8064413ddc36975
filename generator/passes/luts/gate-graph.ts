/** The gates of one module, bit by bit, with wires bypassed, constants folded and equal gates merged. */
import { distinct, remember } from '../../algebra/lists.js';
import {
  driversOf,
  isConstant,
  ONE,
  ZERO,
  type Cell,
  type Formula,
  type Gate,
  type Lut,
  type Module,
  type Net,
} from '../../netlist/ir.js';

export const isLogic = (cell: Cell): cell is Gate | Lut =>
  ['xor', 'and', 'or', 'not', 'mux', 'wire', 'lut'].includes(cell.kind);

/** Here a number is a net. */
function folded(formula: Formula): Formula {
  if (typeof formula === 'number') return formula;
  const [kind] = formula;
  const parts = (formula.slice(1) as Formula[]).map(folded);
  const [a, b, c] = parts;
  const not = (part: Formula): Formula => (part === ZERO || part === ONE ? part ^ 1 : ['not', part]);
  if (kind === 'not') return not(a);
  if (kind === 'mux') {
    if (a === ZERO || a === ONE) return a === ONE ? b : c;
    if (b === ZERO || b === ONE) return folded(b === ONE ? ['or', a, c] : ['and', not(a), c]);
    if (c === ZERO || c === ONE) return c === ONE ? ['or', not(a), b] : ['and', a, b];
    return b === c ? b : [kind, ...parts];
  }
  if (a === b) return kind === 'xor' ? ZERO : a;
  const [fixed, other] = a === ZERO || a === ONE ? [a, b] : [b, a];
  if (fixed !== ZERO && fixed !== ONE) return [kind, ...parts];
  if (kind === 'xor') return fixed === ONE ? not(other) : other;
  return (fixed === ONE) === (kind === 'or') ? fixed : other;
}

export const substituted = (formula: Formula, valueOf: (operand: number) => Formula): Formula =>
  typeof formula === 'number'
    ? valueOf(formula)
    : [formula[0], ...(formula.slice(1) as Formula[]).map((part) => substituted(part, valueOf))];

const leavesOf = (formula: Formula): number[] =>
  typeof formula === 'number' ? [formula] : (formula.slice(1) as Formula[]).flatMap(leavesOf);

export class GateGraph {
  /** The gates that something reads, each after its operands. */
  readonly order: Net[] = [];
  /** Each gate as a formula of nets. */
  readonly formulas = new Map<Net, Formula>();
  readonly operands = new Map<Net, Net[]>();
  private readonly drivers: Int32Array;
  private readonly resolved = new Map<Net, Net>();
  private readonly byFormula = new Map<string, Net>();

  /** It stops at the `kept` cells as it does at registers. */
  constructor(
    private readonly module: Module,
    private readonly kept: ReadonlySet<Cell>,
  ) {
    this.drivers = driversOf(module);
  }

  cellOf(net: Net): Cell | undefined {
    return this.module.cells[this.drivers[net]];
  }

  /** The net that stands for this one. Its gates join the graph. */
  resolve(net: Net): Net {
    const cell = isConstant(net) ? undefined : this.cellOf(net);
    if (!cell || !isLogic(cell) || this.kept.has(cell)) return net;
    return remember(this.resolved, net, () => {
      const reads = cell.operands.map((signal) => this.resolve(signal[net - cell.first] ?? signal[0]));
      if (cell.kind === 'wire') return reads[0];
      const formula = folded(
        cell.kind === 'lut' ? substituted(cell.formula, (at) => reads[at]) : [cell.kind, ...reads],
      );
      if (typeof formula === 'number') return formula;
      return remember(this.byFormula, JSON.stringify(formula), () => {
        this.order.push(net);
        this.formulas.set(net, formula);
        this.operands.set(net, distinct(leavesOf(formula)));
        return net;
      });
    });
  }
}
