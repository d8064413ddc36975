import { remember } from '../algebra/lists.js';
import type { Module, Netlist, ResetStyle } from '../netlist/ir.js';

export interface PortInfo {
  readonly name: string;
  readonly direction: 'input' | 'output';
  readonly width: number;
}

export const resetPort = (style: ResetStyle): string => (style === 'sync' ? 'rst' : 'rst_n');

const implicitCounts = new WeakMap<Module, number>();

function implicitCount(module: Module): number {
  return remember(implicitCounts, module, () =>
    module.cells.reduce((most, cell) => {
      if (cell.kind === 'instance') return Math.max(most, implicitCount(cell.module));
      return cell.kind === 'register' ? Math.max(most, cell.reset ? 2 : 1) : most;
    }, 0),
  );
}

/** The clock and the reset, where anything inside the module needs them. */
export const implicitPorts = (module: Module, reset: ResetStyle): string[] =>
  ['clk', resetPort(reset)].slice(0, implicitCount(module));

/** The top module's ports as they are printed. */
export const portsOf = ({ top, reset }: Netlist): PortInfo[] => [
  ...implicitPorts(top, reset).map((name): PortInfo => ({ name, direction: 'input', width: 1 })),
  ...top.inputs.map(({ name, nets }): PortInfo => ({ name, direction: 'input', width: nets.length })),
  ...top.outputs.map(({ name, nets }): PortInfo => ({ name, direction: 'output', width: nets.length })),
];
