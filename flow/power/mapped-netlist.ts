/** A netlist of library cells, with the delay and the energy of each change at its own load and slew. */
import { sum } from '../../generator/algebra/integers.js';
import { groupBy, maxOf, remember } from '../../generator/algebra/lists.js';
import type { PinFunction } from './liberty-syntax.js';
import type { ByEdge, InternalEnergy, Library, LibraryCell } from './library.js';

/** A module of Yosys's `write_json`. A bit is a net's number, or a constant as text. */
export interface YosysModule {
  readonly ports: Readonly<Record<string, { readonly bits: readonly (number | string)[] }>>;
  readonly cells: Readonly<
    Record<
      string,
      {
        readonly type: string;
        readonly connections: Readonly<Record<string, readonly (number | string)[] | undefined>>;
      }
    >
  >;
}

/** In pJ, from the levels of the cell's pins. */
export type Energy = (levels: number) => number;

/** What follows when one input changes one output. */
export interface Response {
  readonly delay: ByEdge<number>;
  readonly energy: ByEdge<Energy>;
}

export interface PlacedCell {
  readonly type: LibraryCell;
  /** For each pin. */
  readonly nets: readonly number[];
  /** What an input's change costs, whether or not an output follows. */
  readonly inputEnergies: readonly (ByEdge<Energy> | undefined)[];
  readonly outputs: readonly {
    readonly pin: number;
    readonly value: PinFunction;
    readonly responses: readonly Response[];
  }[];
}

export interface MappedNetlist {
  readonly cells: readonly PlacedCell[];
  readonly ports: ReadonlyMap<string, readonly number[]>;
  /** For each net: the pins on it, and the pJ that one change of it takes. */
  readonly pins: readonly (readonly (readonly [cell: number, pin: number])[])[];
  readonly switchingEnergies: readonly number[];
  /** In mW. */
  readonly leakage: number;
}

/** Yosys numbers nets from 2, so 0 and 1 are free for the constants. */
const netOf = (bit: number | string): number => (typeof bit === 'number' ? bit : Number(bit === '1'));

const mean = (values: readonly number[]): number => sum(values) / Math.max(1, values.length);

const byEdge = <T>(make: (edge: number) => T): ByEdge<T> => [make(0), make(1)];

/** For each supply, the tables whose condition holds. If none does, those with no condition, or failing that all. */
function energyOf(groups: readonly InternalEnergy[], edge: number, slew: number, load: number): Energy {
  const entries = groups.flatMap(({ when, supply, energy }) =>
    energy[edge] ? [{ when, supply, energy: energy[edge](slew, load) }] : [],
  );
  const supplies = [...groupBy(entries, ({ supply }) => supply).values()];
  const at: Energy = (levels) =>
    sum(
      supplies.map((own) => {
        const choices = [own.filter(({ when }) => when?.(levels)), own.filter(({ when }) => !when), own];
        return mean(choices.find(({ length }) => length > 0)!.map(({ energy }) => energy));
      }),
    );
  const known = new Map<number, number>();
  const fixed = entries.some(({ when }) => when) ? undefined : at(0);
  return (levels) => fixed ?? remember(known, levels, () => at(levels));
}

/** Ports and the clock are ideal: their edges take no time, and an output has no load. */
export function mappedNetlistOf(module: YosysModule, library: Library): MappedNetlist {
  const ports = new Map(Object.entries(module.ports).map(([name, { bits }]) => [name, bits.map(netOf)]));
  const instances = Object.values(module.cells);
  let netCount =
    1 +
    maxOf([
      1,
      ...[...ports.values()].flat(),
      ...instances.flatMap(({ connections }) => Object.values(connections).map((bits) => netOf(bits?.[0] ?? 0))),
    ]);
  const wired = instances.map(({ type: name, connections }) => {
    const type = library.cell(name);
    return {
      type,
      nets: type.pins.map((pin) => (connections[pin.name]?.length ? netOf(connections[pin.name]![0]) : netCount++)),
    };
  });
  const pins = Array.from({ length: netCount }, (): [number, number][] => []);
  wired.forEach(({ nets }, cell) => nets.forEach((net, pin) => pins[net].push([cell, pin])));
  const isOutput = ([cell, pin]: readonly [number, number]): boolean => wired[cell].type.pins[pin].value !== undefined;
  const loads = pins.map((on) =>
    sum(on.filter((pin) => !isOutput(pin)).map(([cell, pin]) => wired[cell].type.pins[pin].capacitance)),
  );

  // As in static timing, a net's slew is the worst over the arcs that drive it. Here it is also the mean of both edges.
  const slews = new Map<number, number>();
  const slewOf = (net: number): number =>
    remember(slews, net, () => {
      const driver = pins[net].find(isOutput);
      if (!driver) return 0;
      const { type, nets } = wired[driver[0]];
      const arcs = type.pins[driver[1]].arcs.filter(
        ({ from }) => from >= 0 && (!type.flipFlop || from === type.flipFlop.clock),
      );
      return mean(
        byEdge((edge) => maxOf(arcs.map(({ from, slew }) => slew[edge]?.(slewOf(nets[from]), loads[net]) ?? 0))),
      );
    });

  const cells = wired.map(({ type, nets }): PlacedCell => {
    const responseOf = (pin: number, from: number): Response => {
      const { arcs, energies } = type.pins[pin];
      const [slew, load] = [slewOf(nets[from]), loads[nets[pin]]];
      const own = energies.filter((group) => group.from.length === 0 || group.from.includes(from));
      return {
        delay: byEdge((edge) =>
          mean(arcs.flatMap((arc) => (arc.from === from ? (arc.delay[edge]?.(slew, load) ?? []) : []))),
        ),
        energy: byEdge((edge) => energyOf(own, edge, slew, load)),
      };
    };
    return {
      type,
      nets,
      inputEnergies: type.pins.map(({ value, energies }, pin) =>
        value || energies.length === 0 ? undefined : byEdge((edge) => energyOf(energies, edge, slewOf(nets[pin]), 0)),
      ),
      outputs: type.pins.flatMap(({ value }, pin) =>
        value ? [{ pin, value, responses: nets.map((_, from) => responseOf(pin, from)) }] : [],
      ),
    };
  });
  return {
    cells,
    ports,
    pins,
    switchingEnergies: loads.map((load) => (load * library.volts ** 2) / 2),
    leakage: sum(wired.map(({ type }) => type.leakage)),
  };
}
