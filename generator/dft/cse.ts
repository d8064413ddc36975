/** `--arch cse`: one CFFT, with its whole addition matrix optimised. */
import type { Stage } from '../hardware/part.js';
import type { Bases } from '../transforms/bit-circuit.js';
import { estimateCfft } from '../transforms/short-dft.js';
import { unfolded, type Architecture, type Brief } from './architecture.js';
import { unfoldedChain, withOutputBasis, type CfftChain } from './cfft-chain.js';
import { foldPlanes } from './folds/planes.js';
import { basesFor, chooseBasis } from './inner-basis.js';
import { stepPool } from './search.js';
import { dftPart, isShort, towerChain } from './single-cfft.js';

const stepsFor = (brief: Brief): number => stepPool(brief, estimateCfft(brief.transform));

function shortStage(brief: Brief, bases: Bases): Stage {
  const part = dftPart(brief.transform, bases, brief, stepsFor(brief));
  return (assembly, inputs) => assembly.place(part.module.name, part, inputs);
}

/** A long CFFT is nearly all additions, so it stays in the basis of its inputs. */
function longChain(brief: Brief): CfftChain {
  return withOutputBasis(brief, towerChain(brief.transform, brief.source, brief, stepsFor(brief) / 2));
}

export const cse: Architecture = {
  folds: ['planes'],
  estimate: ({ transform }) => estimateCfft(transform),
  limit: 6e6,
  plan(brief) {
    if (brief.folding) return foldPlanes(brief, longChain(brief), brief.folding.parallel);
    if (!isShort(brief.transform)) return unfolded(brief, unfoldedChain(longChain(brief), brief.transform.field.m));
    const { basis } = chooseBasis(brief, [undefined], shortStage);
    return unfolded(brief, shortStage(brief, basesFor(brief, basis)));
  },
};
