/** Energy and power on a cell library, from a simulation of the cells that Yosys maps a design to. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Generated } from '../../generator/designs/generate.js';
import type { Language } from '../../generator/options/names.js';
import { play, type Played } from '../../sim/power/player.js';
import { measureByDamage, type ByDamage, type PowerOptions } from '../../sim/power/switching.js';
import { verilogOf } from '../../sim/translation.js';
import { withScratch } from '../../system/scratch.js';
import { requireYosys } from '../../system/yosys.js';
import { mapToCells } from '../targets/cell-mapping.js';
import { checkLiberty } from '../targets/liberty.js';
import { rounded } from '../targets/target.js';
import { CellSimulator } from './cell-simulator.js';
import { Library } from './library.js';
import { mappedNetlistOf, type MappedNetlist, type YosysModule } from './mapped-netlist.js';

export const POWER_PARTS = ['switching', 'internal', 'clock', 'leakage'] as const;

export interface Consumption {
  /** For one vector. */
  readonly picojoules: number;
  readonly milliwatts: number;
}

/** docs/formats.md describes each key. */
export interface CellPower extends Consumption {
  readonly parts: Readonly<Record<(typeof POWER_PARTS)[number], Consumption>>;
  readonly settlingNs: number;
}

export type Power = ByDamage<CellPower> & { readonly clockMHz: number; readonly cells: number };

export interface LibraryOptions extends PowerOptions {
  /** The text of a Liberty file. */
  readonly liberty: string;
  readonly clockMHz: number;
  /** Seconds for each tool. */
  readonly timeout?: number;
}

/** Fails now, before any long work, if the library lacks what is needed or a tool is missing. */
export function checkLibrary(liberty: string, language?: Language): void {
  new Library(checkLiberty(liberty));
  requireYosys(language);
}

export async function mappedCells(generated: Generated, liberty: string, timeout?: number): Promise<MappedNetlist> {
  const library = new Library(liberty);
  return withScratch({ 'rtl.v': await verilogOf(generated, undefined, timeout) }, async (cwd) => {
    await mapToCells(generated, liberty, { cwd, timeout }, ['write_json mapped.json']);
    const { modules } = JSON.parse(readFileSync(join(cwd, 'mapped.json'), 'utf8')) as {
      modules: Record<string, YosysModule>;
    };
    return mappedNetlistOf(modules[generated.design.name], library);
  });
}

function powerOf(
  { totals, settlingNs }: CellSimulator,
  leakage: number,
  { vectors, cycles }: Played,
  clockMHz: number,
): CellPower {
  const nanoseconds = (1000 * cycles) / clockMHz;
  // A picojoule in each nanosecond is a milliwatt.
  const consumed = (energy: number): Consumption => ({
    picojoules: rounded(energy / vectors),
    milliwatts: rounded(energy / nanoseconds),
  });
  const energies = { ...totals, leakage: leakage * nanoseconds };
  return {
    ...consumed(POWER_PARTS.reduce((total, part) => total + energies[part], 0)),
    parts: Object.fromEntries(POWER_PARTS.map((part) => [part, consumed(energies[part])])) as CellPower['parts'],
    settlingNs: rounded(settlingNs),
  };
}

export async function measurePower(generated: Generated, options: LibraryOptions): Promise<Power> {
  const { liberty, clockMHz, timeout, onProgress } = options;
  const netlist = await mappedCells(generated, liberty, timeout);
  const figures = measureByDamage(generated, options, (vectors) => {
    const simulator = new CellSimulator(netlist, generated.netlist.reset);
    return powerOf(simulator, netlist.leakage, play(generated, simulator, vectors, onProgress), clockMHz);
  });
  return { clockMHz, cells: netlist.cells.length, ...figures };
}
