/** VHDL as the Verilog that Yosys reads, by way of GHDL's synthesis. */
import type { Generated } from '../generator/designs/generate.js';
import { CheckError, ToolError } from '../system/errors.js';
import { withScratch } from '../system/scratch.js';
import { expectSuccess, gistOf, runTool } from '../system/tools.js';
import { GHDL_STANDARD } from './bench/flags.js';

const modulesIn = (verilog: string): string[] => verilog.split(/^(?=module )/m);

function declaresTwice(module: string): boolean {
  const names = [...module.matchAll(/^ *(?:wire|reg) (?:\[\S+\] )?(\w+)/gm)].map(([, name]) => name);
  return new Set(names).size < names.length;
}

const leavesCaseOpen = (module: string): boolean =>
  [...module.matchAll(/^ *case \([^]*?endcase/gm)].some(([statement]) => {
    const labels = [...statement.matchAll(/^ *(\d+)'b[01]+:/gm)];
    return !statement.includes('default:') && labels.length < 2 ** Number(labels[0]?.[1]);
  });

/** Where GHDL 2.0 is known to go wrong. The generator prints none of these, but an edited file may have them. */
const FAULTS: readonly (readonly [isIn: (module: string) => boolean, cause: string])[] = [
  [(module) => /"[01xz]+"/i.test(module), 'a constant of more than 32 bits; split it into slices'],
  [leavesCaseOpen, 'a case or a select, whose "when others" it drops; use "when ... else"'],
  [declaresTwice, 'a signal that is named as an instance and its port are; rename one of them'],
];

/** With no default, Yosys leaves an X in the multiplexers of a case, though it lists every value. */
const withDefaults = (module: string): string => module.replace(/\d+'b[01]+(?=:.*\n *endcase)/g, 'default');

/** Returns, for each entity by its name in lower case, the text of its architecture. */
function architecturesIn(vhdl: string): Map<string, string> {
  const parts = vhdl.replace(/--.*/g, '').split(/\barchitecture\s+\w+\s+of\s+(?=\w+\s+is\b)/i);
  return new Map(parts.slice(1).map((part) => [/^\w+/.exec(part)![0].toLowerCase(), part]));
}

/** GHDL drops attributes. Those that Yosys heeds go back where the VHDL has them. */
function withAttributes(module: string, architecture = ''): string {
  const valueOf = (name: string, target: string): string | undefined =>
    new RegExp(`\\battribute\\s+${name}\\s+of\\s+${target}\\s*:\\s*\\w+\\s+is\\s*"?(\\w+)`, 'i')
      .exec(architecture)?.[1]
      .toLowerCase();
  const has = (name: string, target: string): boolean => ['true', 'yes'].includes(valueOf(name, target) ?? '');
  const keptNets = new Set(architecture.toLowerCase().match(/(?<=\battribute keep of )\w+(?= : signal is true)/g));
  const marked = has('keep_hierarchy', '\\w+')
    ? `(* keep_hierarchy = "yes" *)\n${module}`
    : module.replace(/(?<=^ *)wire (\w+);/gm, (line, net: string) => (keptNets.has(net) ? `(* keep *) ${line}` : line));
  return marked.replace(/^ *reg (?:\[\S+\] )?(\w+)\[.*\/\/ memory$/gm, (line, memory: string) => {
    const style = valueOf('ram_style', memory);
    const attributes = [
      ...(has('no_rw_check', memory) ? ['no_rw_check'] : []),
      ...(style ? [`ram_style = "${style}"`] : []),
    ];
    return attributes.length > 0 ? `  (* ${attributes.join(', ')} *)\n${line}` : line;
  });
}

/** GHDL 2.0's synthesis crashes on an attribute of an input. The lines stay, so that its errors name the right ones. */
const withoutInterfaceAttributes = (vhdl: string): string =>
  vhdl.replace(/^[ \t]*attribute\s+X_INTERFACE_\w+\b(?:[^;"]|"[^"\n]*")*;/gim, (found) => found.replace(/.+/g, ''));

async function translate(vhdl: string, top: string, isForeign: boolean, timeout?: number): Promise<string> {
  const outcome = await withScratch({ 'rtl.vhd': withoutInterfaceAttributes(vhdl) }, (cwd) =>
    runTool('ghdl', ['--synth', GHDL_STANDARD, '--no-formal', '--out=verilog', 'rtl.vhd', '-e', top], { cwd, timeout }),
  );
  if (!outcome.ok && isForeign && !outcome.crashed && !outcome.log.includes('GHDL Bug'))
    throw new CheckError(`GHDL cannot synthesize the RTL as entity ${top}:${gistOf(outcome)}`);
  expectSuccess('ghdl', outcome);
  const architectures = architecturesIn(vhdl);
  // GHDL keeps the letter case of the top's names, though it means nothing.
  return modulesIn(`${outcome.stdout.toLowerCase()}\n`)
    .map((module) => {
      const name = /^module (\w+)/.exec(module)?.[1] ?? '';
      const fault = FAULTS.find(([isIn]) => isIn(module));
      if (fault) throw new ToolError(`in entity ${name}, GHDL mistranslates ${fault[1]}, or use verify`);
      return withAttributes(withDefaults(module), architectures.get(name));
    })
    .join('')
    .replace(new RegExp(`^module ${top}$`, 'im'), `module ${top}`);
}

/** Of the design's own RTL, or of `rtl` in its place. */
export function verilogOf(generated: Generated, rtl?: string, timeout?: number): Promise<string> {
  const { language, name } = generated.design;
  const text = rtl ?? generated.rtl;
  return language === 'verilog' ? Promise.resolve(text) : translate(text, name, rtl !== undefined, timeout);
}
