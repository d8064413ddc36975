import { specify, spellingNotes } from '../../generator/designs/resolve.js';
import { UsageError } from '../../generator/index.js';
import { goldenModel } from '../../sim/models/index.js';
import { formatAnswers, inWireOrder } from '../../sim/vectors/write.js';
import { checkOutputs } from '../../system/files.js';
import { valueFlag, type Command } from '../flags.js';
import { deliver, note, outputPath } from '../terminal.js';
import { FILE_FLAGS, readVectors } from '../vector-input.js';

export const modelCommand: Command = {
  usage: 'model [file]',
  summary: 'print the golden outputs for the vectors in a file or on standard input',
  takesDesign: true,
  flags: {
    ...FILE_FLAGS,
    'output-radix': valueFlag('16 or 10: how to print the outputs [default: 16]'),
    output: valueFlag('write the outputs to this file', { alias: 'o' }),
  },
  examples: [['echo 1 2 3 4 5 6 7 | $0 model --m 3', 'one 7-point transform']],
  async run(args) {
    const specification = specify(args.design);
    const [file, output] = [args.has('file') ? args.text('file') : undefined, outputPath(args.text('output'))];
    if (file === undefined && process.stdin.isTTY)
      throw new UsageError('no vectors are given; name a file, or pipe them in');
    checkOutputs([output], [file]);
    const radix = args.choice('output-radix', ['16', '10']) === '10' ? 10 : 16;
    spellingNotes(args.design, specification).forEach(note);
    const vectors = await readVectors(args, file ?? '-', specification);
    const answers = vectors.map(goldenModel(specification).run).map(({ symbols, statuses }) => ({
      symbols: args.has('wire-order') ? inWireOrder(symbols, specification, 'outputs') : symbols,
      statuses,
    }));
    await deliver(output, formatAnswers(answers, specification.m, radix));
  },
};
