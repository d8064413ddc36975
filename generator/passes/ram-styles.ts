/** Tells synthesis what to build each memory from. */
import { remember } from '../algebra/lists.js';
import { ramStyleOf, type Fabric } from '../cost/fabric.js';
import type { Cell, Memory, Module } from '../netlist/ir.js';

function styled(cell: Memory, fabric: Fabric): Memory {
  const style = ramStyleOf(cell.depth, fabric);
  // Block RAMs come in powers of two, and one of another depth is pieced together with multiplexers.
  if (style === 'block') return { ...cell, depth: 2 ** cell.operands[1].length, inBlock: true };
  return fabric.ram === undefined ? cell : { ...cell, inBlock: false, inLogic: style };
}

export function withRamStyles(top: Module, fabric: Fabric): Module {
  const done = new Map<Module, Module>();
  const marked = (cell: Cell): Cell =>
    cell.kind === 'instance'
      ? { ...cell, module: visit(cell.module) }
      : cell.kind === 'memory'
        ? styled(cell, fabric)
        : cell;
  const visit = (module: Module): Module =>
    remember(done, module, () => ({ ...module, cells: module.cells.map(marked) }));
  return visit(top);
}
