import { coneOf, flatten, Op, outputNodes } from '../netlist/flatten.js';
import { modulesOf, readNets, type Cell, type Module } from '../netlist/ir.js';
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

/** As `prune`, but it flattens the design only if a register of the top module has a bit that nothing reads. */
export function pruneUnreadRegisters(top: Module): Module {
  const read = readNets(top);
  const registers = top.cells.filter(({ kind }) => kind === 'register');
  return registers.some((cell) => hasUnreadBit(cell, read)) ? prune(top) : top;
}

const hasUnreadBit = ({ first, width }: Cell, read: Uint8Array): boolean =>
  read.subarray(first, first + width).includes(0);

function hasUnreadNet(module: Module): boolean {
  const read = readNets(module);
  return (
    module.inputs.some(({ nets }) => nets.some((net) => !read[net])) ||
    module.cells.some((cell) => hasUnreadBit(cell, read))
  );
}
