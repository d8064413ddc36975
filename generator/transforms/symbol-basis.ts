import { polynomialBasis, Span } from '../algebra/bases.js';
import type { Field } from '../algebra/field.js';
import { combine, range } from '../algebra/integers.js';
import { groupBy, remember } from '../algebra/lists.js';
import { matrixOfImages, type BinaryMatrix } from '../algebra/matrix.js';
import type { Goal } from '../optimiser/anneal.js';
import { optimiseMatrix } from '../optimiser/matrix.js';
import { buildProgram, interpret, NOTHING, type Program } from '../optimiser/program.js';

/**
 * Bit positions that a set of constants never mixes with other positions, and on which they act alike: lanes[l][b]
 * is bit b of lane l. One circuit, optimised once, then serves every lane.
 */
export type Lanes = readonly (readonly number[])[];

const CONVERTER_STEPS = 30_000;

/** How the bits of a symbol are read: bit b is the coefficient of elements[b]. */
export class SymbolBasis {
  private readonly span: Span;
  private readonly circuits = new Map<string, Program>();

  constructor(
    readonly field: Field,
    readonly elements: readonly number[] = polynomialBasis(field.m),
  ) {
    this.span = new Span(elements);
  }

  /** The bits, in this basis, of `constant` times each element of `source`. */
  images(constant: number, source: SymbolBasis = this): number[] {
    return source.elements.map((element) => this.span.coordinates(this.field.multiply(constant, element)));
  }

  conversionFrom(source: SymbolBasis): BinaryMatrix {
    return matrixOfImages(this.images(1, source));
  }

  /** The XOR circuit that rewrites a symbol from `source` into this basis. */
  converter(source: SymbolBasis, goal: Goal): Program {
    return remember(this.circuits, `from ${source.elements.join()} ${goal}`, () =>
      optimiseMatrix(this.conversionFrom(source), { goal, steps: this.equals(source) ? 0 : CONVERTER_STEPS }),
    );
  }

  equals(other: SymbolBasis): boolean {
    return this.elements.every((element, bit) => element === other.elements[bit]);
  }

  /** The XOR gates of a quickly optimised multiplier. */
  readonly cost = (constant: number): number =>
    constant > 1 ? this.multiplier(constant, range(this.field.m), 'area').left.length : 0;

  lanesFor(constants: readonly number[]): Lanes {
    const images = [...new Set(constants)].map((constant) => this.images(constant));
    const reach = range(this.field.m).map((bit) => images.reduce((mask, image) => mask | image[bit], 1 << bit));
    for (const via of range(this.field.m)) {
      const touching = range(this.field.m).filter((bit) => (reach[bit] >> via) & 1);
      const joined = touching.reduce((mask, bit) => mask | reach[bit], 0);
      for (const bit of touching) reach[bit] = joined;
    }
    const lanes = [...groupBy(range(this.field.m), (bit) => reach[bit]).values()];
    const action = (lane: readonly number[]): string =>
      `${lane.length}:${images.map((image) => onLane(image, lane)).join(';')}`;
    return lanes.every((lane) => action(lane) === action(lanes[0])) ? lanes : [range(this.field.m)];
  }

  /** The XOR circuit of a program on one lane: bit b of symbol i is at i * lane.length + b, in and out. */
  toBits(program: Program, lane: readonly number[], goal: Goal): Program {
    const width = lane.length;
    return buildProgram(program.inputs * width, (builder, x) =>
      interpret(
        program,
        range(program.inputs).map((input) => x.slice(input * width, (input + 1) * width)),
        {
          zero: lane.map(() => NOTHING),
          add: (a, b) => a.map((bit, at) => builder.add(bit, b[at])),
          multiply: (bits, constant) => builder.apply(this.multiplier(constant, lane, goal), bits),
        },
      ).flat(),
    );
  }

  private multiplier(constant: number, lane: readonly number[], goal: Goal): Program {
    return remember(this.circuits, `${constant} ${lane.join()} ${goal}`, () =>
      optimiseMatrix(matrixOfImages(onLane(this.images(constant), lane)), { goal }),
    );
  }
}

function onLane(images: readonly number[], lane: readonly number[]): number[] {
  const renumbered = images.map((_, bit) => (lane.includes(bit) ? 1 << lane.indexOf(bit) : 0));
  return lane.map((bit) => combine(renumbered, images[bit]));
}
