/** Searching each distinct XOR network of a design again: for look-up tables, or for fewer gates at a given depth. */
import { sum } from '../algebra/integers.js';
import { groupBy, remember } from '../algebra/lists.js';
import { Random } from '../algebra/random.js';
import { countCells, TRANSISTORS, transistorsOf, type CellCounts } from '../cost/count.js';
import { modulesOf, type Module } from '../netlist/ir.js';
import { annealWithin } from '../optimiser/anneal.js';
import { checkBinary, matrixOf } from '../optimiser/check.js';
import { depthOf, NOTHING } from '../optimiser/program.js';
import type { SumNetwork } from '../optimiser/sum-walk.js';
import { lutsOfSums, programOfSums, searchSums, sumsOfProgram, type SumSearch } from '../optimiser/sums.js';
import { netLoops } from './luts/lowering.js';
import { networksOf, replaceNetworks, withChildren, type Network } from './networks.js';
import { prune } from './prune.js';

interface Remapping {
  /** Steps of the search for a whole design, whose distinct networks have so many gates, and at most for each gate. */
  pool(this: void, gates: number): number;
  readonly mostEach: number;
  readonly asGates: boolean;
  /** Which of a module's networks to search. */
  wanted(module: Module): (network: Network) => boolean;
  search(tasks: readonly { readonly network: Network; readonly steps: number }[]): SumNetwork[];
}

function usesOf(top: Module): Map<Module, number> {
  const uses = new Map([[top, 1]]);
  for (const module of modulesOf(top).reverse()) {
    for (const cell of module.cells)
      if (cell.kind === 'instance') uses.set(cell.module, (uses.get(cell.module) ?? 0) + uses.get(module)!);
  }
  return uses;
}

/** Has one budget for a design, which may come to it in several modules. */
class Remapper {
  private readonly found = new Map<string, SumNetwork>();
  /** For each gate in the design. The first modules that are searched set it. */
  private rate?: number;

  constructor(private readonly remapping: Remapping) {}

  /** Searches those of their networks that are new. A network's share of the steps goes with its gates and its uses. */
  search(tops: readonly Module[]): Map<Module, Network[]> {
    const { pool, mostEach, asGates, wanted, search } = this.remapping;
    const networks = new Map<Module, Network[]>();
    const gates = new Map<string, { network: Network; count: number }>();
    for (const [module, uses] of tops.flatMap((top) => [...usesOf(top)])) {
      for (const network of remember(networks, module, () => networksOf(module, !asGates).filter(wanted(module))))
        remember(gates, network.key, () => ({ network, count: 0 })).count += uses * network.sums.length;
    }
    const distinctGates = sum([...gates.values()].map(({ network }) => network.sums.length));
    const rate = (this.rate ??= pool(distinctGates) / Math.max(1, sum([...gates.values()].map(({ count }) => count))));
    const tasks = [...gates.values()]
      .filter(({ network }) => !this.found.has(network.key))
      .map(({ network, count }) => {
        const { length } = network.sums;
        return { network, steps: Math.max(FEWEST_STEPS * length, Math.min(mostEach * length, rate * count)) };
      });
    if (tasks.length > 0) search(tasks).forEach((result, at) => this.found.set(tasks[at].network.key, result));
    return networks;
  }

  /** The LUTs that `remap` would make, without making them. */
  count(top: Module): number {
    const networks = this.search([top]);
    const lutsIn = (module: Module): number =>
      sum(networks.get(module)!.map(({ key }) => lutsOfSums(this.found.get(key)!)));
    return sum([...usesOf(top)].map(([module, uses]) => uses * lutsIn(module)));
  }

  remap(top: Module): Module {
    const networks = this.search([top]);
    const done = new Map<Module, Module>();
    const visit = (module: Module): Module =>
      remember(done, module, () => {
        const replacements = networks.get(module)!.map((network) => [network, this.found.get(network.key)!] as const);
        return withChildren(replaceNetworks(module, replacements, this.remapping.asGates), visit);
      });
    return prune(visit(top));
  }
}

/** For each gate, even at no effort. That is enough to pack the gates plainly. */
const FEWEST_STEPS = 40;

/** A module of fewer gates is searched together with its neighbours, since its ports would waste pins. */
const SMALL_MODULE = 200;

/** A larger network gets too few steps for each gate. */
const LARGEST_MERGED = 120_000;

/** In a loop, synthesis packs a network of fewer gates better, together with the multiplexers around it. */
const SMALL_NETWORK = 48;

/** The same holds where each output has fewer gates than this. */
const SHORT_SUM = 3;

/** Joins the XOR networks that gain from one search. A module with a claim keeps its ports, for the proof. */
function merged(top: Module): Module {
  const counts = new Map<Module, CellCounts>();
  const gatesIn = (module: Module): number => countCells({ top: module, reset: 'sync' }, counts).xor2;
  const isLinear = (module: Module): boolean =>
    transistorsOf(countCells({ top: module, reset: 'sync' }, counts)) === TRANSISTORS.xor2 * gatesIn(module);
  const done = new Map<Module, Module>();
  const visit = (module: Module): Module =>
    remember(done, module, () => {
      const instances = groupBy(
        module.cells.flatMap((cell) => (cell.kind === 'instance' ? [cell.module] : [])),
        (child) => child,
      );
      if (gatesIn(module) > LARGEST_MERGED || (module !== top && !isLinear(module))) return withChildren(module, visit);
      const dissolve = (child: Module): boolean =>
        !child.claim &&
        isLinear(child) &&
        (gatesIn(child) < SMALL_MODULE || (module !== top && instances.get(child)!.length === 1));
      return withChildren(module, visit, dissolve);
    });
  return visit(top);
}

