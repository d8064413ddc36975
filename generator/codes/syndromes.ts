/** Syndromes by Horner's rule. Each beat, S = S x^W + (the beat's W symbols as a polynomial)(x). */
import { mod, range } from '../algebra/integers.js';
import type { Brief } from '../dft/architecture.js';
import type { TransformArchitecture } from '../dft/index.js';
import { Tally, type Assembly } from '../hardware/part.js';
import { ONE, type Signal } from '../netlist/ir.js';
import type { Intake } from '../stream/core.js';
import { beatsOf, lastLanesOf } from '../stream/stream.js';
import { evaluationPart, stepParts } from './linear.js';

/** One beat's share is a partial DFT. A short last beat acts as zeros after the word; lower degrees undo that for free. */
export function syndromeBlock(brief: Brief, lanes: number): Brief {
  const { n, inputs } = brief.transform;
  const top = lastLanesOf(inputs.length, lanes) - 1;
  return { ...brief, transform: { ...brief.transform, inputs: range(lanes).map((lane) => mod(top - lane, n)) } };
}

export interface SyndromeLoop {
  readonly arch: TransformArchitecture;
  readonly tally: Tally;
  /** The syndromes, in the cycle after a word's last beat. */
  build(assembly: Assembly, beat: Pick<Intake, 'data' | 'valid' | 'started' | 'atLast'>): Signal[];
}

/** `brief` is the transform from a whole word to its syndromes. */
export function planSyndromes(brief: Brief, lanes: number, allowed: readonly TransformArchitecture[]): SyndromeLoop {
  const { field, inputs, outputs } = brief.transform;
  const [beats, lastLanes] = [beatsOf(inputs.length, lanes), lastLanesOf(inputs.length, lanes)];
  const share = evaluationPart(
    'beat_syndromes',
    'What one beat adds to each syndrome.',
    syndromeBlock(brief, lanes),
    allowed,
  );
  const feedback =
    beats > 1
      ? stepParts(
          brief,
          outputs.map((point) => point * lanes),
        )
      : [];
  const tally = new Tally().include(share.part.tally, beats);
  for (const part of feedback) tally.include(part.tally, beats - 1).additions += beats - 1;

  const comment = 'The syndromes of the beats so far.';
  return {
    arch: share.arch,
    tally,
    build(assembly, { data, valid, started, atLast }) {
      const [notLast] = lastLanes < lanes ? assembly.not('not_last', [atLast]) : [ONE];
      const kept = data.map((symbol, lane) =>
        lane < lastLanes ? symbol : assembly.mask(`lane${lane}`, notLast, symbol),
      );
      return assembly.place('beat', share.part, kept).map((added, k): Signal => {
        if (beats === 1) return assembly.register(`syndrome${k}`, added, { comment });
        const { value, drive } = assembly.state(`syndrome${k}`, field.m, { enable: valid, comment });
        const [scaled] = assembly.place(`scale${k}`, feedback[k], [value]);
        drive(assembly.xor(`next${k}`, assembly.mask(`carried${k}`, started, scaled), added));
        return value;
      });
    },
  };
}
