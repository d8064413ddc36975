/** `--fold stream`: permute, short DFTs, permute, and so on, at the width of the bus and with the frame in memory. */
import { sum } from '../../algebra/integers.js';
import { minBy } from '../../algebra/lists.js';
import { run } from '../../hardware/counters.js';
import { Tally } from '../../hardware/part.js';
import { submodule } from '../../hardware/submodule.js';
import { ZERO } from '../../netlist/ir.js';
import type { Machine } from '../../stream/core.js';
import { PERMUTATION_LATENCY, permute } from '../../stream/permutation.js';
import { beatsOf } from '../../stream/stream.js';
import { searchBases } from '../../transforms/basis-search.js';
import { estimateCfft } from '../../transforms/short-dft.js';
import { SymbolBasis } from '../../transforms/symbol-basis.js';
import type { Brief } from '../architecture.js';
import { basesFor } from '../inner-basis.js';
import { keptFor } from '../prime-factor.js';
import { stepPool, tracked } from '../search.js';
import type { RankPlan, StreamPlan } from './plan.js';
import { rankUnits, type RankUnits } from './rank.js';

/** The share of the effort that the trial of a basis gets. */
const TRIAL_SHARE = 1 / 40;

const meanings = {
  data: 'the symbols of a cycle, lane 0 lowest',
  valid: 'they are there',
  last: "they are their frame's last",
  index: "the beat's number in its frame",
  commit: 'it ends a good frame',
};

function unitsIn(brief: Brief, { ranks }: StreamPlan, inner: SymbolBasis): RankUnits[] {
  const { from, to } = basesFor(brief, inner);
  const total = sum(ranks.map(({ gates }) => gates));
  return tracked(brief, 'optimising short DFTs', ranks, (rank, at) => {
    const bases = { from: at === 0 ? from : inner, inner, to: at === ranks.length - 1 ? to : inner };
    const steps = Math.min((stepPool(brief, total) * rank.gates) / total, 6 * brief.effort * estimateCfft(rank.block));
    return rankUnits(rank, bases, { ...brief, onProgress: undefined }, steps);
  });
}

/** Symbols stay in this basis from the first rank to the last, in the memories too. */
function innerBasis(brief: Brief, plan: StreamPlan): SymbolBasis {
  const {
    transform: { field },
    source,
    effort,
    kept,
  } = brief;
  const { ranks } = plan;
  if (effort === 0) return source;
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
    const networks = unitsIn({ ...brief, effort: effort * TRIAL_SHARE, onProgress: undefined }, plan, basis).flatMap(
      (units) => units.networks,
    );
    return sum(networks.map(([{ module }, copies]) => copies * brief.cost.area({ top: module, reset: 'sync' })));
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

/** `depthLimit` is in gates. */
export function streamedMachine(
  asked: Brief,
  plan: StreamPlan,
  lanes: number,
  depthLimit: number,
): { machine: Machine; tally: Tally } {
  const brief = { ...asked, kept: keptFor(asked) };
  const { interval, ranks, routings } = plan;
  const units = unitsIn(brief, plan, innerBasis(brief, plan));
  const symbols = brief.transform.inputs.length;
  const beats = beatsOf(symbols, lanes);
  const machine: Machine = {
    input: { lanes: Math.min(lanes, symbols), beats },
    latency:
      sum(ranks.map((_, at) => routings[at].readCycles + PERMUTATION_LATENCY - 1 + units[at].latency)) +
      PERMUTATION_LATENCY,
    interval,
    build(assembly, intake) {
      const commit = assembly.wire('frame_taken', 1);
      const comment = 'A frame is shorter coming in than going out, so the next may not end yet.';
      const busy = interval > beats ? run(assembly, 'pause', commit.value[0], interval - 1, comment).step : ZERO;
      const [idle] = assembly.not('idle', assembly.and('too_soon', [busy], [intake.atLast]));
      commit.drive(assembly.and('frame_in', [intake.complete], [idle]));

      const first = { data: intake.data, valid: intake.valid, index: intake.index, commit: commit.value[0] };
      let flow = submodule(
        assembly,
        {
          name: 'permute_in',
          comment: "Stores a frame, and reads it in the order of the first rank's blocks.",
          meanings,
        },
        first,
        (inner, input) => permute(inner, routings[0], input, depthLimit, input),
      );
      ranks.forEach((rank, at) => {
        const { data, valid } = flow;
        const results = submodule(
          assembly,
          { name: `rank${rank.block.n}`, comment: describeRank(rank), meanings },
          { data, valid },
          units[at].build,
        );
        const next = ranks[at + 1]?.block.n;
        const purpose = next
          ? `Regroups the results into blocks of ${next}.`
          : 'Puts the results in the order of the output frame.';
        flow = submodule(
          assembly,
          { name: `permute_${next ?? 'out'}`, comment: purpose, meanings },
          results,
          (inner, input) => permute(inner, routings[at + 1], input, depthLimit),
        );
      });
      return { ...flow, idle, user: [] };
    },
  };
  return {
    machine,
    tally: ranks.reduce((tally, { blocks }, at) => tally.include(units[at].tally, blocks), new Tally()),
  };
}
