/** Straight-line programs of additions and multiplications by constants. With additions alone, an XOR circuit. */
import type { Field } from '../algebra/field.js';
import { range } from '../algebra/integers.js';
import { maxOf } from '../algebra/lists.js';

/** An input (0..inputs-1), a step (inputs + its index) or NOTHING. */
export type Value = number;
/** The value zero, which takes no hardware. */
export const NOTHING: Value = -1;
/** The levels of XOR gates that a constant multiplier is taken to have, before it is built. */
export const MULTIPLIER_LEVELS = 3;

export interface Program {
  readonly inputs: number;
  /** Step i is left[i] + right[i], or left[i] times the constant -right[i] where right[i] is negative. */
  readonly left: readonly Value[];
  readonly right: readonly number[];
  readonly outputs: readonly Value[];
}

export interface FieldOperations {
  readonly multiplications: number;
  readonly additions: number;
}

/** Builds a program. Trivial and repeated steps cost nothing, and steps that reach no output are dropped. */
export class ProgramBuilder {
  private readonly left: Value[] = [];
  private readonly right: number[] = [];
  private readonly levels: number[];
  private readonly known = new Map<number, Value>();

  constructor(readonly inputs: number) {
    this.levels = new Array<number>(inputs).fill(0);
  }

  add(a: Value, b: Value): Value {
    if (a === b) return NOTHING;
    if (a === NOTHING || b === NOTHING) return a === NOTHING ? b : a;
    return this.step(Math.min(a, b), Math.max(a, b), Math.max(this.levels[a], this.levels[b]) + 1);
  }

  multiply(value: Value, constant: number): Value {
    if (value === NOTHING || constant === 0) return NOTHING;
    return constant === 1 ? value : this.step(value, -constant, this.levels[value] + MULTIPLIER_LEVELS);
  }

  /** Adds the earliest terms first, which gives the shallowest tree. */
  sum(terms: readonly Value[]): Value {
    const leaves = terms.filter((term) => term !== NOTHING).sort((a, b) => this.levels[a] - this.levels[b]);
    const sums: Value[] = [];
    let nextLeaf = 0;
    let nextSum = 0;
    const earliest = (): Value =>
      nextSum === sums.length ||
      (nextLeaf < leaves.length && this.levels[leaves[nextLeaf]] <= this.levels[sums[nextSum]])
        ? leaves[nextLeaf++]
        : sums[nextSum++];
    while (sums.length < leaves.length - 1) sums.push(this.add(earliest(), earliest()));
    return sums.at(-1) ?? leaves[0] ?? NOTHING;
  }

  /** Runs another program on these values. */
  apply(program: Program, inputs: readonly Value[]): Value[] {
    return interpret(program, inputs, {
      zero: NOTHING,
      add: (a, b) => this.add(a, b),
      multiply: (value, constant) => this.multiply(value, constant),
    });
  }

  finish(outputs: readonly Value[]): Program {
    const whole = { inputs: this.inputs, left: this.left, right: this.right, outputs };
    const live = liveValues(whole);
    const renamed = range(this.inputs);
    const left: Value[] = [];
    const right: number[] = [];
    this.left.forEach((a, step) => {
      renamed.push(this.inputs + left.length);
      if (!live[this.inputs + step]) return;
      left.push(renamed[a]);
      right.push(this.right[step] < 0 ? this.right[step] : renamed[this.right[step]]);
    });
    return { inputs: this.inputs, left, right, outputs: outputs.map((v) => (v === NOTHING ? v : renamed[v])) };
  }

  private step(left: Value, right: number, level: number): Value {
    const key = left * 2 ** 26 + right;
    const known = this.known.get(key);
    if (known !== undefined) return known;
    this.known.set(key, this.levels.length);
    this.left.push(left);
    this.right.push(right);
    return this.levels.push(level) - 1;
  }
}

export function buildProgram(inputs: number, body: (builder: ProgramBuilder, x: Value[]) => Value[]): Program {
  const builder = new ProgramBuilder(inputs);
  return builder.finish(body(builder, range(inputs)));
}

/** What the steps of a program mean. A program with no multiplications needs no `multiply`. */
export interface Arithmetic<T> {
  readonly zero: T;
  add(a: T, b: T, step: number): T;
  multiply?(value: T, constant: number, step: number): T;
}

export function interpret<T>(program: Program, inputs: readonly T[], arithmetic: Arithmetic<T>): T[] {
  const values = [...inputs];
  const { left, right } = program;
  for (let step = 0; step < left.length; step++) {
    if (right[step] >= 0) values.push(arithmetic.add(values[left[step]], values[right[step]], step));
    else if (arithmetic.multiply) values.push(arithmetic.multiply(values[left[step]], -right[step], step));
    else throw new Error('a binary program cannot multiply');
  }
  return program.outputs.map((output) => (output === NOTHING ? arithmetic.zero : values[output]));
}

export const runProgram = (program: Program, field: Field, inputs: readonly number[]): number[] =>
  interpret(program, inputs, { zero: 0, add: (a, b) => a ^ b, multiply: (a, b) => field.multiply(a, b) });

/** 1 for each value that reaches an output. */
export function liveValues({ inputs, left, right, outputs }: Program): Uint8Array {
  const live = new Uint8Array(inputs + left.length);
  for (const output of outputs) if (output !== NOTHING) live[output] = 1;
  for (let step = left.length - 1; step >= 0; step--) {
    if (!live[inputs + step]) continue;
    live[left[step]] = 1;
    if (right[step] >= 0) live[right[step]] = 1;
  }
  return live;
}

export const depthOf = (program: Program): number =>
  maxOf(
    interpret(program, new Array<number>(program.inputs).fill(0), {
      zero: 0,
      add: (a, b) => Math.max(a, b) + 1,
      multiply: (level) => level + MULTIPLIER_LEVELS,
    }),
  );

export const constantsOf = (program: Program): number[] => program.right.filter((r) => r < 0).map((r) => -r);

export function operationsOf(program: Program): FieldOperations {
  const multiplications = constantsOf(program).length;
  return { multiplications, additions: program.left.length - multiplications };
}

/** The same program with the inputs not `present` taken as zero, and the outputs not `wanted` made zero. */
export const restrict = (program: Program, present: readonly boolean[], wanted: readonly boolean[]): Program =>
  buildProgram(program.inputs, (builder, x) =>
    builder
      .apply(
        program,
        x.map((value) => (present[value] ? value : NOTHING)),
      )
      .map((value, output) => (wanted[output] ? value : NOTHING)),
  );

/** The program of the transposed matrix: every wire reversed, so that forks become sums and sums forks. */
export function transposeProgram({ inputs, left, right, outputs }: Program): Program {
  return buildProgram(outputs.length, (builder) => {
    const terms = range(inputs + left.length).map((): Value[] => []);
    outputs.forEach((output, index) => terms[output]?.push(index));
    for (let step = left.length - 1; step >= 0; step--) {
      const total = builder.sum(terms[inputs + step]);
      terms[left[step]].push(right[step] < 0 ? builder.multiply(total, -right[step]) : total);
      if (right[step] >= 0) terms[right[step]].push(total);
    }
    return range(inputs).map((input) => builder.sum(terms[input]));
  });
}
