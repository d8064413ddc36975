/** What a Liberty file says of its cells' logic, delay and energy. Everything is turned into ns, pF, pJ and mW. */
import { sum } from '../../generator/algebra/integers.js';
import { remember } from '../../generator/algebra/lists.js';
import { quoted, UsageError } from '../../generator/options/errors.js';
import { groupsOf, without } from '../targets/liberty.js';
import {
  groupsIn,
  numberOf,
  numbersOf,
  parseFunction,
  parseGroup,
  textOf,
  type LibertyGroup,
  type PinFunction,
} from './liberty-syntax.js';

/** From an input's transition time and an output's load. */
export type Table = (slew: number, load: number) => number;

/** For a falling edge and for a rising one. */
export type ByEdge<T> = readonly [T, T];

export interface Arc {
  /** The position of an input pin. */
  readonly from: number;
  readonly delay: ByEdge<Table | undefined>;
  readonly slew: ByEdge<Table | undefined>;
}

export interface InternalEnergy {
  /** For an output: the inputs whose changes it applies to. Empty if it applies to all. */
  readonly from: readonly number[];
  readonly when?: PinFunction;
  /** The energies of different supply pins add up. */
  readonly supply: string;
  readonly energy: ByEdge<Table | undefined>;
}

export interface Pin {
  readonly name: string;
  readonly capacitance: number;
  /** Only outputs have one. */
  readonly value?: PinFunction;
  readonly arcs: readonly Arc[];
  readonly energies: readonly InternalEnergy[];
}

/** Its state is the bit after its cell's pins, and the inverse of that the next. */
export interface FlipFlop {
  readonly clock: number;
  readonly next: PinFunction;
}

export interface LibraryCell {
  readonly pins: readonly Pin[];
  readonly flipFlop?: FlipFlop;
  readonly leakage: number;
}

const PREFIXES: Readonly<Record<string, number>> = { f: 1e-15, p: 1e-12, n: 1e-9, u: 1e-6, m: 1e-3, '': 1 };

const lacks = (what: string): UsageError =>
  new UsageError(`the --liberty file has no ${what}, which power needs; use a library that is characterised for power`);

/** Linear between the two nearest points, and past the ends too. */
function interpolate(
  axes: readonly (readonly number[])[],
  values: readonly number[],
  point: readonly number[],
): number {
  if (axes.length === 0) return values[0];
  const [axis, ...rest] = axes;
  const stride = values.length / axis.length;
  const at = (row: number): number => interpolate(rest, values.slice(row * stride, (row + 1) * stride), point.slice(1));
  if (axis.length === 1) return at(0);
  const low = Math.min(
    axis.length - 2,
    Math.max(
      0,
      axis.findLastIndex((index) => index <= point[0]),
    ),
  );
  const share = (point[0] - axis[low]) / (axis[low + 1] - axis[low]);
  return (1 - share) * at(low) + share * at(low + 1);
}

export class Library {
  readonly volts: number;
  private readonly header: LibertyGroup;
  private readonly cellTexts = new Map<string, string>();
  private readonly cells = new Map<string, LibraryCell>();
  private readonly units: Readonly<Record<'time' | 'load' | 'energy', number>>;

  /** Cells are read only when they are asked for, since a library may be hundreds of megabytes. */
  constructor(text: string) {
    const cells = groupsOf(text).filter(({ kind }) => kind === 'cell');
    for (const { name, start, end } of cells) this.cellTexts.set(name, text.slice(start, end));
    this.header = parseGroup(without(text, cells));
    const [volt, farad] = [this.unit('voltage_unit', 'v', '1V'), this.unit('capacitive_load_unit', 'f')];
    this.units = {
      time: this.unit('time_unit', 's', '1ns') / 1e-9,
      load: farad / 1e-12,
      energy: (farad * volt ** 2) / 1e-12,
    };
    const corner = textOf(this.header, 'default_operating_conditions');
    const conditions = groupsIn(this.header, 'operating_conditions').find(({ names }) => names[0] === corner);
    const supply = numberOf(conditions, 'voltage') ?? numberOf(this.header, 'nom_voltage');
    if (!supply) throw lacks('nom_voltage');
    this.volts = supply * volt;
    if (!text.includes('internal_power')) throw lacks('internal_power');
    if (text.includes('leakage_power_unit')) this.unit('leakage_power_unit', 'w');
  }

  cell(name: string): LibraryCell {
    const text = this.cellTexts.get(name);
    if (!text) throw new UsageError(`the --liberty file has no cell for ${name}; use a complete library`);
    return remember(this.cells, name, () => this.readCell(parseGroup(text)));
  }

