import type { GuardedFolder } from '../../flow/guarded-folder.js';
import type { Synthesis } from '../../flow/targets/target.js';
import { resolveDesign, type Report } from '../../generator/index.js';
import { checkFolder, checkOutputs, writeFiles } from '../../system/files.js';
import { toJson } from '../../system/json.js';
import { timeoutFlag, valueFlag, type Command } from '../flags.js';
import { chooseTarget, targetFlags } from '../target-input.js';
import { generateWithNotes, print, ProgressBar } from '../terminal.js';

function describe(report: Report, synthesis: Synthesis): string {
  const { target, part, tools, area, areaUnit, flipFlops, depth, depthUnit, delayNs, fmaxMHz, note } = synthesis;
  const line = (label: string, value: string | number): string => `  ${label.padEnd(11)} ${value}`;
  return [
    `${report.module} (${report.arch}): latency ${report.latency}, interval ${report.interval}`,
    'Estimated from the netlist, with no tool',
    line('area', `${report.transistors} transistors (${report.xor2} XOR2, ${report.mux2} MUX2)`),
    line('flip-flops', report.flipFlops),
    ...(report.memoryBits > 0 ? [line('memory', `${report.memoryBits} bits`)] : []),
    line('depth', `${report.depth} gates`),
    ...(report.luts === undefined ? [] : [line('LUTs', `${report.luts} in ${report.lutLevels} levels`)]),
    `Measured for ${[target, part].join(' ').trim()} by ${tools.join(' and ')}`,
    line('area', `${area} ${areaUnit}`),
    ...(synthesis.memoryArea
      ? [
          line('  logic', synthesis.logicArea!),
          line(
            '  memory',
            `${synthesis.memoryArea}, as ${report.memoryBits} bits built from flip-flops; a macro is far smaller`,
          ),
        ]
      : []),
    line('flip-flops', flipFlops),
    ...(synthesis.blockRams ? [line('block RAMs', synthesis.blockRams)] : []),
    line('depth', `${depth} ${depthUnit}`),
    ...(fmaxMHz === undefined ? [] : [line('delay', `${delayNs} ns`), line('Fmax', `${fmaxMHz} MHz`)]),
    ...(note === undefined ? [] : [line('note', note)]),
    '',
  ].join('\n');
}

/** Fails now, before any long work, if it holds a file that would be lost. */
async function savingFolder(path: string | undefined, names: readonly string[]): Promise<GuardedFolder | undefined> {
  if (path === undefined) return undefined;
  checkFolder(path);
  const folder = new (await import('../../flow/guarded-folder.js')).GuardedFolder(path, {
    command: 'synth',
    flag: '--save',
  });
  folder.check(names);
  return folder;
}

export const synthCommand: Command = {
  usage: 'synth',
  summary: 'measure area and timing with real tools',
  takesDesign: true,
  flags: {
    ...targetFlags('[default: generic]'),
    report: valueFlag('write the JSON report, with the measurements, to this file'),
    save: valueFlag("keep the mapped netlist, the scripts and the tools' logs in this folder"),
    timeout: timeoutFlag('tool'),
  },
  examples: [
    ['$0 synth --m 4 --pipeline 2 --target ice40', 'LUTs and Fmax'],
    ['$0 synth --m 6 --target asic --liberty cells.lib', 'cell area and delay'],
  ],
  async run(args) {
    const { language } = resolveDesign(args.design);
    const reportPath = args.text('report');
    checkOutputs([reportPath], args.list('liberty'));
    const options = { target: 'generic' as const, ...chooseTarget(args), timeout: args.timeout };
    const { checkTarget, SAVED_FILES, synthesize } = await import('../../flow/synth.js');
    checkTarget(options, language);
    const folder = await savingFolder(args.text('save'), SAVED_FILES);
    const generated = generateWithNotes(args.design);
    const progress = new ProgressBar();
    progress.update({ task: `synthesizing for ${options.target}`, done: 0, total: 1 });
    const synthesis = await synthesize(generated, options, folder && ((files) => folder.write(files))).finally(() =>
      progress.stop(),
    );
    if (reportPath !== undefined) await writeFiles([[reportPath, toJson({ ...generated.report, synthesis })]]);
    print(describe(generated.report, synthesis));
  },
};
