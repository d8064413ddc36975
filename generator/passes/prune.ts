import { coneOf, flatten, Op, outputNodes } from '../netlist/flatten.js';
import { modulesOf, readNets, type Module } from '../netlist/ir.js';
import { rebuild } from './rebuild.js';

/** Removes every bit that reaches no output. An instance that loses bits gets a definition of its own. */
export function prune(top: Module): Module {
  const hasWaste = (module: Module): boolean => hasUnreadNet(module === top ? { ...top, inputs: [] } : module);
  if (!modulesOf(top).some(hasWaste)) return top;
  const flat = flatten(top, true);
  const live = coneOf(flat, outputNodes(flat));
  if (flat.order.every((node) => live[node] || flat.ops[node] === Op.source)) return top;
  return rebuild(flat, { live, stages: new Uint8Array(flat.size), outputStages: top.outputs.map(() => 0) });
}

function hasUnreadNet(module: Module): boolean {
  const read = readNets(module);
  return (
    module.inputs.some(({ nets }) => nets.some((net) => !read[net])) ||
    module.cells.some(({ first, width }) => read.subarray(first, first + width).includes(0))
  );
}
