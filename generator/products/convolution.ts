/** A cyclic convolution of whole vectors: two transforms, n multipliers and an inverse. */
import { range } from '../algebra/integers.js';
import { unfolded, type Datapath, type TransformRequest } from '../dft/architecture.js';
import { keptFor, searchRanks } from '../dft/prime-factor.js';
import { rankStage } from '../dft/ranks.js';
import { Assembly, Tally, type Part, type Stage } from '../hardware/part.js';
import { Sequencer } from '../hardware/sequencer.js';
import type { Signal } from '../netlist/ir.js';
import { SymbolBasis } from '../transforms/symbol-basis.js';
import type { Transform } from '../transforms/transform.js';
import { generalMultiplier } from './multiplier.js';

export interface TransformPair {
  readonly forward: Transform;
  readonly inverse: Transform;
}

/** `ports` has the indices of each factor, and those of the result. n is odd, so the inverse needs no scaling. */
export const transformsOf = (ports: Transform): TransformPair => ({
  forward: { ...ports, outputs: range(ports.n) },
  inverse: { ...ports, kernel: ports.field.power(ports.kernel, -1), inputs: range(ports.n) },
});

/** The symbols of a and those of b, from lanes that hold one of each. */
export const factorsOf = (lanes: readonly Signal[]): Signal[][] => [
  lanes.map((lane) => lane.slice(0, lane.length / 2)),
  lanes.map((lane) => lane.slice(lane.length / 2)),
];

export const multiplyEach = (assembly: Assembly, multiplier: Part, [a, b]: readonly (readonly Signal[])[]): Signal[] =>
  a.map((symbol, at) => assembly.place(`multiply${at}`, multiplier, [symbol, b[at]])[0]);

/** The field operations of a stage whose lanes hold a symbol of each factor. */
export function tallyOf(stage: Stage, { field, inputs }: Pick<Transform, 'field' | 'inputs'>): Tally {
  const assembly = new Assembly();
  stage(
    assembly,
    inputs.map((index) => assembly.input(`f${index}`, 2 * field.m)),
  );
  return assembly.tally;
}

/** Either datapath may be folded. The multipliers are not. */
export function joined(n: number, forward: Datapath, multiplier: Part, inverse: Datapath): Datapath {
  return {
    tally: new Tally().include(forward.tally, 2).include(multiplier.tally, n).include(inverse.tally),
    interval: Math.max(forward.interval, inverse.interval),
    latency: forward.latency + inverse.latency,
    endsInRegisters: inverse.endsInRegisters,
    copies: inverse.copies,
    build(assembly, lanes, sequencer) {
      const spectra = factorsOf(lanes).map((factor, at) =>
        assembly.prefixed(`${'ab'[at]}_`, () => forward.build(assembly, factor, sequencer)),
      );
      const products = multiplyEach(assembly, multiplier, spectra);
      const start = sequencer.token(forward.latency);
      return assembly.prefixed('inverse_', () =>
        inverse.build(assembly, products, new Sequencer(assembly, start, inverse.interval)),
      );
    },
  };
}

/**
 * `prime-factor`, with no change of basis between its ranks. Each side has its longest rank at the ports, since those
 * multipliers absorb the most of a conversion.
 */
export function inInnerBasis(asked: TransformRequest, { forward, inverse }: TransformPair): Datapath {
  const { field, n } = forward;
  const whole = { ...asked, transform: { ...forward, inputs: range(n) } };
  const kept = keptFor(whole);
  const { basis: inner, structure: lengths } = kept
    ? { basis: new SymbolBasis(field, kept.basis), structure: kept.lengths }
    : searchRanks(whole);
  const [search, ports] = [{ ...asked, kept }, asked.source];
  const ranks = (transform: Transform, from: SymbolBasis, to: SymbolBasis, order: readonly number[]): Datapath =>
    unfolded({ ...asked, transform }, rankStage(search, transform, { from, inner, to }, order));
  return joined(
    n,
    ranks(forward, ports, inner, lengths),
    generalMultiplier(inner, asked),
    ranks(inverse, inner, ports, lengths.toReversed()),
  );
}
