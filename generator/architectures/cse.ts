/** `--arch cse`: one CFFT, with its whole addition matrix optimised. */
import type { Bases } from '../transforms/bit-circuit.js';
import { estimateCfft } from '../transforms/short-dft.js';
import { unfoldedChain, withOutputBasis, type CfftChain } from './cfft-chain.js';
import { stepPool, unfolded, type Architecture, type Context } from './context.js';
import { foldPlanes } from './folds/planes.js';
import { basesFor, chooseBasis } from './inner-basis.js';
import type { Stage } from './part.js';
import { dftPart, isShort, towerChain } from './single-cfft.js';

const stepsFor = (context: Context): number => stepPool(context, estimateCfft(context.transform));

function shortStage(context: Context, bases: Bases): Stage {
  const part = dftPart(context.transform, bases, context, stepsFor(context));
  return (assembly, inputs) => assembly.place(part.module.name, part, inputs);
}

/** A long CFFT is nearly all additions, so it stays in the basis of its inputs. */
function longChain(context: Context): CfftChain {
  return withOutputBasis(context, towerChain(context.transform, context.source, context, stepsFor(context) / 2));
}

export const cse: Architecture = {
  folds: ['planes'],
  estimate: ({ transform }) => estimateCfft(transform),
  limit: 6e6,
  plan(context) {
    if (context.folding) return foldPlanes(context, longChain(context), context.folding.parallel);
    if (!isShort(context.transform))
      return unfolded(context, unfoldedChain(longChain(context), context.transform.field.m));
    const { basis } = chooseBasis(context, [undefined], shortStage);
    return unfolded(context, shortStage(context, basesFor(context, basis)));
  },
};
