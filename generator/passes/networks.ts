/** Finding the XOR networks in a module, and putting others in their place. */
import { range } from '../algebra/integers.js';
import { distinct, groupBy, remember } from '../algebra/lists.js';
import { driversOf, isConstant, netsFrom, ONE, readsOf, rewired, ZERO } from '../netlist/ir.js';
import type { Cell, Formula, Lut, Module, Net, Signal } from '../netlist/ir.js';
import type { SumNetwork } from '../optimiser/sum-walk.js';

/** XOR gates that are joined to each other. Those of the same shape, such as the bit planes of a word, share a key. */
export interface Network extends SumNetwork {
  readonly key: string;
  /** For each input, its net, or the two nets of an AND that nothing else reads. */
  readonly sources: readonly Signal[];
  /** The nets of its gates, and of those among them that are read from outside. */
  readonly gates: Signal;
  readonly results: Signal;
}

/** With `takesAnds`, an AND that only one XOR reads becomes part of that XOR's network. */
export function networksOf(module: Module, takesAnds: boolean): Network[] {
  const { cells, outputs, netCount } = module;
  const drivers = driversOf(module);
  const kindOf = (net: Net): string | undefined => cells[drivers[net]]?.kind;
  const operandsAt = (net: Net): Net[] =>
    readsOf(cells[drivers[net]]).map((signal) => signal[net - cells[drivers[net]].first]);
  const isSum = (net: Net): boolean =>
    kindOf(net) === 'xor' && !operandsAt(net).some(isConstant) && operandsAt(net)[0] !== operandsAt(net)[1];
  const sums = cells.flatMap((cell) => (cell.kind === 'xor' ? netsFrom(cell.first, cell.width).filter(isSum) : []));

  const reads = new Int32Array(netCount);
  for (const signal of [...cells.flatMap(readsOf), ...outputs.map(({ nets }) => nets)])
    for (const net of signal) reads[net]++;
  const isProduct = (net: Net): boolean => takesAnds && kindOf(net) === 'and' && reads[net] === 1;

  // A search may make any sum read any input. That could close a loop, unless all the sums have the same depth in other
  // cells.
  const ranks = new Int32Array(netCount);
  const summing = new Set(sums);
  for (const cell of cells) {
    if (cell.kind === 'register' || cell.kind === 'memory') continue;
    const latest =
      cell.kind === 'xor'
        ? 0
        : readsOf(cell).reduce((most, signal) => signal.reduce((rank, net) => Math.max(rank, ranks[net]), most), 0);
    for (let net = cell.first; net < cell.first + cell.width; net++) {
      ranks[net] =
        cell.kind === 'xor'
          ? Math.max(...operandsAt(net).map((operand) => ranks[operand])) + Number(!summing.has(net))
          : latest + 1;
    }
  }
  const leaders = Int32Array.from(range(netCount));
  const leaderOf = (start: Net): Net => {
    let net = start;
    while (leaders[net] !== net) net = leaders[net] = leaders[leaders[net]];
    return net;
  };
  const firstReaders = new Map<string, Net>();
  for (const net of sums) {
    for (const operand of operandsAt(net)) {
      const other =
        summing.has(operand) && ranks[operand] === ranks[net]
          ? operand
          : remember(firstReaders, `${operand} ${ranks[net]}`, () => net);
      leaders[leaderOf(net)] = leaderOf(other);
    }
  }

  return [...groupBy(sums, leaderOf).values()].map((gates) => {
    const own = new Set(gates);
    const inputs = distinct(gates.flatMap(operandsAt).filter((net) => !own.has(net)));
    const numbers = new Map([...inputs, ...gates].map((net, at) => [net, at]));
    const inside = groupBy(gates.flatMap(operandsAt), (net) => net);
    const results = gates.filter((net) => reads[net] > (inside.get(net)?.length ?? 0));
    const sources = inputs.map((net) => (isProduct(net) ? operandsAt(net) : [net]));
    const network = {
      pins: sources.map(({ length }) => length),
      sums: gates.map((net) => operandsAt(net).map((operand) => numbers.get(operand)!)),
      outputs: results.map((net) => numbers.get(net)!),
    };
    return { ...network, key: JSON.stringify(network), sources, gates, results };
  });
}

function balanced(terms: readonly Formula[]): Formula {
  const half = terms.length >> 1;
  return half === 0 ? terms[0] : ['xor', balanced(terms.slice(0, half)), balanced(terms.slice(half))];
}

