/** Two loops that find the parity of a frame of `depth` interleaved messages, W symbols a clock. */
import { range } from '../../algebra/integers.js';
import { chunks, inTurns } from '../../algebra/lists.js';
import type { TransformRequest } from '../../dft/architecture.js';
import { conversion } from '../../dft/inner-basis.js';
import { Tally, type Assembly } from '../../hardware/part.js';
import { zeros, type Signal } from '../../netlist/ir.js';
import type { MachineInput } from '../../stream/core.js';
import { beatsOf, lastLanesOf } from '../../stream/stream.js';
import { SymbolBasis } from '../../transforms/symbol-basis.js';
import type { Divisor, ParityMap } from './divisor.js';
import { planFrameSyndromes } from '../syndromes.js';

export type MessageBeat = Pick<MachineInput, 'data' | 'valid' | 'started' | 'atLast' | 'index'>;

export interface ParityLoop {
  readonly tally: Tally;
  /** In the polynomial basis and in wire order, from the cycle after the message's last beat until the next is taken. */
  build(assembly: Assembly, beat: MessageBeat): Signal[];
}

/** `dft` is the transform from a word to its syndromes, and `lanes` those that a message fills. */
export type ParityMethod<Code = Divisor> = (
  dft: TransformRequest,
  divisor: Code,
  depth: number,
  lanes: number,
) => ParityLoop;

/** Applies `work` to each word's part of a frame, or of a frame's remainder, and interleaves the results. */
export function wordByWord(
  assembly: Assembly,
  words: readonly (readonly Signal[])[],
  work: (symbols: readonly Signal[]) => Signal[],
): Signal[] {
  const results = words.map((symbols, word) =>
    assembly.prefixed(words.length > 1 ? `word${word}_` : '', () => work(symbols)),
  );
  return inTurns(results);
}

export const deinterleaved = (frame: readonly Signal[], depth: number): Signal[][] =>
  range(depth).map((word) => frame.filter((_, at) => at % depth === word));

/** From the remainder of a frame to its parity. */
export const finished = (assembly: Assembly, { finish }: ParityMap, remainder: Signal[], depth: number): Signal[] =>
  finish ? wordByWord(assembly, deinterleaved(remainder, depth), (own) => finish(assembly, own)) : remainder;

/** The remainder of the message by the generator. */
export const byDivision: ParityMethod = (dft, divisor, depth, lanes) => {
  const { field } = dft.transform;
  const { symbolBits: m } = divisor;
  const [parity, symbols] = [divisor.parity * depth, divisor.message * depth];
  const [beats, lastLanes] = [beatsOf(symbols, lanes), lastLanesOf(symbols, lanes)];
  // No register can go inside the loop, so in a pipelined design it must be shallow.
  const cost = dft.pipelined && beats > 1 ? { ...dft.cost, goal: 'depth' as const } : dft.cost;
  const divide = divisor.entry({ ...dft, cost }, depth, lanes);
  const reduce = divisor.feedback?.({ ...dft, cost }, depth, lanes);
  const fromDual = conversion('from_dual', dft.source, new SymbolBasis(field), dft);
  return {
    tally: new Tally().include(divide.tally, beats).include(reduce?.tally ?? new Tally(), beats),
    build(assembly, { data, valid, started }) {
      const message = fromDual(assembly, data);
      const spill = message.slice(lastLanes).map((symbol, at) => {
        const comment = 'The last lanes wait a beat, so that a short last beat fills the loop.';
        return assembly.mask(
          `spilled${at}`,
          started,
          assembly.register(`spill${at}`, symbol, { enable: valid, comment }),
        );
      });
      const remainder = range(parity).map((at) =>
        assembly.state(`remainder${at}`, m, { enable: valid, comment: 'The remainder so far, highest degree first.' }),
      );
      const carried = remainder.map(({ value }, at) => assembly.mask(`carried${at}`, started, value));
      const entering = [...spill, ...message.slice(0, lastLanes)];
      const leaving = entering.map((_, lane) => carried[lane] ?? zeros(m));
      const added = reduce
        ? [assembly.place('divide', divide, entering), assembly.place('reduce', reduce, leaving)]
        : [
            assembly.place(
              'divide',
              divide,
              entering.map((symbol, lane) => assembly.xor(`feedback${lane}`, symbol, leaving[lane])),
            ),
          ];
      remainder.forEach(({ drive }, at) =>
        drive(assembly.sum(`next${at}`, [carried[at + lanes] ?? zeros(m), ...added.map((symbols) => symbols[at])])),
      );
      return finished(
        assembly,
        divisor,
        remainder.map(({ value }) => value),
        depth,
      );
    },
  };
};

/**
 * Derby's change of basis, to the one in which the division is diagonal: the message's values at the roots. The loop is
 * then that of the syndromes, one constant multiplier deep at any beat, and interpolating the parity is outside it.
 */
export const byInterpolation: ParityMethod = (dft, divisor, depth, lanes) => {
  const horner = divisor.horner(dft);
  const loop = planFrameSyndromes(horner, depth, lanes);
  const interpolate = divisor.interpolation(dft);
  return {
    tally: new Tally().include(loop.tally).include(interpolate.tally, depth),
    build(assembly, beat) {
      const words = chunks(loop.build(assembly, beat), horner.widths.length);
      const remainder = wordByWord(assembly, words, (values) => assembly.place('interpolate', interpolate, values));
      return finished(assembly, divisor, remainder, depth);
    },
  };
};
