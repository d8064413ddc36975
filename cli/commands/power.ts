import type { LibraryOptions } from '../../flow/power/power.js';
import { resolveDesign, UsageError, type Design } from '../../generator/index.js';
import { checkOutputs, writeFiles } from '../../system/files.js';
import { toJson } from '../../system/json.js';
import { timeoutFlag, valueFlag, type Arguments, type Command } from '../flags.js';
import { chooseLibrary, libertyFlags } from '../target-input.js';
import { generateWithNotes, print, ProgressBar } from '../terminal.js';
import { chooseVectors, VECTOR_FLAGS } from '../vector-input.js';

/** Fails now, before any long work, if the library or a tool will not do. */
async function libraryOptions(
  args: Arguments,
  { language, clockMHz, device }: Design,
): Promise<LibraryOptions | undefined> {
  if (args.has('liberty') && clockMHz === undefined)
    throw new UsageError('--liberty needs a clock to give milliwatts; add --clock MHZ');
  const liberty = chooseLibrary(args);
  if (clockMHz === undefined || (device && liberty === undefined)) return undefined;
  if (liberty === undefined)
    throw new UsageError('--clock gives milliwatts only on a cell library; add --liberty FILE');
  (await import('../../flow/power/power.js')).checkLibrary(liberty, language);
  return { liberty, clockMHz, timeout: args.timeout };
}

export const powerCommand: Command = {
  usage: 'power',
  summary: 'count the switching for one vector, and with a cell library its energy',
  takesDesign: true,
  flags: {
    ...VECTOR_FLAGS,
    count: valueFlag('how many vectors to draw [default: 32 for a large design, and up to 512 for a small one]'),
    seed: valueFlag('the seed of the vectors [default: 1]'),
    ...libertyFlags('for pJ and mW at --clock'),
    report: valueFlag('write the JSON report, with the measurements, to this file'),
    timeout: timeoutFlag('tool'),
  },
  examples: [
    ['$0 power --m 8 --parallel 4', 'toggles, in all and by block'],
    ['$0 power --m 6 --liberty cells.lib --clock 100', 'pJ and mW too'],
  ],
  async run(args) {
    const design = resolveDesign(args.design);
    const reportPath = args.text('report');
    checkOutputs([reportPath], [args.matrixFile, args.text('vectors'), ...args.list('liberty')]);
    const library = await libraryOptions(args, design);
    const progress = new ProgressBar();
    const options = { ...(await chooseVectors(args, design)), onProgress: progress.update };
    const generated = generateWithNotes(args.design);
    try {
      const switching = (await import('../../sim/power/switching.js')).countSwitching(generated, options);
      if (library) progress.update({ task: 'mapping to the library', done: 0, total: 1 });
      const power =
        library &&
        (await (await import('../../flow/power/power.js')).measurePower(generated, { ...library, ...options }));
      progress.stop();
      const report = { ...generated.report, switching, power };
      if (reportPath !== undefined) await writeFiles([[reportPath, toJson(report)]]);
      print((await import('../../flow/power/summary.js')).describePower(report, design, options.vectors !== undefined));
    } finally {
      progress.stop();
    }
  },
};
