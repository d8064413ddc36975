import { remember } from '../algebra/lists.js';
import { ONE, type Cell, type Module, type Net } from '../netlist/ir.js';

/** Gives each module that holds state a last input, `advance`. While it is low, no register changes but by reset. */
export function addStall(module: Module, done = new Map<Module, Module>()): Module {
  return remember(done, module, () => {
    const advance = module.netCount;
    let netCount = advance + 1;
    const gates: Cell[] = [];
    const enables = new Map<Net, Net>([[ONE, advance]]);
    const cells = module.cells.map((cell): Cell => {
      if (cell.kind === 'register') {
        const both = (): Net => {
          gates.push({
            kind: 'and',
            name: `${cell.name}_enable`,
            first: netCount,
            width: 1,
            operands: [[cell.enable], [advance]],
          });
          return netCount++;
        };
        return { ...cell, enable: remember(enables, cell.enable, both) };
      }
      if (cell.kind !== 'instance') return cell;
      const stalling = addStall(cell.module, done);
      return stalling === cell.module ? cell : { ...cell, module: stalling, inputs: [...cell.inputs, [advance]] };
    });
    if (cells.every((cell, at) => cell === module.cells[at])) return module;
    return {
      ...module,
      inputs: [...module.inputs, { name: 'advance', nets: [advance] }],
      cells: [...cells, ...gates],
      netCount,
    };
  });
}
