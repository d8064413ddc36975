/** `--arch prime-factor`: Good-Thomas over short tower-basis CFFTs. */
import { KEPT_DESIGNS, type KeptDesign } from '../kept/index.js';
import { DEFAULT_EFFORT } from '../options/names.js';
import { estimateRanks, rankOrders, splitIntoRanks } from '../transforms/good-thomas.js';
import { SymbolBasis } from '../transforms/symbol-basis.js';
import { isWhole } from '../transforms/transform.js';
import { unfolded, type Architecture, type Brief } from './architecture.js';
import { foldBlocks } from './folds/blocks.js';
import { basesFor, chooseBasis, type Plan } from './inner-basis.js';
import { rankStage } from './ranks.js';

const ORDERS_TRIED = 4;

const ordersFor = ({ transform }: Brief): number[][] => rankOrders(transform, isWhole(transform), ORDERS_TRIED);

/** The inner basis and the lengths of the ranks. */
export const searchRanks = (brief: Brief): Plan<readonly number[]> =>
  chooseBasis(brief, ordersFor(brief), (search, bases, order) => rankStage(search, brief.transform, bases, order));

/** A kept design stands in for every search from the default effort up to the effort that found it. */
export function keptFor({ transform, source, cost, effort, pinned }: Brief): KeptDesign | undefined {
  if (effort < DEFAULT_EFFORT || !isWhole(transform) || !source.equals(new SymbolBasis(source.field))) return undefined;
  const found = KEPT_DESIGNS.filter(
    (kept) =>
      kept.poly === transform.field.poly &&
      kept.n === transform.n &&
      kept.goal === cost.goal &&
      kept.effort >= effort &&
      !(pinned && kept.isLate),
  );
  // Of two, the later has fewer gates, and the kept LUTs are packed from the earlier.
  return found.at(cost.lutInputs ? 0 : -1);
}

export const primeFactor: Architecture = {
  folds: ['blocks'],
  estimate: (brief) => estimateRanks(splitIntoRanks(brief.transform, ordersFor(brief)[0])),
  limit: 6e6,
  isKept: (brief) => keptFor(brief) !== undefined,
  plan(asked) {
    const { transform, folding } = asked;
    const brief = { ...asked, kept: keptFor(asked) };
    const { basis, variant: lengths } = brief.kept
      ? { basis: new SymbolBasis(transform.field, brief.kept.basis), variant: brief.kept.lengths }
      : searchRanks(brief);
    const folded = folding && foldBlocks(brief, basis, lengths, folding.parallel);
    if (folded) return folded;
    const most = folding && Math.max(...splitIntoRanks(transform, lengths).map(({ blocks }) => blocks.length));
    return unfolded(brief, rankStage(brief, transform, basesFor(brief, basis), lengths), most);
  },
};
