/** Takes the copies of the top module's registers out of the gates, once each is shown to follow its original. */
import type { Module } from '../../generator/netlist/ir.js';
import { isRegisterCopy } from '../../generator/passes/register-copies.js';
import { Kind, type Gates } from './gates.js';

/** Whether two flip-flops that are equal stay equal: the same gates lead to both, from the same nets or from themselves. */
function staysEqual({ kinds, operands, resets }: Gates, copy: number, original: number): boolean {
  const sameOperands = (a: number, b: number): boolean =>
    [0, 1, 2].every((at) => isSame(operands[3 * a + at], operands[3 * b + at]));
  const isGate = (net: number): boolean => kinds[net] > Kind.wire && kinds[net] < Kind.flipFlop;
  const isSame = (a: number, b: number): boolean =>
    a === b || (a === copy && b === original) || (kinds[a] === kinds[b] && isGate(a) && sameOperands(a, b));
  const [first, second] = [copy, original].map((net) => resets.get(net));
  return first?.level === second?.level && first?.value === second?.value && sameOperands(copy, original);
}

/** The netlist only says where to look. A copy that differs from every register stays. */
export function withoutCopies(gates: Gates, { cells }: Module): Gates {
  const flipFlopsNamed = (name: string): number[] =>
    gates.netsNamed(name).filter((net) => gates.kinds[net] === Kind.flipFlop);
  const copies = cells.filter(isRegisterCopy).flatMap(({ name }) => flipFlopsNamed(`${name}_value`));
  if (copies.length === 0) return gates;
  const registers = cells.flatMap(({ kind, name }) => (kind === 'register' ? flipFlopsNamed(name) : []));
  const originals = new Map(copies.map((copy) => [copy, registers.find((net) => staysEqual(gates, copy, net))]));
  const original = (net: number): number => originals.get(net) ?? net;
  const stores = gates.stores.map(({ readAddress, write, ...store }) => ({
    ...store,
    readAddress: readAddress.map(original),
    write: write && {
      clock: write.clock,
      enable: write.enable.map(original),
      address: write.address.map(original),
      data: write.data.map(original),
    },
  }));
  return {
    ...gates,
    operands: gates.operands.map(original),
    stores,
    reads: new Map(
      [...gates.reads].map(([net, { store, bit }]) => [net, { store: stores[gates.stores.indexOf(store)], bit }]),
    ),
    ports: new Map([...gates.ports].map(([name, port]) => [name, { ...port, nets: port.nets.map(original) }])),
    netsNamed: (name) => gates.netsNamed(name).map(original),
  };
}
