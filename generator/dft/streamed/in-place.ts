/**
 * A whole transform at one symbol a clock, in three pages. With n = L B, each of Good-Thomas's three long permutations
 * is a transposition, which needs one page, and a rotation inside each block, which needs only a short memory:
 *
 *     transpose -> turn -> L-point DFTs -> transpose -> B-point transforms -> turn -> transpose
 */
import { inverseModulo, range } from '../../algebra/integers.js';
import { minBy } from '../../algebra/lists.js';
import { longestLead } from '../../stream/transposer.js';
import { isInOrder, type Transform } from '../../transforms/transform.js';
import { permutation, transposition, turning } from './links.js';
import { latencyOf, planOf, routeRanks, streamOrders, type StreamPlan } from './plan.js';

function planOrder(
  transform: Transform,
  [length, ...rest]: readonly number[],
  latency?: number,
): StreamPlan | undefined {
  const { field, n, kernel } = transform;
  const blocks = n / length;
  /** The transform of one factor. In block 0, the side that is turned goes in strides of the other factor. */
  const factor = (size: number, side: 'inputs' | 'outputs'): Transform => ({
    field,
    n: size,
    kernel: field.power(kernel, (n / size) * inverseModulo(n / size, size)),
    inputs: range(size),
    outputs: range(size),
    [side]: range(size).map((at) => (at * (n / size)) % size),
  });
  const outer = routeRanks(factor(length, 'inputs'), [length], 1, { isSerial: true });
  const inner = routeRanks(factor(blocks, 'outputs'), rest, 1, { isSerial: true });
  // A lone rank takes its inputs as they come.
  const isLone = rest.length === 1;
  const ranks = [
    { ...outer.ranks[0], blocks },
    ...inner.ranks.map((rank) => ({ ...rank, blocks: n / rank.block.n, ...(isLone && { inputs: range(blocks) }) })),
  ];
  const [middle, last] = [length, blocks].map((row) => ({ length: n, row }));
  const linksWith = (middleLead: number, lastLead: number): StreamPlan['links'] => [
    [transposition({ ...last, lead: 1 }, true), turning(outer.routings[0], 'from', blocks)],
    [transposition({ ...middle, lead: middleLead }), ...(isLone ? [] : [permutation(inner.routings[0])])],
    ...inner.routings.slice(1, -1).map((routing) => [permutation(routing)]),
    [turning(inner.routings.at(-1)!, 'to', length), transposition({ ...last, lead: lastLead })],
  ];
  // A longer lead costs registers, so it is used only to match a released latency.
  const excess = latency === undefined ? 0 : latencyOf({ ranks, links: linksWith(1, 1) }) - latency;
  const middleLead = Math.min(1 + excess, longestLead(middle));
  const lastLead = 2 + excess - middleLead;
  return excess >= 0 && lastLead <= longestLead(last) ? planOf(n, ranks, linksWith(middleLead, lastLead)) : undefined;
}

/** For a transform that has such a plan, with this latency if one is given. */
export function planInPlace(transform: Transform, lanes: number, latency?: number): StreamPlan | undefined {
  if (lanes > 1 || !isInOrder(transform)) return undefined;
  const orders = streamOrders(transform).filter(({ length }) => length > 1);
  const plans = orders.flatMap((lengths) => planOrder(transform, lengths, latency) ?? []);
  return plans.length > 0 ? minBy(plans, ({ gates }) => gates) : undefined;
}
