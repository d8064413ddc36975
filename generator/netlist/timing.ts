import { isState, type Flat } from './flatten.js';

/** How long each node of a flat graph takes, in the unit of some cost model. A memory's delay starts at the edge. */
export interface Timing {
  readonly delays: Uint8Array;
  /** What an enable adds to each path into its register. */
  readonly enableDelay: number;
  /** For a gate that shares a cell of the technology with its one reader, that reader; otherwise 0. */
  readonly hosts?: Int32Array;
  /** For each operand of a register or a memory, in the graph's order, what synthesis adds after it. */
  readonly setups?: Uint8Array;
}

/** When each node settles after a clock edge. */
export function arrivalsOf({ ops, order, starts, operands }: Flat, { delays }: Timing): Uint16Array {
  const arrivals = new Uint16Array(delays);
  for (let index = 0; index < order.length; index++) {
    const node = order[index];
    if (isState(ops[node])) continue;
    let latest = 0;
    for (let at = starts[node]; at < starts[node + 1]; at++) latest = Math.max(latest, arrivals[operands[at]]);
    arrivals[node] = latest + delays[node];
  }
  return arrivals;
}
