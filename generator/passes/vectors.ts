/**
 * Gives a module one port for each vector of symbols, and adds neighbouring symbols as one. The passes before this one
 * keep or drop each symbol by itself, so it comes last. The gates stay the same.
 */
import { range } from '../algebra/integers.js';
import { groupBy, maxOf, remember } from '../algebra/lists.js';
import { driversOf, netsFrom, outputsOf, readsOf, rewired, WIDEST_VECTOR, zeros } from '../netlist/ir.js';
import type { Cell, Gate, Module, Net, Port, Signal } from '../netlist/ir.js';

/** A port that is printed. Each slot has the position of an old port, or is a symbol that nothing needs. */
interface Joined extends Omit<Port, 'nets'> {
  readonly slots: readonly (number | undefined)[];
  readonly slotBits: number;
}

/** With less than this share of its symbols, a vector would be mostly unused bits. */
const LEAST_FILLED = 1 / 3;

function joinedPorts(ports: readonly Port[]): Joined[] {
  const groups = groupBy(range(ports.length), (at) => ports[at].element?.vector ?? at);
  return [...groups.values()].flatMap((members): Joined[] => {
    const { element, nets } = ports[members[0]];
    const length = 1 + maxOf(members.map((at) => ports[at].element?.index ?? 0));
    if (!element || members.length < LEAST_FILLED * length || length * nets.length > WIDEST_VECTOR)
      return members.map((at) => ({ ...ports[at], slots: [at], slotBits: ports[at].nets.length }));
    const slots = new Array<number | undefined>(length).fill(undefined);
    for (const at of members) slots[ports[at].element!.index] = at;
    return [{ name: element.vector, comment: element.comment, slots, slotBits: nets.length }];
  });
}

const gathered = ({ slots, slotBits }: Joined, signals: readonly Signal[]): Signal =>
  slots.flatMap((at) => (at === undefined ? zeros(slotBits) : signals[at]));

const portOf = ({ name, comment, channel, origins }: Joined, nets: Signal): Port => ({
  name,
  comment,
  channel,
  origins,
  nets,
});

/** Hands out new nets, and remembers which old ones they replace. */
class Renumbering {
  private readonly nets: Int32Array;

  constructor(public netCount: number) {
    this.nets = Int32Array.from({ length: netCount }, (_, net) => net);
  }

  /** Consecutive nets in place of these, and a new net for each constant among them. */
  replace(signal: Signal): Signal {
    const fresh = netsFrom(this.netCount, signal.length);
    this.netCount += signal.length;
    signal.forEach((net, bit) => net > 1 && (this.nets[net] = fresh[bit]));
    return fresh;
  }

  readonly moved = (signal: Signal): Signal => signal.map((net) => this.nets[net]);
}

/** A sum that is a whole output takes its name, which would otherwise be lost with the port. */
function withOutputNames(module: Module): readonly Cell[] {
  const ports = new Map(module.outputs.filter(({ element }) => element).map((port) => [port.nets[0], port]));
  return module.cells.map((cell) => {
    const port = ports.get(cell.first);
    const isWhole = port?.nets.length === cell.width && port.nets.at(-1) === cell.first + cell.width - 1;
    return cell.kind === 'xor' && isWhole ? { ...cell, name: port.name } : cell;
  });
}

/** Joins the sums of one level that add consecutive slices of the same two vectors. */
function joinedSums(module: Module): Module {
  const drivers = driversOf(module);
  const levels: number[] = [];
  for (const cell of module.cells)
    levels.push(1 + Math.max(...readsOf(cell).map(([net]) => levels[drivers[net]] ?? 0)));
  const isSlice = (signal: Signal): boolean =>
    signal.every((net, bit) => net === signal[0] + bit && drivers[net] === drivers[signal[0]]);
  if (!module.cells.every((cell) => readsOf(cell).every(isSlice))) return module;

  const numbering = new Renumbering(module.netCount);
  const vectorOf = new Map(module.inputs.flatMap(({ nets }) => nets.map((net) => [net, nets[0]] as const)));
  const cells: Gate[] = [];
  for (const [, positions] of [...groupBy(range(levels.length), (at) => levels[at])].sort(([a], [b]) => a - b)) {
    const runs: { sums: Gate[]; operands: Net[][] }[] = [];
    const open = new Map<string, (typeof runs)[number]>();
    const firstRead = ({ operands }: Gate): Net => numbering.moved(operands[0])[0];
    for (const sum of positions.map((at) => module.cells[at] as Gate).sort((a, b) => firstRead(a) - firstRead(b))) {
      const operands = sum.operands.map(numbering.moved);
      const vectors = operands.map(([net]) => vectorOf.get(net));
      const keyAt = (offset: number): string => `${vectors} ${operands.map(([net]) => net + offset)}`;
      const run = open.get(keyAt(0)) ?? runs[runs.push({ sums: [], operands: [[], []] }) - 1];
      open.delete(keyAt(0));
      run.sums.push(sum);
      operands.forEach((signal, at) => run.operands[at].push(...signal));
      if (vectors[0] !== vectors[1]) open.set(keyAt(sum.width), run);
    }
    for (const { sums, operands } of runs) {
      const nets = numbering.replace(sums.flatMap(({ first, width }) => netsFrom(first, width)));
      for (const net of nets) vectorOf.set(net, nets[0]);
      const last = sums.at(-1)!.name.match(/\d+$/);
      const name = sums.length > 1 && !sums[0].name.startsWith('sum') ? `${sums[0].name}to${last}` : sums[0].name;
      cells.push({ kind: 'xor', name, first: nets[0], width: nets.length, operands });
    }
  }
  const outputs = module.outputs.map((port) => ({ ...port, nets: numbering.moved(port.nets) }));
  return { ...module, cells, outputs, netCount: numbering.netCount };
}

const hasVectors = ({ inputs, outputs }: Module): boolean => [...inputs, ...outputs].some(({ element }) => element);

export function joinVectors(top: Module): Module {
  const done = new Map<Module, Module>();
  const visit = (module: Module): Module => remember(done, module, () => joined(module));

  function joined(module: Module): Module {
    const isChanged = (cell: Cell): boolean => cell.kind === 'instance' && visit(cell.module) !== cell.module;
    if (!hasVectors(module) && !module.cells.some(isChanged)) return module;
    const numbering = new Renumbering(module.netCount);
    const netsOf = (ports: readonly Port[]): Signal[] => ports.map(({ nets }) => nets);
    const inputs = hasVectors(module)
      ? joinedPorts(module.inputs).map((port) => portOf(port, numbering.replace(gathered(port, netsOf(module.inputs)))))
      : module.inputs;
    const placed = withOutputNames(module).map((cell): Cell => {
      if (cell.kind !== 'instance' || !isChanged(cell)) return cell;
      const results = outputsOf(cell);
      const nets = numbering.replace(joinedPorts(cell.module.outputs).flatMap((port) => gathered(port, results)));
      const connections = joinedPorts(cell.module.inputs).map((port) => gathered(port, cell.inputs));
      return { ...cell, module: visit(cell.module), first: nets[0], width: nets.length, inputs: connections };
    });
    const sent = netsOf(module.outputs).map(numbering.moved);
    const result = {
      ...module,
      inputs,
      cells: placed.map((cell) => rewired(cell, cell.first, readsOf(cell).map(numbering.moved))),
      outputs: joinedPorts(module.outputs).map((port) => portOf(port, gathered(port, sent))),
      netCount: numbering.netCount,
    };
    return hasVectors(module) && module.cells.every(({ kind }) => kind === 'xor') ? joinedSums(result) : result;
  }

  return visit(top);
}
