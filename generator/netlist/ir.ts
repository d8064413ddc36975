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
  /** What it carries, for the reader of the Verilog. */
  readonly comment?: string;
  /** Ports with one channel are printed together, under this title. */
  readonly channel?: string;
  /** In a module with a claim: which of the claim's input or output bits each net is. */
  readonly origins?: readonly number[];
  /** Set if it is one symbol of a vector, which is printed as one port. */
  readonly element?: VectorElement;
}

export interface VectorElement {
  readonly vector: string;
  readonly index: number;
  /** Of the whole vector. */
  readonly comment?: string;
}

export type PortNotes = Omit<Port, 'name' | 'nets'>;

/** A cell drives the `width` nets from `first` on. */
interface Driver {
  readonly name: string;
  readonly first: Net;
  readonly width: number;
  /** Its purpose. Cells that share one are printed under one comment. */
  readonly comment?: string;
}

export type GateKind = 'xor' | 'and' | 'or' | 'not' | 'mux' | 'wire';

/** Bitwise. A mux's operands are its one-bit select, its value for 1 and its value for 0. A wire only gives a name. */
export interface Gate extends Driver {
  readonly kind: GateKind;
  readonly operands: readonly Signal[];
}

/** On two unsigned numbers of one width. A sum has that width too, and wraps. */
export interface Arithmetic extends Driver {
  readonly kind: 'add' | 'equal' | 'less';
  readonly operands: readonly Signal[];
}

/** Its one operand picks one of `values`; past their end it gives zero. */
export interface Table extends Driver {
  readonly kind: 'table';
  readonly operands: readonly Signal[];
  readonly values: readonly bigint[];
}

/** The position of an operand, or a gate on formulas. */
export type Formula = number | readonly [Exclude<GateKind, 'wire'>, ...Formula[]];

/** One bit from a few, printed so that synthesis keeps it as one look-up table. */
export interface Lut extends Driver {
  readonly kind: 'lut';
  readonly operands: readonly Signal[];
  readonly formula: Formula;
  /** Set if it makes one bit of a word. The registers that delay that word are then one. */
  readonly word?: { readonly name: string; readonly bit: number; readonly width: number };
}

/**
 * One write port and one registered read port. Its operands are the write enable, address and data, then the read
 * enable and address. No address may be read on the edge that writes it.
 */
export interface Memory extends Driver {
  readonly kind: 'memory';
  readonly operands: readonly Signal[];
  readonly depth: number;
  /** Synthesis is asked for block RAM. */
  readonly inBlock?: boolean;
  /** Or it is asked for this. */
  readonly inLogic?: Exclude<RamStyle, 'block'>;
}

/** The values of the attribute `ram_style`. */
export type RamStyle = 'block' | 'distributed' | 'registers';

export const askedStyleOf = ({ inBlock, inLogic }: Memory): RamStyle | undefined => (inBlock ? 'block' : inLogic);

/** Loads `data` on each rising edge with `enable` high. With `reset`, the design's reset sets it to `resetValue`. */
export interface Register extends Driver {
  readonly kind: 'register';
  readonly data: Signal;
  readonly enable: Net;
  readonly reset: boolean;
  /** Zero if left out. */
  readonly resetValue?: bigint;
  /** It steers the datapath, so pipelining leaves it and its logic in the first stage. */
  readonly control?: boolean;
}

/** Drives the bits of its module's outputs, port after port. */
export interface Instance extends Driver {
  readonly kind: 'instance';
  readonly module: Module;
  readonly inputs: readonly Signal[];
}

/** Each output bit may depend on every operand bit, so passes keep such a cell whole. */
export type WordCell = Arithmetic | Table | Lut | Memory;

export type Cell = Gate | WordCell | Register | Instance;

/** What a module computes on symbols, for a proof to check. Exponents are those of the code's beta. */
export type Claim = { readonly tied?: readonly (readonly [inputBit: number, value: Net])[] } & (
  | /** y[k] = sum over l of x[l] beta^(points[k] degrees[l]) */
    {
      readonly kind: 'evaluation';
      readonly degrees: readonly number[];
      readonly points: readonly number[];
      readonly dual: boolean;
    }
    /** The same, where each x[l] is one bit. */
  | { readonly kind: 'bit evaluation'; readonly degrees: readonly number[]; readonly points: readonly number[] }
  /** y = x beta^exponent */
  | { readonly kind: 'scaling'; readonly exponent: number }
  /** y[b] = x times the symbol whose bit b alone is set */
  | { readonly kind: 'multiples' }
  /** Each term is a symbol and the m multiples of another; y is the sum of the products. */
  | { readonly kind: 'products'; readonly terms: number }
  /** y = x^(2^times) */
  | { readonly kind: 'conjugate'; readonly times: number }
  | { readonly kind: 'inverse' | 'to dual' }
);

