import { readFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../generator/hdl/templates.js';
import { withScratch } from '../../system/scratch.js';
import { expectSuccess, runProcess } from '../../system/tools.js';
import { code, table, type Section } from '../section.js';

/** These take a second or two, so they are repeated. */
const QUICK = [
  '--m 8',
  '--m 10',
  ...['prime-factor', 'additive', 'cse', 'direct', 'auto'].map((arch) => `--m 8 --arch ${arch}`),
  '--m 8 --arch prime-factor --effort 999',
  '--m 8 --max-depth 6 --interface valid',
];

const COMMANDS = [
  ...QUICK,
  '--m 12',
  '--m 10 --lang vhdl',
  ...['prime-factor', 'additive', 'auto'].map((arch) => `--m 12 --arch ${arch}`),
  '--m 7 --arch auto',
  ...['--m 8 --beat 1', '--m 8 --beat 16', '--m 12 --beat 1', '--m 16 --beat 1', '--m 16 --beat 4'].map(
    (line) => `${line} --arch auto`,
  ),
  '--code dvb-204-188 --chien --beat 1',
  ...['--chien --beat 16', '--syndromes --beat 68', '--syndromes --beat 136', '--decoder --beat 68'].map(
    (line) => `--code kp4-544-514 ${line}`,
  ),
  ...['--beat 204', '--for lut6'].map((line) => `--code dvb-204-188 --decoder ${line}`),
  ...['--for lut6 --max-levels 3 --interface valid', '--for gates --max-depth 6 --interface valid'].map(
    (line) => `--m 8 --arch auto ${line}`,
  ),
  '--code nand-1024-40 --beat 32 --decoder',
  ...['', ' --for lut6'].map((technology) => `--code dvb-s2-normal --data-bits 32208 --beat 8 --decoder${technology}`),
  '--m 8 --arch auto --optimize energy',
  'power --m 8 --parallel 4',
  'verify --m 8 --parallel 4 --count 100 --sim verilator',
  'verify --poly 4201 --length 1664 --nroots 435 --fcr 1 --encoder',
  'verify --m 8 --parallel 4 --lang vhdl',
  'verify --code dvb-204-188 --decoder --lang vhdl',
  'prove --m 8 --parallel 4',
  'prove --m 8 --parallel 4 --lang vhdl',
  'verify --m 16 --arch auto --beat 1 --count 1',
  'explore --m 6',
  'explore --m 8',
];

/** `root` is the checkout whose command runs. */
export const measure = (line: string, root = PACKAGE_ROOT): Promise<[seconds: number, megabytes: number]> =>
  withScratch({}, async (cwd) => {
    const command = [
      process.execPath,
      join(root, 'dist/cli/main.js'),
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
    for (const [at, line] of COMMANDS.entries()) {
      if (QUICK.includes(line) || at % ROUNDS === round) runs[at].push(await measure(line));
    }
  }
  const rows = COMMANDS.map((line, at) => {
    const sorted = runs[at].toSorted(([a], [b]) => a - b);
    const [seconds, megabytes] = sorted[sorted.length >> 1];
    const spread = sorted.length > 1 ? `${sorted[0][0]} to ${sorted[sorted.length - 1][0]}` : undefined;
    return [code(line), seconds, spread, megabytes];
  });
  const machine = `${availableParallelism()} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}.`;
  const titles = ['command', 'time, s', 'range, s', 'peak memory, MB'];
  return { 'speed.md': `${machine}\n\n${table(titles, rows)}` };
};
