/** `--arch direct`: the DFT matrix written out bit by bit and given to the optimiser, a strip of inputs a module. */
import { range, sum } from '../algebra/integers.js';
import { chunks, distinct, minBy } from '../algebra/lists.js';
import type { BinaryMatrix } from '../algebra/matrix.js';
import { bitsPart } from '../hardware/lowering.js';
import { numbered, Tally, type Stage } from '../hardware/part.js';
import { estimateAdditions, stripCount } from '../optimiser/matrix.js';
import type { SymbolBasis } from '../transforms/symbol-basis.js';
import { entryOf } from '../transforms/transform.js';
import { combinational, type Architecture, type Datapath, type TransformRequest } from './architecture.js';
import { optimiseMatrices, stepPool, type Search } from './search.js';

/** The bit matrix of a matrix over the field, from symbols in `source` to symbols in the polynomial basis. */
function bitMatrix(entries: readonly (readonly number[])[], source: SymbolBasis): BinaryMatrix {
  const { field } = source;
  const rows = entries.flatMap((row) => {
    const bits = range(field.m).map((): number[] => []);
    row.forEach((constant, input) =>
      source.elements.forEach((element, from) => {
        const image = field.multiply(constant, element);
        for (let to = 0; to < field.m; to++) if ((image >> to) & 1) bits[to].push(input * field.m + from);
      }),
    );
    return bits;
  });
  return { columns: entries[0].length * field.m, rows };
}

/** Field operations of a matrix. Equal products of one input count once. */
export function matrixTally(entries: readonly (readonly number[])[], { field }: SymbolBasis): Tally {
  const tally = new Tally();
  tally.additions = sum(entries.map((row) => Math.max(0, row.filter(Boolean).length - 1)));
  entries[0].forEach((_, input) => {
    tally.addMultiplications(
      field.m,
      distinct(entries.map((row) => row[input])).filter((constant) => constant > 1).length,
    );
  });
  return tally;
}

/** `entries` times the inputs, which are named by `labels`, as the results are by `outputs`. */
export function matrixStage(
  request: Search & Pick<TransformRequest, 'source'>,
  entries: readonly (readonly number[])[],
  labels: readonly number[],
  outputs: readonly number[],
): Stage {
  const {
    source,
    cost: { goal },
  } = request;
  const { m } = source.field;
  const [rows, columns] = [entries.length * m, labels.length * m];
  const matrixOf = (strip: readonly number[]): BinaryMatrix =>
    bitMatrix(
      entries.map((row) => strip.map((input) => row[input])),
      source,
    );
  const gatesPerInput = (width: number): number => {
    const matrix = matrixOf(range(width).map((at) => labels.length - 1 - at));
    return (optimiseMatrices(request, 'trying strips', [matrix], { goal })[0].left.length + rows) / width;
  };
  const widest = Math.ceil(labels.length / stripCount((rows * columns) / 2, columns));
  // With many more rows than a symbol has sums of bits, it is cheapest to form all those sums.
  const strips = chunks(range(labels.length), widest < labels.length ? minBy([widest, 1], gatesPerInput) : widest);
  // The walk gains little on a large random-looking matrix, and under 0.1% on one of many strips.
  const steps =
    strips.length > 32 ? 0 : stepPool(request, Math.min(estimateAdditions(rows, columns), 600)) / strips.length;
  const programs = optimiseMatrices(request, 'optimising the matrix', strips.map(matrixOf), { goal, steps });
  const parts = strips.map((strip, at) => {
    const inputs = numbered(
      'f',
      strip.map((input) => labels[input]),
    );
    const spec = {
      name: `columns${at}`,
      comment: `What ${inputs[0]} to ${inputs.at(-1)} add to each output.`,
      inputs,
      outputs: numbered('y', outputs),
    };
    return bitsPart(spec, programs[at], m);
  });
  return (assembly, inputs) => {
    const shares = strips.map((strip, at) =>
      assembly.place(
        `columns${at}`,
        parts[at],
        strip.map((input) => inputs[input]),
      ),
    );
    return outputs.map((index, row) =>
      assembly.sum(
        `y${index}`,
        shares.map((share) => share[row]),
      ),
    );
  };
}

/** The same as a whole datapath. */
export const matrixDatapath = (...matrix: Parameters<typeof matrixStage>): Datapath =>
  combinational(matrixStage(...matrix), matrixTally(matrix[1], matrix[0].source));

export const direct: Architecture = {
  folds: [],
  estimate: ({ transform: { field, inputs, outputs } }) =>
    estimateAdditions(outputs.length * field.m, inputs.length * field.m),
  limit: 3e6,
  plan(request) {
    const { transform } = request;
    const entries = transform.outputs.map((_, row) =>
      transform.inputs.map((_, column) => entryOf(transform, row, column)),
    );
    return matrixDatapath(request, entries, transform.inputs, transform.outputs);
  },
};
