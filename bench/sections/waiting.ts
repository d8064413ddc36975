/**
 * The commands that users wait for most. They take turns with a build of the last release, since a machine's speed drifts.
 * The comparison goes to a file of its own, and not into the manual.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Entry } from '../../flow/table.js';
import { range } from '../../generator/algebra/integers.js';
import type { Report } from '../../generator/designs/report.js';
import { specify } from '../../generator/designs/resolve.js';
import { PACKAGE_ROOT } from '../../generator/hdl/templates.js';
import { drawVectors, formatVectors } from '../../sim/index.js';
import { writeFiles } from '../../system/files.js';
import { withScratch } from '../../system/scratch.js';
import { expectSuccess, runProcess } from '../../system/tools.js';
import { code, table, type Section } from '../section.js';
import { measure } from './speed.js';

const EARLIER = '271117c';

const WORDS = { distinct: 1000, repeats: 100 };

/** Each with its rounds. */
const COMMANDS: readonly (readonly [string, number])[] = [
  ['--m 8 --parallel 4', 9],
  ['--m 8 --arch auto --for lut6', 3],
  ['--m 8 --parallel 4 --for lut6', 3],
  ['--code kp4-544-514 --decoder --beat 32 --for lut6 --max-levels 4', 1],
  ['--code nand-1024-40 --decoder --beat 32 --for lut6', 1],
  ['--m 12 --length 3073 --nroots 342 --decoder --beat 16', 1],
  ['--m 16 --arch auto --beat 1 --for lut6 --max-levels 3', 1],
  ['verify --m 8 --parallel 4', 3],
  ['verify --m 8 --parallel 4 --count 100', 3],
  ['model --code dvb-204-188 --decoder WORDS -o decoded.txt', 1],
];

interface Run {
  readonly seconds: number;
  readonly megabytes: number;
  readonly size: number;
}

const NO_REPORT = { luts: undefined, transistors: 0 };

async function buildEarlier(cwd: string): Promise<void> {
  const steps = [
    ['git', '-C', PACKAGE_ROOT, 'archive', '-o', join(cwd, 'source.tar'), EARLIER],
    ['tar', '-xf', 'source.tar'],
    ['make', 'dist/cli/main.js'],
  ];
  for (const [program, ...args] of steps) expectSuccess(program, await runProcess(program, args, { cwd }));
}

export const waiting: Section = () =>
  withScratch({}, async (folder) => {
    await buildEarlier(folder);
    const words = join(folder, 'words.txt');
    const text = formatVectors(
      drawVectors(specify({ code: 'dvb-204-188', decoder: true }), WORDS.distinct, 1).vectors,
      8,
    );
    await writeFiles([[words, range(WORDS.repeats).map(() => text)]]);
    const report = join(folder, 'report.json');
    async function run(line: string, root: string): Promise<Run> {
      const isDesign = line.startsWith('--');
      const [seconds, megabytes] = await measure(
        isDesign ? `${line} --report ${report}` : line.replace('WORDS', words),
        root,
      );
      const { luts, transistors } = isDesign ? (JSON.parse(readFileSync(report, 'utf8')) as Report) : NO_REPORT;
      return { seconds, megabytes, size: luts ?? transistors };
    }
    const [rows, compared]: Entry[][][] = [[], []];
    for (const [line, rounds] of COMMANDS) {
      const runs: Run[][] = [[], []];
      for (let round = 0; round < rounds; round++)
        for (const [at, root] of [folder, PACKAGE_ROOT].entries()) runs[at].push(await run(line, root));
      const [before, now] = runs.map((some) => some.toSorted((a, b) => a.seconds - b.seconds)[rounds >> 1]);
      const ratio = (key: keyof Run): string => (before[key] ? (now[key] / before[key]).toFixed(3) : '-');
      rows.push([code(line), now.seconds, now.megabytes]);
      compared.push([code(line), before.seconds, ratio('seconds'), ratio('megabytes'), ratio('size')]);
    }
    return {
      'waiting.md': table(['command', 'time, s', 'MB'], rows),
      'waiting-compared.txt': table(['command', `s at ${EARLIER}`, 'time', 'memory', 'LUTs or transistors'], compared),
    };
  });
