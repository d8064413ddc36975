/** The paper's Fig. 3: padding and reordering, pre-additions, k x k products, post-additions. */
import { cyclotomicCosets } from '../../algebra/cosets.js';
import { range } from '../../algebra/integers.js';
import { chunks } from '../../algebra/lists.js';
import { additionPart } from '../../hardware/lowering.js';
import { definePart, vectorOf, type Part, type PortSpec, type Stage } from '../../hardware/part.js';
import { zeros } from '../../netlist/ir.js';
import type { BlockCyclicPlan } from '../../transforms/block-cyclic.js';
import type { CosetPlan } from '../../transforms/cfft.js';
import type { Transform } from '../../transforms/transform.js';
import { cosetVectors } from '../convolutions.js';
import { mvpName, type Layout } from './mvp.js';

export interface NetworkPlan extends BlockCyclicPlan, Layout {
  readonly cosets: readonly CosetPlan[];
  /** The transform's outputs in port order, each as a symbol of one of the paper's vectors y_t. */
  readonly results: readonly PortSpec[];
}

/** The largest cosets come first, so the symbols that a product does not need are at the end of its vectors. */
function placesOf(cosets: readonly (readonly number[])[]): number[] {
  const order = range(cosets.length).sort((a, b) => cosets[b].length - cosets[a].length);
  return cosets.map((_, at) => order.indexOf(at));
}

export function networkPlan(
  plan: BlockCyclicPlan,
  cosets: readonly CosetPlan[],
  { n, outputs }: Transform,
): NetworkPlan {
  const targets = cyclotomicCosets(n, outputs);
  const rowPlaces = placesOf(targets);
  const ports = new Map(
    targets.flatMap((members, row) =>
      members.map((member, t) => [
        member,
        vectorOf(`y${t}`, [rowPlaces[row]], `F[s 2^${t}] for each coset's leader s`)[0],
      ]),
    ),
  );
  const columnPlaces = placesOf(cosets.map(({ members }) => members));
  return { ...plan, cosets, rowPlaces, columnPlaces, results: outputs.map((index) => ports.get(index)!) };
}

const operandsOf = ({ matrices }: NetworkPlan, side: 'x' | 'y', places: readonly number[]): PortSpec[] =>
  matrices.flatMap((_, r) => vectorOf(`${mvpName(r)}_${side}`, places));

/** From the convolutions' outputs to the products' operands, product after product. */
export function preAdditions(plan: NetworkPlan, width: number): Stage {
  const { cosets, size, columnPlaces, pre } = plan;
  const u = range(size).flatMap((s) => vectorOf(`u${s}`, columnPlaces, `symbol ${s} of each coset`));
  const comment = `Pads each coset to ${size} symbols with zeros, and regroups them by position. It is only wires.`;
  const pad = definePart(
    { name: 'pad_reorder', named: true, comment, inputs: cosetVectors('v', cosets), outputs: u },
    width,
    (_, v) => {
      let next = 0;
      const members = cosets.map((coset) => v.slice(next, (next += coset.members.length)));
      return range(size).flatMap((s) => members.map((symbols) => symbols[s] ?? zeros(width)));
    },
  );
  const add = additionPart(
    {
      name: 'preadd',
      comment: `Pre-additions of the ${size}-point cyclic convolution, on vectors with a symbol for each coset.`,
      inputs: u,
      outputs: operandsOf(plan, 'x', columnPlaces),
    },
    pre,
    width,
  );
  return (assembly, v) => assembly.place('preadd', add, assembly.place('pad_reorder', pad, v));
}

/** From the products' results, product after product, to the transform's outputs. */
export function postAdditions(plan: NetworkPlan, width: number): Stage {
  const comment = `Post-additions of the ${plan.size}-point cyclic convolution, on vectors with a symbol for each coset.`;
  const spec = { name: 'postadd', comment, inputs: operandsOf(plan, 'y', plan.rowPlaces), outputs: plan.results };
  const add = additionPart(spec, plan.post, width);
  return (assembly, results) => assembly.place('postadd', add, results);
}

export function additionNetwork(plan: NetworkPlan, products: readonly Part[], width: number): Part {
  const spec = {
    name: 'addnet',
    comment:
      `The addition network (the paper's Fig. 3), on ${width} bit${width > 1 ? 's' : ''} of each symbol. v_s comes from coset s.\n` +
      'Every other vector has a symbol for each coset: the largest cosets first, and then by their leaders.',
    inputs: cosetVectors('v', plan.cosets),
    outputs: plan.results,
  };
  return definePart(spec, width, (assembly, v) => {
    const operands = chunks(preAdditions(plan, width)(assembly, v), plan.columns);
    return postAdditions(plan, width)(
      assembly,
      products.flatMap((part, r) => assembly.place(mvpName(r), part, operands[r])),
    );
  });
}
