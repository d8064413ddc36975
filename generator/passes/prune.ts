import { coneOf, flatten, Op, outputNodes } from '../netlist/flatten.js';
import { modulesOf, readNets, type Module } from '../netlist/ir.js';
import { rebuild } from './rebuild.js';

/** Removes every bit that reaches no output. An instance that loses bits gets a definition of its own. */
export function prune(top: Module): Module {
  if (!modulesOf(top).some(mayHoldDeadBits)) return top;
  const flat = flatten(top, true);
  const live = coneOf(flat, outputNodes(flat));
  if (flat.order.every((node) => live[node] || flat.ops[node] === Op.source)) return top;
  return rebuild(flat, { live, stages: new Uint8Array(flat.size), outputStages: top.outputs.map(() => 0) });
}

/** Without state, and with every net read by something, every bit reaches an output. */
function mayHoldDeadBits(module: Module): boolean {
  const read = readNets(module);
  return (
    module.inputs.some(({ nets }) => nets.some((net) => !read[net])) ||
    module.cells.some(
      ({ kind, first, width }) => kind === 'register' || read.subarray(first, first + width).includes(0),
    )
  );
}
