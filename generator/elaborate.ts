/** A checked design to a netlist: the architecture's datapath, inside its core, inside its interface. */
import { minBy } from './algebra/lists.js';
import type { Datapath, Fold, Progress } from './architectures/context.js';
import { ARCHITECTURES, type ArchitectureName } from './architectures/index.js';
import { beatsOf, wrapAxis, type Framing } from './architectures/interfaces/axis.js';
import { buildCore } from './architectures/interfaces/core.js';
import { wrapVector } from './architectures/interfaces/vector.js';
import { keptFor } from './architectures/prime-factor.js';
import { keptGates } from './kept/index.js';
import { Builder } from './netlist/builder.js';
import { logicDepth } from './cost/depth.js';
import { countCells, transistorsOf, type CellCounts } from './cost/count.js';
import type { Netlist } from './netlist/ir.js';
import { scoreOf } from './optimiser/anneal.js';
import { estimateGates } from './options/candidates.js';
import { contextOf } from './options/context.js';
import { UsageError } from './options/errors.js';
import type { Design } from './options/types.js';

export interface Circuit {
  readonly arch: ArchitectureName;
  readonly netlist: Netlist;
  readonly fold?: Fold;
  readonly copies?: number;
  readonly stages: number;
  readonly latency: number;
  readonly interval: number;
  readonly multiplications: number;
  readonly additions: number;
  readonly cells: CellCounts;
  readonly depth: number;
}

export type OnProgress = (progress: Progress) => void;

/** How vectors cross the ports. Every interface but `axis` takes a vector as one beat. */
export function framingOf({ m, beat, inputs, outputs, task }: Design): Framing {
  return {
    m,
    beat: beat ?? Math.max(inputs.length, outputs.length),
    inputs: inputs.length,
    outputs: outputs.length,
    reverseInputs: beat !== undefined && task.kind === 'syndromes',
    reverseOutputs: beat !== undefined && task.kind === 'chien',
    roots: task.kind === 'chien',
  };
}

function wrap(design: Design, datapath: Datapath): Pick<Circuit, 'netlist' | 'stages' | 'latency' | 'interval'> {
  const framing = framingOf(design);
  const [inputBeats, outputBeats] = [framing.inputs, framing.outputs].map((symbols) => beatsOf(symbols, framing.beat));
  const isAxis = design.interface === 'axis';
  const request = {
    m: design.m,
    inputs: datapath.streams ? Math.min(framing.beat, framing.inputs) : framing.inputs,
    roots: framing.roots && !isAxis,
    // The register that sends a frame beat by beat is an output register already.
    registered: design.interface !== 'comb' && outputBeats === 1,
    stalls: isAxis || design.interface === 'handshake',
    folded: design.parallel !== undefined,
    pipelining: design.pipelining,
  };
  const core = buildCore(datapath, request);
  const builder = new Builder();
  if (isAxis) wrapAxis(builder, core, framing);
  else wrapVector(builder, core, request);
  return {
    netlist: {
      top: builder.finish(design.name, 'The top module. The head of this file describes it.'),
      reset: design.reset,
    },
    stages: core.stages,
    latency: core.latency + Number(outputBeats > 1),
    interval: Math.max(core.interval, inputBeats, outputBeats),
  };
}

export function buildCircuit(design: Design, arch: ArchitectureName, onProgress?: OnProgress): Circuit {
  const datapath = ARCHITECTURES[arch].plan({ ...contextOf(design, arch), onProgress });
  if (design.pipelining) onProgress?.({ task: 'placing registers', done: 0, total: 1 });
  return circuitAround(design, arch, datapath);
}

export function circuitAround(design: Design, arch: ArchitectureName, datapath: Datapath): Circuit {
  const wrapped = wrap(design, datapath);
  const { multiplications, additions } = datapath.tally;
  return {
    ...wrapped,
    arch,
    fold: contextOf(design, arch).folding?.fold,
    copies: datapath.copies,
    multiplications,
    additions,
    cells: countCells(wrapped.netlist),
    depth: logicDepth(wrapped.netlist),
  };
}

const depthLimit = ({ pipelining }: Design): number =>
  pipelining && 'maxDepth' in pipelining ? pipelining.maxDepth : Infinity;

/** Builds quickly every architecture with a chance, then with full effort those that come close to the best. */
function bestCircuit(design: Design, onProgress?: OnProgress): Circuit {
  if (design.candidates.length === 1) return buildCircuit(design, design.candidates[0], onProgress);
  const score = ({ cells, depth }: Circuit): number => scoreOf(transistorsOf(cells), Math.max(1, depth), design.goal);
  const fitting = (circuits: Circuit[]): Circuit[] => {
    const least = Math.max(depthLimit(design), Math.min(...circuits.map(({ depth }) => depth)));
    return circuits.filter(({ depth }) => depth <= least);
  };
  const estimates = design.candidates.map((arch) => estimateGates(design, arch));
  const least = Math.min(...estimates);
  // Buffers and folding are not in the estimates, so they only rule out what is far behind.
  const bar = least * (design.parallel === undefined ? 3 : 6) + (design.beat ? 4 * design.inputs.length * design.m : 0);
  const hopeful = design.candidates.filter((_, at) => estimates[at] <= bar);
  // Depth comes from the search far more than area does, so its drafts need a little of one.
  const draftEffort = design.goal === 'depth' ? design.effort / 100 : 0;
  const draft = (arch: ArchitectureName): Circuit => {
    const isKept = arch === 'prime-factor' && keptFor(contextOf(design, arch));
    return buildCircuit(isKept ? design : { ...design, effort: draftEffort }, arch, onProgress);
  };
  const drafts = fitting(hopeful.map(draft));
  const margin = Math.min(...drafts.map(score)) * (design.goal === 'depth' ? 1.6 : least < 2000 ? 1.35 : 1.12);
  const close = drafts.filter((circuit) => score(circuit) <= margin);
  return minBy(
    design.effort === 0 ? close : fitting(close.map(({ arch }) => buildCircuit(design, arch, onProgress))),
    score,
  );
}

export function elaborate(design: Design, onProgress?: OnProgress): Circuit {
  const circuit = bestCircuit(design, onProgress);
  if (circuit.depth <= depthLimit(design)) return circuit;
  throw new UsageError(
    `--max-depth ${depthLimit(design)} is out of reach: this design's control or feedback is ${circuit.depth} gates deep, ` +
      `and a loop cannot be cut; --max-depth ${circuit.depth} works`,
  );
}

/** The XOR gates of an unfolded `prime-factor`, if they are far fewer than `xor2`. This takes no search. */
export function muchSmallerCount(design: Design, xor2: number): number | undefined {
  const arch = 'prime-factor';
  const enough = 0.7 * xor2;
  const plain: Design = { ...design, parallel: undefined, pipelining: undefined, interface: 'comb', beat: undefined };
  if (estimateGates(plain, arch) > Math.min(1.3 * enough, ARCHITECTURES[arch].limit)) return undefined;
  const context = contextOf(plain, arch);
  const kept = keptFor(context);
  const count = kept
    ? keptGates(kept)
    : countCells(wrap(plain, ARCHITECTURES[arch].plan({ ...context, effort: 0 })).netlist).xor2;
  return count <= enough ? count : undefined;
}
