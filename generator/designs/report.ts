import { sum } from '../algebra/integers.js';
import { groupBy } from '../algebra/lists.js';
import { countCells, transistorsOf, type CellCounts } from '../cost/count.js';
import { logicDepth } from '../cost/depth.js';
import { memorySize } from '../cost/fabric.js';
import { memoriesIn, type Cell, type Module, type Netlist } from '../netlist/ir.js';
import { FAMILIES } from '../options/devices.js';
import type { ArchitectureName, Fold, InterfaceName } from '../options/names.js';
import { bchOf, beatUnitOf, passesBeatsOn } from '../options/symbols.js';
import { commandOf } from '../options/table.js';
import type { Design } from '../options/types.js';
import { isRegisterCopy } from '../passes/register-copies.js';
import { beatsOf, runOf } from '../stream/stream.js';
import { estimateMHz } from './clocking.js';
import { costOf, fabricOf } from './requests.js';
import { framingOf } from './kinds/index.js';
import type { Circuit } from './circuit.js';

/** The instances of one module directly under the top, or the top's own registers or gates. */
export interface BlockArea {
  readonly name: string;
  readonly instances: number;
  readonly transistors: number;
}

/** docs/formats.md describes each key. Keys are only ever added. */
export interface Report extends CellCounts {
  readonly version: 1;
  readonly command: string;
  readonly module: string;
  readonly arch: ArchitectureName;
  readonly blockArch: ArchitectureName | null;
  readonly m: number;
  readonly n: number;
  readonly poly: number;
  /** For a BCH code, whose symbols, beat too, are counted in bits: 1. Otherwise a symbol has m. */
  readonly symbolBits?: number;
  readonly inputSymbols: number;
  readonly outputSymbols: number;
  readonly interface: InterfaceName;
  readonly beat: number | null;
  /** For a decoder that finds its errors with no iteration. */
  readonly closedForm?: true;
  readonly fold: Fold | null;
  readonly parallel: number | null;
  readonly pipeline: number;
  readonly latency: number;
  readonly firstBeatLatency: number;
  readonly interval: number;
  /** For a shard decoder: the longest that its input waits at a frame with a new pattern. */
  readonly patternCycles?: number;
  /** With `--gapless`: the frames of a run of codewords, which is what the interval is of. For shards: the lines of a beat. */
  readonly framesPerInterval?: number;
  readonly multiplications: number;
  readonly additions: number;
  readonly weightedCost: number;
  readonly transistors: number;
  readonly memoryBits: number;
  readonly depth: number;
  /** With `--for` LUTs or a family. */
  readonly luts?: number;
  readonly lutLevels?: number;
  /** With a family. */
  readonly estimatedMHz?: number;
  readonly blockRams?: number;
  /** No placer has confirmed the delays behind `estimatedMHz`. */
  readonly estimateUnchecked?: true;
  readonly blocks: readonly BlockArea[];
}

/** The block that a cell of the top counts towards. */
export function blockOf(cell: Cell): string {
  if (cell.kind === 'memory') return 'memories';
  if (isRegisterCopy(cell)) return 'registers';
  if (cell.kind !== 'instance') return cell.kind === 'register' ? 'registers' : 'other gates';
  return cell.module.name.replace(/^(butterfly|times|columns|mvp_unit)_?[\da-f]+$/, '$1');
}

function blockAreas({ top, reset }: Netlist): BlockArea[] {
  const counted = new Map<Module, CellCounts>();
  return [...groupBy(top.cells, blockOf)].map(([name, cells]) => ({
    name,
    instances: sum(cells.map((cell) => Number(cell.kind === 'instance' && !isRegisterCopy(cell)))),
    transistors: transistorsOf(countCells({ top: { ...top, cells }, reset }, counted)),
  }));
}

function deviceFigures(design: Design, circuit: Circuit): Partial<Report> {
  const fabric = fabricOf(design)!;
  return {
    estimatedMHz: estimateMHz({ design, circuit }),
    ...(FAMILIES[design.device!.family].isUnchecked && { estimateUnchecked: true }),
    blockRams: sum(memoriesIn(circuit.netlist.top).map((memory) => memorySize(memory, fabric).blockRams)),
  };
}

export function reportOf(design: Design, circuit: Circuit): Report {
  const { m, n, poly, task } = design;
  const [unit, framing] = [beatUnitOf(task), framingOf(design)];
  const { engine, netlist, latency, interval } = circuit;
  const { multiplications, additions } = engine.tally;
  const cells = countCells(netlist);
  const luts = costOf(design).luts?.(netlist);
  return {
    version: 1,
    command: commandOf(design.options),
    module: design.name,
    arch: engine.arch,
    blockArch: engine.blockArch ?? null,
    m,
    n,
    poly,
    ...(bchOf(task) && { symbolBits: 1 }),
    inputSymbols: design.inputs.length * unit,
    outputSymbols: design.outputs.length * unit,
    interface: design.interface,
    beat: design.beat === undefined ? null : design.beat * unit,
    ...(engine.isClosedForm && { closedForm: true }),
    fold: engine.fold ?? null,
    parallel: engine.copies ?? null,
    pipeline: circuit.stages,
    latency,
    firstBeatLatency: latency + (passesBeatsOn(task) ? 0 : beatsOf(framing.inputs, framing.beat) - 1),
    interval,
    ...(engine.patternCycles !== undefined && { patternCycles: engine.patternCycles }),
    ...(design.options.gapless && {
      framesPerInterval: runOf(Math.max(design.inputs.length, design.outputs.length), design.beat!).frames,
    }),
    ...(framing.anyLength && { framesPerInterval: framing.beat }),
    multiplications,
    additions,
    weightedCost: (2 * m - 1) * multiplications + additions,
    ...cells,
    transistors: transistorsOf(cells),
    depth: luts === undefined ? circuit.depth : logicDepth(netlist),
    ...(luts !== undefined && { luts, lutLevels: circuit.depth }),
    ...(design.device && deviceFigures(design, circuit)),
    blocks: blockAreas(circuit.netlist),
  };
}
