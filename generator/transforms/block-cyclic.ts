/**
 * The paper's addition network. With normal bases the addition matrix is block-cyclic, y[t] = sum over s of
 * B[s - t] u[s], so a bilinear algorithm turns it into pre-additions, a few k x k products and post-additions.
 */
import { Span } from '../algebra/bases.js';
import { cyclicAlgorithm } from '../algebra/bilinear.js';
import { blockSize, cyclotomicCosets } from '../algebra/cosets.js';
import { mod, popcount, range, setBits } from '../algebra/integers.js';
import { remember } from '../algebra/lists.js';
import type { BinaryMatrix } from '../algebra/matrix.js';
import type { Goal } from '../optimiser/anneal.js';
import { optimiseMatrix } from '../optimiser/matrix.js';
import { buildProgram, NOTHING, type Program, type ProgramBuilder, type Value } from '../optimiser/program.js';
import type { CosetPlan } from './cfft.js';
import type { Transform } from './transform.js';

export interface BlockCyclicPlan {
  /** The paper's m: the size of the largest coset. */
  readonly size: number;
  /** Columns and rows of each matrix: the cosets of the inputs and of the outputs. */
  readonly columns: number;
  readonly rows: number;
  /** From u[s][j], at s * columns + j, to operand j of product r, at r * columns + j. */
  readonly pre: Program;
  readonly matrices: readonly BinaryMatrix[];
  /** From result i of product r, at r * rows + i, to the transform's outputs. */
  readonly post: Program;
}

export function planBlockCyclic(
  transform: Transform,
  cosets: readonly CosetPlan[],
  goal: Goal,
  steps: number,
): BlockCyclicPlan {
  const { field, n, kernel, outputs } = transform;
  const size = blockSize(n);
  const { forms, constants } = cyclicAlgorithm(size);
  const position = new Map(outputs.map((index, at) => [index, at]));
  // The algorithm indexes B by s + t, so F[leader 2^t] is its output -t.
  const targets = cyclotomicCosets(n, outputs).map((members) => ({
    leader: members[0],
    wanted: members.flatMap((member, t) =>
      position.has(member) ? [{ at: position.get(member)!, slot: mod(-t, size) }] : [],
    ),
  }));
  const spans = cosets.map(({ convolution }) => new Span(convolution.basis));
  // Bit s is B[s][i][j]: the coordinates of w^(s_i s_j), repeated up to the block size.
  const entries = targets.map(({ leader }) =>
    cosets.map(({ members }, j) => {
      const coordinates = spans[j].coordinates(field.power(kernel, leader * members[0]));
      return (coordinates * (2 ** size - 1)) / (2 ** members.length - 1);
    }),
  );
  const operandOf = (r: number, j: number): number => forms[r] & (2 ** cosets[j].members.length - 1);
  const matrices = forms.map((form, r) => ({
    columns: cosets.length,
    rows: targets.map(({ wanted }, i) =>
      wanted.some(({ slot }) => (form >> slot) & 1)
        ? range(cosets.length).filter((j) => operandOf(r, j) !== 0 && popcount(entries[i][j] & constants[r]) % 2 === 1)
        : [],
    ),
  }));

  const circuits = new Map<string, Program>();
  const sums = (builder: ProgramBuilder, rows: number[][], terms: Value[]): Value[] => {
    const matrix = { columns: terms.length, rows };
    const circuit = remember(circuits, JSON.stringify(matrix), () =>
      optimiseMatrix(matrix, { goal, steps: steps / (1 + circuits.size) ** 2 }),
    );
    return builder.apply(circuit, terms);
  };
  const read = matrices.map(({ rows }) => new Set(rows.flat()));
  const pre = buildProgram(size * cosets.length, (builder) => {
    const operands = cosets.map((_, j) =>
      sums(
        builder,
        forms.map((_, r) => (read[r].has(j) ? setBits(operandOf(r, j)) : [])),
        range(size).map((s) => s * cosets.length + j),
      ),
    );
    return forms.flatMap((_, r) => operands.map((column) => column[r]));
  });
  const post = buildProgram(forms.length * targets.length, (builder) => {
    const results = outputs.map(() => NOTHING);
    targets.forEach(({ wanted }, i) => {
      const rows = wanted.map(({ slot }) =>
        range(forms.length).filter((r) => (forms[r] >> slot) & 1 && matrices[r].rows[i].length > 0),
      );
      sums(
        builder,
        rows,
        forms.map((_, r) => r * targets.length + i),
      ).forEach((value, t) => (results[wanted[t].at] = value));
    });
    return results;
  });
  return { size, columns: cosets.length, rows: targets.length, pre, matrices, post };
}
