import { coneOf, flatten, outputNodes } from '../netlist/flatten.js';
import { modulesOf, readNets, type Module } from '../netlist/ir.js';
import { rebuild } from './rebuild.js';

/** Removes every bit that reaches no output. An instance that loses bits gets a definition of its own. */
export function prune(top: Module): Module {
  if (!modulesOf(top).some(drivesUnreadNet)) return top;
  const flat = flatten(top, true);
  const live = coneOf(flat, outputNodes(flat));
  return rebuild(flat, { live, stages: new Uint8Array(flat.size), outputStages: top.outputs.map(() => 0) });
}

function drivesUnreadNet(module: Module): boolean {
  const read = readNets(module);
  return module.cells.some(({ first, width }) => read.subarray(first, first + width).includes(0));
}
