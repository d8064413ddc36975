import { remember } from '../algebra/lists.js';
import { ONE, type Cell, type Module, type Net } from '../netlist/ir.js';

export interface Stall {
  readonly name: string;
  readonly comment: string;
  /** The registers and memories that it stops; by default all. */
  stops?(cell: Cell): boolean;
}

export const stallNamed = (name: string): Stall => ({ name, comment: 'while it is low, nothing changes' });

/** Gives each module that holds state a last input. While it is low, that state changes only by reset. */
export function addStall(module: Module, port = stallNamed('advance'), done = new Map<Module, Module>()): Module {
  return remember(done, module, () => {
    const advance = module.netCount;
    let netCount = advance + 1;
    const cells: Cell[] = [];
    const enables = new Map<Net, Net>([[ONE, advance]]);
    const gated = (name: string, enable: Net): Net =>
      remember(enables, enable, () => {
        cells.push({ kind: 'and', name, first: netCount, width: 1, operands: [[enable], [advance]] });
        return netCount++;
      });
    const stalling = (cell: Cell): Cell => {
      if (cell.kind !== 'instance' && port.stops?.(cell) === false) return cell;
      if (cell.kind === 'register') return { ...cell, enable: gated(`${cell.name}_enable`, cell.enable) };
      if (cell.kind === 'memory') {
        const [[writes], writeAddress, data, [reads], readAddress] = cell.operands;
        const [write, read] = [gated(`${cell.name}_writes`, writes), gated(`${cell.name}_reads`, reads)];
        return { ...cell, operands: [[write], writeAddress, data, [read], readAddress] };
      }
      if (cell.kind !== 'instance') return cell;
      const inner = addStall(cell.module, port, done);
      return inner === cell.module ? cell : { ...cell, module: inner, inputs: [...cell.inputs, [advance]] };
    };
    for (const cell of module.cells) cells.push(stalling(cell));
    if (cells.every((cell, at) => cell === module.cells[at])) return module;
    return {
      ...module,
      inputs: [...module.inputs, { name: port.name, nets: [advance], comment: port.comment }],
      cells,
      netCount,
    };
  });
}
