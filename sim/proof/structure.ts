/** What the proof asks of the circuit's structure, before it runs a cycle. */
import { range } from '../../generator/algebra/integers.js';
import type { Generated } from '../../generator/designs/generate.js';
import { isActiveLow, isSynchronous, type ResetStyle } from '../../generator/netlist/ir.js';
import { resetPort } from '../../generator/hdl/ports.js';
import { CheckError } from '../../system/errors.js';
import { streamsOf } from '../ports.js';
import { checkPorts } from '../rtl.js';
import { coneOf, Kind, type Gates } from './gates.js';

function checkClock(gates: Gates): void {
  const clock = gates.ports.get('clk')?.nets[0];
  const stray = gates.kinds.findIndex((kind, net) => kind === Kind.flipFlop && gates.operands[3 * net + 1] !== clock);
  if (stray >= 0) throw new CheckError(`register ${gates.nameOf(stray)} is not clocked by the port clk`);
  const memory = gates.stores.find(({ write }) => write && write.clock[0] !== clock);
  if (memory) throw new CheckError(`the memory behind ${gates.nameOf(memory.net)} is not clocked by the port clk`);
}

function checkReset(gates: Gates, style: ResetStyle): void {
  const { kinds, operands, resets, stores, ports } = gates;
  const port = ports.get(resetPort(style))?.nets[0];
  const against = `, against --reset ${style}`;
  for (const [net, { level }] of resets) {
    if (isSynchronous(style)) throw new CheckError(`register ${gates.nameOf(net)} has an asynchronous reset${against}`);
    let [source, active] = [operands[3 * net + 2], level];
    for (let hops = 0; kinds[source] === Kind.not && hops < kinds.length; hops++)
      [source, active] = [operands[3 * source], active ^ 1];
    if (source !== port || active === Number(isActiveLow(style))) {
      throw new CheckError(
        `register ${gates.nameOf(net)} is not reset by the port ${resetPort(style)} alone, at its active level${against}`,
      );
    }
  }
  if (isSynchronous(style) || port === undefined) return;
  const ends = [
    ...range(kinds.length).flatMap((net) => (kinds[net] === Kind.flipFlop ? [operands[3 * net]] : [])),
    ...stores.flatMap(({ write }) => (write ? [...write.enable, ...write.address, ...write.data] : [])),
    ...[...ports.values()].flatMap(({ direction, nets }) => (direction === 'output' ? nets : [])),
  ];
  if (coneOf(gates, ends).has(port))
    throw new CheckError(`${resetPort(style)} acts synchronously, through gates${against}`);
}

export function checkStructure(gates: Gates, generated: Generated): void {
  checkPorts(
    [...gates.ports].map(([name, { direction, nets }]) => ({ name, direction, width: nets.length })),
    generated,
  );
  checkClock(gates);
  checkReset(gates, generated.design.reset);
  const { ports, registeredReady } = streamsOf(generated);
  const netOf = (role: string): number => gates.ports.get(ports[role]!)!.nets[0];
  if (registeredReady && coneOf(gates, [netOf('in_ready')]).has(netOf('out_ready'))) {
    throw new CheckError(`${ports.in_ready} follows ${ports.out_ready} through gates alone`);
  }
}
