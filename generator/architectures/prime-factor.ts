/** `--arch prime-factor`: Good-Thomas over short tower-basis CFFTs. */
import { KEPT_DESIGNS } from '../kept/designs.js';
import type { KeptDesign } from '../kept/index.js';
import { estimateRanks, rankOrders, splitIntoRanks } from '../transforms/good-thomas.js';
import { SymbolBasis } from '../transforms/symbol-basis.js';
import { isWhole } from '../transforms/transform.js';
import { DEFAULT_EFFORT, unfolded, type Architecture, type Context } from './context.js';
import { foldBlocks } from './folds/blocks.js';
import { basesFor, chooseBasis, type Plan } from './inner-basis.js';
import { rankStage } from './ranks.js';

const ORDERS_TRIED = 4;

const ordersFor = ({ transform }: Context): number[][] => rankOrders(transform, isWhole(transform), ORDERS_TRIED);

/** The inner basis and the lengths of the ranks. */
export const searchRanks = (context: Context): Plan<readonly number[]> =>
  chooseBasis(context, ordersFor(context), (search, bases, order) =>
    rankStage(search, context.transform, bases, order),
  );

/** A kept design stands in for every search from the default effort up to the effort that found it. */
export function keptFor({ transform, source, goal, effort }: Context): KeptDesign | undefined {
  if (effort < DEFAULT_EFFORT || !isWhole(transform) || !source.equals(new SymbolBasis(source.field))) return undefined;
  return KEPT_DESIGNS.find(
    (kept) =>
      kept.poly === transform.field.poly && kept.n === transform.n && kept.goal === goal && kept.effort >= effort,
  );
}

export const primeFactor: Architecture = {
  folds: ['blocks'],
  estimate: (context) => estimateRanks(splitIntoRanks(context.transform, ordersFor(context)[0])),
  limit: 6e6,
  plan(asked) {
    const { transform, folding } = asked;
    const context = { ...asked, kept: keptFor(asked) };
    const { basis, variant: lengths } = context.kept
      ? { basis: new SymbolBasis(transform.field, context.kept.basis), variant: context.kept.lengths }
      : searchRanks(context);
    const folded = folding && foldBlocks(context, basis, lengths, folding.parallel);
    if (folded) return folded;
    const most = folding && Math.max(...splitIntoRanks(transform, lengths).map(({ blocks }) => blocks.length));
    return unfolded(context, rankStage(context, transform, basesFor(context, basis), lengths), most);
  },
};
