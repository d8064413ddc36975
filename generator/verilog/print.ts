/** Netlist to Verilog-2001. This file decides names and expressions; templates/module.v.hbs lays them out. */
import { groupBy, remember } from '../algebra/lists.js';
import {
  modulesOf,
  netsFrom,
  ONE,
  readNets,
  type Gate,
  type Instance,
  type Module,
  type Net,
  type Netlist,
  type Register,
  type ResetStyle,
} from '../netlist/ir.js';
import { Namespace, NetNames, rangeOf } from './names.js';
import { implicitPorts } from './ports.js';
import { render } from './templates.js';

interface Definition {
  readonly name: string;
  readonly scope: Namespace;
  readonly ports: readonly { direction: string; range: string; name: string; comma: string }[];
  /** The clock and the reset, where anything inside needs them. */
  readonly implicit: readonly string[];
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

/** The text of each module in turn, the top first. The top's name is the prefix of the others. */
export function* moduleTexts({ top, reset }: Netlist): Generator<string> {
  const modules = modulesOf(top);
  const moduleNames = new Namespace();
  const names = new Map(
    modules.map((module) => [module, module === top ? top.name : moduleNames.claim(`${top.name}_${module.name}`)]),
  );
  // A definition is dropped once its module is printed, after all that use it. That bounds the memory.
  const definitions = new Map<Module, Definition>();
  const define = (module: Module): Definition =>
    remember(definitions, module, () => {
      const scope = new Namespace();
      // A signal named like the top would hide it.
      if (module !== top || ![...top.inputs, ...top.outputs].some((port) => port.name === top.name))
        scope.claim(top.name);
      const implicit = implicitPorts(module, reset);
      const all = [...implicit.map((name) => ({ name, nets: [ONE] })), ...module.inputs, ...module.outputs];
      const firstOutput = all.length - module.outputs.length;
      const ports = all.map(({ name, nets }, at) => ({
        direction: at < firstOutput ? 'input ' : 'output',
        range: rangeOf(nets.length),
        name: scope.claim(name),
        comma: at < all.length - 1 ? ',' : '',
      }));
      const [inputs, outputs] = [ports.slice(implicit.length, firstOutput), ports.slice(firstOutput)].map((some) =>
        some.map(({ name }) => name),
      );
      return { name: names.get(module)!, scope, ports, implicit, inputs, outputs };
    });
  for (const module of modules.toReversed()) {
    yield `${module === top ? '' : '\n'}${render('module.v', moduleView(module, define, reset))}`;
    definitions.delete(module);
  }
}

export const printModules = (netlist: Netlist): string => [...moduleTexts(netlist)].join('');

const OPERATORS = { xor: '^', and: '&', or: '|' };

function gateExpression({ kind, operands }: Gate, nets: NetNames): string {
  const [a, b, c] = operands.map((operand) => nets.expression(operand));
  if (kind === 'mux') return `${a} ? ${b} : ${c}`;
  if (kind === 'wire' || kind === 'not') return kind === 'not' ? `~${a}` : a;
  return `${a} ${OPERATORS[kind]} ${b}`;
}

function moduleView(module: Module, define: (module: Module) => Definition, reset: ResetStyle): object {
  const own = define(module);
  const { scope } = own;
  const nets = new NetNames(module.netCount);
  const declare = (wish: string, first: number, width: number): { name: string; range: string } => {
    const name = scope.claim(wish);
    nets.declare(name, first, width);
    return { name, range: rangeOf(width) };
  };
  module.inputs.forEach((port, at) => nets.declare(own.inputs[at], port.nets[0], port.nets.length));

  const instanceView = (cell: Instance): object => {
    const child = define(cell.module);
    const name = scope.claim(cell.name);
    let next = cell.first;
    const wires = cell.module.outputs.map(({ nets: { length } }, at) =>
      declare(`${name}_${child.outputs[at]}`, (next += length) - length, length),
    );
    const values = [
      ...child.implicit,
      ...cell.inputs.map((signal) => nets.expression(signal)),
      ...wires.map((wire) => wire.name),
    ];
    const connections = child.ports.map(({ name: port, comma }, at) => ({ port, value: values[at], comma }));
    return { instance: { module: child.name, name, wires, connections } };
  };

  // Registers and wires may be read before they are driven, so they are declared first and driven last.
  const registers = module.cells.filter((cell): cell is Register => cell.kind === 'register');
  const wires = module.cells.filter((cell): cell is Gate => cell.kind === 'wire');
  const declarations = [...registers, ...wires].map((cell) => ({
    type: cell.kind === 'register' ? 'reg' : 'wire',
    ...declare(cell.name, cell.first, cell.width),
  }));
  const body = module.cells.flatMap((cell) => {
    if (cell.kind === 'register' || cell.kind === 'wire') return [];
    if (cell.kind === 'instance') return [instanceView(cell)];
    return [{ instance: false, value: gateExpression(cell, nets), ...declare(cell.name, cell.first, cell.width) }];
  });
  const nameOf = ({ first, width }: Register | Gate): string => nets.expression(netsFrom(first, width));
  const read = readNets(module);
  const unread: Net[] = [];
  for (let net = read.indexOf(0); net >= 0; net = read.indexOf(0, net + 1)) if (nets.has(net)) unread.push(net);
  return {
    name: own.name,
    comment: module.comment.split('\n'),
    ports: own.ports,
    declarations,
    body,
    asyncReset: reset === 'async-low',
    processes: [...groupBy(registers, (cell) => `${cell.enable} ${cell.reset}`).values()].map((group) => ({
      reset: group[0].reset,
      enable: group[0].enable !== ONE && nets.expression([group[0].enable]),
      loads: group.map((cell) => ({ name: nameOf(cell), width: cell.width, value: nets.expression(cell.data) })),
    })),
    assignments: [
      ...wires.map((cell) => ({ name: nameOf(cell), value: gateExpression(cell, nets) })),
      ...module.outputs.map((port, at) => ({ name: own.outputs[at], value: nets.expression(port.nets) })),
    ],
    unused: unread.length > 0 && {
      name: scope.claim('unused_bits'),
      range: rangeOf(unread.length),
      value: nets.expression(unread),
    },
  };
}
