import { DEFAULT_PERIOD } from '../../flow/constraints.js';
import { resolveDesign, UsageError } from '../../generator/index.js';
import { checkFolder } from '../../system/files.js';
import { valueFlag, type Command } from '../flags.js';
import { generateWithNotes, note } from '../terminal.js';
import { chooseVectors, VECTOR_FLAGS } from '../vector-input.js';

export const bundleCommand: Command = {
  usage: 'bundle',
  summary: 'write RTL, bench, vectors, report, constraints, Makefile, and packaging for FuseSoC and vendors',
  takesDesign: true,
  flags: {
    output: valueFlag('the folder to write', { alias: 'o' }),
    ...VECTOR_FLAGS,
    period: valueFlag(
      `the clock period of the constraints, in ns [default: that of --clock, or else ${DEFAULT_PERIOD}]`,
    ),
  },
  examples: [['$0 bundle --code dvb-204-188 --syndromes --beat 8 -o dvb', 'then: make -C dvb']],
  async run(args) {
    const design = resolveDesign(args.design);
    if (design.clockMHz !== undefined && args.has('period'))
      throw new UsageError('--clock and --period each set the clock; give one of them');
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
