/** The ways to fit a design to the technology of `--for`, and to `--optimize energy`. Each is tried with each architecture. */
import { logicDepth } from '../cost/depth.js';
import { sharesOf, type OnProgress } from '../dft/search.js';
import { KEPT_SUMS, keptNetwork, type KeptSums } from '../kept/sums.js';
import type { Module } from '../netlist/ir.js';
import type { Goal } from '../optimiser/anneal.js';
import { DEFAULT_EFFORT } from '../options/names.js';
import type { Design } from '../options/types.js';
import { reduceGlitches } from '../passes/glitches.js';
import { lowerForLuts } from '../passes/luts/lowering.js';
import { mapToLuts } from '../passes/luts/mapping.js';
import { lutPacker, relaxDepth, type LutRequest } from '../passes/remap.js';
import type { Mapper } from '../stream/core.js';
import {
  costOf,
  hasShallowLoops,
  isStateless,
  mapsEveryLut,
  clockBudgetOf,
  savesDepth,
  savesEnergy,
} from './requests.js';
import type { Engine } from './kind.js';

export interface Fitting {
  /** What the architecture's own search is for. The finished design is judged by the design's cost model. */
  readonly goal: Goal;
  /** The passes on the core, before and after its registers are placed. */
  readonly map?: (engine: Engine, effort: number, onProgress?: OnProgress) => Mapper;
}

/** A draft in LUTs gets at least this share of the effort, since with none it says little of the finished design. */
const DRAFT_SHARE = 1 / 60;

/** A codec's sums are short, so the fewest levels cost it about one LUT in a hundred. */
export const levelsFor = (design: Design): LutRequest['levels'] =>
  savesDepth(design)
    ? 'trees'
    : design.goal === 'depth' || savesEnergy(design) || isStateless(design)
      ? 'fewest'
      : design.interface === 'comb'
        ? 'free'
        : 'few';

/** Kept LUT networks replace any search whose effort lies between the default and the one that found them. */
function keptSumsFor(design: Design, goal: Goal, size: number): KeptSums | undefined {
  const { poly, n, effort } = design;
  if (effort < DEFAULT_EFFORT) return undefined;
  const wanted = [poly, n, goal, size, levelsFor(design)].join();
  return KEPT_SUMS.find(
    (kept) => kept.effort >= effort && [kept.poly, kept.n, kept.goal, kept.size, kept.levels].join() === wanted,
  );
}

const againstGlitches =
  (design: Design): Fitting['map'] =>
  (_, effort, onProgress) => ({
    finish(core) {
      const isLimited = clockBudgetOf(design) !== undefined;
      const reduced = reduceGlitches(core, {
        effort,
        keepsDepth: design.interface !== 'comb',
        onProgress: sharesOf(onProgress, 'reducing glitches'),
      });
      // The instances of a module share one search, so one whose inputs come late may have become deeper.
      const depthOf = (top: Module): number => logicDepth({ top, reset: 'async' });
      return isLimited && depthOf(reduced) > depthOf(core) ? core : reduced;
    },
  });

export function fittingsOf(design: Design): Fitting[] {
  const { technology, pipelining, options } = design;
  const size = costOf(design).lutInputs;
  // A shallow network has far fewer glitches than a small one.
  if (savesEnergy(design) && !size) return [{ goal: 'depth', map: againstGlitches(design) }];
  if (!technology) return [{ goal: design.goal }];
  // A shallow network has more gates, but needs fewer registers.
  // A codec's loops are shallow for either goal.
  const triesBoth = savesEnergy(design) || (pipelining && options.optimize === undefined);
  const goals: Goal[] = triesBoth && !hasShallowLoops(design) ? ['area', 'depth'] : [design.goal];
  const steps = (effort: number): number => Math.max(effort, design.effort * DRAFT_SHARE);
  if (size) {
    const [levels, budget] = [levelsFor(design), clockBudgetOf(design)];
    const mapsRest = mapsEveryLut(design);
    const mapFor = (goal: Goal): Fitting['map'] => {
      const kept = keptSumsFor(design, goal, size);
      return (engine, effort, onProgress) => {
        const packer = lutPacker({
          size,
          effort: steps(effort),
          levels,
          looped: !(engine.takesVectors && engine.givesVectors),
          mapsRest,
          known: kept && ((network) => keptNetwork(kept, network)),
          onProgress: sharesOf(onProgress, `fitting to ${technology}`),
        });
        if (!mapsRest) return { map: (core) => packer.pack(core) };
        const lowered = (module: Module): Module => lowerForLuts(module, size);
        return {
          // With no search there is no budget to share.
          prepare: steps(effort) > 0 ? (modules) => packer.prepare(modules.map(lowered)) : undefined,
          map: (core) =>
            mapToLuts(packer.pack(lowered(core)), {
              size,
              levels: budget?.depth ?? (savesDepth(design) ? 'fewest' : Infinity),
            }),
        };
      };
    };
    return goals.map((goal) => ({ goal, map: mapFor(goal) }));
  }
  if (!pipelining || !('maxDepth' in pipelining) || design.effort === 0) return goals.map((goal) => ({ goal }));

  // The last stage is seldom full, so the spare depth is traded for fewer gates.
  const room = Math.max(1, pipelining.maxDepth - Number(design.interface !== 'valid'));
  const relax: Fitting['map'] = () => ({
    map(core) {
      const depth = Math.max(1, logicDepth({ top: core, reset: 'async' }));
      return relaxDepth(core, (room * Math.ceil(depth / room)) / depth, design.effort);
    },
  });
  return goals.flatMap((goal) => [{ goal }, ...(goal === 'depth' ? [{ goal, map: relax }] : [])]);
}
