/** The gates of one module, bit by bit, with wires bypassed, constants folded and equal gates merged. */
import { remember } from '../../algebra/lists.js';
import { folded, leavesOf, substituted } from '../../netlist/formulas.js';
import {
  driversOf,
  isConstant,
  type Cell,
  type Formula,
  type Gate,
  type Lut,
  type Module,
  type Net,
} from '../../netlist/ir.js';

export const isLogic = (cell: Cell): cell is Gate | Lut =>
  ['xor', 'and', 'or', 'not', 'mux', 'wire', 'lut'].includes(cell.kind);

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
        this.operands.set(net, leavesOf(formula));
        return net;
      });
    });
  }
}
