/** A checked design to a netlist: the circuit of the best candidate. */
import { remember } from '../algebra/lists.js';
import { estimateEnergy } from '../cost/energy.js';
import { DEPTH_DRAFT_SHARE, runContest } from '../dft/contest.js';
import type { OnProgress } from '../dft/search.js';
import type { Design } from '../options/types.js';
import { costOf, limitOf, savesEnergy } from './requests.js';
import { circuitAround, type Circuit } from './circuit.js';
import { fittingsOf } from './fitting.js';
import type { Candidate, Engine } from './kind.js';
import { outOfReach, depthFeasibilityOf } from './depth-feasibility.js';

/** A stored bit of a frame is about this many XOR gates: a flip-flop and a multiplexer, on each side. */
const GATES_A_BUFFERED_BIT = 4;

/** The best circuit of these candidates that meets the limit, or else the least depth that they reach. */
function bestOf(
  design: Design,
  able: readonly Candidate[],
  depthLimit: number,
  onProgress?: OnProgress,
): Circuit | number {
  const { pipelining, beat, inputs, m } = design;
  const cost = costOf(design);
  if (depthLimit < Infinity) onProgress?.({ task: 'checking the limit on depth', done: 0, total: 1 });
  const { candidates, least, fallback } = depthFeasibilityOf(design, able, depthLimit);
  if (candidates.length === 0) return least;
  const isFitted = design.technology !== undefined || savesEnergy(design);
  const fitted = candidates.flatMap((candidate) => {
    const engines = new Map<string, Engine>();
    return fittingsOf(design).map(({ goal, map }) => ({
      gates: candidate.gates,
      // Fitting takes a search even if the circuit is a kept one.
      kept: candidate.kept && !isFitted,
      build(effort: number, draft: boolean): Circuit {
        const steps = candidate.kept
          ? design.effort
          : Math.max(effort, goal === 'depth' ? design.effort * DEPTH_DRAFT_SHARE : 0);
        onProgress?.({ task: draft ? 'comparing circuits' : 'building the circuit', done: 0, total: 1 });
        const engine = remember(engines, `${goal} ${steps}`, () =>
          candidate.plan({ cost: { ...cost, goal }, effort: steps, draft: draft && steps < design.effort, onProgress }),
        );
        if (map || pipelining)
          onProgress?.({
            task: map && design.technology ? `fitting to ${design.technology}` : 'placing registers',
            done: 0,
            total: 1,
          });
        return circuitAround(design, engine, map?.(engine, effort, onProgress));
      },
    }));
  });
  const circuit = runContest(fitted, {
    cost,
    effort: design.effort,
    measure: (built) =>
      savesEnergy(design) ? { area: estimateEnergy(built.netlist, built.interval), depth: built.depth } : built,
    depthLimit,
    fitted: isFitted,
    partial: design.recipe.ranksPartialTransforms && Math.min(inputs.length, design.outputs.length) < design.n,
    folded: design.parallel !== undefined,
    buffers: beat ? GATES_A_BUFFERED_BIT * inputs.length * m : 0,
  });
  return circuit.depth <= depthLimit ? circuit : (fallback() ?? Math.min(least, circuit.depth));
}

/** The same, with the candidates in reserve tried only if no other meets the limit. */
export function bestCircuit(
  design: Design,
  able: readonly Candidate[],
  limit: number,
  onProgress?: OnProgress,
): Circuit | number {
  let least = Infinity;
  for (const candidates of [able.filter(({ inReserve }) => !inReserve), able.filter(({ inReserve }) => inReserve)]) {
    const outcome = candidates.length > 0 ? bestOf(design, candidates, limit, onProgress) : Infinity;
    if (typeof outcome !== 'number') return outcome;
    least = Math.min(least, outcome);
  }
  return least;
}

export function elaborate(design: Design, able: readonly Candidate[], onProgress?: OnProgress): Circuit {
  const limit = limitOf(design);
  const outcome = bestCircuit(design, able, limit, onProgress);
  if (typeof outcome === 'number') throw outOfReach(design, limit, outcome);
  return outcome;
}
