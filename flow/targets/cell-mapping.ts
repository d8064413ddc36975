/** Maps a design to the cells of a Liberty file. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Generated } from '../../generator/designs/generate.js';
import { UsageError } from '../../generator/options/errors.js';
import { expectSuccess, gistOf, type RunOptions } from '../../system/tools.js';
import { runYosys } from '../../system/yosys.js';
import { FLATTEN, LONGEST_PATH, STAT } from '../yosys-stats.js';
import { checkLiberty, usableCells, withQuotedFunctions } from './liberty.js';

/** Maps without restructuring, which would undo the sharing, then buffers and sizes so that fan-out is timed fairly. */
const ABC_SCRIPT = ['strash', '&get -n', '&nf -R 1000', '&put', 'buffer -p', 'upsize', 'dnsize'];

/** From rtl.v in `run.cwd`, it leaves cells.lib, mapped.v and the reports of area there. `more` ends Yosys's script. */
export async function mapToCells(
  generated: Generated,
  liberty: string | undefined,
  run: RunOptions,
  more: readonly string[] = [],
): Promise<void> {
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
      ...more,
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
}
