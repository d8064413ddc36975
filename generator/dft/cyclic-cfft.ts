/** The modules of a CFFT with the block-cyclic network. */
import { hex, range } from '../algebra/integers.js';
import { inTurns } from '../algebra/lists.js';
import { additionPart, circuitPart, programPart } from '../hardware/lowering.js';
import { numbered, type Stage } from '../hardware/part.js';
import type { Budget } from '../transforms/bit-circuit.js';
import { convolutionSteps, cosetsOf, type CyclicCircuit } from '../transforms/cyclic-cfft.js';
import type { SymbolBasis } from '../transforms/symbol-basis.js';
import type { Transform } from '../transforms/transform.js';
import { cosetName, reorderByCosets } from './convolutions.js';
import { mvpName } from './structured/mvp.js';

/** The budget is for a convolution that is too large to have been optimised bit by bit. */
export function cyclicStage(
  transform: Transform,
  basis: SymbolBasis,
  found: CyclicCircuit,
  { goal, steps }: Budget,
): Stage {
  const { field, inputs, outputs } = transform;
  const cosets = cosetsOf(transform, found.convolutions);
  const products = found.additions.inputs / cosets.length;
  const parts = new Map(
    found.convolutions.map(({ program, circuit, basis: normal }) => {
      const { length: size } = normal;
      const comment = `${size}-point convolution on the normal basis of ${hex(normal[0])}, and the sums of its outputs\nthat the products take.`;
      const spec = { name: `conv${size}`, comment, inputs: numbered('x', size), outputs: numbered('y', products) };
      const budget = { goal, steps: convolutionSteps(transform, size, steps) };
      return [size, circuit ? circuitPart(spec, circuit, basis) : programPart(spec, program, basis, budget)];
    }),
  );
  const spec = {
    name: 'addnet',
    comment: 'The block-cyclic addition network from its products on, optimised as a whole.',
    inputs: range(products).flatMap((r) => numbered(`${mvpName(r)}_x`, cosets.length)),
    outputs: numbered('y', outputs),
  };
  const network = additionPart(spec, found.additions, field.m);
  const reorder = reorderByCosets(cosets, inputs, field.m);
  return (assembly, symbols) => {
    const members = reorder(assembly, symbols);
    const operands = cosets.map((coset) =>
      assembly.place(cosetName(coset), parts.get(coset.members.length)!, members.splice(0, coset.members.length)),
    );
    return assembly.place('addnet', network, inTurns(operands));
  };
}
