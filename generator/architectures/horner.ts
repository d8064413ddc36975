/** `--arch horner`: the usual streamed syndromes. Each beat, S = S x^W + (the beat's W symbols as a polynomial)(x). */
import { range } from '../algebra/integers.js';
import type { Signal } from '../netlist/ir.js';
import { estimateAdditions } from '../optimiser/matrix.js';
import { SymbolBasis } from '../transforms/symbol-basis.js';
import { stepPool, type Architecture, type Context } from './context.js';
import { matrixStage, matrixTally } from './direct.js';
import { multiplierPart } from './lowering.js';
import { Tally } from './part.js';

const lanesOf = ({ beat = 1, transform }: Context): number => Math.min(beat, transform.inputs.length);

export const horner: Architecture = {
  folds: [],
  estimate(context) {
    const { field, outputs } = context.transform;
    return (
      estimateAdditions(outputs.length * field.m, lanesOf(context) * field.m) + (outputs.length * field.m ** 2) / 4
    );
  },
  limit: 3e6,
  plan(context) {
    const { transform, source, goal } = context;
    const { field, kernel, inputs, outputs } = transform;
    const lanes = lanesOf(context);
    const beats = Math.ceil(inputs.length / lanes);
    const lastLanes = inputs.length - (beats - 1) * lanes;
    const points = outputs.map((index) => field.power(kernel, index));
    // A short last beat acts as zeros after the word. Scaling every lane undoes that, at no cost.
    const entries = points.map((point) => range(lanes).map((lane) => field.power(point, lastLanes - 1 - lane)));
    const evaluate = matrixStage(context, entries, range(lanes));
    // No register can go inside the loop, so in a pipelined design its multiplier must be shallow.
    const budget = {
      goal: context.pipelined ? 'depth' : goal,
      steps: stepPool(context, outputs.length * field.m) / outputs.length,
    };
    const polynomial = new SymbolBasis(field);
    const feedback =
      beats > 1 ? points.map((point) => multiplierPart(field.power(point, lanes), polynomial, budget)) : [];

    const tally = new Tally().include(matrixTally(entries, source), beats);
    for (const part of feedback) tally.include(part.tally, beats - 1).additions += beats - 1;
    return {
      tally,
      interval: 1,
      latency: 1,
      endsInRegisters: true,
      streams: true,
      build(assembly, symbols) {
        const [beat, started, last] = ['beat', 'started', 'last'].map((name) => assembly.input(name, 1)[0]);
        const notLast = lastLanes < lanes ? assembly.not('not_last', [last])[0] : last;
        const kept = symbols.map((symbol, lane) =>
          lane < lastLanes ? symbol : assembly.mask(`lane${lane}`, notLast, symbol),
        );
        return evaluate(assembly, kept).map((share, k): Signal => {
          if (beats === 1) return assembly.register(`syndrome${k}`, share);
          const { value, drive } = assembly.state(`syndrome${k}`, field.m, { enable: beat });
          const [scaled] = assembly.place(`scale${k}`, feedback[k], [value]);
          drive(assembly.xor(`next${k}`, assembly.mask(`carried${k}`, started, scaled), share));
          return value;
        });
      },
    };
  },
};
