/** The netlist: a hierarchy of modules over one-bit nets. Slicing and joining signals is free, and needs no cell. */

/** A bit, numbered within its module. Nets 0 and 1 are the constants. */
export type Net = number;
export const ZERO: Net = 0;
export const ONE: Net = 1;

/** Bits, least significant first. */
export type Signal = readonly Net[];

export interface Port {
  readonly name: string;
  readonly nets: Signal;
}

/** A cell drives the `width` nets from `first` on. */
interface Driver {
  readonly name: string;
  readonly first: Net;
  readonly width: number;
}

export type GateKind = 'xor' | 'and' | 'or' | 'not' | 'mux' | 'wire';

/** Bitwise. A mux's operands are its one-bit select, its value for 1 and its value for 0. A wire only gives a name. */
export interface Gate extends Driver {
  readonly kind: GateKind;
  readonly operands: readonly Signal[];
}

/** Loads `data` on each rising edge with `enable` high. With `reset`, the design's reset clears it. */
export interface Register extends Driver {
  readonly kind: 'register';
  readonly data: Signal;
  readonly enable: Net;
  readonly reset: boolean;
}

/** Drives the bits of its module's outputs, port after port. */
export interface Instance extends Driver {
  readonly kind: 'instance';
  readonly module: Module;
  readonly inputs: readonly Signal[];
}

export type Cell = Gate | Register | Instance;

/** The clock and the reset are implicit: the printer gives them to each module that needs them. */
export interface Module {
  /** Printed after the top module's name. */
  readonly name: string;
  readonly comment: string;
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  readonly cells: readonly Cell[];
  readonly netCount: number;
}

export type ResetStyle = 'sync' | 'async-low';

export interface Netlist {
  readonly top: Module;
  readonly reset: ResetStyle;
}

export const zeros = (width: number): Signal => new Array<Net>(width).fill(ZERO);

export const isZero = (signal: Signal): boolean => signal.every((net) => net === ZERO);

export function netsFrom(first: Net, width: number): Net[] {
  const nets = new Array<Net>(width);
  for (let bit = 0; bit < width; bit++) nets[bit] = first + bit;
  return nets;
}

export function readsOf(cell: Cell): readonly Signal[] {
  if (cell.kind === 'instance') return cell.inputs;
  return cell.kind === 'register' ? [cell.data, [cell.enable]] : cell.operands;
}

/** The nets, in the parent, of each of an instance's output ports. */
export function outputsOf({ module, first }: Instance): Signal[] {
  let next = first;
  return module.outputs.map(({ nets }) => netsFrom((next += nets.length) - nets.length, nets.length));
}

/** Every distinct module under `top`, each after those it instantiates. */
export function modulesOf(top: Module): Module[] {
  const found = new Set<Module>();
  const visit = (module: Module): void => {
    if (found.has(module)) return;
    for (const cell of module.cells) if (cell.kind === 'instance') visit(cell.module);
    found.add(module);
  };
  visit(top);
  return [...found];
}

/** 1 for each net that a cell or an output port reads. */
export function readNets({ cells, outputs, netCount }: Pick<Module, 'cells' | 'outputs' | 'netCount'>): Uint8Array {
  const read = new Uint8Array(netCount);
  read[ZERO] = read[ONE] = 1;
  const mark = (signal: Signal): void => {
    for (let bit = 0; bit < signal.length; bit++) read[signal[bit]] = 1;
  };
  for (const cell of cells) readsOf(cell).forEach(mark);
  for (const { nets } of outputs) mark(nets);
  return read;
}
