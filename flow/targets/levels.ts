/** The LUTs on the longest path of a mapped netlist, between registers, memories and ports. A carry chain counts as one. */
import { maxOf, remember } from '../../generator/algebra/lists.js';

type Bit = number | string;

export interface MappedCell {
  readonly type: string;
  readonly port_directions: Readonly<Record<string, string>>;
  readonly connections: Readonly<Record<string, readonly Bit[]>>;
}

export interface PathCells {
  readonly lut: RegExp;
  /** A cell of a carry chain, and the pin by which the chain enters it. */
  readonly carry: readonly [type: string, pin: string];
  /** Cells that a path goes through for nothing. */
  readonly free?: RegExp;
}

export function levelsOf(cells: readonly MappedCell[], { lut, carry: [carry, carryIn], free }: PathCells): number {
  const pinsOf = (cell: MappedCell, direction: string): [string, readonly Bit[]][] =>
    Object.entries(cell.connections).filter(([pin]) => cell.port_directions[pin] === direction);
  const logic = cells.filter(({ type }) => lut.test(type) || type === carry || free?.test(type));
  const drivers = new Map(
    logic.flatMap((cell) => pinsOf(cell, 'output').flatMap(([, bits]) => bits.map((bit) => [bit, cell] as const))),
  );
  const levels = new Map<MappedCell, number>();
  const levelOf = (cell: MappedCell | undefined): number => {
    if (!cell) return 0;
    const ownFor = (pin: string): number => Number(cell.type === carry ? pin !== carryIn : lut.test(cell.type));
    return remember(levels, cell, () =>
      maxOf(pinsOf(cell, 'input').flatMap(([pin, bits]) => bits.map((bit) => levelOf(drivers.get(bit)) + ownFor(pin)))),
    );
  };
  return maxOf(logic.map(levelOf));
}
