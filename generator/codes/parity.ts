/** Two loops that find the parity of a frame of `depth` interleaved messages, W symbols a clock. */
import { range } from '../algebra/integers.js';
import { chunks } from '../algebra/lists.js';
import type { Brief } from '../dft/architecture.js';
import { BLOCK_ARCHITECTURES } from '../dft/best-block.js';
import { matrixStage, matrixTally } from '../dft/direct.js';
import { conversion } from '../dft/inner-basis.js';
import { definePart, numbered, Tally, type Assembly, type Part } from '../hardware/part.js';
import { zeros, type Signal } from '../netlist/ir.js';
import type { Code } from '../options/types.js';
import type { Intake } from '../stream/core.js';
import { beatsOf, lastLanesOf } from '../stream/stream.js';
import { SymbolBasis } from '../transforms/symbol-basis.js';
import type { Transform } from '../transforms/transform.js';
import { planFrameSyndromes } from './syndromes.js';

export interface ParityLoop {
  readonly tally: Tally;
  /** In the polynomial basis and in wire order, from the cycle after the message's last beat until the next is taken. */
  build(assembly: Assembly, beat: Pick<Intake, 'data' | 'valid' | 'started' | 'atLast' | 'index'>): Signal[];
}

/** `brief` is the transform from a word to its syndromes, and `lanes` those that a message fills. */
export type ParityMethod = (brief: Brief, code: Code, depth: number, lanes: number) => ParityLoop;

/** The product of x + each root, highest degree first. */
export const withRoots = ({ field }: Transform, roots: readonly number[]): number[] =>
  roots.reduce(
    (product, root) =>
      [...product, 0].map((coefficient, at) => coefficient ^ field.multiply(product[at - 1] ?? 0, root)),
    [1],
  );

export const rootsOf = ({ field, kernel }: Transform, { nroots, fcr }: Code): number[] =>
  range(nroots).map((k) => field.power(kernel, fcr + k));

/** For each node, the polynomial that is one there and zero at the others. Highest degree first. */
export const lagrange = (transform: Transform, nodes: readonly number[]): number[][] =>
  nodes.map((node, k) => {
    const { field } = transform;
    const others = withRoots(transform, nodes.toSpliced(k, 1));
    const value = others.reduce((total, coefficient) => field.multiply(total, node) ^ coefficient, 0);
    return others.map((coefficient) => field.multiply(coefficient, field.power(value, -1)));
  });

/** What one symbol adds to the remainder, for each of the `lanes` places before the message's end. Highest degree first. */
function remainders(transform: Transform, code: Code, depth: number, lanes: number): number[][] {
  const generator = withRoots(transform, rootsOf(transform, code));
  const first = range(code.nroots * depth).map((at) => ((at + 1) % depth === 0 ? generator[(at + 1) / depth] : 0));
  const rows = [first];
  while (rows.length < lanes) {
    const [top, ...rest] = rows.at(-1)!;
    rows.push(first.map((coefficient, at) => (rest[at] ?? 0) ^ transform.field.multiply(top, coefficient)));
  }
  return rows.reverse();
}

export function matrixPart(brief: Brief, name: string, comment: string, entries: readonly (readonly number[])[]): Part {
  const { field } = brief.transform;
  const source = new SymbolBasis(field);
  const [rows, columns] = [entries.length, entries[0].length];
  const spec = { name, comment, inputs: numbered('x', columns), outputs: numbered('y', rows) };
  const part = definePart(spec, field.m, matrixStage({ ...brief, source }, entries, range(columns), range(rows)));
  return { ...part, tally: matrixTally(entries, source) };
}

/** From `lanes` symbols to what they add to the remainder. For a whole message, that is its parity. */
export function divisionPart(brief: Brief, code: Code, depth: number, lanes: number): Part {
  const columns = remainders(brief.transform, code, depth, lanes);
  const entries = range(code.nroots * depth).map((row) => columns.map((column) => column[row]));
  return matrixPart(brief, 'divide', 'What one beat adds to the remainder.', entries);
}

/** The remainder of the message by the generator. A frame of I words is a multiple of g(x^I), so that is all that changes. */
export const byDivision: ParityMethod = (brief, code, depth, lanes) => {
  const { field } = brief.transform;
  const { m } = field;
  const [parity, symbols] = [code.nroots * depth, (code.length - code.nroots) * depth];
  const [beats, lastLanes] = [beatsOf(symbols, lanes), lastLanesOf(symbols, lanes)];
  // No register can go inside the loop, so in a pipelined design it must be shallow.
  const cost = brief.pipelined && beats > 1 ? { ...brief.cost, goal: 'depth' as const } : brief.cost;
  const divide = divisionPart({ ...brief, cost }, code, depth, lanes);
  const fromDual = conversion('from_dual', brief.source, new SymbolBasis(field), brief);
  return {
    tally: new Tally().include(divide.tally, beats),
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
      const feedback = [...spill, ...message.slice(0, lastLanes)].map((symbol, lane) =>
        assembly.xor(`feedback${lane}`, symbol, carried[lane] ?? zeros(m)),
      );
      assembly
        .place('divide', divide, feedback)
        .forEach((added, at) => remainder[at].drive(assembly.xor(`next${at}`, carried[at + lanes] ?? zeros(m), added)));
      return remainder.map(({ value }) => value);
    },
  };
};

/**
 * Derby's change of basis, to the one in which the division is diagonal: the message's values at the roots. The loop is
 * then that of the syndromes, one constant multiplier deep at any beat, and interpolating the parity is outside it.
 */
export const byInterpolation: ParityMethod = (brief, code, depth, lanes) => {
  const { transform } = brief;
  const { field } = transform;
  const message = { ...brief, transform: { ...transform, inputs: range(code.length - code.nroots) } };
  const loop = planFrameSyndromes(message, depth, lanes, BLOCK_ARCHITECTURES);
  const roots = rootsOf(transform, code);
  // A power of each root lifts the message above the parity.
  const columns = lagrange(transform, roots).map((column, k) =>
    column.map((coefficient) => field.multiply(coefficient, field.power(roots[k], code.nroots))),
  );
  const entries = range(code.nroots).map((row) => columns.map((column) => column[row]));
  const interpolate = matrixPart(
    brief,
    'interpolate',
    "A word's parity, from its message's values at the roots.",
    entries,
  );
  return {
    tally: new Tally().include(loop.tally).include(interpolate.tally, depth),
    build(assembly, beat) {
      const words = chunks(loop.build(assembly, beat), code.nroots).map((values, word) =>
        assembly.place(depth > 1 ? `interpolate${word}` : 'interpolate', interpolate, values),
      );
      return range(code.nroots).flatMap((at) => words.map((parity) => parity[at]));
    },
  };
};
