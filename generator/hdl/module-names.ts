/** The name that each module is printed under. The top's is the prefix of the others. */
import { sum } from '../algebra/integers.js';
import { distinct, groupBy, maxOf } from '../algebra/lists.js';
import { modulesOf, type Module, type Port } from '../netlist/ir.js';
import type { Namespace } from './names.js';
import { implicitPorts } from './ports.js';

/** Where a module is first used. */
interface Use {
  readonly instance: string;
  readonly parent: Module;
}

const dataBits = (ports: readonly Port[]): number =>
  sum(ports.map(({ name, nets }) => (name === 'advance' ? 0 : nets.length)));

const isClocked = (module: Module): boolean => implicitPorts(module, 'sync').length > 0;

/** How one form of a module differs from the others: it has stages, or some of its bits were not needed. */
function formOf(module: Module, forms: readonly Module[]): string {
  const [inputs, outputs] = (['inputs', 'outputs'] as const).map((side) => ({
    own: dataBits(module[side]),
    most: maxOf(forms.filter((form) => isClocked(form) === isClocked(module)).map((form) => dataBits(form[side]))),
  }));
  const staged = isClocked(module) && !forms.every(isClocked) ? '_staged' : '';
  if (outputs.own < outputs.most) return `${staged}_${outputs.own}out`;
  return inputs.own < inputs.most ? `${staged}_${inputs.own}in` : staged;
}

/** Modules of one name say how they differ: by their form, by the module that each is in, or by the instance that each is for. */
export function moduleNames(top: Module, taken: Namespace): Map<Module, string> {
  const inner = modulesOf(top).slice(0, -1);
  const uses = new Map<Module, Use>();
  for (const parent of [...inner, top]) {
    for (const cell of parent.cells)
      if (cell.kind === 'instance' && !uses.has(cell.module)) uses.set(cell.module, { instance: cell.name, parent });
  }
  const wishes = new Map<Module, string>();
  for (const forms of groupBy(inner, ({ name, comment }) => `${name} ${comment}`).values())
    for (const module of forms) wishes.set(module, module.name + formOf(module, forms));
  const rivals = groupBy(inner, (module) => wishes.get(module));

  const names = new Map([[top, top.name]]);
  // Parents come first, since a child may take their name.
  for (const module of inner.toReversed()) {
    const [wish, { instance, parent }] = [wishes.get(module)!, uses.get(module)!];
    const parents = rivals.get(wish)!.map((rival) => uses.get(rival)!.parent);
    const isAloneHere = parents.filter((other) => other === parent).length === 1;
    const own = isAloneHere ? wish : instance.includes(module.name) ? instance : `${wish}_for_${instance}`;
    names.set(module, taken.claim(`${distinct(parents).length > 1 ? names.get(parent) : top.name}_${own}`));
  }
  return new Map([...inner, top].map((module) => [module, names.get(module)!]));
}
