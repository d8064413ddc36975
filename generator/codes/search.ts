/** A polynomial at the inverses of a word's positions, W of them a clock: the loop of a Chien search. */
import { mod, range } from '../algebra/integers.js';
import type { TransformRequest } from '../dft/architecture.js';
import type { TransformArchitecture } from '../dft/index.js';
import { Tally, type Assembly, type Part } from '../hardware/part.js';
import { ZERO, zeros, type Net, type Signal } from '../netlist/ir.js';
import { beatsOf } from '../stream/stream.js';
import { SymbolBasis } from '../transforms/symbol-basis.js';
import { evaluationPart, stepParts } from './linear.js';
import { degreeAt, jumping, jumpOf, type Jump, type RotatedWord } from './rotation.js';

export interface SearchOrder extends RotatedWord {
  readonly lanes: number;
  /** The word's last beat comes first. On a narrow bus that saves a multiplier for each term. */
  readonly backwards: boolean;
  /** The word's beats and the degree of its last symbol, if they do not follow from `length`. */
  readonly beats?: number;
  readonly origin?: number;
}

/** The degree of the symbol in lane 0 of the first beat that is searched, if that is before any jump. */
export const firstDegreeOf = ({
  length,
  lanes,
  backwards,
  beats = beatsOf(length, lanes),
  origin = 0,
  rotation,
}: SearchOrder): number => origin + (backwards ? length - 1 - (beats - 1) * lanes : degreeAt({ length, rotation }, 0));

export const searchJumpOf = (dft: TransformRequest, order: SearchOrder): Jump | undefined =>
  jumpOf({ beats: beatsOf(order.length, order.lanes), ...order }, dft.transform.n);

/** One beat is a partial DFT, the transpose of a beat of syndromes. The offset of its first position is in its constants. */
export function searchBlock(
  dft: TransformRequest,
  degrees: readonly number[],
  order: SearchOrder,
  lanes: readonly number[] = range(order.lanes),
): TransformRequest {
  const { n, field } = dft.transform;
  const first = firstDegreeOf(order);
  const [inputs, outputs] = [degrees, lanes.map((lane) => lane - first)].map((indices) =>
    indices.map((index) => mod(index, n)),
  );
  return { ...dft, source: new SymbolBasis(field), transform: { ...dft.transform, inputs, outputs } };
}

export interface SearchLoop {
  readonly arch?: TransformArchitecture;
  readonly tally: Tally;
  /** The values for one beat, in each cycle after `load`. `jumps` is high in the step of the word's jump. */
  build(assembly: Assembly, coefficients: readonly Signal[], load: Net, jumps?: Net): Signal[];
}

/** For a polynomial with terms of these degrees. */
export function planSearch(
  name: string,
  dft: TransformRequest,
  degrees: readonly number[],
  order: SearchOrder,
  allowed: readonly TransformArchitecture[],
): SearchLoop {
  const { length, lanes, backwards, beats = beatsOf(length, lanes) } = order;
  const { m } = dft.transform.field;
  if (degrees.length === 0) return { tally: new Tally(), build: () => range(lanes).map(() => zeros(m)) };
  const spoken = name.replaceAll('_', ' ');
  const jump = searchJumpOf(dft, order);
  const late = jump?.lanesPast ?? [];
  const early = range(lanes).filter((lane) => !late.includes(lane));
  const { part, arch } = evaluationPart(
    `beat_${name}`,
    `The ${spoken} at the positions of one beat.`,
    searchBlock(dft, degrees, order, early),
    allowed,
  );
  const lateComment = `The ${spoken} in the lanes that meet the jump in the degrees a beat sooner.`;
  const latePart =
    late.length > 0 &&
    evaluationPart(`late_${name}`, lateComment, searchBlock(dft, degrees, order, late), allowed).part;
  /** What lowers the degree of the position by so much. */
  const stepsDown = (fall: number): Part[] =>
    stepParts(
      dft,
      degrees.map((degree) => degree * fall),
    );
  const feedback = beats > 1 ? stepsDown(backwards ? -lanes : lanes) : [];
  const acrossJump = jump ? stepsDown(-jump.rise) : [];
  const tally = feedback.reduce(
    (total, step) => total.include(step.tally, beats - 1),
    new Tally().include(part.tally, beats),
  );
  if (latePart) tally.include(latePart.tally, beats);
  const comment = `The terms of the ${spoken}, moved on by a beat each cycle.`;
  return {
    arch,
    tally,
    build(assembly, coefficients, load, jumps = ZERO) {
      const terms = coefficients.map((coefficient, k) => {
        if (beats === 1) return { value: assembly.register(`${name}${k}`, coefficient, { comment }), jumped: [] };
        const { value, drive } = assembly.state(`${name}${k}`, m, { comment });
        const jumped = jumping(assembly, `${name}${k}_jumped`, jumps, acrossJump[k], value);
        const [moved] = assembly.place(`${name}${k}_step`, feedback[k], [jumped]);
        drive(assembly.mux(`${name}${k}_next`, load, coefficient, moved));
        return { value, jumped };
      });
      const values = assembly.place(
        `beat_${name}`,
        part,
        terms.map(({ value }) => value),
      );
      const lateValues = latePart
        ? assembly.place(
            `late_${name}`,
            latePart,
            terms.map(({ jumped }) => jumped),
          )
        : [];
      return backwards ? [...lateValues, ...values] : [...values, ...lateValues];
    },
  };
}
