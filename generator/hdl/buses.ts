/** The top's ports as the interfaces that vendors' block designers connect. */
import { groupBy } from '../algebra/lists.js';
import { isActiveLow, type Netlist } from '../netlist/ir.js';
import { portsOf, resetPort, type PortInfo } from './ports.js';

/** An interface in the terms of AMD's IP packager. */
export interface Bus {
  readonly name: string;
  /** Its vendor, library and name; the version is 1.0. */
  readonly type: string;
  readonly isMaster: boolean;
  /** Each with its role in the interface, in capitals. */
  readonly ports: readonly (PortInfo & { readonly role: string })[];
  readonly parameters: readonly (readonly [name: string, value: string])[];
}

const STREAM_PORT = /^([sm]_axis)_(t[a-z]+)$/;

export const isStream = ({ type }: Bus): boolean => type.endsWith(':axis');

/** The clock, the reset and the AXI4-Streams, of those that it has. */
export function busesOf(netlist: Netlist): Bus[] {
  const ports = portsOf(netlist);
  const streamPorts = ports.filter(({ name }) => STREAM_PORT.test(name));
  const streams = [...groupBy(streamPorts, ({ name }) => STREAM_PORT.exec(name)![1])].map(([name, members]): Bus => ({
    name,
    type: 'xilinx.com:interface:axis',
    isMaster: name === 'm_axis',
    ports: members.map((port) => ({ ...port, role: STREAM_PORT.exec(port.name)![2].toUpperCase() })),
    parameters: [],
  }));
  const signal = (name: string, type: string, role: string, parameters: Bus['parameters']): Bus[] =>
    ports
      .filter((port) => port.name === name)
      .map((port) => ({
        name,
        type: `xilinx.com:signal:${type}`,
        isMaster: false,
        ports: [{ ...port, role }],
        parameters,
      }));
  const polarity = isActiveLow(netlist.reset) ? 'ACTIVE_LOW' : 'ACTIVE_HIGH';
  const resets = signal(resetPort(netlist.reset), 'reset', 'RST', [['POLARITY', polarity]]);
  const ties = [['ASSOCIATED_BUSIF', streams] as const, ['ASSOCIATED_RESET', resets] as const]
    .filter(([, buses]) => buses.length > 0)
    .map(([parameter, buses]) => [parameter, buses.map(({ name }) => name).join(':')] as const);
  return [...signal('clk', 'clock', 'CLK', ties), ...resets, ...streams];
}

export interface PortAttribute {
  readonly port: string;
  readonly name: string;
  readonly value: string;
}

/** What tells Vivado of a top's streams, and ties them to its clock and reset. A top with no stream has none. */
export function interfaceAttributes(netlist: Netlist): PortAttribute[] {
  const buses = busesOf(netlist);
  return (buses.some(isStream) ? buses : []).flatMap(({ name, type, ports, parameters }) => [
    ...ports.map((port) => ({ port: port.name, name: 'X_INTERFACE_INFO', value: `${type}:1.0 ${name} ${port.role}` })),
    ...(parameters.length > 0
      ? [{ port: name, name: 'X_INTERFACE_PARAMETER', value: parameters.map((pair) => pair.join(' ')).join(', ') }]
      : []),
  ]);
}
