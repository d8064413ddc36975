/** A checked design to a netlist: the best contender's machine, as a block, between gearboxes and ports. */
import { remember } from '../algebra/lists.js';
import { DEPTH_DRAFT_SHARE, runContest } from '../dft/contest.js';
import type { OnProgress } from '../dft/search.js';
import { Builder } from '../netlist/builder.js';
import type { Netlist } from '../netlist/ir.js';
import { validateModule } from '../netlist/validate.js';
import { UsageError } from '../options/errors.js';
import type { Design } from '../options/types.js';
import { buildCore, type CoreRequest } from '../stream/core.js';
import type { FramedStream } from '../stream/framing.js';
import { gatherer, serialiser } from '../stream/gearboxes.js';
import { axisPorts, vectorPorts } from '../stream/ports.js';
import { SKID_BUFFER } from '../stream/skid.js';
import { beatsOf, chained, PASS_THROUGH, type Block, type Stream } from '../stream/stream.js';
import { briefOf, costOf } from './brief.js';
import { ableContenders } from './candidates.js';
import { fittingsOf } from './fitting.js';
import type { Engine } from './kind.js';
import { framingOf, kindOf } from './kinds.js';

export interface Circuit {
  readonly engine: Engine;
  readonly netlist: Netlist;
  readonly stages: number;
  readonly latency: number;
  readonly interval: number;
  /** In the units of the design's cost model. */
  readonly area: number;
  readonly depth: number;
}

function circuitAround(design: Design, engine: Engine, map: CoreRequest['map']): Circuit {
  const { m, interface: ports, pipelining, options } = design;
  const framing = framingOf(design);
  const cost = costOf(design);
  const stalls = ports === 'axis' || ports === 'handshake';
  const core = buildCore(engine.machine, { m, stalls, pipelining, cost, map });
  const skid = options.skid || engine.skid ? SKID_BUFFER : PASS_THROUGH;

  const builder = new Builder();
  let block: Block<FramedStream>;
  if (ports === 'axis') {
    const front = engine.takesVectors ? chained(gatherer(framing.inputs, framing.reverseInputs), core) : core;
    const back = engine.givesVectors ? serialiser(framing.outputs, framing.beat, framing.reverseOutputs) : PASS_THROUGH;
    block = chained<FramedStream, Stream, Stream>(front, chained(back, skid));
    axisPorts(builder, block, framing);
  } else {
    const vectors = (block = chained(core, skid));
    // A design that is asked to fold has the same ports for every P.
    vectorPorts(builder, vectors, framing, {
      valid: ports !== 'comb',
      inReady: stalls || design.parallel !== undefined,
      outReady: stalls,
    });
  }
  const top = {
    ...builder.finish(design.name, 'The top module. The head of this file describes it.'),
    byChannel: kindOf(design).byChannel,
  };
  validateModule(top);
  const netlist = { top, reset: design.reset };
  return {
    engine,
    netlist,
    stages: core.stages,
    latency: block.latency,
    interval: Math.max(block.interval, beatsOf(framing.inputs, framing.beat)),
    area: cost.area(netlist),
    depth: cost.depth(netlist),
  };
}

/** A stored bit of a frame is about this many XOR gates: a flip-flop and a multiplexer, on each side. */
const GATES_A_BUFFERED_BIT = 4;

export function elaborate(design: Design, onProgress?: OnProgress): Circuit {
  const { pipelining, beat, inputs, m } = design;
  const cost = costOf(design);
  const depthLimit = pipelining && 'maxDepth' in pipelining ? pipelining.maxDepth : Infinity;
  const entrants = ableContenders(design, design.candidates).flatMap((contender) => {
    const engines = new Map<string, Engine>();
    return fittingsOf(design).map(({ goal, map }) => ({
      gates: contender.gates,
      // Fitting to a technology is a search even then.
      kept: contender.kept && !design.technology,
      build(effort: number, draft: boolean): Circuit {
        const steps = contender.kept
          ? design.effort
          : Math.max(effort, goal === 'depth' ? design.effort * DEPTH_DRAFT_SHARE : 0);
        const engine = remember(engines, `${goal} ${steps}`, () =>
          contender.plan({ cost: { ...cost, goal }, effort: steps, draft: draft && steps < design.effort, onProgress }),
        );
        if (map || pipelining)
          onProgress?.({ task: map ? `fitting to ${design.technology}` : 'placing registers', done: 0, total: 1 });
        return circuitAround(design, engine, map?.(engine, effort));
      },
    }));
  });
  const circuit = runContest(entrants, {
    cost,
    effort: design.effort,
    measure: (built) => built,
    depthLimit,
    fitted: design.technology !== undefined,
    partial: !briefOf(design).pinned && Math.min(inputs.length, design.outputs.length) < design.n,
    folded: design.parallel !== undefined,
    buffers: beat ? GATES_A_BUFFERED_BIT * inputs.length * m : 0,
  });
  if (circuit.depth <= depthLimit) return circuit;
  const [flag, unit] = cost.lutInputs ? ['--max-levels', 'LUTs'] : ['--max-depth', 'gates'];
  throw new UsageError(
    `${flag} ${depthLimit} is out of reach: this design's control or feedback is ${circuit.depth} ${unit} deep, ` +
      `and a loop cannot be cut; ${flag} ${circuit.depth} works`,
  );
}
