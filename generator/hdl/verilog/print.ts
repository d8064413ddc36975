/** Netlist to Verilog-2001. */
import { widthOf } from '../../algebra/integers.js';
import { groupBy, maxOf } from '../../algebra/lists.js';
import { askedStyleOf, isActiveLow, isSynchronous, type Module, type Netlist } from '../../netlist/ir.js';
import { validate } from '../../netlist/validate.js';
import type { LutStyle } from '../../options/names.js';
import { interfaceAttributes, type PortAttribute } from '../buses.js';
import { formulaTree } from '../expressions.js';
import { Hierarchy } from '../hierarchy.js';
import { byChannel, resetPort, type PortInfo } from '../ports.js';
import type { Primitive } from '../primitives.js';
import { commented, type Printer } from '../printer.js';
import { render } from '../templates.js';
import { rangeOf, textOf } from './expressions.js';
import { joinLines, statementView } from './statements.js';

/** As Yosys and Vivado spell it, and as Synplify does. */
const KEEP_WHOLE = '(* keep_hierarchy = "yes", syn_hier = "hard" *)';

/** Ports are declared channel by channel. Where the port list has another order, it gives only their names. */
function portsView(module: Module, listed: readonly PortInfo[], attributes: readonly PortAttribute[]): object {
  const channels = [...groupBy(listed, ({ channel }) => channel)];
  const apart = !module.byChannel && channels.length > 1 && byChannel(listed).some((port, at) => port !== listed[at]);
  const last = channels.at(-1)?.[1].at(-1);
  const declarationOf = ({ direction, width, name }: PortInfo): string =>
    `${direction.padEnd(6)} wire ${rangeOf(width)}${name}`;
  const column = 2 + maxOf(listed.map((port) => (port.comment ? declarationOf(port).length : 0)));
  const lineOf = (port: PortInfo): string => {
    const text = `${declarationOf(port)}${apart ? ';' : port === last ? '' : ','}`;
    return [
      ...attributes.filter((each) => each.port === port.name).map(({ name, value }) => `(* ${name} = "${value}" *)`),
      port.comment ? `${text.padEnd(column)}// ${port.comment}` : text,
    ].join('\n  ');
  };
  return {
    list: apart && listed.map(({ name }) => name).join(',\n  '),
    channels: channels.map(([title = false, ports]) => ({ title, declarations: ports.map(lineOf).join('\n  ') })),
  };
}

function primitiveText({ name, cell, inputs }: Primitive): string {
  if (cell.kind === 'lut')
    return render('lut.v', { name, inputs, value: textOf(formulaTree(cell.formula, inputs)), attributes: KEEP_WHOLE });
  const { depth, width } = cell;
  const [data, address] = [width, widthOf(depth - 1)].map(rangeOf);
  return render('memory.v', { name, depth, width, style: askedStyleOf(cell) ?? false, last: depth - 1, data, address });
}

/** The text of each module in turn, the top first. */
function* moduleTexts(netlist: Netlist, lutStyle?: LutStyle): Generator<string> {
  const { top, reset } = netlist;
  const hierarchy = new Hierarchy(netlist, 'verilog', lutStyle);
  const port = resetPort(reset);
  const resetView = {
    event: isSynchronous(reset) ? '' : ` or ${isActiveLow(reset) ? 'negedge' : 'posedge'} ${port}`,
    active: `${isActiveLow(reset) ? '!' : ''}${port}`,
  };
  for (const module of hierarchy.modules.toReversed()) {
    const text = hierarchy.print(module, statementView, (statements, { name }) =>
      render('module.v', {
        name,
        attributes: module.staysWhole ? KEEP_WHOLE : false,
        comment: module.comment.split('\n'),
        ...portsView(module, hierarchy.portsOf(module), module === top ? interfaceAttributes(netlist) : []),
        statements: joinLines(statements),
        reset: resetView,
      }),
    );
    yield `${module === top ? '' : '\n'}${text}`;
  }
  for (const primitive of hierarchy.primitives.all) yield `\n${primitiveText(primitive)}`;
}

/** Throws a RangeError for a netlist that is malformed. */
export function printModules(netlist: Netlist): string {
  validate(netlist.top);
  return [...moduleTexts(netlist)].join('');
}

export const verilog: Printer = {
  extension: 'v',
  unit: 'Module',
  label: (name, width) => rangeOf(width) + name,
  bits: (low, width) => `[${low} +: ${width}]`,
  *file(header, netlist, { timescale, lutStyle }) {
    yield commented('//', header) + render('opening.v', { timescale: timescale ?? false });
    yield* moduleTexts(netlist, lutStyle);
    yield '\n`default_nettype wire\n';
  },
};
