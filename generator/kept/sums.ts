/** The blocks of the kept designs as look-up tables, from long searches. `make circuits` rebuilds them. */
import type { Goal } from '../optimiser/anneal.js';
import type { SumNetwork } from '../optimiser/sum-walk.js';
import { sameFunction } from '../optimiser/sums.js';
import SUMS from './sums.json' with { type: 'json' };

export interface KeptSums {
  readonly poly: number;
  readonly n: number;
  readonly goal: Goal;
  /** The inputs of a LUT, and how the levels were bounded. */
  readonly size: number;
  readonly levels: string;
  readonly effort: number;
  readonly networks: readonly SumNetwork[];
}

export const KEPT_SUMS = SUMS as unknown as readonly KeptSums[];

/** A kept network is found by what it computes, so a wrong one is never used. */
export const keptNetwork = ({ networks, size }: KeptSums, wanted: SumNetwork): SumNetwork | undefined =>
  networks.find((kept) => sameFunction(kept, wanted) && kept.sums.every(({ length }) => length <= size));
