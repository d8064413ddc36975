/**
 * An inverter that works on halves of a symbol. Over the subfield of half the degree, let x = a y + b y', where y' is the
 * conjugate of y and y + y' = 1. Then the norm is N = a b + y y' (a + b)^2, and 1/x = (b / N) y + (a / N) y'.
 */
import { normalBases, productBasis, Span } from '../algebra/bases.js';
import type { Field } from '../algebra/field.js';
import { combine, range, setBits, sum } from '../algebra/integers.js';
import { distinct, lowest, minBy, remember } from '../algebra/lists.js';
import { ZERO, type Net, type Signal } from '../netlist/ir.js';
import type { Assembly } from './part.js';

/** Each row is the mask of the bits that it adds. */
type Rows = readonly number[];

interface Tower {
  /** The subfield's basis. */
  readonly basis: readonly number[];
  /** From the bits of x: a, b, the multiples of b by the basis, and the term of the norm that is linear. */
  readonly a: Rows;
  readonly b: Rows;
  readonly multiples: readonly Rows[];
  readonly linear: Rows;
  /** From the bits of the two halves back to those of a symbol. */
  readonly back: Rows;
}

/** Bounds on the search for a sparse tower. */
const MOST = { generators: 10, normalBases: 16 };

/** Of the linear map from `inputs` bits to `outputs` bits. */
function rowsOf(inputs: number, outputs: number, map: (x: number) => number): Rows {
  const images = range(inputs).map((bit) => map(1 << bit));
  return range(outputs).map((bit) => sum(images.map((image, at) => ((image >> bit) & 1) << at)));
}

/** For each element of the basis, the rows of the product by it. */
function multiplesOf(field: Field, basis: readonly number[], inputs: number, value: (x: number) => number): Rows[] {
  const span = new Span(basis);
  return basis.map((element) =>
    rowsOf(inputs, basis.length, (x) => span.coordinates(field.multiply(value(x), element))),
  );
}

function towerOf(field: Field, basis: readonly number[], pair: readonly number[]): Tower {
  const [{ m }, half] = [field, basis.length];
  const elements = productBasis(field, pair, basis);
  const [whole, subfield] = [new Span(elements), new Span(basis)];
  const halfOf =
    (at: number) =>
    (x: number): number =>
      combine(basis, (whole.coordinates(x) >> (at * half)) % 2 ** half);
  const [a, b] = [halfOf(0), halfOf(1)];
  const rows = (map: (x: number) => number): Rows => rowsOf(m, half, (x) => subfield.coordinates(map(x)));
  const norm = field.multiply(pair[0], pair[1]);
  return {
    basis,
    a: rows(a),
    b: rows(b),
    multiples: multiplesOf(field, basis, m, b),
    linear: rows((x) => field.multiply(norm, field.power(a(x) ^ b(x), 2))),
    back: rowsOf(m, m, (halves) => combine(elements, halves)),
  };
}

/** The one whose linear maps take the fewest LUTs. */
function sparsestTower(field: Field, lutInputs: number): Tower {
  const half = field.m / 2;
  const lutsOf = (rows: Rows): number =>
    sum(distinct(rows).map((row) => Math.ceil(Math.max(0, setBits(row).length - 1) / (lutInputs - 1))));
  const bases = field
    .subfield(half)
    .filter((element) => field.degreeOf(element) === half)
    .map((generator) => range(half).map((power) => field.power(generator, power)));
  const distinctMultiples = (basis: readonly number[]): number =>
    distinct(multiplesOf(field, basis, half, (x) => combine(basis, x)).flat()).length;
  const pairs = normalBases(field, field.m, half, MOST.normalBases).flatMap((pair) => [pair, pair.toReversed()]);
  const towers = lowest(bases, MOST.generators, distinctMultiples).flatMap((basis) =>
    pairs.map((pair) => towerOf(field, basis, pair)),
  );
  return minBy(
    towers,
    ({ basis, a, multiples, linear, back }) =>
      lutsOf([...a, ...multiples.flat(), ...linear]) + lutsOf(back) + distinctMultiples(basis),
  );
}

const towers = new Map<string, Tower>();

export interface TowerUnits {
  readonly field: Field;
  readonly lutInputs: number;
  /** Adds the symbols whose selects are high. */
  sumOfSelected(name: string, terms: readonly (readonly [select: Net, symbol: Signal])[]): Signal;
  /** Puts a register after each, where there is a clock. */
  held(signals: Record<string, Signal>): Signal[];
}

/** For a field of even degree. Zero gives zero. */
export function invertInTower(assembly: Assembly, x: Signal, units: TowerUnits): Signal {
  const { field, lutInputs } = units;
  const tower = remember(towers, `${field.poly} ${lutInputs}`, () => sparsestTower(field, lutInputs));
  const { basis } = tower;
  const half = basis.length;
  /** Equal rows are added once. */
  const mapOf = (bits: Signal): ((name: string, rows: Rows) => Signal) => {
    const known = new Map<number, Net>();
    const added = (name: string, row: number): Net =>
      (assembly.sum(
        name,
        setBits(row).map((bit) => [bits[bit]]),
      ) ?? [ZERO])[0];
    return (name, rows) => rows.map((row, bit) => remember(known, row, () => added(`${name}${bit}`, row)));
  };
  const times = (name: string, factor: Signal, multiples: readonly Signal[]): Signal =>
    units.sumOfSelected(
      name,
      factor.map((bit, at) => [bit, multiples[at]]),
    );

  const ofX = mapOf(x);
  const [a, b] = [ofX('a', tower.a), ofX('b', tower.b)];
  const product = times(
    'ab',
    a,
    tower.multiples.map((rows, at) => ofX(`b_multiple${at}_`, rows)),
  );
  const norm = assembly.xor('norm', product, ofX('squares', tower.linear));

  // The table gives each distinct bit of the multiples of 1/N, so the two products need no other sums.
  const rows = multiplesOf(field, basis, half, (bits) => combine(basis, bits));
  const columns = distinct(rows.flat());
  const subfield = new Span(basis);
  const entries = range(2 ** half).map((bits) => {
    const inverse = bits && subfield.coordinates(field.power(combine(basis, bits), -1));
    return sum(columns.map((row, at) => (setBits(row & inverse).length % 2) * 2 ** at));
  });
  const [scales, heldA, heldB] = units.held({
    scales: assembly.table('norm_inverse', norm, entries, columns.length),
    a_held: a,
    b_held: b,
  });
  const multiples = rows.map((some) => some.map((row) => scales[columns.indexOf(row)]));
  const halves = [...times('b_scaled', heldB, multiples), ...times('a_scaled', heldA, multiples)];
  return units.held({ reciprocal: mapOf(halves)('reciprocal_bit', tower.back) })[0];
}
