/** `--arch prime-factor`: Good-Thomas over short tower-basis CFFTs. */
import { estimateRanks, rankOrders, splitIntoRanks } from '../transforms/good-thomas.js';
import { isWhole } from '../transforms/transform.js';
import { unfolded, type Architecture, type Context } from './context.js';
import { foldBlocks } from './folds/blocks.js';
import { chooseBasis, inBasis } from './inner-basis.js';
import { rankStage } from './ranks.js';

const ORDERS_TRIED = 4;

const ordersFor = ({ transform }: Context): number[][] => rankOrders(transform, isWhole(transform), ORDERS_TRIED);

export const primeFactor: Architecture = {
  folds: ['blocks'],
  estimate: (context) => estimateRanks(splitIntoRanks(context.transform, ordersFor(context)[0])),
  limit: 6e6,
  plan(context) {
    const { transform, folding } = context;
    const { basis, variant: lengths } = chooseBasis(context, ordersFor(context), (search, inner, order) =>
      rankStage(search, transform, inner, order),
    );
    const folded = folding && foldBlocks(context, basis, lengths, folding.parallel);
    if (folded) return folded;
    const most = folding && Math.max(...splitIntoRanks(transform, lengths).map(({ blocks }) => blocks.length));
    return unfolded(context, inBasis(context, basis, rankStage(context, transform, basis, lengths)), most);
  },
};
