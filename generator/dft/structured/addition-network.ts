/** The paper's Fig. 3: padding and reordering, pre-additions, k x k products, post-additions. */
import { range } from '../../algebra/integers.js';
import { chunks } from '../../algebra/lists.js';
import { additionPart } from '../../hardware/lowering.js';
import { definePart, numbered, type Part, type Stage } from '../../hardware/part.js';
import { zeros } from '../../netlist/ir.js';
import type { BlockCyclicPlan } from '../../transforms/block-cyclic.js';
import type { CosetPlan } from '../../transforms/cfft.js';
import { memberNames } from '../convolutions.js';
import { mvpName } from './mvp.js';

export interface NetworkPlan extends BlockCyclicPlan {
  readonly cosets: readonly CosetPlan[];
  readonly outputs: readonly number[];
}

/** From the convolutions' outputs to the products' operands, product after product. */
export function preAdditions({ cosets, size, columns, matrices, pre }: NetworkPlan, width: number): Stage {
  const u = range(size).flatMap((s) => numbered(`u${s}_`, columns));
  const comment = `Pads each coset to ${size} symbols and regroups by position, with wires alone: u<s>_<j> is\nsymbol s of the j-th coset. Padding zeros have no port.`;
  const pad = definePart(
    { name: 'pad_reorder', named: true, comment, inputs: memberNames('v', cosets), outputs: u },
    width,
    (_, v) => {
      let next = 0;
      const members = cosets.map((coset) => v.slice(next, (next += coset.members.length)));
      return range(size).flatMap((s) => members.map((symbols) => symbols[s] ?? zeros(width)));
    },
  );
  const operands = matrices.flatMap((_, r) => numbered(`${mvpName(r)}_x`, columns));
  const add = additionPart(
    {
      name: 'preadd',
      comment: `Pre-additions of the ${size}-point cyclic convolution, on vectors.`,
      inputs: u,
      outputs: operands,
    },
    pre,
    width,
  );
  return (assembly, v) => assembly.place('preadd', add, assembly.place('pad_reorder', pad, v));
}

/** From the products' results, product after product, to the transform's outputs. */
export function postAdditions({ size, rows, matrices, post, outputs }: NetworkPlan, width: number): Stage {
  const inputs = matrices.flatMap((_, r) => numbered(`${mvpName(r)}_y`, rows));
  const comment = `Post-additions of the ${size}-point cyclic convolution: y<j> is F[j].`;
  const add = additionPart({ name: 'postadd', comment, inputs, outputs: numbered('y', outputs) }, post, width);
  return (assembly, results) => assembly.place('postadd', add, results);
}

export function additionNetwork(plan: NetworkPlan, products: readonly Part[], width: number): Part {
  const spec = {
    name: 'addnet',
    comment: `The structured addition network, on ${width === 1 ? 'one bit plane' : 'whole symbols'}.`,
    inputs: memberNames('v', plan.cosets),
    outputs: numbered('y', plan.outputs),
  };
  return definePart(spec, width, (assembly, v) => {
    const operands = chunks(preAdditions(plan, width)(assembly, v), plan.columns);
    return postAdditions(plan, width)(
      assembly,
      products.flatMap((part, r) => assembly.place(mvpName(r), part, operands[r])),
    );
  });
}
