/** The shapes of a codec's words, worked out apart from the generator. */
import type { CodecTask } from '../../generator/options/types.js';
import type { Vector } from './model.js';

const mostParityOf = ({ parities, nroots }: CodecTask): number => parities?.at(-1) ?? nroots;

/** The symbols of each word that do not come in. */
const missingFrom = ({ kind, puncture }: CodecTask, parity: number): number => (kind === 'encoder' ? parity : puncture);

/** Why a codec would drop this frame, if it would. */
export function misfitOf(task: CodecTask, symbols: number, parity = mostParityOf(task)): string | undefined {
  const { parities, nroots, length, variableLength, interleave } = task;
  if (!(parities ?? [nroots]).includes(parity))
    return parities
      ? `parity=${parity} is not among the --parities; correct it, or add it to the list`
      : `parity=${parity} is not the code's ${nroots}; add --parities, with every count that is used`;
  const [least, most] = [variableLength ? parity + 1 : length, length].map(
    (whole) => (whole - missingFrom(task, parity)) * interleave,
  );
  const counted = parities ? `with ${parity} parity symbols ` : '';
  if (symbols < least || symbols > most)
    return `found ${symbols} symbols, but ${counted}this design takes ${least === most ? most : `${least} to ${most}`}`;
  return symbols % interleave === 0
    ? undefined
    : `found ${symbols} symbols, which ${interleave} interleaved words of one length cannot make`;
}

/** The code of a frame's words. Throws a RangeError for a shape that is not allowed. */
export function codeOfFrame(task: CodecTask, frame: Vector): Pick<CodecTask, 'length' | 'nroots'> {
  if (!task.variableLength && !task.parities) return task;
  const { parity: nroots = mostParityOf(task) } = frame;
  const misfit = misfitOf(task, frame.length, nroots);
  if (misfit) throw new RangeError(misfit);
  return { length: frame.length / task.interleave + missingFrom(task, nroots), nroots };
}
