import { UsageError } from '../../generator/index.js';
import { specify } from '../../generator/options/resolve.js';
import { goldenModel } from '../../sim/golden.js';
import { formatVectors } from '../../sim/vectors.js';
import { checkOutputs } from '../../system/files.js';
import { valueFlag, type Command } from '../flags.js';
import { deliver, outputPath } from '../terminal.js';
import { RADIX_FLAG, readVectors } from '../vector-input.js';

export const modelCommand: Command = {
  usage: 'model [file]',
  summary: 'print the golden outputs for the vectors in a file or on standard input',
  takesDesign: true,
  flags: { ...RADIX_FLAG, output: valueFlag('write the outputs to this file', { alias: 'o' }) },
  examples: [['echo 1 2 3 4 5 6 7 | $0 model --m 3', 'one 7-point transform']],
  async run(args) {
    const specification = specify(args.design);
    const [file, output] = [args.has('file') ? args.text('file') : undefined, outputPath(args.text('output'))];
    if (file === undefined && process.stdin.isTTY)
      throw new UsageError('no vectors are given; name a file, or pipe them in');
    checkOutputs([output], [file]);
    const vectors = await readVectors(args, file ?? '-', specification);
    await deliver(output, formatVectors(vectors.map(goldenModel(specification).transform), specification.m));
  },
};
