/** Netlist to VHDL-93 that is also VHDL-2008. */
import { widthOf } from '../../algebra/integers.js';
import { groupBy, maxOf } from '../../algebra/lists.js';
import { askedStyleOf, type Module, type Netlist } from '../../netlist/ir.js';
import type { LutStyle } from '../../options/names.js';
import { interfaceAttributes } from '../buses.js';
import { formulaTree } from '../expressions.js';
import { Hierarchy } from '../hierarchy.js';
import { Namespace } from '../names.js';
import { byChannel, type PortInfo } from '../ports.js';
import type { Primitive } from '../primitives.js';
import { commented, type Printer } from '../printer.js';
import { named } from '../syntax.js';
import { render } from '../templates.js';
import { Architecture } from './architecture.js';
import { rangeText, typeOf, Writer } from './expressions.js';

/** In the order of the Verilog's port list. A channel's title stands wherever the channel changes. */
function portLines(module: Module, given: readonly PortInfo[]): string {
  const grouped = byChannel(given);
  const ports = module.byChannel ? grouped : given;
  const hasTitles =
    groupBy(ports, ({ channel }) => channel).size > 1 && ports.every((port, at) => port === grouped[at]);
  const nameColumn = maxOf(ports.map(({ name }) => name.length));
  const declarations = ports.map(
    ({ name, direction, width }, at) =>
      `${name.padEnd(nameColumn)} : ${direction === 'input' ? 'in ' : 'out'} ${typeOf(width)}${at < ports.length - 1 ? ';' : ''}`,
  );
  const column = 1 + maxOf(declarations.map(({ length }, at) => (ports[at].comment ? length : 0)));
  return ports
    .flatMap(({ channel, comment }, at) => [
      ...(hasTitles && channel && channel !== ports[at - 1]?.channel ? [`-- ${channel}`] : []),
      comment ? `${declarations[at].padEnd(column)}-- ${comment}` : declarations[at],
    ])
    .join('\n    ');
}

function primitiveText({ name, cell, inputs }: Primitive): string {
  if (cell.kind === 'lut') {
    const scope = new Namespace('vhdl');
    const value = formulaTree(cell.formula, inputs);
    const { declarations, body } = new Architecture(
      [{ kind: 'assignment', name: 'value', value, declares: true }],
      scope,
      'sync',
    );
    return render('lut.vhd', { name, inputs, declarations, body });
  }
  const { depth, width } = cell;
  const bits = widthOf(depth - 1);
  const [writeIndex, readIndex] = ['write', 'read'].map((side) =>
    new Writer((wish) => wish).index(named(`${side}_address`, bits)),
  );
  const view = { name, depth, width, style: askedStyleOf(cell) ?? false, last: depth - 1, writeIndex, readIndex };
  return render('memory.vhd', { ...view, data: typeOf(width), address: typeOf(bits) });
}

/** An entity must come before its first use, so the top is last. */
function* entityTexts(netlist: Netlist, lutStyle?: LutStyle): Generator<string> {
  const hierarchy = new Hierarchy(netlist, 'vhdl', lutStyle);
  let printed = 0;
  for (const module of hierarchy.modules) {
    const text = hierarchy.print(
      module,
      (statement) => statement,
      (statements, { name, scope }) => {
        const { declarations, body } = new Architecture(statements, scope, netlist.reset);
        const attributes = module === netlist.top ? interfaceAttributes(netlist) : [];
        return render('entity.vhd', {
          name,
          comment: module.comment.split('\n'),
          ports: portLines(module, hierarchy.portsOf(module)),
          attributes: [...groupBy(attributes, (each) => each.name)].map(([name, uses]) => ({ name, uses })),
          staysWhole: module.staysWhole ?? false,
          declarations,
          body,
        });
      },
    );
    const { all } = hierarchy.primitives;
    for (const primitive of all.slice(printed)) yield `${primitiveText(primitive)}\n`;
    printed = all.length;
    yield module === netlist.top ? text : `${text}\n`;
  }
}

export const vhdl: Printer = {
  extension: 'vhd',
  unit: 'Entity',
  label: (name, width) => (width > 1 ? name + rangeText(0, width) : name),
  bits: (low, width) => (width > 1 ? `(${low} + ${width - 1} downto ${low})` : `(${low})`),
  *file(header, netlist, { lutStyle }) {
    yield commented('--', `${header}\nEach entity comes before its first use, so the top is at the end of this file.`);
    yield* entityTexts(netlist, lutStyle);
  },
};