export interface LutRequest {
  readonly size: number;
  readonly effort: number;
  /**
   * How the levels of each network are bounded: hardly, as a clock needs, to the fewest that packing gives, or to those
   * of a tree for each output.
   */
  readonly levels: 'free' | 'few' | 'fewest' | 'trees';
  /** The design has feedback or multiplexers around its small networks. */
  readonly looped: boolean;
  /** What is not packed will be mapped with the logic around it. That suits loops and products better. */
  readonly mapsRest?: boolean;
  /** Gives a network from an earlier search, if there is one. */
  known?(network: SumNetwork): SumNetwork | undefined;
  /** Hears of each network that is searched, and of the share of the work that is done. */
  onFound?(network: SumNetwork): void;
  onProgress?(share: number): void;
}

/** Moves for each unit of effort: for a whole design, and at most for each gate. */
const LUT_MOVES = { pool: 20_000, each: 50 };

/** Where a few small networks make up a design, a longer search still gains, and there is little else to wait for. */
const FEW_GATES = { gates: 5000, pool: 60_000 };

const LEVEL_LIMITS: Readonly<Record<LutRequest['levels'], SumSearch['levels']>> = {
  free: (_, given) => given + 4,
  few: (fewest) => Math.floor(1.4 * fewest + 0.3),
  fewest: (fewest) => fewest,
  trees: (fewest) => fewest,
};

export interface LutPacker {
  /** Searches all the steps of a design at once, before `pack` gets them one by one. */
  prepare(steps: readonly Module[]): void;
  pack(module: Module): Module;
  /** For a module of XOR gates alone. It is far quicker than packing it. */
  count(module: Module): number;
}

export function lutPacker({
  size,
  effort,
  levels,
  looped,
  mapsRest,
  known,
  onFound,
  onProgress,
}: LutRequest): LutPacker {
  const counts = new Map<Module, CellCounts>();
  const remapper = new Remapper({
    pool: (gates) => effort * (gates <= FEW_GATES.gates ? FEW_GATES : LUT_MOVES).pool,
    mostEach: effort * LUT_MOVES.each,
    asGates: false,
    wanted(module) {
      if (mapsRest) {
        const loops = netLoops(module);
        const isAlone = module.cells.every(({ kind }) => kind === 'xor');
        return ({ gates, pins }) =>
          (isAlone || !looped || gates.length >= SMALL_NETWORK) &&
          pins.every((count) => count === 1) &&
          gates.every((net) => !loops[net]);
      }
      // Synthesis packs the sum of such groups with the multiplexer that follows it.
      const hasGroups = module.cells.some((cell) => cell.kind === 'instance' && cell.module.staysWhole);
      if (module.staysWhole || hasGroups) return () => false;
      const hasState = module.cells.some(({ kind }) => kind === 'register');
      if (!looped || (!hasState && countCells({ top: module, reset: 'sync' }, counts).xor2 >= SMALL_NETWORK))
        return () => true;
      return ({ sums, pins, outputs }) =>
        sums.length >= Math.max(SMALL_NETWORK, SHORT_SUM * outputs.length) ||
        (!hasState && pins.filter((count) => count > 1).length > 2);
    },
    search(tasks) {
      const kept = tasks.map(({ network }) => known?.(network));
      const searches = tasks
        .filter((_, at) => !kept[at])
        .map(({ network: { pins, sums, outputs }, steps }) => ({
          network: { pins, sums, outputs },
          size,
          moves: steps,
          levels: LEVEL_LIMITS[levels],
          mayUnshare: levels === 'trees',
        }));
      const found = searchSums(searches, onProgress);
      if (onFound) found.forEach(onFound);
      return kept.map((network) => network ?? found.shift()!);
    },
  });
  return {
    prepare: (steps) => void remapper.search(steps.map(merged)),
    pack: (module) => remapper.remap(merged(module)),
    count: (module) => remapper.count(merged(module)),
  };
}

export const packIntoLuts = (top: Module, request: LutRequest): Module => lutPacker(request).pack(top);

const GATE_STEPS = { pool: 12_000, each: 12 };

/** Lets each large XOR network grow `stretch` times as deep, and spends that on fewer gates. */
export const relaxDepth = (top: Module, stretch: number, effort: number): Module =>
  new Remapper({
    pool: () => effort * GATE_STEPS.pool,
    mostEach: effort * GATE_STEPS.each,
    asGates: true,
    wanted({ cells }) {
      const isLinear = cells.every(({ kind }) => kind === 'xor');
      return ({ sums }) => isLinear && sums.length >= SMALL_NETWORK;
    },
    search: (tasks) =>
      tasks.map(({ network, steps }) => {
        const program = programOfSums(network);
        const relaxed = checkBinary(
          annealWithin(program, steps, Math.round(stretch * depthOf(program)), new Random(network.sums.length)),
          matrixOf(program),
        );
        return sumsOfProgram(relaxed.outputs.includes(NOTHING) ? program : relaxed);
      }),
  }).remap(top);
