import { readFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../generator/verilog/templates.js';
import { withScratch } from '../../system/scratch.js';
import { expectSuccess, runProcess } from '../../system/tools.js';
import { code, table, type Section } from '../section.js';

/** Each command with the seconds that it should stay within. */
const COMMANDS: readonly (readonly [string, number])[] = [
  ['--m 8 --parallel 4', 1],
  ['--m 8', 1],
  ['--m 10', 10],
  ['--m 12', 60],
  ...['prime-factor', 'additive', 'cse', 'direct', 'auto'].map((arch) => [`--m 8 --arch ${arch}`, 5] as const),
  ['--m 8 --arch prime-factor --effort 999', 5],
  ['--m 8 --max-depth 6 --interface valid', 5],
  ...['prime-factor', 'additive', 'auto'].map((arch) => [`--m 12 --arch ${arch}`, 60] as const),
  ['verify --m 8 --parallel 4 --count 100', 60],
  ['verify --m 8 --parallel 4 --count 100 --sim verilator', 120],
  ['prove --m 8 --parallel 4', 120],
  ['explore --m 6', 30],
  ['explore --m 8', 180],
];

const measure = (line: string): Promise<[seconds: number, megabytes: number]> =>
  withScratch({}, async (cwd) => {
    const command = [
      process.execPath,
      join(PACKAGE_ROOT, 'dist/cli/main.js'),
      ...line.split(' '),
      ...(line.startsWith('--') ? ['-o', 'rtl.v'] : []),
    ];
    expectSuccess(line, await runProcess('/usr/bin/time', ['-f', '%e %M', '-o', 'time.txt', ...command], { cwd }));
    const [seconds, kilobytes] = readFileSync(join(cwd, 'time.txt'), 'utf8').split(' ').map(Number);
    return [seconds, Math.round(kilobytes / 1024)];
  });

export const speed: Section = async () => {
  const rows = [];
  for (const [line, goal] of COMMANDS) {
    const runs = [];
    while (runs.length < (goal <= 10 ? 5 : 1)) runs.push(await measure(line));
    rows.push([code(line), goal, ...runs.sort(([a], [b]) => a - b)[runs.length >> 1]]);
  }
  const machine = `${availableParallelism()} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}.`;
  return { 'speed.md': `${machine}\n\n${table(['command', 'goal, s', 'measured, s', 'peak memory, MB'], rows)}` };
};
