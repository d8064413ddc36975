/** Netlist to Verilog-2001. This file decides names and expressions; templates/module.v.hbs lays them out. */
import { groupBy } from '../algebra/lists.js';
import {
  modulesOf,
  netsFrom,
  ONE,
  outputsOf,
  readNets,
  type Gate,
  type Instance,
  type Module,
  type Netlist,
  type Register,
  type ResetStyle,
} from '../netlist/ir.js';
import { Namespace, NetNames, rangeOf } from './names.js';
import { implicitPorts } from './ports.js';
import { render } from './templates.js';

interface Definition {
  readonly name: string;
  /** The clock and the reset, where anything inside needs them. */
  readonly implicit: readonly string[];
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

/** The modules of a netlist, the top first. The top's name is the prefix of the others. */
export function printModules({ top, reset }: Netlist): string {
  const moduleNames = new Namespace();
  const definitions = new Map<Module, Definition>();
  const texts = modulesOf(top).map((module) => {
    const name = module === top ? top.name : moduleNames.claim(`${top.name}_${module.name}`);
    const scope = new Namespace();
    // A signal named like the top would hide it.
    if (module !== top || ![...top.inputs, ...top.outputs].some((port) => port.name === name)) scope.claim(top.name);
    const definition = {
      name,
      implicit: implicitPorts(module, reset).map((port) => scope.claim(port)),
      inputs: module.inputs.map((port) => scope.claim(port.name)),
      outputs: module.outputs.map((port) => scope.claim(port.name)),
    };
    definitions.set(module, definition);
    return render('module.v', moduleView(module, scope, definitions, reset));
  });
  return texts.reverse().join('\n');
}

const OPERATORS = { xor: '^', and: '&', or: '|' };

function gateExpression({ kind, operands }: Gate, nets: NetNames): string {
  const [a, b, c] = operands.map((operand) => nets.expression(operand));
  if (kind === 'mux') return `${a} ? ${b} : ${c}`;
  if (kind === 'wire' || kind === 'not') return kind === 'not' ? `~${a}` : a;
  return `${a} ${OPERATORS[kind]} ${b}`;
}

function moduleView(
  module: Module,
  scope: Namespace,
  definitions: ReadonlyMap<Module, Definition>,
  reset: ResetStyle,
): object {
  const own = definitions.get(module)!;
  const nets = new NetNames(module.netCount);
  const declare = (wish: string, first: number, width: number): { name: string; range: string } => {
    const name = scope.claim(wish);
    nets.declare(name, first, width);
    return { name, range: rangeOf(width) };
  };
  module.inputs.forEach((port, at) => nets.declare(own.inputs[at], port.nets[0], port.nets.length));

  const instanceView = (cell: Instance): object => {
    const child = definitions.get(cell.module)!;
    const name = scope.claim(cell.name);
    const wires = outputsOf(cell).map((signal, at) =>
      declare(`${name}_${child.outputs[at]}`, signal[0], signal.length),
    );
    const connections = [
      ...child.implicit.map((port) => ({ port, value: port })),
      ...child.inputs.map((port, at) => ({ port, value: nets.expression(cell.inputs[at]) })),
      ...child.outputs.map((port, at) => ({ port, value: wires[at].name })),
    ];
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
  const unread = netsFrom(0, module.netCount).filter((net) => !read[net] && nets.has(net));
  return {
    name: own.name,
    comment: module.comment.split('\n'),
    ports: [
      ...own.implicit.map((name) => ({ direction: 'input ', range: '', name })),
      ...module.inputs.map((port, at) => ({
        direction: 'input ',
        range: rangeOf(port.nets.length),
        name: own.inputs[at],
      })),
      ...module.outputs.map((port, at) => ({
        direction: 'output',
        range: rangeOf(port.nets.length),
        name: own.outputs[at],
      })),
    ],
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
