import { specify, optionNotes } from '../../generator/designs/resolve.js';
import { UsageError } from '../../generator/index.js';
import { symbolBitsOf } from '../../generator/options/symbols.js';
import type { Answer } from '../../sim/models/model.js';
import { formatAnswers, formatWholeWords, rawAnswers } from '../../sim/vectors/write.js';
import { checkOutputs } from '../../system/files.js';
import { switchFlag, valueFlag, type Command } from '../flags.js';
import { deliver, note, outputPath } from '../terminal.js';
import { checkWholeWordFlags, FILE_FLAGS } from '../vector-input.js';

export const modelCommand: Command = {
  usage: 'model [file]',
  summary: 'print the golden outputs for the vectors in a file or on standard input',
  takesDesign: true,
  flags: {
    ...FILE_FLAGS,
    'output-radix': valueFlag('16 or 10: how to print the outputs [default: 16]'),
    'output-hex': switchFlag('print each word of a binary code as one hex number'),
    'output-binary': switchFlag("write raw symbols, as --binary reads them; a decoder's totals go to standard error"),
    output: valueFlag('write the outputs to this file', { alias: 'o' }),
  },
  examples: [
    ['echo 1 2 3 4 5 6 7 | $0 model --m 3', 'one 7-point transform'],
    ['echo 7A89C196 | $0 model --code pocsag-32-21 --decoder --output-hex', 'correct a word of a binary code'],
  ],
  async run(args) {
    const specification = specify(args.design);
    const [file, output] = [args.has('file') ? args.text('file') : undefined, outputPath(args.text('output'))];
    if (file === undefined && process.stdin.isTTY)
      throw new UsageError('no vectors are given; name a file, or pipe them in');
    checkOutputs([output], [file, args.matrixFile]);
    const [radix, isRaw] = [args.choice('output-radix', ['16', '10']), args.has('output-binary')];
    const [first, second] = ['output-binary', 'output-hex', 'output-radix'].filter((flag) => args.has(flag));
    if (second) throw new UsageError(`--${first} and --${second} each say how to write the outputs; give one of them`);
    checkWholeWordFlags(args, specification);
    if (isRaw && output === undefined && process.stdout.isTTY)
      throw new UsageError('--output-binary would garble the terminal; add -o FILE, or pipe it on');
    optionNotes(args.design, specification).forEach(note);
    const { answerBatches } = await import('../vector-files.js');
    const m = symbolBitsOf(specification);
    function written(answers: Answer[]): string | Uint8Array {
      if (isRaw) return rawAnswers(answers, m);
      if (args.has('output-hex')) return formatWholeWords(answers, m, args.has('port-order'));
      return formatAnswers(answers, m, radix === '10' ? 10 : 16);
    }
    async function* pieces(): AsyncGenerator<string | Uint8Array> {
      for await (const answers of answerBatches(args, file ?? '-', specification, isRaw)) yield written(answers);
    }
    await deliver(output, pieces());
  },
};
