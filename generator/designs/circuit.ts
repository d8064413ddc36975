/** A machine as a whole design: as a block, between gearboxes and ports. */
import { Builder } from '../netlist/builder.js';
import type { Netlist } from '../netlist/ir.js';
import { validateModule } from '../netlist/validate.js';
import type { Design } from '../options/types.js';
import { buildCore, type CoreRequest } from '../stream/core.js';
import type { FramedStream } from '../stream/framing.js';
import { gatherer, serialiser } from '../stream/gearboxes.js';
import { axisPorts, vectorPorts } from '../stream/ports.js';
import { SKID_BUFFER } from '../stream/skid.js';
import { beatsOf, chained, PASS_THROUGH, type Block, type Stream } from '../stream/stream.js';
import { costOf } from './brief.js';
import type { Engine } from './kind.js';
import { framingOf, kindOf } from './kinds/index.js';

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

export function circuitAround(design: Design, engine: Engine, map?: CoreRequest['map']): Circuit {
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
