import type { GuardedFolder } from '../../flow/guarded-folder.js';
import type { Synthesis } from '../../flow/targets/target.js';
import { describeEstimate } from '../../generator/designs/device-notes.js';
import { resolveDesign, type Generated } from '../../generator/index.js';
import { CheckError } from '../../system/errors.js';
import { checkFolder, checkOutputs, writeFiles } from '../../system/files.js';
import { toJson } from '../../system/json.js';
import { timeoutFlag, valueFlag, type Command } from '../flags.js';
import { chooseTarget, designBesideTarget, familyOf, targetFlags } from '../target-input.js';
import { generateWithNotes, note, print, ProgressBar } from '../terminal.js';

function describe({ design, report }: Generated, synthesis: Synthesis): string {
  const { target, part, tools, area, areaUnit, flipFlops, depth, depthUnit, delayNs, fmaxMHz } = synthesis;
  const { criticalPath = [] } = synthesis;
  const line = (label: string, value: string | number): string => `  ${label.padEnd(11)} ${value}`;
  return [
    `${report.module} (${report.arch}): latency ${report.latency}, interval ${report.interval}`,
    'Estimated from the netlist, with no tool',
    line('area', `${report.transistors} transistors (${report.xor2} XOR2, ${report.mux2} MUX2)`),
    line('flip-flops', report.flipFlops),
    ...(report.memoryBits > 0 ? [line('memory', `${report.memoryBits} bits`)] : []),
    line('depth', `${report.depth} gates`),
    ...(report.luts === undefined ? [] : [line('LUTs', `${report.luts} in ${report.lutLevels} levels`)]),
    ...(design.device ? [line('block RAMs', report.blockRams!), line('clock', describeEstimate(design, report))] : []),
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
    ...(synthesis.note === undefined ? [] : [line('note', synthesis.note)]),
    ...(criticalPath.length > 0 ? ['Critical path, with the time at which each net reaches the next cell'] : []),
    ...criticalPath.map(({ name, arrivalNs }) => line(`${arrivalNs.toFixed(2).padStart(6)} ns`, name)),
    '',
  ].join('\n');
}

function checkTiming(clockMHz: number, { target, fmaxMHz, fits }: Synthesis): void {
  if (fits === false) throw new CheckError(`the design does not fit the part, so it cannot run at ${clockMHz} MHz`);
  if (fmaxMHz === undefined) note(`--clock ${clockMHz} was not checked, since this run for ${target} gave no Fmax`);
  else if (fmaxMHz < clockMHz)
    throw new CheckError(`timing is not met: Fmax is ${fmaxMHz} MHz, and --clock is ${clockMHz}`);
  else print(`Timing is met at ${clockMHz} MHz.\n`);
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
    ...targetFlags('[default: the family in --for, or else generic]'),
    report: valueFlag('write the JSON report, with the measurements, to this file'),
    save: valueFlag("keep the mapped netlist, the scripts and the tools' logs in this folder"),
    timeout: timeoutFlag('tool'),
  },
  examples: [
    ['$0 synth --m 4 --pipeline 2 --target ice40', 'LUTs and Fmax'],
    ['$0 synth --m 5 --for ecp5 --clock 200', 'place and route, and fail unless timing is met'],
    ['$0 synth --m 6 --target asic --liberty cells.lib', 'cell area and delay'],
  ],
  async run(args) {
    const design = designBesideTarget(args);
    const { language, clockMHz } = resolveDesign(design);
    const reportPath = args.text('report');
    checkOutputs([reportPath], [args.matrixFile, ...args.list('liberty')]);
    const options = { ...chooseTarget(args, familyOf(args) ?? 'generic')!, timeout: args.timeout };
    const { checkTarget, SAVED_FILES, synthesize } = await import('../../flow/synth.js');
    checkTarget(options, language);
    const folder = await savingFolder(args.text('save'), SAVED_FILES);
    const generated = generateWithNotes(design);
    const progress = new ProgressBar();
    progress.update({ task: `synthesizing for ${options.target}`, done: 0, total: 1 });
    const synthesis = await synthesize(generated, options, folder && ((files) => folder.write(files))).finally(() =>
      progress.stop(),
    );
    if (reportPath !== undefined) await writeFiles([[reportPath, toJson({ ...generated.report, synthesis })]]);
    print(describe(generated, synthesis));
    if (clockMHz !== undefined) checkTiming(clockMHz, synthesis);
  },
};
