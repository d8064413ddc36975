/** The linear blocks of Reed-Solomon circuits. Each states what it computes, for `prove`. */
import { mod } from '../algebra/integers.js';
import type { Brief } from '../dft/architecture.js';
import { bestBlock } from '../dft/best-block.js';
import type { TransformArchitecture } from '../dft/index.js';
import { stepPool } from '../dft/search.js';
import { multiplierPart } from '../hardware/lowering.js';
import { definePart, numbered, type Part } from '../hardware/part.js';
import type { Claim } from '../netlist/ir.js';
import { SymbolBasis } from '../transforms/symbol-basis.js';

/** The brief's transform as one module, by the smallest of the allowed architectures. */
export function evaluationPart(
  name: string,
  comment: string,
  brief: Brief,
  allowed: readonly TransformArchitecture[],
): { part: Part; arch: TransformArchitecture } {
  const { field, inputs, outputs } = brief.transform;
  const { arch, stage, tally } = bestBlock(brief, allowed);
  const claim: Claim = {
    kind: 'evaluation',
    degrees: inputs,
    points: outputs,
    dual: !brief.source.equals(new SymbolBasis(field)),
  };
  const spec = { name, comment, claim, inputs: numbered('x', inputs.length), outputs: numbered('y', outputs.length) };
  return { arch, part: { ...definePart(spec, field.m, stage), tally } };
}

/** The multipliers of a loop, by these powers of the kernel. */
export function stepParts(brief: Brief, exponents: readonly number[]): Part[] {
  const { field, kernel, n } = brief.transform;
  // No register can go inside the loop, so in a pipelined design its multiplier must be shallow.
  const budget = {
    goal: brief.pipelined ? 'depth' : brief.cost.goal,
    steps: stepPool(brief, exponents.length * field.m) / exponents.length,
  };
  const polynomial = new SymbolBasis(field);
  return exponents.map((exponent) =>
    multiplierPart(field.power(kernel, exponent), polynomial, budget, { kind: 'scaling', exponent: mod(exponent, n) }),
  );
}
