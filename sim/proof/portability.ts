/** The proof sees what synthesis sees, so it refuses text that a simulator would read otherwise. */
import { quoted } from '../../generator/options/errors.js';
import type { Language } from '../../generator/options/names.js';
import { CheckError } from '../../system/errors.js';
import { checkLanguage, partsOf } from '../rtl.js';

function unportableVerilog(rtl: string): string | undefined {
  const { code, comments } = partsOf(rtl);
  return (/\b(?:synthesis|synopsys|pragma)\s+(?:translate_off|full_case|parallel_case)/.exec(comments) ??
    /`(?:ifn?def|elsif)\s+(?:SYNTHESIS|YOSYS|FORMAL|VERILATOR|verilator|__ICARUS__)\b|\b(?:full_case|parallel_case)\b|[=!]==|#\s*\d/.exec(
      code,
    ))?.[0];
}

/** Assertions and attributes change no signal, so synthesis may pass over them. */
const HARMLESS = /--\s*pragma translate[_ ]off\s+(?:(?:assert|attribute)\b[^;]*;\s*)+--\s*pragma translate[_ ]on/gi;

/** The one `if` of a clocked process, without the statements in its branches. */
const CLOCKED = /^if (?:(\w+) = '[01]' then elsif )?rising_edge ?\( ?(\w+) ?\) then end if$/;

/** GHDL's synthesis ignores a sensitivity list, so each must be `all`, or have a clocked process's clock and reset. */
function unheededList(code: string): string | undefined {
  const processes = code.matchAll(/\bprocess ?\(([^)]*)\)(.*?)\bend process\b/g);
  return [...processes]
    .find(([, list, text]) => {
      if (list.trim() === 'all') return false;
      let depth = 0;
      const outline = text
        .replace(/.*?\bbegin\b/, '')
        .split(/(\bend if\b|\b(?:els)?if\b.*?\bthen\b|\belse\b)/)
        .filter((part) => {
          if (/^if\b/.test(part)) return ++depth === 1;
          if (part === 'end if') return depth-- === 1;
          return depth === 0 ? /\w/.test(part) : depth === 1 && /^els(e|if)\b/.test(part);
        });
      const [, reset, clock] = CLOCKED.exec(outline.join(' ').replace('falling_edge', 'rising_edge')) ?? [];
      const listed = list.split(',').map((name) => name.trim());
      return !listed.includes(clock) || !listed.includes(reset ?? clock);
    })?.[0]
    .replace(/\).*/, ')');
}

function unportableVhdl(rtl: string): string | undefined {
  const shown = rtl.replace(HARMLESS, '');
  const code = shown
    .replace(/"[^"\n]*"|--.*|\/\*[^]*?\*\//g, (found) => (found.startsWith('"') ? '""' : ' '))
    .replace(/\s+/g, ' ')
    .toLowerCase();
  const found =
    /--\s*(?:synthesis|synopsys|pragma|rtl_synthesis)\s+(?:translate|synthesis)?[_ ]*off\b/i.exec(shown) ??
    /\bafter \w+|\bwait\b|\bis_x\b|'[uxzwlh-]'/.exec(code);
  return found?.[0] ?? unheededList(code);
}

export function checkPortable(rtl: string, language: Language): void {
  checkLanguage(rtl, language);
  const found = language === 'vhdl' ? unportableVhdl(rtl) : unportableVerilog(rtl);
  if (found)
    throw new CheckError(
      `the RTL has ${quoted(found)}, which simulation and synthesis read differently; remove it, or use verify`,
    );
}
