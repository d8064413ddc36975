/** The golden codecs, on frames. The Reed-Solomon encoder decodes a message whose parity is erased. */
import type { CodecTask, Specification } from '../../generator/options/types.js';
import { binaryDecoder, binaryEncoder } from './binary.js';
import { Code } from './euclid.js';
import { counting, fromDual, GoldenField, toDual } from './field.js';
import { eachWord, wireFormsOf } from './layout.js';
import { ERASED, type Answer, type GoldenModel, type Vector } from './model.js';
import { codeOfFrame } from './shapes.js';

type Work = (word: Vector, erased: number[], shape: Pick<CodecTask, 'length' | 'nroots'>) => Answer;

/** Applies `work` to each word of a frame, in its plain form and the conventional basis, with the code of the frame's shape. */
function codecModel(specification: Specification, work: Work): GoldenModel {
  const task = specification.task as CodecTask;
  const { interleave, dualBasis } = task;
  const forms = wireFormsOf(task);
  const [coming, leaving] = [task.kind === 'encoder', task.stripParity].map(
    (isBare) => forms[isBare ? 'message' : 'word'],
  );
  const run = (given: Vector): Answer => {
    const { length, nroots } = codeOfFrame(task, given);
    const frame = eachWord(task, given, coming.toPlain);
    const answers = counting(interleave).map((turn) => {
      const marked = interleave === 1 ? frame : frame.filter((_, at) => at % interleave === turn);
      const word = marked.map((symbol) => (dualBasis ? fromDual(symbol % ERASED) : symbol % ERASED));
      const erased: number[] = [];
      marked.forEach((symbol, at) => symbol >= ERASED && erased.push(at));
      return work(word, erased, { length, nroots });
    });
    const symbols = counting((length - (task.stripParity ? nroots : task.puncture)) * interleave).map(
      (at) => answers[at % interleave].symbols[Math.floor(at / interleave)],
    );
    return {
      symbols: eachWord(task, dualBasis ? symbols.map(toDual) : symbols, leaving.fromPlain),
      statuses: answers.flatMap(({ statuses }) => statuses),
      ...(given.parity !== undefined && { parity: given.parity }),
    };
  };
  const transform = (frame: Vector): number[] => run(frame).symbols;
  let offset: number[] | undefined;
  const response = (position: number, symbol: number): number[] => {
    if (symbol === 0) return specification.outputs.map(() => 0);
    offset ??= transform(specification.inputs.map(() => 0));
    return transform(specification.inputs.map((at) => (at === position ? symbol : 0))).map(
      (out, at) => out ^ offset![at],
    );
  };
  return { run, transform, response };
}

/** The codeword that starts so, with the symbols after it erased. */
function completed(code: Code, start: Vector, erased: readonly number[]): number[] | undefined {
  const missing = counting(code.task.length - start.length).map((at) => start.length + at);
  return missing.length === 0
    ? code.decode(start, erased)
    : code.decode([...start, ...missing.map(() => 0)], [...erased, ...missing]);
}

export function decoderModel(specification: Specification): GoldenModel {
  const task = specification.task as CodecTask;
  if (task.bch) return codecModel(specification, binaryDecoder(specification, task.bch));
  const field = new GoldenField(specification);
  return codecModel(specification, (word, erased, shape) => {
    const codeword = completed(new Code(field, { ...task, ...shape }), word, erased);
    const changed = codeword ? counting(word.length).filter((at) => codeword[at] !== word[at]) : [];
    const errors = changed.filter((at) => !erased.includes(at)).length;
    return codeword && errors <= (task.correct ?? Infinity)
      ? { symbols: codeword, statuses: [changed.length] }
      : { symbols: [...word], statuses: ['failed'] };
  });
}

export function encoderModel(specification: Specification): GoldenModel {
  const task = specification.task as CodecTask;
  if (task.bch) return codecModel(specification, binaryEncoder(specification, task.bch));
  const field = new GoldenField(specification);
  return codecModel(specification, (message, _, shape) => ({
    symbols: completed(new Code(field, { ...task, ...shape }), message, [])!,
    statuses: [],
  }));
}