/** The clock and the reset are implicit: the printer gives them to each module that needs them. */
export interface Module {
  /** Printed after the top module's name. */
  readonly name: string;
  readonly comment: string;
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  /** A cell reads only those before it, unless it is a register or a wire. */
  readonly cells: readonly Cell[];
  readonly netCount: number;
  readonly claim?: Claim;
  /** Synthesis is asked not to flatten it. */
  readonly staysWhole?: boolean;
  /** Its ports are listed channel by channel, and not with the inputs first. */
  readonly byChannel?: boolean;
}

export const RESET_STYLES = ['sync', 'sync-low', 'async', 'async-low'] as const;
export type ResetStyle = (typeof RESET_STYLES)[number];

export const isSynchronous = (style: ResetStyle): boolean => style === 'sync' || style === 'sync-low';

export const isActiveLow = (style: ResetStyle): boolean => style.endsWith('-low');

export interface Netlist {
  readonly top: Module;
  readonly reset: ResetStyle;
}

export const zeros = (width: number): Signal => new Array<Net>(width).fill(ZERO);

export const isZero = (signal: Signal): boolean => signal.every((net) => net === ZERO);

/** The widest vector that every Verilog tool must accept. */
export const WIDEST_VECTOR = 65_536;

export const isConstant = (net: Net): boolean => net <= ONE;

export const constant = (value: number | bigint, width: number): Signal =>
  Array.from({ length: width }, (_, bit) => Number((BigInt(value) >> BigInt(bit)) & 1n));

/** The number that bits spell, least significant first. */
export const valueOf = (bits: readonly number[]): bigint => BigInt(`0b0${bits.toReversed().join('')}`);

/** Cut or padded with zeros to `width`. */
export const resized = (signal: Signal, width: number): Signal =>
  signal.length >= width ? signal.slice(0, width) : [...signal, ...zeros(width - signal.length)];

const WORD_KINDS: ReadonlySet<string> = new Set(['add', 'equal', 'less', 'table', 'lut', 'memory']);

export const isWordCell = (cell: Cell): cell is WordCell => WORD_KINDS.has(cell.kind);

export function netsFrom(first: Net, width: number): Net[] {
  const nets = new Array<Net>(width);
  for (let bit = 0; bit < width; bit++) nets[bit] = first + bit;
  return nets;
}

export function readsOf(cell: Cell): readonly Signal[] {
  if (cell.kind === 'instance') return cell.inputs;
  return cell.kind === 'register' ? [cell.data, [cell.enable]] : cell.operands;
}

/** The same cell on other nets. */
export function rewired(cell: Cell, first: Net, reads: readonly Signal[]): Cell {
  if (cell.kind === 'instance') return { ...cell, first, inputs: reads };
  if (cell.kind === 'register') return { ...cell, first, data: reads[0], enable: reads[1][0] };
  return { ...cell, first, operands: reads };
}

/** For each net, the position of the cell that drives it; -1 for constants and inputs. */
export function driversOf({ cells, netCount }: Module): Int32Array {
  const drivers = new Int32Array(netCount).fill(-1);
  cells.forEach(({ first, width }, at) => drivers.fill(at, first, first + width));
  return drivers;
}

/** The memory of each instance under `top`. */
export const memoriesIn = ({ cells }: Pick<Module, 'cells'>): Memory[] =>
  cells.flatMap((cell) => (cell.kind === 'instance' ? memoriesIn(cell.module) : cell.kind === 'memory' ? [cell] : []));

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

/** Ends the name of a multiplexer that sets a register to zero. An FPGA's flip-flop does that by itself. */
export const CLEAR = '_or_zero';

export const isClear = (cell: Cell): boolean =>
  cell.kind === 'mux' && cell.name.endsWith(CLEAR) && isZero(cell.operands[1]);

/** Past this many, a list of bits is no help in a name. */
const MOST_NAMED_BITS = 4;

/** Part of a signal says which of its bits it is, if that is short. They are in rising order. */
export function partName(name: string, bits: readonly number[], width: number): string {
  if (bits.length === width) return name;
  if (bits.length > 2 && bits.at(-1)! - bits[0] === bits.length - 1) return `${name}_bits${bits[0]}to${bits.at(-1)}`;
  return bits.length > MOST_NAMED_BITS ? name : `${name}_bit${bits.length > 1 ? 's' : ''}${bits.join('_')}`;
}
