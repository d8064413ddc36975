/**
 * Chooses every LUT of a design. Synthesis lets the logic between kept LUTs grow as deep as the deepest path that it sees,
 * so a limit on levels holds only if it is left nothing to map.
 */
import { maxOf, remember } from '../../algebra/lists.js';
import { compacted, folded, leavesOf, substituted, withoutIdleNets } from '../../netlist/formulas.js';
import {
  driversOf,
  netsFrom,
  readsOf,
  rewired,
  type Cell,
  type Formula,
  type Lut,
  type Module,
  type Signal,
  type Net,
} from '../../netlist/ir.js';
import { withChildren } from '../networks.js';
import { coverWithLuts } from './cover.js';
import { clearsOf, resetEnablesOf, withClears, withEnables } from './flip-flops.js';
import { GateGraph, isLogic } from './gate-graph.js';
import { controlNets, netLoops } from './lowering.js';

export interface MappingRequest {
  readonly size: number;
  /**
   * The levels that a loop and the control may take, or the `fewest` on every path. Without it the registers are placed,
   * and no path may grow.
   */
  readonly levels?: number | 'fewest';
  /** As in `Resources`. */
  readonly resetNeedsEnable?: boolean;
}

const CONTROL = -1;

/**
 * Levels that are added after mapping: a stall and a reset on an enable, and the logic that makes a flag outside the
 * module.
 */
const SPARE_LEVELS = { enable: 2, control: 1 };

/** Each cell after those that it must follow. Where that cannot be, a wire stands in for the net that comes late. */
function ordered(module: Module): Module {
  const drivers = driversOf(module);
  const [OPEN, PLACED] = [1, 2];
  const states = new Uint8Array(module.cells.length);
  const cells: Cell[] = [];
  const early = new Map<Net, Net>();
  let { netCount } = module;
  const available = (net: Net): Net => {
    const position = drivers[net];
    if (position >= 0 && states[position] !== OPEN) place(position);
    if (position < 0 || states[position] === PLACED) return net;
    return remember(early, net, () => {
      cells.push({ kind: 'wire', name: module.cells[position].name, first: netCount, width: 1, operands: [[net]] });
      return netCount++;
    });
  };
  const place = (position: number): void => {
    if (states[position]) return;
    states[position] = OPEN;
    const cell = module.cells[position];
    const reads = readsOf(cell).map((signal, at) =>
      cell.kind === 'register' && at === 0 ? signal : signal.map(available),
    );
    cells.push(rewired(cell, cell.first, reads));
    states[position] = PLACED;
  };
  module.cells.forEach((_, position) => place(position));
  return { ...module, cells, netCount };
}

/** A LUT is named for the register or the wire that it drives, or else for the gate that it replaces. */
function namesOf(module: Module, graph: GateGraph): (root: Net) => Pick<Lut, 'name' | 'word'> {
  const words = new Map<Net, NonNullable<Lut['word']>>();
  const note = (name: string, signal: Signal): void =>
    signal.forEach((net, bit) => words.set(graph.resolve(net), { name, bit, width: signal.length }));
  for (const cell of module.cells) {
    if (cell.kind === 'register') note(`${cell.name}_next`, cell.data);
    else if (cell.kind === 'wire') note(cell.name, cell.operands[0]);
  }
  const counts = new Map<string, number>();
  return (root) => {
    const cell = graph.cellOf(root)!;
    const own = (cell.kind === 'lut' && cell.word) || { name: cell.name, bit: root - cell.first, width: cell.width };
    const word = words.get(root) ?? own;
    const wish = word.width > 1 ? `${word.name}_bit${word.bit}` : word.name;
    const count = counts.get(wish) ?? 0;
    counts.set(wish, count + 1);
    return count > 0 ? { name: `${wish}_part${count}` } : { name: wish, word: word.width > 1 ? word : undefined };
  };
}

