/** Netlist to Verilog-2001. This folder decides names and expressions; templates/module.v.hbs lays them out. */
import { groupBy, maxOf, remember } from '../../algebra/lists.js';
import { isActiveLow, isSynchronous, type Module, type Netlist, type ResetStyle } from '../../netlist/ir.js';
import { validate } from '../../netlist/validate.js';
import { Body, type Definition, type Statement } from './body.js';
import { moduleNames } from '../module-names.js';
import { Namespace, rangeOf } from '../names.js';
import { byChannel, implicitPorts, portsOf, resetPort } from '../ports.js';
import { KEEP_WHOLE, Primitives } from './primitives.js';
import { render } from '../templates.js';

function definitionOf(module: Module, name: string, { top, reset }: Netlist): Definition {
  const scope = new Namespace();
  // A signal named like the top would hide it.
  if (module !== top || ![...top.inputs, ...top.outputs].some((port) => port.name === top.name)) scope.claim(top.name);
  const implicit = implicitPorts(module, reset).map((port) => scope.claim(port));
  const [inputs, outputs] = [module.inputs, module.outputs].map((ports) => ports.map((port) => scope.claim(port.name)));
  return { name, scope, implicit, inputs, outputs };
}

/** Ports are declared channel by channel. Where the port list has another order, it gives only their names. */
function portsView(module: Module, { implicit, inputs, outputs }: Definition, reset: ResetStyle): object {
  const names = [...implicit, ...inputs, ...outputs];
  const listed = portsOf({ top: { ...module, byChannel: false }, reset }).map(
    ({ direction, width, channel, comment }, at) => ({
      declaration: `${direction === 'input' ? 'input ' : direction} wire ${rangeOf(width)}${names[at]}`,
      channel,
      comment,
    }),
  );
  const channels = [...groupBy(listed, ({ channel }) => channel)];
  const apart = !module.byChannel && channels.length > 1 && byChannel(listed).some((port, at) => port !== listed[at]);
  const last = channels.at(-1)?.[1].at(-1);
  const column = 2 + maxOf(listed.map(({ declaration, comment }) => (comment ? declaration.length : 0)));
  const lineOf = (port: (typeof listed)[number]): string => {
    const text = `${port.declaration}${apart ? ';' : port === last ? '' : ','}`;
    return port.comment ? `${text.padEnd(column)}// ${port.comment}` : text;
  };
  return {
    list: apart && names.join(',\n  '),
    channels: channels.map(([title = false, ports]) => ({ title, declarations: ports.map(lineOf).join('\n  ') })),
  };
}

/** A template is slow for each item that it visits, so a run of plain lines is one item. */
function joinLines(statements: readonly Statement[]): Statement[] {
  const joined: Statement[] = [];
  for (const statement of statements) {
    const before = joined.at(-1)?.line;
    if (before && statement.line) joined[joined.length - 1] = { line: `${before};\n  ${statement.line}` };
    else joined.push(statement);
  }
  return joined;
}

/** The text of each module in turn, the top first. */
export function* moduleTexts(netlist: Netlist): Generator<string> {
  const { top, reset } = netlist;
  const taken = new Namespace();
  const names = moduleNames(top, taken);
  const primitives = new Primitives((wish) => taken.claim(`${top.name}_${wish}`));
  const port = resetPort(reset);
  const resetView = {
    event: isSynchronous(reset) ? '' : ` or ${isActiveLow(reset) ? 'negedge' : 'posedge'} ${port}`,
    active: `${isActiveLow(reset) ? '!' : ''}${port}`,
  };
  // A definition is dropped once its module is printed, after all that use it. That bounds the memory.
  const definitions = new Map<Module, Definition>();
  const define = (module: Module): Definition =>
    remember(definitions, module, () => definitionOf(module, names.get(module)!, netlist));
  for (const module of [...names.keys()].reverse()) {
    const view = {
      name: names.get(module),
      attributes: module.staysWhole ? KEEP_WHOLE : false,
      comment: module.comment.split('\n'),
      ...portsView(module, define(module), reset),
      statements: joinLines(new Body(module, define, primitives).statements),
      reset: resetView,
    };
    yield `${module === top ? '' : '\n'}${render('module.v', view)}`;
    definitions.delete(module);
  }
  for (const { text } of primitives.all) yield `\n${text}`;
}

/** Throws a RangeError for a netlist that is malformed. */
export function printModules(netlist: Netlist): string {
  validate(netlist.top);
  return [...moduleTexts(netlist)].join('');
}
