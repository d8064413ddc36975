/** The modules of a netlist, with their names and those of their ports, ready for a printer. */
import { remember } from '../algebra/lists.js';
import type { Module, Netlist } from '../netlist/ir.js';
import type { Language, LutStyle } from '../options/names.js';
import { Body, type Definition } from './body.js';
import { moduleNames } from './module-names.js';
import { Namespace } from './names.js';
import { implicitPorts, portsOf, type PortInfo } from './ports.js';
import { Primitives } from './primitives.js';
import type { Statement } from './syntax.js';

export class Hierarchy {
  /** Each comes after those that it instantiates, so the top is last. */
  readonly modules: readonly Module[];
  /** Those that the bodies so far have used. */
  readonly primitives: Primitives;
  private readonly names: Map<Module, string>;
  private readonly definitions = new Map<Module, Definition>();

  constructor(
    private readonly netlist: Netlist,
    private readonly language: Language,
    private readonly lutStyle: LutStyle = 'modules',
  ) {
    const taken = new Namespace(language);
    this.names = moduleNames(netlist.top, taken);
    this.modules = [...this.names.keys()];
    this.primitives = new Primitives((wish) => taken.claim(`${netlist.top.name}_${wish}`));
  }

  readonly define = (module: Module): Definition =>
    remember(this.definitions, module, () => {
      const { top, reset } = this.netlist;
      const scope = new Namespace(this.language);
      // A signal named like the top would hide it.
      if (module !== top || ![...top.inputs, ...top.outputs].some((port) => port.name === top.name))
        scope.claim(top.name);
      const implicit = implicitPorts(module, reset).map((port) => scope.claim(port));
      const [inputs, outputs] = [module.inputs, module.outputs].map((ports) =>
        ports.map((port) => scope.claim(port.name)),
      );
      return { name: this.names.get(module)!, scope, implicit, inputs, outputs };
    });

  /** Under the names that they are printed with, the inputs first. */
  portsOf(module: Module): PortInfo[] {
    const { implicit, inputs, outputs } = this.define(module);
    const names = [...implicit, ...inputs, ...outputs];
    const ports = portsOf({ ...this.netlist, top: { ...module, byChannel: false } });
    return ports.map((port, at) => ({ ...port, name: names[at] }));
  }

  /** Asked once for each module. `finish` may claim more names, and after it they are dropped, which bounds the memory. */
  print<Written>(
    module: Module,
    write: (statement: Statement) => Written,
    finish: (statements: Written[], definition: Definition) => string,
  ): string {
    const { statements } = new Body(module, this.define, this.primitives, this.lutStyle, write);
    const text = finish(statements, this.define(module));
    this.definitions.delete(module);
    return text;
  }
}
