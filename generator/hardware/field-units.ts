/** General multipliers and inverters over one field, in its polynomial basis. Each shape is one module. */
import { Span } from '../algebra/bases.js';
import type { Field } from '../algebra/field.js';
import { divisors, range, sum } from '../algebra/integers.js';
import { chunks, distinct, minBy, remember } from '../algebra/lists.js';
import { matrixOfImages } from '../algebra/matrix.js';
import type { CostModel } from '../cost/model.js';
import { constant, isConstant, isZero, ONE, valueOf, zeros, type Claim, type Net, type Signal } from '../netlist/ir.js';
import { optimiseMatrix } from '../optimiser/matrix.js';
import { prune } from '../passes/prune.js';
import { emitSums } from './lowering.js';
import { definePart, type Assembly, type Part } from './part.js';
import { invertInTower, type TowerUnits } from './tower-inverter.js';

/** A symbol that multiplies others. Its multiples are formed once, however many they are. */
export interface Factor {
  readonly symbol: Signal;
  multiples(): Signal;
}

/** A six-input LUT adds three products of bits. */
const PRODUCTS_A_LUT = 3;

/** Past this degree a table of inverses is too large to try. */
const LARGEST_TABLE = 10;

const isOne = (symbol: Signal): boolean => symbol[0] === ONE && isZero(symbol.slice(1));

/** For each bit of a symbol's multiples, the bits of the symbol that it adds. */
export const multipleRows = (field: Field): (readonly number[])[] =>
  range(field.m).flatMap(
    (power) => matrixOfImages(range(field.m).map((bit) => field.multiply(1 << bit, 1 << power))).rows,
  );

interface Inverter {
  readonly part: Part;
  readonly latency: number;
}

type Hold = TowerUnits['held'];

export class FieldUnits {
  private readonly parts = new Map<string, Part>();
  private inverter?: Inverter;

  constructor(
    readonly field: Field,
    private readonly cost: CostModel,
    private readonly steps: number,
    /** Keeps the LUT-sized groups of products. Without them, synthesis uses 50% more LUTs for a multiplier. */
    private readonly keepsGroups: boolean,
    /** Without a clock, an inverter has no registers. */
    private readonly isClocked = true,
  ) {}

  factor(assembly: Assembly, name: string, symbol: Signal): Factor {
    const { field } = this;
    const images = range(field.m).map((power) => (x: number) => field.multiply(x, 1 << power));
    const comment =
      'Symbol b of y is x times the symbol whose bit b alone is set. The multipliers by one x share these.';
    let multiples: Signal | undefined;
    const place = (): Signal =>
      assembly
        .place(`${name}_multiples`, this.linear('multiples', comment, images, { kind: 'multiples' }), [symbol])
        .flat();
    return { symbol, multiples: () => (multiples ??= place()) };
  }

  /** A factor whose multiples are kept by `hold`, in registers. Those that are one net are kept once. */
  heldFactor(assembly: Assembly, name: string, symbol: Signal, hold: (bits: Signal) => Signal): Factor {
    const multiples = this.factor(assembly, name, symbol).multiples();
    const sums = multipleRows(this.field).map(String);
    const different = distinct(sums);
    const held = hold(different.map((row) => multiples[sums.indexOf(row)]));
    const all = sums.map((row) => held[different.indexOf(row)]);
    return { symbol: all.slice(0, symbol.length), multiples: () => all };
  }

  /** The sum of the products. Those with a constant zero or one take no multiplier. */
  products(assembly: Assembly, name: string, terms: readonly (readonly [Signal, Factor])[]): Signal {
    const live = terms.filter(([x, { symbol }]) => !isZero(x) && !isZero(symbol));
    const general = live.filter(([x, { symbol }]) => !isOne(x) && !isOne(symbol));
    const plain = live.filter((term) => !general.includes(term)).map(([x, { symbol }]) => (isOne(x) ? symbol : x));
    const operands = general.flatMap(([x, factor]) => [x, factor.multiples()]);
    const sums = general.length > 0 ? assembly.place(name, this.productsPart(general.length), operands) : [];
    return assembly.sum(`${name}_sum`, [...sums, ...plain]) ?? zeros(this.field.m);
  }

