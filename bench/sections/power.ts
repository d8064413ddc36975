/** Switching, and energy on a cell library. */
import { measurePower } from '../../flow/power/power.js';
import { rank } from '../../flow/sweep/rank.js';
import { generate, type DesignOptions } from '../../generator/index.js';
import { energyOf } from '../../sim/power/switching.js';
import { readSource } from '../../system/files.js';
import type { MeasuredReport } from '../../flow/sweep/job.js';
import { code, measured, table, twoAtOnce, type Section } from '../section.js';

const LIBERTY = '/usr/share/qflow/tech/osu018/osu018_stdcells.lib';
const CLOCK_MHZ = 100;

const counted = (designs: readonly DesignOptions[]): Promise<MeasuredReport[]> =>
  measured(designs.map((options) => ({ options, power: true })));

const ENERGY = { optimize: 'energy' } as const;
const AUTO = { m: 8, arch: 'auto' } as const;

async function transforms(): Promise<string> {
  const paper = [1, 2, 4, 8].flatMap((parallel) => [
    { m: 8, parallel },
    { m: 8, parallel, pipeline: 4 },
  ]);
  const valid = { ...AUTO, interface: 'valid' } as const;
  const reports = await counted([
    ...paper,
    { m: 8, parallel: 4, ...ENERGY },
    AUTO,
    { ...AUTO, optimize: 'depth' },
    { ...AUTO, ...ENERGY },
    { ...valid, optimize: 'depth', pipeline: 5 },
    { ...valid, ...ENERGY },
  ]);
  const rows = reports.map((report) => {
    const [{ command, pipeline, area, throughput, energy, switching }] = rank([report]);
    return [
      code(command),
      pipeline,
      area,
      throughput,
      switching!.toggles,
      switching!.settled,
      switching!.enabled,
      energy,
    ];
  });
  return table(['options', 'stages', 'transistors', 'throughput', 'toggles', 'settled', 'enabled', 'energy'], rows);
}

/** Each is built as it is, and for energy. */
const COMPARED: readonly DesignOptions[] = [
  { code: 'kr4-528-514', decoder: true, beat: 33 },
  { code: 'kr4-528-514', decoder: true, beat: 33, for: 'lut6', maxLevels: 4 },
  { code: 'dvb-204-188', decoder: true },
  { code: 'nand-512-8', decoder: true, beat: 8 },
  { code: 'kr4-528-514', encoder: true, beat: 33 },
  { m: 7, arch: 'auto' },
  { poly: 0x187, arch: 'auto', interface: 'valid' },
  { ...AUTO, interface: 'valid', maxDepth: 6 },
  { ...AUTO, interface: 'valid', for: 'lut6' },
  { ...AUTO, beat: 16 },
];

async function gains(): Promise<string> {
  const reports = await counted(COMPARED.flatMap((options) => [options, { ...options, ...ENERGY }]));
  const ratio = (after = NaN, before = NaN): string => (after / before ? (after / before).toFixed(2) : '-');
  const rows = COMPARED.map((_, at) => {
    const pair = reports.slice(2 * at, 2 * at + 2);
    const [[before, after], worst] = [
      pair.map(({ switching }) => energyOf(switching!)),
      pair.map(({ switching }) => switching!.mostErrors && energyOf(switching!.mostErrors)),
    ];
    const [areas, depths] = [
      pair.map(({ luts, transistors }) => luts ?? transistors),
      pair.map(({ lutLevels, depth }) => lutLevels ?? depth),
    ];
    return [
      code(pair[0].command),
      before,
      after,
      ratio(after, before),
      ratio(worst[1], worst[0]),
      ratio(areas[1], areas[0]),
      depths.join(', '),
    ];
  });
  return table(['options', 'energy', 'with the option', 'ratio', 'with most errors', 'area', 'depths'], rows);
}

async function onCells(): Promise<string> {
  const designs = (['comb', 'valid'] as const).flatMap((ports) =>
    (['area', 'depth', 'energy'] as const).map((optimize) => ({
      m: 6,
      arch: 'auto' as const,
      optimize,
      interface: ports,
    })),
  );
  const reports = await counted(designs);
  const powers = await twoAtOnce(designs, (options) =>
    measurePower(generate(options), { liberty: readSource(LIBERTY), clockMHz: CLOCK_MHZ }),
  );
  const rows = reports.map(({ command, switching }, at) => {
    const { cells, picojoules, parts, settlingNs } = powers[at];
    return [code(command), energyOf(switching!), cells, picojoules, parts.clock.picojoules, settlingNs];
  });
  return table(['options', 'energy', 'cells', 'pJ a vector', 'of which the clock', 'settles in, ns'], rows);
}

export const power: Section = async () => ({
  'power.md': await transforms(),
  'energy.md': await gains(),
  'picojoules.md': await onCells(),
});
