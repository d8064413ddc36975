/** A machine as a whole design: as a block, between gearboxes and ports. */
import { Builder } from '../netlist/builder.js';
import type { Module, Netlist } from '../netlist/ir.js';
import { validateModule } from '../netlist/validate.js';
import { FAMILIES } from '../options/devices.js';
import type { Design } from '../options/types.js';
import { lowerWords } from '../passes/luts/lowering.js';
import { mapToLuts } from '../passes/luts/mapping.js';
import { prune, pruneUnreadRegisters } from '../passes/prune.js';
import { withRamStyles } from '../passes/ram-styles.js';
import { buildCore, type Mapper } from '../stream/core.js';
import type { FramedStream } from '../stream/framing.js';
import { gatherer, pacer, serialiser } from '../stream/gearboxes.js';
import { axisPorts, vectorPorts } from '../stream/ports.js';
import { SKID_BUFFER } from '../stream/skid.js';
import { beatsOf, chained, PASS_THROUGH, type Block, type Stream } from '../stream/stream.js';
import { costOf, mapsEveryLut, stageBudgetOf, stagesOf } from './requests.js';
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

/** The flags of a Chien search are made from its output, just before the ports. */
const ROOT_LEVELS = 2;

/** Maps what lies around a core that is mapped, and says where the memories go. */
function fittedTop(design: Design, top: Module, isCoreMapped: boolean): Module {
  const { ram } = design;
  // `--ram` with no technology is for a vendor's tool, which has the kinds of RAM that Xilinx has.
  const { fabric = { ...FAMILIES.xilinx, ram }, lutInputs: size } = costOf(design);
  if (!size || !mapsEveryLut(design) || !isCoreMapped) return ram ? withRamStyles(top, fabric) : top;
  const { resetNeedsEnable } = fabric;
  // Mapping may find that a register's effect cancels.
  const mapped = pruneUnreadRegisters(mapToLuts(lowerWords(top, size), { size, resetNeedsEnable }));
  return withRamStyles(mapped, fabric);
}

export function circuitAround(design: Design, engine: Engine, mapper?: Mapper): Circuit {
  const { interface: ports, options } = design;
  const framing = framingOf(design);
  const cost = costOf(design);
  const budget = stageBudgetOf(design);
  const stalls = (ports === 'axis' || ports === 'handshake') && !options.alwaysReady;
  const skids = stalls && Boolean(options.skid || engine.skid);
  const outputBeats = beatsOf(framing.outputs, framing.beat);
  const sends = ports === 'axis' && engine.givesVectors && outputBeats > 1;
  const core = buildCore(engine.machine, {
    m: framing.m * framing.channels.input,
    stalls,
    skids: skids && !sends,
    stages: stagesOf(design),
    budget,
    inSteps: engine.inSteps ?? false,
    outputLevels: sends ? 1 : Number(skids) + (framing.roots && ports === 'axis' ? ROOT_LEVELS : 0),
    cost,
    mapper,
  });
  const skid = skids ? SKID_BUFFER : PASS_THROUGH;

  const builder = new Builder();
  let block: Block<FramedStream>;
  if (ports === 'axis') {
    const inputBeats = beatsOf(framing.inputs, framing.beat);
    // With no stalls, results must come far enough apart for the serialiser to send each.
    const isHurried = sends && !stalls && outputBeats > Math.max(inputBeats, core.interval);
    const gathered = engine.takesVectors ? chained(gatherer(framing.inputs, framing.reverseInputs), core) : core;
    const front = isHurried ? chained(pacer(outputBeats), gathered) : gathered;
    const back = engine.givesVectors
      ? serialiser(framing.outputs, framing.beat, framing.reverseOutputs, stalls)
      : PASS_THROUGH;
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
  const whole = builder.finish(design.name, 'The top module. The head of this file describes it.');
  // Where several lanes share a byte, tkeep needs the flag of only one of them.
  const written = framing.marksLanes ? prune(whole) : whole;
  const top = { ...fittedTop(design, written, mapper !== undefined), byChannel: kindOf(design).byChannel };
  validateModule(top);
  const netlist = { top, reset: design.reset };
  return {
    engine,
    netlist,
    stages: core.stages,
    latency: block.latency,
    interval: framing.gapless ? core.interval : Math.max(block.interval, beatsOf(framing.inputs, framing.beat)),
    area: cost.area(netlist),
    depth: cost.depth(netlist),
  };
}
