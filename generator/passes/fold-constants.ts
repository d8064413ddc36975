import { remember } from '../algebra/lists.js';
import { Builder, type Forward } from '../netlist/builder.js';
import {
  isConstant,
  isWordCell,
  modulesOf,
  ONE,
  zeros,
  type Cell,
  type Module,
  type Net,
  type Signal,
} from '../netlist/ir.js';

/** Carries constants into the instances that they feed, which then get definitions of their own with fewer gates. */
export function foldConstants(top: Module): Module {
  const takesConstant = (cell: Cell): boolean =>
    cell.kind === 'instance' && cell.inputs.some((signal) => signal.some(isConstant));
  if (!modulesOf(top).some(({ cells }) => cells.some(takesConstant))) return top;
  const versions = new Map<Module, Map<string, Module>>();

  function specialise(module: Module, given: readonly Signal[]): Module {
    const key = given.map((signal) => signal.map((net) => (isConstant(net) ? net : '-')).join('')).join();
    return remember(
      remember(versions, module, () => new Map()),
      key,
      () => rebuilt(module, given),
    );
  }

  function rebuilt(module: Module, given: readonly Signal[]): Module {
    const builder = new Builder();
    const nets = [...zeros(module.netCount)].with(ONE, ONE);
    const moved = (signal: Signal): Signal => signal.map((net) => nets[net]);
    const tied: (readonly [number, Net])[] = [...(module.claim?.tied ?? [])];
    module.inputs.forEach((port, at) => {
      const open = given[at].filter((net) => !isConstant(net)).length;
      const origins = port.origins?.filter((_, bit) => !isConstant(given[at][bit]));
      port.origins?.forEach((origin, bit) => isConstant(given[at][bit]) && tied.push([origin, given[at][bit]]));
      const element = open === port.nets.length ? port.element : undefined;
      let next = open > 0 ? builder.input(port.name, open, { origins, comment: port.comment, element })[0] : 0;
      port.nets.forEach((net, bit) => (nets[net] = isConstant(given[at][bit]) ? given[at][bit] : next++));
    });
    const loops: (() => void)[] = [];
    const later = ({ value, drive }: Forward, source: Signal): Signal => {
      loops.push(() => drive(moved(source)));
      return value;
    };
    const copy = (cell: Cell): Signal => {
      if (isWordCell(cell)) return builder.word({ ...cell, operands: cell.operands.map(moved) });
      const { kind, name, width } = cell;
      if (kind === 'instance') {
        const inputs = cell.inputs.map(moved);
        const child = specialise(cell.module, inputs);
        const open = inputs
          .map((signal) => signal.filter((net) => !isConstant(net)))
          .filter(({ length }) => length > 0);
        const inner = child.outputs.flatMap((port) => port.nets);
        return builder
          .instance(name, child, open)
          .flat()
          .map((net, at) => (isConstant(inner[at]) ? inner[at] : net));
      }
      if (kind === 'register') {
        const { reset, resetValue, control, comment } = cell;
        return later(
          builder.state(name, width, { enable: nets[cell.enable], reset, resetValue, control, comment }),
          cell.data,
        );
      }
      if (kind === 'wire') return later(builder.wire(name, width), cell.operands[0]);
      const [a, b, c] = cell.operands.map(moved);
      return kind === 'not'
        ? builder.not(name, a)
        : kind === 'mux'
          ? builder.mux(name, a[0], b, c)
          : builder[kind](name, a, b);
    };
    for (const cell of module.cells) copy(cell).forEach((net, bit) => (nets[cell.first + bit] = net));
    for (const close of loops) close();
    for (const { name, nets: old, origins, comment, element } of module.outputs)
      builder.output(name, moved(old), { origins, comment, element });
    return {
      ...module,
      ...builder.finish(module.name, module.comment),
      claim: module.claim && { ...module.claim, tied },
    };
  }

  return rebuilt(
    top,
    top.inputs.map((port) => port.nets),
  );
}
