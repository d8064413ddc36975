/** `--fold stream`: permute, short DFTs, permute, and so on, at the width of the bus and with the frame in memory. */
import { sum } from '../../algebra/integers.js';
import { minBy } from '../../algebra/lists.js';
import { Tally, type Assembly } from '../../hardware/part.js';
import { submodule } from '../../hardware/submodule.js';
import { ZERO, type Net } from '../../netlist/ir.js';
import type { Machine } from '../../stream/core.js';
import { FLOW_MEANINGS as meanings, paceFrames } from '../../stream/pacing.js';
import type { Flow, Pacing } from '../../stream/permutation.js';
import { beatsOf } from '../../stream/stream.js';
import { searchBases } from '../../transforms/basis-search.js';
import { estimateCfft } from '../../transforms/short-dft.js';
import { SymbolBasis } from '../../transforms/symbol-basis.js';
import type { TransformRequest } from '../architecture.js';
import { basesFor } from '../inner-basis.js';
import { keptFor } from '../prime-factor.js';
import { stepPool, tracked } from '../search.js';
import type { LinkOptions, Link } from './links.js';
import { latencyOf, type RankPlan, type StreamPlan } from './plan.js';
import { rankUnits, type RankUnits } from './rank.js';

/** The share of the effort that the trial of a basis gets. */
const TRIAL_SHARE = 1 / 40;

function unitsIn(request: TransformRequest, { ranks }: StreamPlan, inner: SymbolBasis): RankUnits[] {
  const { from, to } = basesFor(request, inner);
  const total = sum(ranks.map(({ gates }) => gates));
  return tracked(request, 'optimising short DFTs', ranks, (rank, at) => {
    const bases = { from: at === 0 ? from : inner, inner, to: at === ranks.length - 1 ? to : inner };
    const steps = Math.min(
      (stepPool(request, total) * rank.gates) / total,
      6 * request.effort * estimateCfft(rank.block),
    );
    return rankUnits(rank, bases, { ...request, onProgress: undefined }, steps);
  });
}

/** Symbols stay in this basis from the first rank to the last, in the memories too. */
function innerBasis(request: TransformRequest, plan: StreamPlan): SymbolBasis {
  const {
    transform: { field },
    source,
    effort,
    kept,
  } = request;
  const { ranks } = plan;
  if (effort === 0 || request.sketch) return source;
  const multiplications = new Map<number, number>();
  for (const { block, units, style } of ranks) {
    const degree = field.degreeOf(block.kernel);
    multiplications.set(
      degree,
      (multiplications.get(degree) ?? 0) + units * block.n * (style === 'accumulating' ? 1 : 1.5),
    );
  }
  const demand = { source, inputs: ranks[0].takes[0].length, outputs: ranks.at(-1)!.gives[0].length, multiplications };
  const bases = [
    source,
    ...searchBases(field, demand, Math.ceil(effort / 30)),
    ...(kept ? [new SymbolBasis(field, kept.basis)] : []),
  ];
  const areaIn = (basis: SymbolBasis): number => {
    const networks = unitsIn({ ...request, effort: effort * TRIAL_SHARE, onProgress: undefined }, plan, basis).flatMap(
      (units) => units.networks,
    );
    return sum(networks.map(([{ module }, copies]) => copies * request.cost.area({ top: module, reset: 'sync' })));
  };
  return minBy(bases, areaIn);
}

function describeRank({ block, units, steps, style, blocks }: RankPlan): string {
  const how = {
    whole: 'one each cycle',
    gathering: `gathered over ${steps} cycles`,
    accumulating: `summed over ${steps} cycles`,
  }[style];
  return `${blocks === 1 ? 'One' : blocks} ${block.n}-point DFT${blocks === 1 ? '' : 's'} a frame, on ${units === 1 ? 'one unit' : `${units} units`}, ${how}.`;
}

/** `next` is the length of the rank that it feeds, if it feeds one. */
function describeLink({ verb }: Link, next: number | undefined, isFirst: boolean): { name: string; comment: string } {
  const name = `${verb}_${isFirst ? 'in' : (next ?? 'out')}`;
  if (isFirst) return { name, comment: "Stores a frame, and reads it in the order of the first rank's blocks." };
  if (verb === 'turn')
    return { name, comment: `Rotates each block, to the order of ${next ? 'its inputs' : 'the output frame'}.` };
  return {
    name,
    comment: next
      ? `Regroups the results into blocks of ${next}.`
      : 'Puts the results in the order of the output frame.',
  };
}

export type RankStep = (input: Flow) => Flow;

/** Builds rank number `at`, by calling `through` once or more, with any logic around it. */
export type AroundRank = (assembly: Assembly, at: number, through: RankStep, input: Flow) => Flow;

const ranksAlone = (): AroundRank => (_assembly, _at, through, input) => through(input);

/** `aroundIn` is told the basis that the symbols have between the ranks. */
export function streamedMachine(
  asked: TransformRequest,
  plan: StreamPlan,
  lanes: number,
  fitted: LinkOptions,
  aroundIn: (inner: SymbolBasis) => AroundRank = ranksAlone,
): { machine: Machine; tally: Tally; rankTallies: Tally[] } {
  const linkOptions = { ...fitted, sketch: asked.sketch };
  const request = { ...asked, kept: keptFor(asked) };
  const { interval, ranks, links } = plan;
  const basis = innerBasis(request, plan);
  const [units, around] = [unitsIn(request, plan, basis), aroundIn(basis)];
  const linked = (assembly: Assembly, at: number, input: Flow, pacing?: Required<Pacing>): Flow & { last: Net } =>
    links[at].reduce(
      ({ data, valid }, link, nth) => {
        const spec = { ...describeLink(link, ranks[at]?.block.n, at + nth === 0), meanings };
        return pacing && nth === 0
          ? submodule(assembly, spec, { data, valid, ...pacing }, (inner, given) =>
              link.build(inner, given, linkOptions, given),
            )
          : submodule(assembly, spec, { data, valid }, (inner, given) => link.build(inner, given, linkOptions));
      },
      { ...input, last: ZERO },
    );
  const symbols = request.transform.inputs.length;
  const beats = beatsOf(symbols, lanes);
  const machine: Machine = {
    input: { lanes: Math.min(lanes, symbols), beats },
    interval,
    build(assembly, input) {
      const { idle, pacing } = paceFrames(assembly, input, { beats, interval });
      let flow = linked(assembly, 0, input, pacing);
      ranks.forEach((rank, at) => {
        const spec = { name: `rank${rank.block.n}`, comment: describeRank(rank), meanings };
        const through: RankStep = ({ data, valid }) => submodule(assembly, spec, { data, valid }, units[at].build);
        flow = linked(assembly, at + 1, around(assembly, at, through, flow));
      });
      return { ...flow, idle, user: [], latency: latencyOf(plan) };
    },
  };
  const rankTallies = ranks.map(({ blocks }, at) => new Tally().include(units[at].tally, blocks));
  return { machine, tally: rankTallies.reduce((tally, own) => tally.include(own), new Tally()), rankTallies };
}