/** The formula of each LUT on nets. One that turns out to be a constant or a copy is that number, and is read by none. */
function formulasOf(cover: ReadonlyMap<Net, readonly Net[]>, graph: GateGraph): Map<Net, Formula> {
  const formulas = new Map<Net, Formula>();
  for (const [root, leaves] of cover) {
    const leafOf = (net: Net): Formula => (typeof formulas.get(net) === 'number' ? formulas.get(net)! : net);
    const expanded = (net: Net): Formula =>
      substituted(graph.formulas.get(net)!, (read) => (leaves.includes(read) ? leafOf(read) : expanded(read)));
    const formula = folded(expanded(root));
    formulas.set(root, typeof formula === 'number' ? formula : withoutIdleNets(formula));
  }
  return formulas;
}

function mapModule(given: Module, { size, levels, resetNeedsEnable }: MappingRequest): Module {
  const isUnmapped = (cell: Cell): boolean => isLogic(cell) && cell.kind !== 'lut';
  if (!given.cells.some(isUnmapped)) return given;
  const module = levels === undefined ? given : withClears(withEnables(given));
  const unmapped = new Set([
    ...clearsOf(module),
    ...(levels === undefined && resetNeedsEnable ? resetEnablesOf(module) : []),
  ]);
  const graph = new GateGraph(module, unmapped);
  const domains = new Int32Array(module.netCount).fill(CONTROL);
  if (typeof levels === 'number') {
    const [loops, control] = [netLoops(module), controlNets(module)];
    domains.forEach((_, net) => (domains[net] = control[net] ? CONTROL : loops[net]));
  }

  const lutLevels = new Map<Net, number>();
  const lutsBefore = (net: Net): number =>
    remember(
      lutLevels,
      net,
      () => maxOf((graph.operands.get(net) ?? []).map(lutsBefore)) + Number(graph.cellOf(net)?.kind === 'lut'),
    );
  const ends = new Map<Net, number>();
  const ended = (net: Net, spare = 0): Net => {
    const end = graph.resolve(net);
    const limit =
      levels === undefined
        ? lutsBefore(end)
        : levels === 'fewest'
          ? 0
          : levels - Math.max(spare, domains[end] === CONTROL ? SPARE_LEVELS.control : 0);
    ends.set(end, Math.min(limit, ends.get(end) ?? Infinity));
    return end;
  };
  const kept = new Map<Cell, Cell>(
    module.cells
      .filter((cell) => !isLogic(cell) || unmapped.has(cell))
      .map((cell) => {
        const spareOf = (at: number): number => (cell.kind === 'register' && at === 1 ? SPARE_LEVELS.enable : 0);
        return [
          cell,
          rewired(
            cell,
            cell.first,
            readsOf(cell).map((signal, at) => signal.map((net) => ended(net, spareOf(at)))),
          ),
        ];
      }),
  );
  const outputs = module.outputs.map((port) => ({ ...port, nets: port.nets.map((net) => ended(net)) }));

  const cover = coverWithLuts(
    { size: module.netCount, order: [...graph.order], operands: graph.operands, domains, ends },
    size,
  );
  const formulas = formulasOf(cover, graph);
  const needed = new Set(ends.keys());
  for (const [root, formula] of [...formulas].reverse())
    if (needed.has(root)) for (const leaf of leavesOf(formula)) needed.add(leaf);
  const direct = (signal: Signal): Signal =>
    signal.map((net) => (typeof formulas.get(net) === 'number' ? (formulas.get(net) as Net) : net));
  const nameOf = namesOf(module, graph);
  const lutOf = (root: Net): Cell => {
    const { formula, operands } = compacted(formulas.get(root)!);
    return { kind: 'lut', ...nameOf(root), first: root, width: 1, formula, operands: operands.map((net) => [net]) };
  };
  const cells = module.cells.flatMap((cell) =>
    kept.has(cell)
      ? rewired(cell, cell.first, readsOf(kept.get(cell)!).map(direct))
      : netsFrom(cell.first, cell.width)
          .filter((net) => needed.has(net) && typeof formulas.get(net) === 'object')
          .map(lutOf),
  );
  return ordered({ ...module, cells, outputs: outputs.map((port) => ({ ...port, nets: direct(port.nets) })) });
}

/** `top` has been through `lowerForLuts`. */
export function mapToLuts(top: Module, request: MappingRequest): Module {
  const done = new Map<Module, Module>();
  const visit = (module: Module): Module =>
    remember(done, module, () => withChildren(mapModule(module, request), visit));
  return visit(top);
}