  /** Adds the symbols whose selects are high, in groups that fill a LUT. */
  sumOfSelected(assembly: Assembly, name: string, terms: readonly (readonly [select: Net, symbol: Signal])[]): Signal {
    const added = (inner: Assembly, label: string, group: typeof terms): Signal =>
      inner.sum(
        label,
        group.map(([select, symbol], at) => inner.mask(`${label}_term${at}`, select, symbol)),
      );
    const sums = chunks(terms, this.cost.lutInputs ? this.cost.lutInputs >> 1 : PRODUCTS_A_LUT).map((group, at) => {
      if (!this.keepsGroups || group.length < PRODUCTS_A_LUT) return added(assembly, `${name}_group${at}`, group);
      const part = remember(this.parts, 'three_terms', () => {
        const inputs = range(PRODUCTS_A_LUT).flatMap((term) => [{ name: `select${term}`, width: 1 }, `x${term}`]);
        const comment =
          'Adds the symbols that are selected. Each bit is one six-input LUT, if synthesis keeps the module whole.';
        const made = definePart(
          { name: 'three_terms', comment, inputs, outputs: ['y'] },
          this.field.m,
          (inner, ports) => [
            added(
              inner,
              'sum',
              chunks(ports, 2).map(([[select], symbol]) => [select, symbol]),
            ),
          ],
        );
        return { ...made, module: { ...made.module, staysWhole: true } };
      });
      return assembly.place(
        `${name}_group${at}`,
        part,
        group.flatMap(([select, symbol]) => [[select], symbol]),
      )[0];
    });
    return assembly.sum(name, sums);
  }

  multiply(assembly: Assembly, name: string, a: Signal, b: Signal): Signal {
    return this.products(assembly, name, [[a, this.factor(assembly, name, b)]]);
  }

  square(assembly: Assembly, name: string, x: Signal): Signal {
    return this.conjugate(assembly, name, x, 1);
  }

  /** x squared so many times. */
  conjugate(assembly: Assembly, name: string, x: Signal, times: number): Signal {
    const raise = (value: number): number => this.field.conjugate(value, times);
    if (times === 0) return x;
    if (x.every(isConstant)) return constant(raise(Number(valueOf(x))), x.length);
    const [module, claim] = [times === 1 ? 'square' : `power${2 ** times}`, { kind: 'conjugate', times } as const];
    return assembly.place(name, this.linear(module, `y = x^${2 ** times}`, [raise], claim), [x])[0];
  }

  /** Any map that is linear over GF(2). Its name is that of its module too. */
  mapped(assembly: Assembly, name: string, comment: string, map: (x: number) => number, x: Signal): Signal {
    return assembly.place(name, this.linear(name, comment, [map]), [x])[0];
  }

  /** The edges that `invert` takes. */
  get inverseLatency(): number {
    return this.chosenInverter().latency;
  }

  /** Zero gives zero. */
  invert(assembly: Assembly, name: string, x: Signal): Signal {
    return isZero(x) ? x : assembly.place(name, this.chosenInverter().part, [x])[0];
  }

  /** The same in the fewest levels, which is by one table where the field is small enough. */
  invertQuickly(assembly: Assembly, name: string, x: Signal): Signal {
    if (this.field.m > LARGEST_TABLE) return this.invert(assembly, name, x);
    return assembly.place(
      name,
      remember(this.parts, 'inverse table', () => this.inverterThrough(this.field.m).part),
      [x],
    )[0];
  }

  private areaOf({ module }: Part): number {
    return this.cost.area({ top: module, reset: 'sync' });
  }

  /** A module whose output has one symbol for each map. The maps are linear over GF(2). */
  private linear(name: string, comment: string, maps: readonly ((x: number) => number)[], claim?: Claim): Part {
    return remember(this.parts, name, () => {
      const { m } = this.field;
      const rows = maps.flatMap((map) => matrixOfImages(range(m).map((bit) => map(1 << bit))).rows);
      const bits = optimiseMatrix({ columns: m, rows }, { goal: 'depth', steps: this.steps });
      const spec = { name, comment, claim, inputs: ['x'], outputs: ['y'] };
      const part = definePart(spec, m, (assembly, [x]) => [emitSums(assembly, bits, chunks(x, 1), 1, 'bitsum').flat()]);
      // Synthesis cannot optimise across the kept groups after this module, so flattening it would only cost time.
      return { ...part, module: { ...part.module, staysWhole: this.keepsGroups } };
    });
  }

