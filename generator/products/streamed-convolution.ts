/**
 * A cyclic convolution on a stream: the ranks of a transform on both factors, multipliers, and the ranks of the inverse.
 * The inverse starts with the length that the transform ends with, so the spectrum is never put in order.
 */
import { minBy } from '../algebra/lists.js';
import type { TransformRequest } from '../dft/architecture.js';
import { streamedMachine, type AroundRank } from '../dft/streamed/index.js';
import { permutation, type LinkOptions } from '../dft/streamed/links.js';
import { planOf, routeRanks, streamOrders, type StreamPlan } from '../dft/streamed/plan.js';
import { Tally } from '../hardware/part.js';
import type { Machine } from '../stream/core.js';
import { routeLocally } from '../transforms/routing.js';
import type { SymbolBasis } from '../transforms/symbol-basis.js';
import { factorsOf, multiplyEach, type TransformPair } from './convolution.js';
import { estimateMultiplier, generalMultiplier } from './multiplier.js';

function planFor({ forward, inverse }: TransformPair, lengths: readonly number[], lanes: number): StreamPlan {
  const there = routeRanks(forward, lengths, lanes, { feedsTransform: true });
  const back = routeRanks(inverse, [lengths.at(-1)!, ...lengths.slice(0, -1)], lanes);
  const itemBack = new Map(there.items.outputs.map((item, at) => [item, back.items.inputs[at]]));
  const gives = there.ranks.at(-1)!.gives.map((items) => items.map((item) => itemBack.get(item) ?? item));
  const { takes } = back.ranks[0];
  const isInStep = JSON.stringify(gives) === JSON.stringify(takes);
  const doubled = there.routings.slice(0, -1).map((routing) => [permutation(routing)]);
  const plan = planOf(
    there.interval,
    [...there.ranks, ...back.ranks],
    [
      ...doubled,
      isInStep ? [] : [permutation(routeLocally(gives, takes))],
      ...back.routings.slice(1).map((routing) => [permutation(routing)]),
    ],
  );
  const secondFactor = planOf(there.interval, there.ranks, doubled);
  const multipliers = gives[0].length * estimateMultiplier(forward.field.m);
  return { ...plan, gates: plan.gates + secondFactor.gates + multipliers, memory: plan.memory + secondFactor.memory };
}

export const planConvolution = (transforms: TransformPair, lanes: number): StreamPlan =>
  minBy(
    streamOrders(transforms.forward).map((lengths) => planFor(transforms, lengths, lanes)),
    ({ gates }) => gates,
  );

/** `request` is for the forward transform. Its memories hold both factors in each word. */
export function convolutionMachine(
  request: TransformRequest,
  plan: StreamPlan,
  lanes: number,
  linkOptions: LinkOptions,
): { machine: Machine; tally: Tally } {
  const forwardRanks = plan.ranks.length / 2;
  const aroundIn = (inner: SymbolBasis): AroundRank => {
    const multiplier = generalMultiplier(inner, request);
    return (assembly, at, through, input) => {
      if (at >= forwardRanks) return assembly.prefixed('inverse_', () => through(input));
      const [a, b] = factorsOf(input.data).map((data, factor) =>
        assembly.prefixed(`${'ab'[factor]}_`, () => through({ ...input, data })),
      );
      const data =
        at === forwardRanks - 1
          ? multiplyEach(assembly, multiplier, [a.data, b.data])
          : a.data.map((symbol, lane) => [...symbol, ...b.data[lane]]);
      return { data, valid: a.valid };
    };
  };
  const { machine, rankTallies } = streamedMachine(request, plan, lanes, linkOptions, aroundIn);
  const tally = rankTallies.reduce((all, own, at) => all.include(own, at < forwardRanks ? 2 : 1), new Tally());
  tally.addMultiplications(request.transform.field.m, request.transform.n);
  return { machine, tally };
}
