/** Checks of the optimiser's results. A failure here is a bug, and must never reach the printed Verilog. */
import type { Field } from '../algebra/field.js';
import { range, setBits } from '../algebra/integers.js';
import type { BinaryMatrix } from '../algebra/matrix.js';
import { Random } from '../algebra/random.js';
import { interpret, runProgram, type Program } from './program.js';

/** The matrix that an XOR circuit computes, 32 columns a run. */
export function matrixOf(program: Program): BinaryMatrix {
  const rows = program.outputs.map((): number[] => []);
  for (let first = 0; first < program.inputs; first += 32) {
    const units = range(program.inputs).map((input) => (input >> 5 === first >> 5 ? 1 << (input & 31) : 0));
    interpret(program, units, { zero: 0, add: (a, b) => a ^ b }).forEach((word, row) => {
      for (const bit of setBits(word)) rows[row].push(first + bit);
    });
  }
  return { columns: program.inputs, rows };
}

export function checkBinary(program: Program, matrix: BinaryMatrix): Program {
  const { columns, rows } = matrixOf(program);
  const same = (row: readonly number[], index: number): boolean =>
    row.length === rows[index].length && row.every((column, at) => column === rows[index][at]);
  if (columns !== matrix.columns || rows.length !== matrix.rows.length || !matrix.rows.every(same)) {
    throw new Error('an optimised circuit differs from its matrix');
  }
  return program;
}

export function checkOverField(
  program: Program,
  field: Field,
  entry: (row: number, column: number) => number,
): Program {
  for (const column of range(program.inputs)) {
    const unit = range(program.inputs).map((input) => Number(input === column));
    if (runProgram(program, field, unit).some((value, row) => value !== entry(row, column))) {
      throw new Error('an optimised program differs from its matrix');
    }
  }
  return program;
}

/**
 * Checks that annealing kept a large program's function, on random vectors. Each one exposes a wrong matrix with a
 * chance of at least 1 - 2^-m, so a wrong program passes with a chance below 2^-128.
 */
export function checkSame(program: Program, original: Program, field: Field): Program {
  const random = new Random(program.left.length);
  for (let bits = 0; bits <= 128 && program !== original; bits += field.m) {
    const vector = range(program.inputs).map(() => random.below(field.order + 1));
    const expected = runProgram(original, field, vector);
    if (runProgram(program, field, vector).some((value, row) => value !== expected[row])) {
      throw new Error('an optimised program differs from its original');
    }
  }
  return program;
}
