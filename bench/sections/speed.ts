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

const ROUNDS = 5;

export const speed: Section = async () => {
  const runs = COMMANDS.map((): [number, number][] => []);
  // The repeats are spread over the whole run, so that one slow minute does not set a figure.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, [line, goal]] of COMMANDS.entries()) {
      if (goal <= 10 || at % ROUNDS === round) runs[at].push(await measure(line));
    }
  }
  const rows = COMMANDS.map(([line, goal], at) => {
    const sorted = runs[at].toSorted(([a], [b]) => a - b);
    const [seconds, megabytes] = sorted[sorted.length >> 1];
    const spread = sorted.length > 1 ? `${sorted[0][0]} to ${sorted[sorted.length - 1][0]}` : undefined;
    return [code(line), goal, seconds, spread, megabytes];
  });
  const machine = `${availableParallelism()} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}.`;
  const titles = ['command', 'goal, s', 'measured, s', 'range, s', 'peak memory, MB'];
  return { 'speed.md': `${machine}\n\n${table(titles, rows)}` };
};
