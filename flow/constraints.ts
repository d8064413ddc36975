import type { Generated } from '../generator/designs/generate.js';
import { fabricOf } from '../generator/designs/requests.js';
import { portsOf } from '../generator/hdl/ports.js';
import { render } from '../generator/hdl/templates.js';
import { FAMILIES, titleOf } from '../generator/options/devices.js';
import type { Design } from '../generator/options/types.js';

export const DEFAULT_PERIOD = 10;

/** In ns. It is rounded down to a picosecond, so that a design which meets it meets the clock. */
export const periodOf = ({ clockMHz }: Design): number =>
  clockMHz === undefined ? DEFAULT_PERIOD : Math.floor(1e6 / clockMHz) / 1000;

/** For a design with a device and a clock: that clock, in the family's own form. */
export function familyConstraints({ design }: Generated, period?: number): Record<string, string> {
  const { name, device, clockMHz } = design;
  if (!device || design.interface === 'comb') return {};
  const { constraints } = FAMILIES[device.family];
  const view = {
    name,
    device: titleOf(device),
    period: period ?? periodOf(design),
    mhz: clockMHz ?? Number((1000 / (period ?? DEFAULT_PERIOD)).toFixed(3)),
  };
  return { [`${name}.${constraints}`]: render(`bundle/clock.${constraints}`, view) };
}

/** An SDC file for a clock of `period` ns. */
export function constraintsFor({ design, netlist, report }: Generated, period: number): string {
  const ports = portsOf(netlist).filter(({ name }) => name !== 'clk');
  const patterns = (side: string): string[] =>
    ports.filter(({ direction }) => direction === side).map(({ name, width }) => (width > 1 ? `{${name}[*]}` : name));
  return render('constraints.sdc', {
    report,
    period,
    // FPGA tools always work in ns. Quartus has no `set_units`, and Vivado's constraint files have no `if`.
    converts: !fabricOf(design),
    clocked: report.interface !== 'comb',
    inputs: patterns('input'),
    outputs: patterns('output'),
  });
}
