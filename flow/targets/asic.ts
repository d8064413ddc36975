/** Cell area from Yosys and a Liberty file, and delay from OpenSTA, before placement and so with no wire load. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../generator/options/errors.js';
import { expectSuccess, runTool } from '../../system/tools.js';
import { constraintsFor, DEFAULT_PERIOD } from '../constraints.js';
import { countOf, figureIn, readLongestPath, readStats } from '../yosys-stats.js';
import { mapToCells } from './cell-mapping.js';
import { timedPath } from './critical-path.js';
import { rounded, type Target } from './target.js';

export const asic: Target = {
  needs: ['sta'],
  timer: 'sta',
  async measure(generated, { liberty }, run) {
    const { name } = generated.design;
    const write = (file: string, text: string): void => writeFileSync(join(run.cwd, file), text);
    await mapToCells(generated, liberty, run);
    const area = readFileSync(join(run.cwd, 'area.txt'), 'utf8');
    const unpriced = /Area for cell type (\S+) is unknown/.exec(area);
    if (unpriced)
      throw new UsageError(`the --liberty file has no cell with an area for ${unpriced[1]}; use a complete library`);

    write('constraints.sdc', constraintsFor(generated, DEFAULT_PERIOD));
    const timing = [
      'read_liberty cells.lib',
      'set_cmd_units -time ns',
      'read_verilog mapped.v',
      `link_design ${name}`,
      'read_sdc constraints.sdc',
      'report_checks -digits 4 -fields net',
    ];
    write('timing.tcl', `${timing.join('\n')}\n`);
    const timed = await runTool('sta', ['-no_init', '-exit', 'timing.tcl'], run);
    const unread = /^Error: cells\.lib, (.*)/m.exec(timed.log);
    if (unread) throw new UsageError(`OpenSTA cannot read the --liberty file; correct ${unread[1]}`);
    // OpenSTA exits with 0 after most errors.
    expectSuccess('sta', { ...timed, ok: timed.ok && !/^Error/m.test(timed.log) });
    const slacks = [...timed.log.matchAll(/(-?[\d.]+)\s+slack/g)].map((match) => Number(match[1]));
    const delay = DEFAULT_PERIOD - Math.min(...slacks);
    const stats = readStats(run.cwd);
    const [whole, logicArea] = [area, readFileSync(join(run.cwd, 'logic.txt'), 'utf8')].map((text) =>
      Object.keys(stats.cells).length === 0 ? 0 : figureIn(text, /Chip area for .*: ([\d.]+)/, 'cell area'),
    );
    return {
      tools: [stats.tool, /OpenSTA [\d.]+/.exec(timed.log)?.[0] ?? 'OpenSTA'],
      area: whole,
      logicArea,
      memoryArea: Number((whole - logicArea).toFixed(6)),
      areaUnit: 'library area units',
      flipFlops: countOf(stats, /^\$_.*DFF/),
      depth: readLongestPath(run.cwd),
      depthUnit: 'cells',
      ...(delay > 0
        ? {
            delayNs: rounded(delay),
            fmaxMHz: rounded(1000 / delay),
            criticalPath: timedPath(timed.log, readFileSync(join(run.cwd, 'mapped.v'), 'utf8')),
          }
        : { note: 'the design has no path to time' }),
    };
  },
};
