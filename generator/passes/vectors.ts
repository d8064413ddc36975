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

/** A large design has millions of these, and `flat` is many times slower. */
function concatenated(signals: readonly Signal[]): Signal {
  const nets = new Array<Net>(signals.reduce((total, { length }) => total + length, 0));
  let next = 0;
  for (const signal of signals) for (let bit = 0; bit < signal.length; bit++) nets[next++] = signal[bit];
  return nets;
}

const gathered = ({ slots, slotBits }: Joined, signals: readonly Signal[]): Signal =>
  concatenated(slots.map((at) => (at === undefined ? zeros(slotBits) : signals[at])));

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
    this.nets = new Int32Array(netCount);
    for (let net = 0; net < netCount; net++) this.nets[net] = net;
  }

  /** Consecutive nets in place of these, and a new net for each constant among them. */
  replace(signal: Signal): Signal {
    const fresh = netsFrom(this.netCount, signal.length);
    this.netCount += signal.length;
    signal.forEach((net, bit) => net > 1 && (this.nets[net] = fresh[bit]));
    return fresh;
  }

  netOf(old: Net): Net {
    return this.nets[old];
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
  // For each net, the first of its vector. Every sum gets new nets, so there are at most twice as many.
  const vectorOf = new Int32Array(2 * module.netCount);
  for (const { nets } of module.inputs) for (const net of nets) vectorOf[net] = nets[0];
  const cells: Gate[] = [];
  for (const [, positions] of [...groupBy(range(levels.length), (at) => levels[at])].sort(([a], [b]) => a - b)) {
    const runs: Gate[][] = [];
    const open = new Map<string, Gate[]>();
    const firstRead = ({ operands }: Gate, side = 0): Net => numbering.netOf(operands[side][0]);
    for (const sum of positions.map((at) => module.cells[at] as Gate).sort((a, b) => firstRead(a) - firstRead(b))) {
      const [left, right] = [firstRead(sum), firstRead(sum, 1)];
      const keyAt = (offset: number): string =>
        `${vectorOf[left]} ${vectorOf[right]} ${left + offset} ${right + offset}`;
      const key = keyAt(0);
      const run = open.get(key) ?? runs[runs.push([]) - 1];
      open.delete(key);
      run.push(sum);
      if (vectorOf[left] !== vectorOf[right]) open.set(keyAt(sum.width), run);
    }
    for (const sums of runs) {
      const operands = [0, 1].map((side) => numbering.moved(concatenated(sums.map((sum) => sum.operands[side]))));
      const nets = numbering.replace(concatenated(sums.map(({ first, width }) => netsFrom(first, width))));
      vectorOf.fill(nets[0], nets[0], nets[0] + nets.length);
      const isNamed = sums.length > 1 && !sums[0].name.startsWith('sum');
      const name = isNamed ? `${sums[0].name}to${sums.at(-1)!.name.match(/\d+$/)}` : sums[0].name;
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
    const taken = netsOf(module.inputs);
    const inputs = hasVectors(module)
      ? joinedPorts(module.inputs).map((port) => portOf(port, numbering.replace(gathered(port, taken))))
      : module.inputs;
    const placed = withOutputNames(module).map((cell): Cell => {
      if (cell.kind !== 'instance' || !isChanged(cell)) return cell;
      const results = outputsOf(cell);
      const nets = numbering.replace(
        concatenated(joinedPorts(cell.module.outputs).map((port) => gathered(port, results))),
      );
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
