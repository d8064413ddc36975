/** The options that a decoder and an encoder share. */
import { range } from '../algebra/integers.js';
import { resolveCode } from './code-options.js';
import { UsageError } from './errors.js';
import { firstGiven } from './table.js';
import type { CodecTask, DesignOptions, Specification } from './types.js';

/** The longest frame of interleaved words. */
const LONGEST_FRAME = 2 ** 16;

export function resolveCodec(options: DesignOptions, kind: CodecTask['kind']): Specification {
  const { code, ...field } = resolveCode(options, kind);
  const { erasures = false, stripParity = false, cutThrough = false, interleave = 1 } = options;
  const stray = kind === 'encoder' && firstGiven(options, ['erasures', 'stripParity', 'cutThrough']);
  if (stray)
    throw new UsageError(
      `${stray} is about received words, so it does not go with --encoder; drop it, or use --decoder`,
    );
  const folding = firstGiven(options, ['parallel', 'fold', 'mvp']);
  if (folding)
    throw new UsageError(
      `${folding} does not go with --${kind}, whose every step is sized to the bus; drop it, and give --beat W`,
    );
  if (interleave * code.length > LONGEST_FRAME) {
    throw new UsageError(
      `--interleave ${interleave} makes frames of more than ${LONGEST_FRAME} symbols; use ${Math.floor(LONGEST_FRAME / code.length)} or less`,
    );
  }
  const [word, message] = [code.length, code.length - code.nroots].map((symbols) => range(symbols * interleave));
  const { gapless, beat = 1 } = options;
  const shortest = stripParity ? message.length : word.length;
  if (gapless && kind === 'decoder' && shortest < beat) {
    throw new UsageError(
      `--gapless gives one status for each beat, and a frame of ${shortest} symbols is shorter than --beat ${beat}; ` +
        `use --beat ${shortest} or less, or a longer frame with --interleave`,
    );
  }
  const task = { kind, ...code, erasures, stripParity, cutThrough, interleave };
  return { ...field, task, inputs: kind === 'encoder' ? message : word, outputs: stripParity ? message : word };
}