/** Each sum becomes a `lut` cell, or with `asGates` an XOR gate. What is then unread is left for `prune`. */
export function replaceNetworks(
  module: Module,
  replacements: readonly (readonly [Network, SumNetwork])[],
  asGates: boolean,
): Module {
  let { netCount } = module;
  const added: Cell[] = [];
  const renamed = new Map<Net, Net>();
  const drivers = driversOf(module);
  const outputBits = new Map(
    module.outputs.flatMap(({ name, nets }) => nets.map((net, bit) => [net, { name, bit, width: nets.length }])),
  );
  // A result is named for its output port, or else for the word that it is a bit of.
  const nameOf = (net: Net): Pick<Lut, 'name' | 'word'> | undefined => {
    const { name, first, width } = module.cells[drivers[net]];
    const word = outputBits.get(net) ?? { name, bit: net - first, width };
    return word.width > 1 && !asGates ? { name: `${word.name}_bit${word.bit}`, word } : undefined;
  };
  for (const [{ sources, results }, { sums, outputs }] of replacements) {
    const values = [...sources];
    const resultOf = new Map(outputs.map((value, at) => [value, results[at]]));
    const place = (terms: readonly Signal[], result?: Net): Net => {
      const nets = terms.flat();
      if (nets.length === 1) return nets[0];
      let next = 0;
      const formula = balanced(terms.map(({ length }): Formula => (length === 1 ? next++ : ['and', next++, next++])));
      const name = (result !== undefined && nameOf(result)) || { name: `sum${added.length}` };
      const cell = { ...name, first: netCount, width: 1, operands: nets.map((net) => [net]) };
      added.push(asGates ? { ...cell, kind: 'xor' } : { ...cell, kind: 'lut', formula });
      return netCount++;
    };
    for (const terms of sums)
      values.push([
        place(
          terms.map((term) => values[term]),
          resultOf.get(values.length),
        ),
      ]);
    results.forEach((net, at) => renamed.set(net, place([values[outputs[at]]], net)));
  }
  const current = (net: Net): Net => (renamed.has(net) ? current(renamed.get(net)!) : net);
  const moved = (signal: Signal): Signal => signal.map(current);

  // A gate that was replaced may be one bit of a wider cell, so it is only cut loose here.
  const replaced = new Set(replacements.flatMap(([{ gates }]) => gates));
  const cells = [...module.cells, ...added].map((cell) => {
    const loosened = (signal: Signal): Signal =>
      signal.map((net, bit) => (replaced.has(cell.first + bit) ? ZERO : net));
    return rewired(
      cell,
      cell.first,
      readsOf(cell).map((signal) => moved(cell.kind === 'xor' ? loosened(signal) : signal)),
    );
  });
  return inOrder({
    ...module,
    cells,
    netCount,
    outputs: module.outputs.map((port) => ({ ...port, nets: moved(port.nets) })),
  });
}

/** Each cell after those that it must follow, and otherwise as they were. */
function inOrder(module: Module): Module {
  const drivers = driversOf(module);
  const placed = new Set<number>([-1]);
  const cells: Cell[] = [];
  const place = (position: number): void => {
    if (placed.has(position)) return;
    placed.add(position);
    const cell = module.cells[position];
    const needs = cell.kind === 'register' ? [[cell.enable]] : cell.kind === 'wire' ? [] : readsOf(cell);
    for (const signal of needs) for (const net of signal) place(drivers[net]);
    cells.push(cell);
  };
  module.cells.forEach((_, position) => place(position));
  return { ...module, cells };
}

/** The module with other modules in its instances, or with their cells in its own where `dissolve` says so. */
export function withChildren(
  module: Module,
  childOf: (module: Module) => Module,
  dissolve: (child: Module) => boolean = () => false,
): Module {
  let { netCount } = module;
  const renamed = new Map<Net, Net>();
  const cells = module.cells.flatMap((cell): Cell[] => {
    if (cell.kind !== 'instance') return [cell];
    const child = childOf(cell.module);
    if (!dissolve(cell.module)) return [{ ...cell, module: child }];
    const nets = netsFrom(netCount, child.netCount);
    netCount += child.netCount;
    nets.splice(0, 2, ZERO, ONE);
    child.inputs.forEach((port, at) => port.nets.forEach((net, bit) => (nets[net] = cell.inputs[at][bit])));
    child.outputs.flatMap((port) => port.nets).forEach((net, bit) => renamed.set(cell.first + bit, nets[net]));
    return child.cells.map((inner) =>
      rewired(
        inner,
        nets[inner.first],
        readsOf(inner).map((signal) => signal.map((net) => nets[net])),
      ),
    );
  });
  if (renamed.size === 0) return { ...module, netCount, cells };
  const current = (net: Net): Net => (renamed.has(net) ? current(renamed.get(net)!) : net);
  return {
    ...module,
    netCount,
    cells: cells.map((cell) =>
      rewired(
        cell,
        cell.first,
        readsOf(cell).map((signal) => signal.map(current)),
      ),
    ),
    outputs: module.outputs.map((port) => ({ ...port, nets: port.nets.map(current) })),
  };
}
