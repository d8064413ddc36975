/** From programs to modules. Small programs are optimised bit by bit; large ones stay symbol-wide. */
import { hex, range } from '../algebra/integers.js';
import { distinct } from '../algebra/lists.js';
import { matrixOfImages, type BinaryMatrix } from '../algebra/matrix.js';
import { ZERO, zeros, type Claim, type Signal } from '../netlist/ir.js';
import { optimiseMatrix } from '../optimiser/matrix.js';
import { constantsOf, interpret, operationsOf, type Program } from '../optimiser/program.js';
import {
  BIT_LEVEL_GATES,
  gatesOf,
  optimiseBits,
  within,
  type BitCircuit,
  type Budget,
} from '../transforms/bit-circuit.js';
import type { Lanes, SymbolBasis } from '../transforms/symbol-basis.js';
import { definePart, type Assembly, type Part, type PartSpec } from './part.js';

/** Runs an XOR circuit on whole signals. */
export function emitSums(
  assembly: Assembly,
  program: Program,
  inputs: readonly Signal[],
  width: number,
  prefix = 'sum',
): Signal[] {
  return interpret(program, inputs, {
    zero: zeros(width),
    add: (a, b, step) => assembly.xor(`${prefix}${step}`, a, b),
  });
}

/** A network of symbol additions. */
export function additionPart(spec: PartSpec, program: Program, width: number): Part {
  return definePart(spec, width, (assembly, inputs) => {
    assembly.tally.additions += program.left.length;
    return emitSums(assembly, program, inputs, width);
  });
}

function emitLanes(assembly: Assembly, bits: Program, lanes: Lanes, symbols: readonly Signal[]): Signal[] {
  const size = lanes[0].length;
  const slices = symbols.flatMap((symbol) => range(size).map((bit) => lanes.map((lane) => symbol[lane[bit]])));
  const results = emitSums(assembly, bits, slices, lanes.length, 'bitsum');
  return range(results.length / size).map((output) => {
    const symbol = range(size * lanes.length).map(() => ZERO);
    lanes.forEach((lane, at) => lane.forEach((position, bit) => (symbol[position] = results[output * size + bit][at])));
    return symbol;
  });
}

/** An XOR circuit on the bits of symbols. */
export const bitsPart = (spec: PartSpec, bits: Program, m: number): Part =>
  definePart(spec, m, (assembly, symbols) => emitLanes(assembly, bits, [range(m)], symbols));

export const matrixPart = (spec: PartSpec, matrix: BinaryMatrix, m: number, budget: Budget): Part =>
  bitsPart(spec, optimiseMatrix(matrix, budget), m);

export function multiplierPart(constant: number, basis: SymbolBasis, budget: Budget, claim?: Claim): Part {
  const spec = {
    claim,
    name: `times_${constant.toString(16)}`,
    comment: `y = ${hex(constant)} x`,
    inputs: ['x'],
    outputs: ['y'],
  };
  const part = matrixPart(spec, matrixOfImages(basis.images(constant)), basis.field.m, budget);
  if (constant > 1) part.tally.addMultiplications(basis.field.degreeOf(constant));
  return part;
}

export function circuitPart(spec: PartSpec, { program, lanes, bits }: BitCircuit, { field }: SymbolBasis): Part {
  return definePart(spec, field.m, (assembly, symbols) => {
    assembly.tally.additions += operationsOf(program).additions;
    for (const constant of constantsOf(program)) assembly.tally.addMultiplications(field.degreeOf(constant));
    return emitLanes(assembly, bits, lanes, symbols);
  });
}

export function programPart(spec: PartSpec, program: Program, basis: SymbolBasis, budget: Budget): Part {
  const { m } = basis.field;
  const constants = distinct(constantsOf(program));
  if (constants.length === 0) return additionPart(spec, program, m);
  if (gatesOf(program, basis) <= BIT_LEVEL_GATES)
    return circuitPart(spec, optimiseBits([program], within(basis), budget), basis);
  const each = { ...budget, steps: Math.min(budget.steps / constants.length, 300 * m * m) };
  const multipliers = new Map(constants.map((constant) => [constant, multiplierPart(constant, basis, each)]));
  return definePart(spec, m, (assembly, inputs) => {
    assembly.tally.additions += operationsOf(program).additions;
    return interpret(program, inputs, {
      zero: zeros(m),
      add: (a, b, step) => assembly.xor(`sum${step}`, a, b),
      multiply: (value, constant, step) => assembly.place(`product${step}`, multipliers.get(constant)!, [value])[0],
    });
  });
}
