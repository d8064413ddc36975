/** The vectors that `verify` and `bundle` draw for a built design. */
import { range } from '../../generator/algebra/integers.js';
import type { Generated } from '../../generator/designs/generate.js';
import { savesEnergy } from '../../generator/designs/requests.js';
import { mostErrorsOf } from '../../generator/options/symbols.js';
import { drawVectors, typicalVectors, type Drawn } from './draw.js';

const WAKINGS = 3;

/** By default, a decoder that may sleep also gets damaged words that follow enough clean ones for it to do so. */
export function vectorsFor({ design, report }: Generated, count: number | undefined, seed: number): Drawn {
  const drawn = drawVectors(design, count, seed);
  if (count !== undefined || design.task.kind !== 'decoder' || !savesEnergy(design)) return drawn;
  const inside = Math.ceil((report.latency * (report.framesPerInterval ?? 1)) / report.interval);
  const clean = typicalVectors(design, inside + 2, seed);
  const damaged = typicalVectors(design, WAKINGS, seed + 1, mostErrorsOf(design.task));
  const stories = [...clean.map(() => 'no errors'), 'the most errors, and follows clean words'];
  return {
    vectors: [...drawn.vectors, ...damaged.flatMap((word) => [...clean, word])],
    stories: [...drawn.stories!, ...range(WAKINGS).flatMap(() => stories)],
  };
}
