/** Cell area from Yosys and a Liberty file, and delay from OpenSTA, before placement and so with no wire load. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../generator/options/errors.js';
import { expectSuccess, gistOf, runTool } from '../../system/tools.js';
import { runYosys } from '../../system/yosys.js';
import { constraintsFor, DEFAULT_PERIOD } from '../constraints.js';
import { countOf, figureIn, FLATTEN, LONGEST_PATH, readLongestPath, readStats, STAT } from '../yosys-stats.js';
import { checkLiberty, usableCells, withQuotedFunctions } from './liberty.js';
import { rounded, type Target } from './target.js';

/** Maps without restructuring, which would undo the sharing, then buffers and sizes so that fan-out is timed fairly. */
const ABC_SCRIPT = ['strash', '&get -n', '&nf -R 1000', '&put', 'buffer -p', 'upsize', 'dnsize'];

export const asic: Target = {
  needs: ['sta'],
  async measure(generated, { liberty }, run) {
    const { name } = generated.design;
    const write = (file: string, text: string): void => writeFileSync(join(run.cwd, file), text);
    write('cells.lib', withQuotedFunctions(usableCells(checkLiberty(liberty))));
    const { memoryBits } = generated.report;
    const memories = `${name}_ram_*`;
    write('abc.script', `${ABC_SCRIPT.join('\n')}\n`);
    const mapped = await runYosys(
      [
        'read_liberty -lib cells.lib',
        'read_verilog rtl.v',
        `hierarchy -top ${name}`,
        'setattr -mod -unset keep_hierarchy',
        // Memories stay modules until they are measured, so that their area can be told from the logic's.
        ...(memoryBits > 0 ? [`setattr -mod -set keep_hierarchy 1 ${memories}`] : []),
        `synth -flatten -noabc -top ${name}`,
        // Flip-flops go first, since a library's may need inverters, which ABC must then map.
        'dfflibmap -prepare -liberty cells.lib',
        'design -push-copy',
        ...FLATTEN,
        STAT,
        'design -pop',
        'select -set flip_flops t:$_*DFF*',
        'dfflibmap -map-only -liberty cells.lib',
        'abc -liberty cells.lib -script abc.script',
        'opt_clean -purge',
        'design -save mapped',
        `delete ${memories} t:${memories}`,
        'tee -q -o logic.txt stat -liberty cells.lib',
        'delete @flip_flops',
        LONGEST_PATH,
        'design -load mapped',
        ...FLATTEN,
        'opt_clean -purge',
        'tee -q -o area.txt stat -liberty cells.lib',
        // OpenSTA reads no assignment to a concatenation.
        'splitnets',
        'opt_clean -purge',
        'write_verilog -noattr -noexpr -simple-lhs mapped.v',
      ],
      run,
    );
    if (!mapped.ok && /liberty|cannot be legalized|\bABC\b/i.test(mapped.log)) {
      throw new UsageError(
        /syntax error/i.test(mapped.log)
          ? `Yosys cannot read the --liberty file; correct the line that it names:${gistOf(mapped)}`
          : `Yosys cannot map this design to the --liberty file; check that it has gates, a buffer and flip-flops:${gistOf(mapped)}`,
      );
    }
    expectSuccess('yosys', mapped);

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
      'report_checks -digits 4',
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
        ? { delayNs: rounded(delay), fmaxMHz: rounded(1000 / delay) }
        : { note: 'the design has no path to time' }),
    };
  },
};
