/** Has Yosys read the Verilog, and refuses what it would read otherwise than a simulator does. */
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { quoted, UsageError } from '../../generator/options/errors.js';
import type { Language } from '../../generator/options/names.js';
import { CheckError } from '../../system/errors.js';
import { expectSuccess, gistOf, type RunOptions } from '../../system/tools.js';
import { runYosys } from '../../system/yosys.js';
import { partsOf } from '../rtl.js';
import { WORD_CELLS, type YosysDesign } from './gates.js';

/** Yosys's output past this size does not fit in a JavaScript string. */
const MOST_BYTES = 5e8;

function unportableVerilog(rtl: string): string | undefined {
  const { code, comments } = partsOf(rtl);
  return (/\b(?:synthesis|synopsys|pragma)\s+(?:translate_off|full_case|parallel_case)/.exec(comments) ??
    /`(?:ifn?def|elsif)\s+(?:SYNTHESIS|YOSYS|FORMAL|VERILATOR|verilator|__ICARUS__)\b|\b(?:full_case|parallel_case)\b|[=!]==|#\s*\d/.exec(
      code,
    ))?.[0];
}

/** One assertion changes no signal, so synthesis may pass over it. */
const HIDDEN_ASSERTION = /--\s*pragma translate_off\s+assert\b[^;]*;\s*--\s*pragma translate_on/gi;

function unportableVhdl(rtl: string): string | undefined {
  const shown = rtl.replace(HIDDEN_ASSERTION, '');
  const code = shown.replace(/"[^"\n]*"|--.*|\/\*[^]*?\*\//g, (found) => (found.startsWith('"') ? found : ' '));
  return (/--\s*(?:synthesis|synopsys|pragma|rtl_synthesis)\s+(?:(?:translate_|synthesis_)?off)\b/i.exec(shown) ??
    /\bafter\s+\d|\bwait\s+for\b|\bis_x\b|'[UXZWLH-]'/i.exec(code))?.[0];
}

/** Throws for text that makes simulation and synthesis differ. */
export function checkPortable(rtl: string, language: Language): void {
  const found = language === 'vhdl' ? unportableVhdl(rtl) : unportableVerilog(rtl);
  if (found)
    throw new CheckError(
      `the RTL has ${quoted(found)}, which simulation and synthesis read differently; remove it, or use verify`,
    );
}

/** The Verilog is rtl.v in `options.cwd`. */
export async function readDesign(top: string, foreign: boolean, options: RunOptions): Promise<YosysDesign> {
  const script = [
    `${foreign ? 'tee -q -o read.log ' : ''}read_verilog rtl.v`,
    `hierarchy -check -top ${top}`,
    // No pass here optimises, since that could settle an undefined bit in the design's favour.
    // The one exception gives GHDL's tables their contents.
    ...['proc -noopt', 'opt_expr t:$meminit*', 'memory_collect', 'dffunmap'],
    `techmap c:* ${WORD_CELLS.map((type) => `t:${type} %d`).join(' ')}`,
    'setattr -unset src',
    'write_json gates.json',
  ];
  const outcome = await runYosys(script, options);
  if (!outcome.ok && foreign && !outcome.crashed && /ERROR/.test(outcome.log)) {
    throw new CheckError(`Yosys cannot read the RTL as module ${top}:${gistOf(outcome)}`);
  }
  expectSuccess('yosys', outcome);
  const listed =
    foreign &&
    /Assuming pure combinatorial block at rtl\.v:(\d+)/.exec(readFileSync(join(options.cwd, 'read.log'), 'utf8'));
  if (listed)
    throw new CheckError(
      `line ${listed[1]} has a sensitivity list, which a simulator obeys and synthesis ignores; write @* instead`,
    );
  const path = join(options.cwd, 'gates.json');
  if (statSync(path).size > MOST_BYTES) throw new UsageError('the RTL is past the size limit of prove; use verify');
  return JSON.parse(readFileSync(path, 'utf8')) as YosysDesign;
}
