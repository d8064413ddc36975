/** Where an FPGA puts each memory, and the levels that synthesis adds around memories and registers. They bound what Yosys 0.23 builds. */
import { widthOf } from '../algebra/integers.js';
import { ONE, type Memory, type RamStyle, type Register } from '../netlist/ir.js';
import type { Resources } from '../options/devices.js';
import type { RamChoice } from '../options/names.js';

/** A family's resources, as one design uses them. */
export interface Fabric extends Resources {
  /** Unless it is set, a memory that is not in block RAM is left to synthesis. */
  readonly ram?: RamChoice;
  /** The limit on levels. */
  readonly levels?: number;
  /** The family's `levelsOfRead`, if the design is for a clock. */
  readonly blockReadLevels?: number;
}

export const enableLevels = ({ reset, enable }: Register, { resetNeedsEnable }: Resources): number =>
  Number(resetNeedsEnable && reset && enable !== ONE);

/** The LUTs of a tree that reduces so many bits to one, and its levels. */
export function tree(bits: number, size: number): { luts: number; levels: number } {
  return {
    luts: Math.max(1, Math.ceil((bits - 1) / (size - 1))),
    levels: bits <= size ? 1 : 1 + tree(Math.ceil(bits / size), size).levels,
  };
}

/** A multiplexer of so many values. A LUT of six inputs chooses among four, and a smaller one between two. */
export const choosing = (values: number, lutInputs: number): ReturnType<typeof tree> =>
  values > 1 ? tree(values, lutInputs >= 6 ? 4 : 2) : { luts: 0, levels: 0 };

/** Left alone, Yosys builds a memory of so few words from flip-flops. */
const DEEPEST_IN_REGISTERS = 4;

function logicStyleOf(depth: number, { distributedRam, ram }: Fabric): RamStyle {
  return distributedRam && (ram !== undefined || depth > DEEPEST_IN_REGISTERS) ? 'distributed' : 'registers';
}

/** The parts that an address chooses among: words of flip-flops, or units of distributed RAM. */
const banksOf = (depth: number, style: RamStyle, { distributedRam }: Fabric): number =>
  style === 'distributed' ? Math.ceil(depth / distributedRam!.words) : depth;

export interface MemoryLevels {
  /** After the write enable and address, after the read address, and before the read data. */
  readonly write: number;
  readonly read: number;
  readonly out: number;
}

/** With `isTimed` they include the read itself, if the design is for a clock. */
function levelsIn(style: RamStyle, depth: number, fabric: Fabric, isTimed: boolean): MemoryLevels {
  const { blockRam, lutInputs, blockReadLevels } = fabric;
  const takesTime = isTimed && blockReadLevels !== undefined;
  if (style === 'block') {
    const { levels } = choosing(depth / 2 ** blockRam.addressBits, lutInputs);
    return { write: levels + blockRam.writeLevels, read: 0, out: levels + (takesTime ? blockReadLevels : 0) };
  }
  const banks = banksOf(depth, style, fabric);
  return {
    write: banks > 1 ? tree(1 + widthOf(banks - 1), lutInputs).levels : 0,
    read: choosing(banks, lutInputs).levels + Number(takesTime && style === 'distributed'),
    out: 0,
  };
}

/** Left alone, a deep and narrow memory would be built from small parts and many multiplexers. */
export function ramStyleOf(depth: number, fabric: Fabric): RamStyle {
  const { ram = 'auto', deepestInLogic, levels = Infinity } = fabric;
  const style = logicStyleOf(depth, fabric);
  const suitsLogic = depth <= deepestInLogic && levelsIn(style, depth, fabric, true).read <= levels;
  return ram === 'logic' || (ram === 'auto' && suitsLogic) ? style : 'block';
}

export const memoryLevels = ({ depth }: Memory, fabric: Fabric, isTimed = false): MemoryLevels =>
  levelsIn(ramStyleOf(depth, fabric), depth, fabric, isTimed);

export interface MemorySize {
  readonly luts: number;
  readonly blockRams: number;
  /** The cells that a bit of its address reaches. */
  readonly addressLoads: number;
}

export function memorySize({ depth, width }: Memory, fabric: Fabric): MemorySize {
  const style = ramStyleOf(depth, fabric);
  if (style === 'block') {
    const counts = fabric.blockRam.shapes.map(([words, bits]) => Math.ceil(depth / words) * Math.ceil(width / bits));
    return { luts: 0, blockRams: Math.min(...counts), addressLoads: Math.min(...counts) };
  }
  const banks = banksOf(depth, style, fabric);
  const unit = style === 'distributed' ? fabric.distributedRam : undefined;
  const storing = unit ? banks * Math.ceil(width / unit.bits) * unit.luts : 0;
  const decoding = banks > 1 ? banks : 0;
  const reading = width * choosing(banks, fabric.lutInputs).luts;
  return { luts: storing + decoding + reading, blockRams: 0, addressLoads: banks * width };
}
