/** Choosing the basis in which a datapath holds its symbols, and converting to and from it. */
import { lowest, minBy } from '../algebra/lists.js';
import { countCells, logicDepth } from '../netlist/count.js';
import type { Netlist } from '../netlist/ir.js';
import { scoreOf } from '../optimiser/anneal.js';
import { searchBasis } from '../transforms/basis-search.js';
import { SymbolBasis } from '../transforms/symbol-basis.js';
import { assemble, tracked, type Context, type Search } from './context.js';
import { matrixPart } from './lowering.js';
import { hex, type Stage, type Tally } from './part.js';

const unchanged: Stage = (_, inputs) => [...inputs];

function conversion(name: string, from: SymbolBasis, to: SymbolBasis, { goal, effort }: Search): Stage {
  if (from.equals(to)) return unchanged;
  const describe = ({ elements }: SymbolBasis): string => elements.map(hex).join(' ');
  const comment = `Rewrites a symbol from the basis ${describe(from)}\nto the basis ${describe(to)}.`;
  const part = matrixPart({ name, comment, inputs: ['x'], outputs: ['y'] }, to.conversionFrom(from), to.field.m, {
    goal,
    steps: 50 * effort,
  });
  return (assembly, symbols) => symbols.map((symbol, at) => assembly.place(`${name}_${at}`, part, [symbol])[0]);
}

export const intoBasis = (context: Context, inner: SymbolBasis): Stage =>
  conversion('to_inner', context.source, inner, context);

export const outOfBasis = (context: Context, inner: SymbolBasis): Stage =>
  conversion('from_inner', inner, new SymbolBasis(inner.field), context);

export const chain =
  (...stages: Stage[]): Stage =>
  (assembly, inputs) =>
    stages.reduce((signals, stage) => stage(assembly, signals), [...inputs]);

export const inBasis = (context: Context, inner: SymbolBasis, stage: Stage): Stage =>
  chain(intoBasis(context, inner), stage, outOfBasis(context, inner));

/** The share of the effort that one trial gets. */
const TRIAL_SHARE = 1 / 40;

/** Builds each variant quickly, in the ports' bases and in the best one a search finds, and returns the winner. */
export function chooseBasis<Variant>(
  context: Context,
  variants: readonly Variant[],
  build: (context: Context, basis: SymbolBasis, variant: Variant) => Stage,
): { basis: SymbolBasis; variant: Variant } {
  const { source, transform, goal, effort } = context;
  if (effort === 0) return { basis: source, variant: variants[0] };
  const quick = { ...context, effort: effort * TRIAL_SHARE, onProgress: undefined };
  const trial = (
    basis: SymbolBasis,
    variant: Variant,
  ): { basis: SymbolBasis; variant: Variant; tally: Tally; score: number } => {
    const assembly = assemble(context, inBasis(quick, basis, build(quick, basis, variant)));
    const netlist: Netlist = { top: assembly.finish('trial', ''), reset: 'sync' };
    const score = scoreOf(countCells(netlist).xor2, goal === 'depth' ? logicDepth(netlist) : 0, goal);
    return { basis, variant, tally: assembly.tally, score };
  };
  const leaders = lowest(
    tracked(context, 'trying plans', variants, (variant) => trial(source, variant)),
    2,
    ({ score }) => score,
  );
  const demand = {
    source,
    inputs: transform.inputs.length,
    outputs: transform.outputs.length,
    multiplications: leaders[0].tally.bySubfield,
  };
  const restarts = Math.ceil(Math.min(effort / 25, (effort * transform.inputs.length) / 2000));
  const bases = [searchBasis(transform.field, demand, restarts), new SymbolBasis(transform.field)].filter(
    (basis) => !basis.equals(source),
  );
  const others = tracked(context, 'trying bases', bases, (basis) =>
    leaders.map(({ variant }) => trial(basis, variant)),
  );
  return minBy([leaders[0], ...others.flat()], ({ score }) => score);
}
