import { widthOf } from '../algebra/integers.js';
import { flatten } from './flatten.js';
import { modulesOf, ONE, readsOf, type Cell, type Formula, type Module } from './ir.js';

const highestOperand = (formula: Formula): number =>
  typeof formula === 'number' ? formula : Math.max(...(formula.slice(1) as Formula[]).map(highestOperand));

/** The widths that a cell's operands must have, and then its own. */
function widthsOf(cell: Cell): number[] {
  const { width } = cell;
  switch (cell.kind) {
    case 'instance': {
      const { inputs, outputs } = cell.module;
      return [...inputs.map(({ nets }) => nets.length), outputs.reduce((total, { nets }) => total + nets.length, 0)];
    }
    case 'register':
      return [width, 1, width];
    case 'not':
    case 'wire':
      return [width, width];
    case 'mux':
      return [1, width, width, width];
    case 'equal':
    case 'less':
      return [cell.operands[0]?.length, cell.operands[0]?.length, 1];
    case 'table':
      return [Math.max(cell.operands[0]?.length, widthOf(cell.values.length - 1)), width];
    case 'lut':
      return new Array<number>(highestOperand(cell.formula) + 2).fill(1);
    case 'memory':
      return [1, widthOf(cell.depth - 1), width, 1, widthOf(cell.depth - 1), width];
    default:
      return [width, width, width];
  }
}

/** Checks one module, and not those that it instantiates. */
export function validateModule(module: Module): void {
  const fail = (fault: string): never => {
    throw new RangeError(`in module ${module.name}, ${fault}`);
  };
  const driven = new Uint8Array(module.netCount).fill(1, 0, ONE + 1);
  const drive = (name: string, net: number): void => {
    if (driven[net] !== 0)
      fail(`${name} drives net ${net}, which ${driven[net] ? 'has a driver already' : 'is out of range'}`);
    driven[net] = 1;
  };
  const checkReads = (name: string, signals: readonly (readonly number[])[], when = ''): void => {
    for (const signal of signals) {
      for (const net of signal) if (!driven[net]) fail(`${name} reads net ${net}, which has no driver${when}`);
    }
  };
  for (const { name, nets } of module.inputs) for (const net of nets) drive(name, net);
  for (const cell of module.cells) {
    const [widths, wanted] = [[...readsOf(cell).map(({ length }) => length), cell.width].join(), widthsOf(cell).join()];
    if (widths !== wanted) fail(`${cell.name} has the widths ${widths}, and should have ${wanted}`);
    if (cell.kind === 'register') checkReads(cell.name, [[cell.enable]], ' before it');
    else if (cell.kind !== 'wire') checkReads(cell.name, readsOf(cell), ' before it');
    for (let bit = 0; bit < cell.width; bit++) drive(cell.name, cell.first + bit);
  }
  for (const cell of module.cells)
    if (cell.kind === 'register' || cell.kind === 'wire') checkReads(cell.name, readsOf(cell));
  for (const { name, nets } of module.outputs) checkReads(name, [nets]);
}

/** Throws unless every net that is read has one driver, every width fits, and no loop lacks a register. */
export function validate(top: Module): Module {
  modulesOf(top).forEach(validateModule);
  flatten(top);
  return top;
}
