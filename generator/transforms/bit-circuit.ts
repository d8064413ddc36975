/** Programs as XOR gates, optimised across their additions, their multipliers and their changes of basis. */
import { range, sum } from '../algebra/integers.js';
import { chunks, lowest } from '../algebra/lists.js';
import { Random } from '../algebra/random.js';
import { anneal, scoreOf, type Goal } from '../optimiser/anneal.js';
import { checkBinary, matrixOf } from '../optimiser/check.js';
import { optimiseMatrix } from '../optimiser/matrix.js';
import { buildProgram, constantsOf, depthOf, operationsOf, type Program, type Value } from '../optimiser/program.js';
import type { Lanes, SymbolBasis } from './symbol-basis.js';

export interface Budget {
  readonly goal: Goal;
  readonly steps: number;
}

/** Simulators and synthesis slow down sharply on modules with many more one-bit gates than this. */
export const BIT_LEVEL_GATES = 4500;

export const gatesOf = (program: Program, basis: SymbolBasis): number =>
  basis.field.m * operationsOf(program).additions + sum(constantsOf(program).map(basis.cost));

/** A block takes its inputs in one basis, works in another, and gives its outputs in a third. */
export interface Bases {
  readonly from: SymbolBasis;
  readonly inner: SymbolBasis;
  readonly to: SymbolBasis;
}

export const within = (inner: SymbolBasis): Bases => ({ from: inner, inner, to: inner });

/** A program as XOR gates: `bits` runs once on each lane. */
export interface BitCircuit {
  readonly program: Program;
  readonly lanes: Lanes;
  readonly bits: Program;
}

function lowered(program: Program, inner: SymbolBasis, goal: Goal): BitCircuit {
  const lanes = inner.lanesFor(constantsOf(program));
  return { program, lanes, bits: inner.toBits(program, lanes[0], goal) };
}

/** The lanes as one circuit, with the changes of basis at its ends. */
function converted(circuit: BitCircuit, { from, inner, to }: Bases, goal: Goal): BitCircuit {
  if (from.equals(inner) && to.equals(inner)) return circuit;
  const { program, lanes } = circuit;
  const { m } = inner.field;
  const bits = buildProgram(program.inputs * m, (builder, x) => {
    const symbols = chunks(x, m).map((symbol) => builder.apply(inner.converter(from, goal), symbol));
    const results = program.outputs.map((): Value[] => []);
    for (const lane of lanes) {
      const values = builder.apply(
        circuit.bits,
        symbols.flatMap((symbol) => lane.map((bit) => symbol[bit])),
      );
      values.forEach((value, at) => (results[Math.floor(at / lane.length)][lane[at % lane.length]] = value));
    }
    return results.flatMap((symbol) => builder.apply(to.converter(inner, goal), symbol));
  });
  return { program, lanes: [range(m)], bits };
}

/** Each round drops the worse half of the circuits and anneals the rest for longer. */
function race(entrants: readonly BitCircuit[], { goal, steps }: Budget, random: Random): BitCircuit {
  const score = ({ bits, lanes }: BitCircuit): number => scoreOf(bits.left.length * lanes.length, depthOf(bits), goal);
  const [first] = entrants;
  // A tiny block may do better from its bare matrix than from any structure.
  const bare =
    first.bits.inputs <= 40 && steps > 0
      ? [{ ...first, bits: optimiseMatrix(matrixOf(first.bits), { goal, steps: steps / 20 }) }]
      : [];
  const affordable = Math.max(1, Math.floor(steps / (500 * (1 + first.bits.left.length))));
  let field = lowest([...entrants, ...bare], affordable, score);
  for (let rounds = 33 - Math.clz32(field.length - 1), round = 0; round < rounds; round++) {
    const share = steps / rounds / field.length;
    const annealed = field.map((circuit) => ({ ...circuit, bits: anneal(circuit.bits, share, goal, random) }));
    field = lowest(annealed, Math.ceil(field.length / 2), score);
  }
  return field[0];
}

/** The best circuit found for any of `programs`, which all compute the same thing. */
export function optimiseBits(programs: readonly Program[], bases: Bases, budget: Budget): BitCircuit {
  const { goal, steps } = budget;
  const random = new Random(programs[0].left.length);
  const starts = programs.map((program) => lowered(program, bases.inner, goal));
  const whole = starts.map((circuit) => converted(circuit, bases, goal));
  if (whole[0].lanes.length === starts[0].lanes.length) return checkCircuit(race(whole, budget, random), bases);
  // One lane is a smaller problem than all of them, so it is solved first.
  const half = { goal, steps: steps / 2 };
  return checkCircuit(race([converted(race(starts, half, random), bases, goal)], half, random), bases);
}

export function checkCircuit(circuit: BitCircuit, bases: Bases): BitCircuit {
  const { lanes, bits } = converted(lowered(circuit.program, bases.inner, 'area'), bases, 'area');
  if (lanes.join(';') !== circuit.lanes.join(';')) throw new Error('an optimised circuit has the wrong lanes');
  checkBinary(circuit.bits, matrixOf(bits));
  return circuit;
}
