/** The bank of convolution modules: one instance for each coset, one definition for each distinct program. */
import { hex } from '../algebra/integers.js';
import { groupBy } from '../algebra/lists.js';
import { programPart } from '../hardware/lowering.js';
import { definePart, numbered, vectorOf, type Part, type PortSpec, type Stage } from '../hardware/part.js';
import { zeros, type Signal } from '../netlist/ir.js';
import { NOTHING, type Program } from '../optimiser/program.js';
import type { CosetPlan } from '../transforms/cfft.js';
import type { SymbolBasis } from '../transforms/symbol-basis.js';
import { tracked, type Search } from './search.js';

export interface CosetUnit {
  readonly name: string;
  readonly size: number;
  readonly part: Part;
}

type PlannedCoset = CosetPlan & { readonly program: Program };

export const cosetName = ({ members }: Pick<CosetPlan, 'members'>): string => `coset_${members[0]}`;

/** With `transposed`, the programs run from the basis's coordinates to the coset's outputs. */
export function cosetUnits(
  cosets: readonly PlannedCoset[],
  basis: SymbolBasis,
  search: Search,
  steps: number,
  transposed = false,
): CosetUnit[] {
  const groups = [...groupBy(cosets, ({ program }) => JSON.stringify(program)).values()];
  const parts = new Map<PlannedCoset, Part>();
  tracked(search, 'optimising convolutions', groups, (group) => {
    const { members, program, convolution } = group[0];
    const size = members.length;
    const formula = transposed ? 'y[t] = sum over s of g[s]^(2^t) x[s]' : 'y[s] = sum over t of g[s]^(2^t) x[t]';
    const comment = `${size}-point convolution: ${formula},\nwith g = ${convolution.basis.map(hex).join(' ')}.`;
    const spec = { name: `conv${size}`, comment, inputs: numbered('x', size), outputs: numbered('y', size) };
    const part = programPart(spec, program, basis, {
      goal: search.cost.goal,
      steps: (steps * group.length) / cosets.length,
    });
    for (const coset of group) parts.set(coset, part);
  });
  return cosets.map((coset) => ({ name: cosetName(coset), size: coset.members.length, part: parts.get(coset)! }));
}

/** Cuts a list of all the cosets' symbols into one list for each coset. */
export function byCoset(units: readonly CosetUnit[], symbols: readonly Signal[]): Signal[][] {
  let next = 0;
  return units.map(({ size }) => symbols.slice(next, (next += size)));
}

/** With no units, passes the symbols on. */
export const convolveAll =
  (units: readonly CosetUnit[]): Stage =>
  (assembly, symbols) =>
    units.length === 0
      ? [...symbols]
      : byCoset(units, symbols).flatMap((members, at) => assembly.place(units[at].name, units[at].part, members));

/** One name for each member of each coset, such as v_11_0. */
export const memberNames = (prefix: string, cosets: readonly Pick<CosetPlan, 'members'>[]): string[] =>
  cosets.flatMap(({ members }) => numbered(`${prefix}_${members[0]}_`, members.length));

/** One vector for each coset, named by its leader, such as v_11. */
export const cosetVectors = (prefix: string, cosets: readonly Pick<CosetPlan, 'members'>[]): PortSpec[] =>
  cosets.flatMap(({ members }) => vectorOf(`${prefix}_${members[0]}`, members.length));

export function reorderByCosets(cosets: readonly CosetPlan[], inputs: readonly number[], m: number): Stage {
  const comment = 'Reorders the input by cyclotomic cosets, with wires alone: symbol t of coset_s is f[s 2^t].';
  const spec = {
    name: 'reorder',
    named: true,
    comment,
    inputs: vectorOf('f', inputs.length, 'the input symbols, in port order'),
    outputs: cosetVectors('coset', cosets),
  };
  const part = definePart(spec, m, (_, f) =>
    cosets.flatMap(({ sources }) => sources.map((at) => (at === NOTHING ? zeros(m) : f[at]))),
  );
  return (assembly, symbols) => assembly.place('reorder', part, symbols);
}
