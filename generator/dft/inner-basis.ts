/** Choosing the basis in which a datapath holds its symbols, and converting to and from it. */
import { hex } from '../algebra/integers.js';
import { lowest } from '../algebra/lists.js';
import { bitsPart } from '../hardware/lowering.js';
import type { Assembly, Part, Stage, Tally } from '../hardware/part.js';
import type { Claim, Netlist } from '../netlist/ir.js';
import { scoreOf } from '../optimiser/anneal.js';
import { lutPacker } from '../passes/remap.js';
import { searchBases } from '../transforms/basis-search.js';
import type { Bases } from '../transforms/bit-circuit.js';
import { SymbolBasis } from '../transforms/symbol-basis.js';
import { assemble, type TransformRequest } from './architecture.js';
import { tracked, type Search } from './search.js';

const unchanged: Stage = (_, inputs) => [...inputs];

const describe = ({ elements }: SymbolBasis): string => elements.map(hex).join(' ');

export function conversionPart(
  name: string,
  from: SymbolBasis,
  to: SymbolBasis,
  { cost }: Search,
  claim?: Claim,
): Part {
  const comment = `Rewrites a symbol from the basis ${describe(from)}\nto the basis ${describe(to)}.`;
  return bitsPart({ name, comment, claim, inputs: ['x'], outputs: ['y'] }, to.converter(from, cost.goal), to.field.m);
}

export function conversion(name: string, from: SymbolBasis, to: SymbolBasis, search: Search, claim?: Claim): Stage {
  if (from.equals(to)) return unchanged;
  const part = conversionPart(name, from, to, search, claim);
  return (assembly, symbols) => symbols.map((symbol, at) => assembly.place(`${name}_${at}`, part, [symbol])[0]);
}

/** Lines for a module's comment, on the ports that are not in the polynomial basis. */
export const basisRemarks = ({ from, to }: Bases): string =>
  Object.entries({ input: from, output: to })
    .filter(([, basis]) => !basis.equals(new SymbolBasis(basis.field)))
    .map(([side, basis]) => `\nThe bits of an ${side} stand for ${describe(basis)}.`)
    .join('');

export const chain =
  (...stages: Stage[]): Stage =>
  (assembly, inputs) =>
    stages.reduce((signals, stage) => stage(assembly, signals), [...inputs]);

/** A stage that works in the inner basis, between conversion modules of its own. */
export const inBases = (search: Search, { from, inner, to }: Bases, stage: Stage): Stage =>
  chain(conversion('to_inner', from, inner, search), stage, conversion('from_inner', inner, to, search));

export const basesFor = ({ source }: TransformRequest, inner: SymbolBasis): Bases => ({
  from: source,
  inner,
  to: new SymbolBasis(inner.field),
});

/** The share of the effort that packs a trial into LUTs. */
const LUT_TRIAL_SHARE = 1 / 200;

/** The size of an XOR network, and its depth where that matters. */
export function measureTrial({ cost, effort, draft }: Search, assembly: Assembly): { area: number; depth: number } {
  const gates = assembly.finish('trial', '');
  // Packing into LUTs takes some time even at no effort, which is too much for a draft.
  const packer =
    cost.lutInputs && !draft && effort > 0
      ? lutPacker({ size: cost.lutInputs, effort: effort * LUT_TRIAL_SHARE, levels: 'free', looped: false })
      : undefined;
  if (packer && cost.goal !== 'depth') return { area: packer.count(gates), depth: 1 };
  const netlist: Netlist = { top: packer?.pack(gates) ?? gates, reset: 'sync' };
  return { area: cost.area(netlist), depth: cost.goal === 'depth' ? cost.depth(netlist) : 1 };
}

/** The shares of the effort that a first trial gets, and a play-off between the best two. */
const [TRIAL, PLAY_OFF] = [1 / 40, 1 / 6];

export interface Plan<Structure> {
  readonly basis: SymbolBasis;
  readonly structure: Structure;
}

/** Builds each structure quickly, in the ports' bases and in the best that a search finds, and returns the winner. */
export function chooseBasis<Structure>(
  request: TransformRequest,
  structures: readonly Structure[],
  build: (request: TransformRequest, bases: Bases, structure: Structure) => Stage,
): Plan<Structure> {
  const { source, transform, cost, effort } = request;
  if (effort === 0) return { basis: source, structure: structures[0] };
  type Tried = Plan<Structure> & { tally: Tally; score: number };
  const trials = (task: string, share: number, plans: readonly Plan<Structure>[]): Tried[] =>
    tracked(request, task, plans, ({ basis, structure }) => {
      const quick = { ...request, effort: effort * share, onProgress: undefined };
      const assembly = assemble(request, build(quick, basesFor(request, basis), structure));
      const { area, depth } = measureTrial(request, assembly);
      const score = scoreOf(area, cost.goal === 'depth' ? depth : 0, cost.goal);
      return { basis, structure, tally: assembly.tally, score };
    });
  const best = (tried: readonly Tried[], count: number): Tried[] => lowest(tried, count, ({ score }) => score);

  const leaders = best(
    trials(
      'trying plans',
      TRIAL,
      structures.map((structure) => ({ basis: source, structure })),
    ),
    2,
  );
  const demand = {
    source,
    inputs: transform.inputs.length,
    outputs: transform.outputs.length,
    multiplications: leaders[0].tally.bySubfield,
  };
  const restarts = Math.ceil(Math.min(effort / 16, (effort * transform.inputs.length) / 2000));
  const bases = [...searchBases(transform.field, demand, restarts), new SymbolBasis(transform.field)].filter(
    (basis) => !basis.equals(source),
  );
  const tried = [
    ...leaders,
    ...trials(
      'trying bases',
      TRIAL,
      bases.flatMap((basis) => leaders.map(({ structure }) => ({ basis, structure }))),
    ),
  ];
  // Large blocks gain more from a longer search than small ones, which a quick trial does not show.
  const finalists = leaders.map(
    ({ structure }) =>
      best(
        tried.filter((plan) => plan.structure === structure),
        1,
      )[0],
  );
  return best(finalists.length > 1 ? trials('trying plans', PLAY_OFF, finalists) : finalists, 1)[0];
}
