/** `--clock`: the design with the most levels, and so the fewest registers, that should still close timing. */
import { mostLevelsIn, TimingGraph, type CriticalPath } from '../cost/clock.js';
import { memoryLevels } from '../cost/fabric.js';
import type { OnProgress } from '../dft/search.js';
import { memoriesIn, type Memory } from '../netlist/ir.js';
import { FAMILIES, partOf, titleOf } from '../options/devices.js';
import { UsageError } from '../options/errors.js';
import type { Design } from '../options/types.js';
import { copyRegisters } from '../passes/register-copies.js';
import { candidatesOf } from './candidates.js';
import type { Circuit } from './circuit.js';
import { outOfReach } from './depth-feasibility.js';
import { bestCircuit } from './elaborate.js';
import { fabricOf, stageBudgetOf } from './requests.js';

/** A design whose levels and memories are settled, and its circuit. */
export interface Built {
  readonly design: Design;
  readonly circuit: Circuit;
}

interface Timed extends Built, Pick<CriticalPath, 'isBareRead'> {
  /** With the family's margin. */
  readonly safeMHz: number;
}

/** A draft that reaches this share of the clock is built in full, since the search shortens its wires. */
const PROMISING = 0.94;

/** Up to this many, every number of levels is tried. So a clock that one search names is found by the next. */
const FEW_LEVELS = 6;

/** One level a stage takes so many registers that it is often slower than two, so the search starts no lower. */
const FEWEST_FIRST = 2;

/** No design gains from more. */
const MOST_LEVELS = 128;

const slowdownOf = ({ device }: Design): number => partOf(device!)?.slowdown ?? 1;

function clockOf({ design, circuit }: Built, wireScale: number): { mhz: number; isBareRead: boolean } {
  const graph = new TimingGraph(circuit.netlist, fabricOf(design)!);
  const { nanoseconds, isBareRead } = graph.criticalPath(FAMILIES[design.device!.family], wireScale);
  return { mhz: 1000 / (nanoseconds * slowdownOf(design)), isBareRead };
}

/** For a design with a device. */
export const estimateMHz = (built: Built): number => Math.floor(clockOf(built, 1).mhz);

function timed(built: Built): Timed {
  const { mhz, isBareRead } = clockOf(built, FAMILIES[built.design.device!.family].wireMargin);
  return { ...built, safeMHz: mhz, isBareRead };
}

export function withRegisterCopies({ design, circuit }: Built): Built {
  const top = copyRegisters(circuit.netlist.top, fabricOf(design)!);
  return { design, circuit: { ...circuit, netlist: { ...circuit.netlist, top } } };
}

/**
 * With stages of so many levels, but for the loops that are deeper. Those are short and local, so they may still meet
 * a clock that the long wires of a wide block would miss.
 */
export function buildAtLevels(asked: Design, levels: number, onProgress?: OnProgress): Built {
  const design = { ...asked, pipelining: { ...asked.pipelining, maxDepth: levels } };
  const candidates = candidatesOf(design);
  const allowed = design.options.maxLevels ?? Infinity;
  for (let limit = levels; ;) {
    const circuit = bestCircuit(design, candidates, limit, onProgress);
    if (typeof circuit !== 'number') return { design, circuit };
    if (circuit > allowed) throw outOfReach(design, allowed, circuit);
    limit = Math.max(limit + 1, circuit);
  }
}

class ClockSearch {
  private readonly clockMHz: number;
  /** The fastest so far with few levels, and the first draft that met the clock. */
  private best?: Timed;
  private spare?: Timed;

  constructor(
    private readonly design: Design,
    private readonly onProgress?: OnProgress,
  ) {
    this.clockMHz = design.clockMHz!;
  }

  private meets({ safeMHz }: Timed): boolean {
    return safeMHz >= this.clockMHz;
  }

  private build(design: Design, levels: number): Timed {
    const plain = timed(buildAtLevels(design, levels, this.onProgress));
    const copied = this.meets(plain) ? plain : timed(withRegisterCopies(plain));
    const faster = copied.safeMHz > plain.safeMHz ? copied : plain;
    if (levels <= FEW_LEVELS && faster.safeMHz > (this.best?.safeMHz ?? 0)) this.best = faster;
    if (this.meets(faster)) this.spare ??= faster;
    return faster;
  }

  /** A draft, or the full circuit if the draft is promising. */
  private attempt(design: Design, levels: number): Timed {
    const draft = this.build({ ...design, effort: 0 }, levels);
    return design.effort > 0 && draft.safeMHz >= PROMISING * this.clockMHz ? this.build(design, levels) : draft;
  }

  /** Memories leave block RAM only if its read alone is too slow, and they are shallow enough to gain. */
  private mayLeaveBlockRam({ design, circuit }: Timed): boolean {
    const inLogic = fabricOf({ ...design, ram: 'logic' })!;
    const isQuick = (memory: Memory): boolean =>
      memoryLevels(memory, inLogic, true).read <=
      Math.min(inLogic.blockReadLevels!, design.options.maxLevels ?? Infinity);
    return design.ram === 'auto' && memoriesIn(circuit.netlist.top).every(isQuick);
  }

  run(): Built {
    const { clockMHz } = this;
    let { design } = this;
    const most = mostLevelsIn(1000 / (clockMHz * slowdownOf(design)), FAMILIES[design.device!.family]);
    let levels = Math.min(design.options.maxLevels ?? MOST_LEVELS, Math.max(most, FEWEST_FIRST));
    while (levels > 0) {
      const outcome = this.attempt(design, levels);
      if (this.meets(outcome)) return outcome;
      if (outcome.isBareRead && levels <= FEW_LEVELS) {
        if (!this.mayLeaveBlockRam(outcome)) break;
        design = { ...design, ram: 'logic' };
      } else {
        const scaled = Math.ceil((Math.min(levels, outcome.circuit.depth) * outcome.safeMHz) / clockMHz);
        levels = Math.min(levels - 1, Math.max(FEW_LEVELS, scaled));
      }
    }
    // A draft may meet the clock where no full circuit does.
    if (this.spare) return this.spare;
    throw this.refusal(this.best!);
  }

  private refusal({ design, safeMHz, isBareRead }: Timed): UsageError {
    const { device, options } = design;
    const cause = isBareRead
      ? "a block RAM's read takes longer"
      : stageBudgetOf(design) === undefined
        ? `--pipeline ${options.pipeline} leaves paths that take longer`
        : 'a loop, the control or a single level takes longer';
    const caveat = FAMILIES[device!.family].isUnchecked ? ', by an unchecked estimate' : '';
    return new UsageError(
      `--clock ${this.clockMHz} is out of reach on the ${titleOf(device!)}${caveat}: ${cause}; --clock ${Math.floor(safeMHz)} works`,
    );
  }
}

/** Throws a UsageError that names a clock which works, if this one cannot. */
export const elaborateForClock = (design: Design, onProgress?: OnProgress): Built =>
  new ClockSearch(design, onProgress).run();
