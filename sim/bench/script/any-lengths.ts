/** A stream of shards has no bad frame. Its script is frames of several beats, which the plain files do not have. */
import { range } from '../../../generator/algebra/integers.js';
import { patternOf } from '../../models/shards.js';
import type { Streams } from '../../ports.js';
import type { Faults, Script } from './lines.js';

/** Frames take these numbers of beats in turn, as far as their pattern lasts. */
const LENGTHS = [3, 1, 2, 9];

export function anyLengths(script: Script, { input: { frames: linesABeat } }: Streams): Faults {
  let turn = 0;
  const addGood = (): void => {
    const most = LENGTHS[turn++ % LENGTHS.length];
    const pattern = patternOf(script.next().input);
    const changes = range(most).find((beat) => patternOf(script.next(beat * linesABeat).input) !== pattern);
    for (let left = (changes ?? most) * linesABeat; left > 0; left--) script.addGood(left > 1, left > 1);
  };
  return { kinds: [addGood], sweep: [], addGood, isAtRest: () => true };
}
