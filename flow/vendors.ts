/** The scripts that package a design for vendors' block designers. */
import { groupBy } from '../generator/algebra/lists.js';
import type { Generated } from '../generator/designs/generate.js';
import { kindOf } from '../generator/designs/kinds/index.js';
import { busesOf, isStream } from '../generator/hdl/buses.js';
import { portsOf, resetPort, type PortInfo } from '../generator/hdl/ports.js';
import { render } from '../generator/hdl/templates.js';
import { isSynchronous } from '../generator/netlist/ir.js';

const pinOf = (role: string, { name, direction, width }: PortInfo): object => ({
  name,
  role,
  width,
  direction: direction === 'input' ? 'Input' : 'Output',
});

/** Platform Designer wants every port in an interface. Those of no stream go in conduits, by the start of their names. */
function designerView({ netlist, design }: Generated): object {
  const buses = busesOf(netlist);
  const inBuses = new Set(buses.flatMap(({ ports }) => ports.map(({ name }) => name)));
  const loose = portsOf(netlist).filter(({ name }) => !inBuses.has(name));
  const reset = resetPort(design.reset);
  const streams = buses.filter(isStream).map(({ name, isMaster, ports }) => ({
    name,
    type: 'axi4stream',
    direction: isMaster ? 'start' : 'end',
    pins: ports.map((port) => pinOf(port.role.toLowerCase(), port)),
  }));
  const conduits = [...groupBy(loose, ({ name }) => name.split('_')[0])].map(([start, ports]) => ({
    name: `${start}_conduit`,
    type: 'conduit',
    direction: 'end',
    pins: ports.map((port) => pinOf(port.name.slice(start.length + 1), port)),
  }));
  return {
    clocked: inBuses.has('clk'),
    reset: inBuses.has(reset) && {
      port: reset,
      role: reset.replace('rst', 'reset'),
      edges: isSynchronous(design.reset) ? 'BOTH' : 'DEASSERT',
    },
    interfaces: [...streams, ...conduits],
    fileType: design.language.toUpperCase(),
  };
}

/** `source` is the RTL's file, beside them. Nothing in a name or a command needs more quoting than braces. */
export function vendorScripts(generated: Generated, source: string): Record<string, string> {
  const { design, netlist, report } = generated;
  const { name } = design;
  const view = { name, source, command: report.command, title: kindOf(design).describe(design).title };
  return {
    [`${name}_vivado.tcl`]: render('bundle/vivado.tcl', { ...view, buses: busesOf(netlist) }),
    [`${name}_hw.tcl`]: render('bundle/hw.tcl', { ...view, ...designerView(generated) }),
  };
}