  private productsPart(terms: number): Part {
    const name = terms === 1 ? 'product' : `products${terms}`;
    return remember(this.parts, name, () => {
      const { m } = this.field;
      const inputs = range(terms).flatMap((term) => [`x${term}`, { name: `multiples${term}`, width: m * m }]);
      const comment = `y = ${range(terms)
        .map((term) => `x${term} c${term}`)
        .join(' + ')}, given the multiples of each c.`;
      return definePart(
        { name, comment, inputs, outputs: ['y'], claim: { kind: 'products', terms } },
        m,
        (assembly, ports) => {
          const shares = chunks(ports, 2).flatMap(([x, multiples]) =>
            chunks(multiples, m).map((multiple, bit) => [x[bit], multiple] as const),
          );
          return [this.sumOfSelected(assembly, 'total', shares)];
        },
      );
    });
  }

  private chosenInverter(): Inverter {
    const { field, cost } = this;
    const { m } = field;
    const candidates = (): Inverter[] => [
      ...divisors(m).flatMap((size) => (size <= LARGEST_TABLE ? this.inverterThrough(size) : [])),
      // Only in LUTs is the latency of every decoder free to change.
      ...(cost.lutInputs && m % 2 === 0 && m > 2 ? [this.towerInverter(cost.lutInputs)] : []),
    ];
    return (this.inverter ??= minBy(candidates(), ({ part }) => this.areaOf(part)));
  }

  private inverterOf(method: string, build: (assembly: Assembly, x: Signal, held: Hold) => Signal[]): Inverter {
    let latency = 0;
    const comment = `y = 1/x, and 0 for 0, ${method}.`;
    const spec = { name: 'inverse', comment, inputs: ['x'], outputs: ['y'], claim: { kind: 'inverse' } as const };
    const part = definePart(spec, this.field.m, (assembly, [x]) =>
      build(assembly, x, (signals) => {
        if (!this.isClocked) return Object.values(signals);
        latency++;
        return Object.entries(signals).map(([name, signal]) =>
          assembly.register(name, signal, { comment: 'A register follows each product and each table.' }),
        );
      }),
    );
    return { part: { ...part, module: prune(part.module) }, latency };
  }

  private towerInverter(lutInputs: number): Inverter {
    const { field } = this;
    return this.inverterOf(`on two halves a and b in GF(2^${field.m / 2})`, (assembly, x, held) => [
      invertInTower(assembly, x, {
        field,
        lutInputs,
        held,
        sumOfSelected: (name, terms) => this.sumOfSelected(assembly, name, terms),
      }),
    ]);
  }

  /** 1/x is c/(x c), with c the product of x's other conjugates over GF(2^size). x c is in that subfield, so its table is small. */
  private inverterThrough(size: number): Inverter {
    const { field } = this;
    const { m } = field;
    const method = size === m ? 'from a table' : `through the subfield GF(2^${size})`;
    return this.inverterOf(method, (assembly, input, held) => {
      const raised = (x: Signal, times: number): Signal => {
        const name = `frobenius${times * size}`;
        return assembly.place(
          name,
          this.linear(name, `y = x^(2^${times * size})`, [(value) => field.conjugate(value, times * size)]),
          [x],
        )[0];
      };
      const inverseOf = (element: number): number => element && field.power(element, -1);
      if (size === m) return held({ reciprocal: assembly.table('looked_up', input, range(2 ** m).map(inverseOf), m) });

      // Itoh and Tsujii's chain: `partial` is the product of the first `count` conjugates.
      let [x, partial, count] = [input, input, 1];
      const extend = (other: Signal, by: number): void => {
        count += by;
        [x, partial] = held({
          [`x_for${count}`]: x,
          [`conjugates${count}`]: this.multiply(assembly, `product${count}`, other, raised(partial, by)),
        });
      };
      for (const bit of (m / size - 1).toString(2).slice(1)) {
        extend(partial, count);
        if (bit === '1') extend(x, 1);
      }
      const others = raised(partial, 1);
      if (size === 1) return held({ reciprocal: others });

      // A few bits tell the subfield's elements apart, and only those of the norm are built.
      const elements = field.subfield(size);
      const telling = new Span();
      const basis = new Span(elements).basis;
      const bits = range(m).filter((bit) => telling.add(sum(basis.map((element, at) => ((element >> bit) & 1) << at))));
      const inverses = range(2 ** size).map(() => 0);
      for (const element of elements)
        inverses[sum(bits.map((bit, at) => ((element >> bit) & 1) << at))] = inverseOf(element);
      const norm = this.multiply(assembly, 'norm', x, others);
      const [scale, rest] = held({
        scale: assembly.table(
          'norm_inverse',
          bits.map((bit) => norm[bit]),
          inverses,
          m,
        ),
        others,
      });
      return held({ reciprocal: this.multiply(assembly, 'quotient', rest, scale) });
    });
  }
}
