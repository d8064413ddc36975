/** Finds the registers of a module that may stand still while nobody needs its results. */
import { coneOf, flatten, nodesOf, operandsOf, type Flat } from '../netlist/flatten.js';
import type { Cell, Module, Port } from '../netlist/ir.js';
import type { Stall } from './stall.js';

/** 1 for each node that depends on any of `sources`, through registers too. */
function reachedFrom(flat: Flat, sources: readonly number[]): Uint8Array {
  const reached = new Uint8Array(flat.size);
  for (const node of sources) reached[node] = 1;
  for (let grew = true; grew;) {
    grew = false;
    for (const node of flat.order) {
      if (reached[node] || !operandsOf(flat, node).some((operand) => reached[operand])) continue;
      reached[node] = 1;
      grew = true;
    }
  }
  return reached;
}

/**
 * A register sleeps if it holds data that neither the control nor a port that `staysAwake` depends on. One that follows
 * from the control alone stays awake, since it may have to be ready before the data comes.
 */
export function sleepOf(module: Module, staysAwake: (port: Port) => boolean): Stall {
  const flat = flatten(module);
  const nodesIn = (ports: readonly Port[]): number[] => ports.flatMap(({ nets }) => nodesOf(flat.root, nets));
  const bits = [...flat.registers].flatMap(([first, cell]) =>
    Array.from({ length: cell.width }, (_, bit) => ({ node: first + bit, cell })),
  );
  const control = bits.filter(({ cell }) => cell.control || cell.reset).map(({ node }) => node);
  const needed = coneOf(flat, [...control, ...nodesIn(module.outputs.filter(staysAwake))]);
  const holdsData = reachedFrom(flat, nodesIn(module.inputs.filter((port) => !staysAwake(port))));
  const asleep = new Set<Cell>(bits.filter(({ node }) => holdsData[node]).map(({ cell }) => cell));
  for (const { node, cell } of bits) if (needed[node]) asleep.delete(cell);
  return {
    name: 'awake',
    comment: 'while it is low, the registers that only work on errors are not clocked',
    stops: (cell) => asleep.has(cell),
  };
}
