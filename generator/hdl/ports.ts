import { groupBy, remember } from '../algebra/lists.js';
import { isActiveLow, type Module, type Netlist, type Port, type ResetStyle } from '../netlist/ir.js';

export interface PortInfo {
  readonly name: string;
  readonly direction: 'input' | 'output';
  readonly width: number;
  readonly channel?: string;
  readonly comment?: string;
}

export const resetPort = (style: ResetStyle): string => (isActiveLow(style) ? 'rst_n' : 'rst');

const implicitCounts = new WeakMap<Module, number>();

function implicitCount(module: Module): number {
  return remember(implicitCounts, module, () =>
    module.cells.reduce((most, cell) => {
      if (cell.kind === 'instance') return Math.max(most, implicitCount(cell.module));
      if (cell.kind === 'memory') return Math.max(most, 1);
      return cell.kind === 'register' ? Math.max(most, cell.reset ? 2 : 1) : most;
    }, 0),
  );
}

/** The clock and the reset, where anything inside the module needs them. */
export const implicitPorts = (module: Module, reset: ResetStyle): string[] =>
  ['clk', resetPort(reset)].slice(0, implicitCount(module));

export const byChannel = <T extends { readonly channel?: string }>(ports: readonly T[]): T[] =>
  [...groupBy(ports, ({ channel }) => channel).values()].flat();

/** A module's ports in the order of its port list. */
export function portsOf({ top, reset }: Netlist): PortInfo[] {
  const described = (ports: readonly Port[], direction: PortInfo['direction']): PortInfo[] =>
    ports.map(({ name, nets, channel, comment }) => ({ name, direction, width: nets.length, channel, comment }));
  const ports = [
    ...implicitPorts(top, reset).map((name): PortInfo => ({ name, direction: 'input', width: 1 })),
    ...described(top.inputs, 'input'),
    ...described(top.outputs, 'output'),
  ];
  return top.byChannel ? byChannel(ports) : ports;
}