  private unit(key: string, symbol: string, usual?: string): number {
    const text = this.header.attributes.get(key)?.join('') ?? usual;
    if (text === undefined) throw lacks(key);
    const found = new RegExp(`^([\\d.]+)\\s*([fpnum]?)${symbol}$`).exec(text.toLowerCase());
    if (!found) throw new UsageError(`the --liberty file's ${key} is ${quoted(text)}, which is not a unit; correct it`);
    return Number(found[1]) * PREFIXES[found[2]];
  }

  private table(group: LibertyGroup | undefined, unit: number): Table | undefined {
    if (!group) return undefined;
    const template = this.header.groups.find(
      ({ kind, names }) => kind.endsWith('_template') && names[0] === group.names[0],
    );
    const axes = [1, 2, 3].flatMap((at) => {
      const variable = textOf(template, `variable_${at}`);
      const index = numbersOf(group, `index_${at}`) ?? numbersOf(template, `index_${at}`);
      return variable && index ? [{ variable, index }] : [];
    });
    const values = numbersOf(group, 'values') ?? [];
    if (values.length !== axes.reduce((size, { index }) => size * index.length, 1))
      throw new UsageError(`a ${group.kind} table in the --liberty file does not fit its indices; use a whole copy`);
    const indices = axes.map(({ index }) => index);
    return (slew, load) => {
      const point = axes.map(({ variable }) =>
        variable.includes('transition') ? slew / this.units.time : load / this.units.load,
      );
      return unit * interpolate(indices, values, point);
    };
  }

  private readCell(cell: LibertyGroup): LibraryCell {
    const groups = groupsIn(cell, 'pin').flatMap((group) => group.names.map((name) => ({ name, group })));
    const [state] = groupsIn(cell, 'ff') as (LibertyGroup | undefined)[];
    const names = [...groups.map(({ name }) => name), ...(state?.names ?? [])];
    const functionOf = (group: LibertyGroup, key: string): PinFunction | undefined => {
      const text = textOf(group, key);
      return text === undefined ? undefined : parseFunction(text, names);
    };
    const related = (group: LibertyGroup): number[] =>
      (textOf(group, 'related_pin')?.split(/\s+/) ?? []).map((name) => names.indexOf(name));
    const byEdge = (
      group: LibertyGroup,
      unit: number,
      kindOf: (edge: string) => string[],
    ): ByEdge<Table | undefined> => [
      this.table(groupsIn(group, ...kindOf('fall'))[0], unit),
      this.table(groupsIn(group, ...kindOf('rise'))[0], unit),
    ];
    const { time, load, energy } = this.units;
    const pins = groups.map(({ name, group }): Pin => ({
      name,
      capacitance: load * (numberOf(group, 'capacitance') ?? numberOf(this.header, 'default_input_pin_cap') ?? 0),
      value: textOf(group, 'direction') === 'output' ? functionOf(group, 'function') : undefined,
      arcs: groupsIn(group, 'timing').flatMap((arc) =>
        related(arc).map((from) => ({
          from,
          delay: byEdge(arc, time, (edge) => [`cell_${edge}`]),
          slew: byEdge(arc, time, (edge) => [`${edge}_transition`]),
        })),
      ),
      energies: groupsIn(group, 'internal_power').map((power) => ({
        from: related(power),
        when: functionOf(power, 'when'),
        supply: textOf(power, 'related_pg_pin') ?? '',
        energy: byEdge(power, energy, (edge) => [`${edge}_power`, 'power']),
      })),
    }));
    if (!state) return { pins, leakage: this.leakageOf(cell) };
    const clock = names.indexOf(textOf(state, 'clocked_on')?.replace(/[()\s]/g, '') ?? '');
    if (clock < 0)
      throw new UsageError(`the flip-flop ${cell.names[0]} does not take a rising edge; leave it out with --dont-use`);
    // The reset is held over an edge before anything is counted, so it may be taken as synchronous.
    const [data, clear, preset] = ['next_state', 'clear', 'preset'].map((key) => functionOf(state, key));
    const next: PinFunction = (levels) => (clear?.(levels) ? 0 : preset?.(levels) ? 1 : (data?.(levels) ?? 0));
    return { pins, flipFlop: { clock, next }, leakage: this.leakageOf(cell) };
  }

  /** The cell's own figure, or else the mean over its states. */
  private leakageOf(cell: LibertyGroup): number {
    const states = groupsIn(cell, 'leakage_power');
    const conditions = new Set(states.map((state) => textOf(state, 'when')));
    const mean =
      states.length > 0 ? sum(states.map((state) => numberOf(state, 'value') ?? 0)) / conditions.size : undefined;
    const leakage = numberOf(cell, 'cell_leakage_power') ?? mean ?? numberOf(this.header, 'default_cell_leakage_power');
    return leakage ? (leakage * this.unit('leakage_power_unit', 'w')) / 1e-3 : 0;
  }
}
