/** One cyclotomic FFT, F = A L f': a convolution for each coset of the inputs, then one binary matrix. */
import { Span } from '../algebra/bases.js';
import { cosetOf, cyclotomicCosets } from '../algebra/cosets.js';
import { range, setBits } from '../algebra/integers.js';
import type { BinaryMatrix } from '../algebra/matrix.js';
import type { Random } from '../algebra/random.js';
import { buildProgram, NOTHING, restrict, type Program } from '../optimiser/program.js';
import type { Convolution } from './convolution.js';
import type { Transform } from './transform.js';

export interface CosetPlan {
  readonly members: readonly number[];
  /** For each member, its position among the transform's inputs, or NOTHING where it is left out. */
  readonly sources: readonly number[];
  readonly convolution: Convolution;
}

export interface CfftPlan {
  /** Each coset's program is pruned to the inputs that are there and the outputs that the matrix reads. */
  readonly cosets: readonly (CosetPlan & { readonly program: Program })[];
  /** Its columns are the convolutions' outputs, coset after coset. */
  readonly matrix: BinaryMatrix;
}

/** The cosets that hold the inputs. With `random`, each starts from any of its members. */
export function inputCosets(
  transform: Transform,
  convolutionFor: (size: number) => Convolution,
  random?: Random,
): CosetPlan[] {
  const position = new Map(transform.inputs.map((index, at) => [index, at]));
  return cyclotomicCosets(transform.n, transform.inputs).map((coset) => {
    const members = random ? cosetOf(random.pick(coset), transform.n) : coset;
    const sources = members.map((member) => position.get(member) ?? NOTHING);
    return { members, sources, convolution: convolutionFor(members.length) };
  });
}

export function planCfft({ field, kernel, outputs }: Transform, cosets: readonly CosetPlan[]): CfftPlan {
  const rows = outputs.map((): number[] => []);
  let columns = 0;
  const pruned = cosets.map((coset) => {
    const { members, sources, convolution } = coset;
    const span = new Span(convolution.basis);
    let read = 0;
    outputs.forEach((output, row) => {
      const coordinates = span.coordinates(field.power(kernel, output * members[0]));
      for (const bit of setBits(coordinates)) rows[row].push(columns + bit);
      read |= coordinates;
    });
    columns += members.length;
    const wanted = range(members.length).map((bit) => ((read >> bit) & 1) === 1);
    return {
      ...coset,
      program: restrict(
        convolution.program,
        sources.map((source) => source !== NOTHING),
        wanted,
      ),
    };
  });
  return { cosets: pruned, matrix: { columns, rows } };
}

/** The whole CFFT as one program, given a circuit for its matrix. */
export const composeCfft = (inputs: number, { cosets }: CfftPlan, additions: Program): Program =>
  buildProgram(inputs, (builder) =>
    builder.apply(
      additions,
      cosets.flatMap(({ program, sources }) => builder.apply(program, sources)),
    ),
  );
