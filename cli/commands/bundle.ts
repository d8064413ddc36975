import { DEFAULT_PERIOD } from '../../flow/constraints.js';
import { resolveDesign } from '../../generator/index.js';
import { checkFolder } from '../../system/files.js';
import { valueFlag, type Command } from '../flags.js';
import { generateWithNotes, note } from '../terminal.js';
import { chooseVectors, VECTOR_FLAGS } from '../vector-input.js';

export const bundleCommand: Command = {
  usage: 'bundle',
  summary: 'write RTL, bench, vectors, report, SDC, Makefile, and packaging for FuseSoC and vendors',
  takesDesign: true,
  flags: {
    output: valueFlag('the folder to write', { alias: 'o' }),
    ...VECTOR_FLAGS,
    period: valueFlag(`the clock period in the SDC file, in ns [default: ${DEFAULT_PERIOD}]`),
  },
  examples: [['$0 bundle --code dvb-204-188 --syndromes --beat 8 -o dvb', 'then: make -C dvb']],
  async run(args) {
    const design = resolveDesign(args.design);
    const folder = args.folder;
    checkFolder(folder);
    const options = {
      period: args.positive('period', 1e9),
      wireOrder: args.has('wire-order'),
      ...(await chooseVectors(args, design)),
    };
    const { bundleFiles } = await import('../../flow/bundle.js');
    const { writeBundle } = await import('../../flow/guarded-folder.js');
    const files = bundleFiles(generateWithNotes(args.design), options);
    await writeBundle(folder, files);
    note(`wrote ${Object.keys(files).join(', ')}; run make in ${JSON.stringify(folder)} to simulate`);
  },
};
