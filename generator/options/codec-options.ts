/** The options that a decoder and an encoder share. */
import { range } from '../algebra/integers.js';
import { sortedSet } from '../algebra/lists.js';
import { resolveBch } from './bch-options.js';
import { resolveChecks, withCheckPreset } from './check-options.js';
import { resolveCode } from './code-options.js';
import { hasChecks, isBch, WORD_EVERY_CLOCK } from './conditions.js';
import { UsageError } from './errors.js';
import { parseList, type ListRules } from './index-list.js';
import { resolveLayout } from './layout-options.js';
import { CODE_PRESETS } from './presets.js';
import { beatUnitOf, CLOSED_FORM_ERRORS, mostErrorsOf } from './symbols.js';
import { firstGiven } from './table.js';
import type { CodecTask, DesignOptions, Specification } from './types.js';
import { countsOf, frameSizesOf, fullShapeOf } from './word-shapes.js';

/** The longest frame of interleaved words. */
const LONGEST_FRAME = 2 ** 16;

const COUNTS: ListRules = {
  noun: 'count',
  item: 'a count',
  example: '4,8..16',
  least: 1,
  most: LONGEST_FRAME,
  suggestion: 'a word has from 1 to --nroots parity symbols',
};

function checkShapes(task: CodecTask): void {
  const { length, nroots, variableLength, parities, puncture, correct, bch } = task;
  if (bch && correct !== undefined && correct > bch.t)
    throw new UsageError(`--correct ${correct} is more than the code's T; use ${bch.t} or less`);
  if (bch) return;
  const counts = countsOf(task);
  const [fewest, most] = [counts[0], counts.at(-1)!];
  if (variableLength !== undefined && variableLength > length)
    throw new UsageError(
      `--variable-length ${variableLength} is above the longest word; it names the shortest that must go back to back, so use ${length} or less`,
    );
  if (most > nroots)
    throw new UsageError(`--parities has ${most}, and the code has only ${nroots} roots; list counts up to ${nroots}`);
  if (puncture >= fewest)
    throw new UsageError(
      parities
        ? `--puncture ${puncture} leaves no parity in a word that has ${fewest}; every count in --parities must be above ${puncture}`
        : `--puncture ${puncture} leaves none of the code's ${nroots} parity symbols; use ${nroots - 1} or less`,
    );
  const bound = (most - puncture) >> 1;
  if (correct !== undefined && correct > bound)
    throw new UsageError(
      `--correct ${correct} takes ${2 * correct} parity symbols, and ${most - puncture} are sent; use ${bound} or less`,
    );
}

function checkGapless(options: DesignOptions, task: CodecTask, symbols: number): void {
  const { beat = 1 } = options;
  const outputs = symbols * beatUnitOf(task);
  const varying = firstGiven(options, ['variableLength', 'parities']);
  if (varying)
    throw new UsageError(
      `--gapless finds its frames by counting, so their shape cannot change as ${varying} allows; give one of them`,
    );
  if (task.kind === 'decoder' && outputs < beat)
    throw new UsageError(
      `--gapless gives one status for each beat, and a frame of ${outputs} symbols is shorter than --beat ${beat}; ` +
        `use --beat ${outputs} or less, or --interleave, which changes the order of the symbols on the link`,
    );
}

function checkUnclocked(task: CodecTask): void {
  if (task.kind === 'decoder' && mostErrorsOf(task) > CLOSED_FORM_ERRORS)
    throw new UsageError(
      `--interface comb corrects at most ${CLOSED_FORM_ERRORS} errors, and this decoder corrects ${mostErrorsOf(task)}; ${WORD_EVERY_CLOCK}, or correct fewer with --correct ${CLOSED_FORM_ERRORS}`,
    );
}

/** With the options of a preset's layout, and for a code that is given by its checks, with all of them. */
function withPresetLayout(options: DesignOptions): DesignOptions {
  const { lowestFirst, parityFirst } = CODE_PRESETS[options.code ?? ''] ?? {};
  return withCheckPreset({ lowestFirst, parityFirst, ...options });
}

export function resolveCodec(given: DesignOptions, kind: CodecTask['kind']): Specification {
  const options = withPresetLayout(given);
  const parities =
    options.parities === undefined ? undefined : sortedSet(parseList('--parities', options.parities, COUNTS));
  const nroots = options.nroots ?? (options.code === undefined ? parities?.at(-1) : undefined);
  const { code, ...field } = hasChecks(options)
    ? resolveChecks(options)
    : isBch(options)
      ? resolveBch(options, kind)
      : resolveCode({ ...options, nroots }, kind);
  const { erasures = false, stripParity = false, cutThrough = false, interleave = 1 } = options;
  const { variableLength, puncture = 0, correct, showErrors = false } = options;
  if (interleave * code.length > LONGEST_FRAME) {
    throw new UsageError(
      `--interleave ${interleave} makes frames of more than ${LONGEST_FRAME} symbols; use ${Math.floor(LONGEST_FRAME / code.length)} or less`,
    );
  }
  const shapes = { variableLength, parities, puncture, correct, showErrors };
  const bits = (code as Partial<CodecTask>).bch?.symbolBits ?? field.m;
  const leastParity = Math.max(0, (parities?.[0] ?? code.nroots) - puncture);
  const layout = resolveLayout(options, { symbols: code.length - puncture, leastParity, bits });
  const task = { kind, ...code, layout, erasures, stripParity, cutThrough, interleave, ...shapes };
  checkShapes(task);
  if (options.interface === 'comb') checkUnclocked(task);
  const { inputs, outputs } = frameSizesOf(task, fullShapeOf(task));
  if (options.gapless) checkGapless(options, task, outputs);
  return { ...field, task, inputs: range(inputs), outputs: range(outputs) };
}
