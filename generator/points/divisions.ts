/**
 * A stream of coefficients, highest degree first, between the usual basis and that of `subspace.ts`. Level i splits each
 * block of 2^(i+1) into its quotient and its remainder by W_i, as a CRC circuit divides. The way back multiplies instead.
 */
import type { Field } from '../algebra/field.js';
import { hex, range, widthOf } from '../algebra/integers.js';
import { chunks, remember } from '../algebra/lists.js';
import { matrixOfImages } from '../algebra/matrix.js';
import type { Search } from '../dft/search.js';
import { counter } from '../hardware/counters.js';
import { delayLine } from '../hardware/delay-line.js';
import { delayedFlag, equalTo, incremented, registered, unless } from '../hardware/logic.js';
import { matrixPart } from '../hardware/lowering.js';
import { numbered, type Assembly, type Part } from '../hardware/part.js';
import { submodule } from '../hardware/submodule.js';
import { ONE, zeros, type Net, type Signal } from '../netlist/ir.js';
import type { Flow } from '../stream/permutation.js';
import { SymbolBasis } from '../transforms/symbol-basis.js';
import type { VanishingPolynomial } from './subspace.js';

export interface DivisionRequest {
  readonly field: Field;
  readonly polynomials: readonly VanishingPolynomial[];
  /** A power of two. */
  readonly lanes: number;
  readonly inverse: boolean;
  /** No frame comes in fewer cycles after a reset. */
  readonly lead: number;
  readonly search: Search;
}

/** A level whose quotient takes several cycles has a register for it. */
const isLong = (level: number, lanes: number): boolean => 2 ** level > lanes;

export const divisionLatency = (levels: number, lanes: number): number =>
  range(levels).filter((level) => isLong(level, lanes)).length;

/** The last product is what a symbol of the quotient lacks, so that it goes with W_i scaled to be 1 at the next point. */
function productsPart({ field, polynomials, inverse, search }: DivisionRequest, level: number): Part {
  const { taps, scale } = polynomials[level];
  const constants = inverse
    ? [...taps.map((tap) => field.divide(tap, scale)), field.divide(1, scale) ^ 1]
    : [...taps, scale ^ 1];
  const basis = new SymbolBasis(field);
  const spec = {
    name: `taps${level}`,
    comment: `x times each of ${constants.map(hex).join(', ')}.`,
    inputs: ['x'],
    outputs: numbered('y', constants.length),
  };
  const matrix = {
    columns: field.m,
    rows: constants.flatMap((constant) => matrixOfImages(basis.images(constant)).rows),
  };
  // The products are in a loop, which no register can cut.
  return matrixPart(spec, matrix, field.m, { goal: 'depth', steps: search.effort * field.m ** 2 });
}

/** Gives a flag that rises so many cycles after a reset, up to `most`. */
function resetTimer(assembly: Assembly, most: number): (cycles: number) => Net {
  const comment = 'A delay line is not reset, so its output counts only once zeros have run through it.';
  const flags = new Map<number, Net>();
  const counting = assembly.wire('flushing', 1);
  const age = assembly.control('since_reset', widthOf(most), comment, { enable: counting.value[0] });
  age.drive(incremented(assembly, 'since_reset_after', age.value));
  const flagAt = (cycles: number): Net =>
    remember(flags, cycles, () => {
      const flag = assembly.control(`flushed${cycles}`, 1, comment);
      const due = equalTo(assembly, `flushed${cycles}_due`, age.value, cycles - 1);
      flag.drive(assembly.or(`flushed${cycles}_next`, flag.value, [due]));
      return flag.value[0];
    });
  counting.drive(assembly.not('still_flushing', [flagAt(most)]));
  return flagAt;
}

class Level {
  /** The symbols of the quotient in each block. */
  private readonly half: number;

  constructor(
    private readonly assembly: Assembly,
    private readonly request: DivisionRequest,
    private readonly level: number,
    private readonly part: Part,
  ) {
    this.half = 2 ** level;
  }

  /** For a block of two cycles or fewer, where no product goes round a loop. */
  short({ data, valid }: Flow): Flow {
    const { assembly, level, half } = this;
    if (half < this.request.lanes) return { data: this.inOneCycle(assembly, data, ONE).results, valid };
    const spec = {
      name: `quotient${level}`,
      comment: 'Works out a quotient in one cycle, and holds what it adds to the remainder in the next.',
    };
    // The register is in a module of its own, or a search that shares sums might close a false loop through it.
    const { results, carried } = submodule(
      assembly,
      spec,
      { data, inQuotient: this.inQuotient(valid) },
      (inner, given) => {
        const { results: own, shares } = this.inOneCycle(inner, given.data, given.inQuotient);
        const comment = 'What the quotient adds to the remainder.';
        return {
          results: own,
          carried: shares.map((share, lane) => registered(inner, `carried${lane}`, share, { comment })),
        };
      },
    );
    return { data: results.map((symbol, lane) => assembly.xor(`result${lane}`, symbol, carried[lane])), valid };
  }

  long({ data, valid }: Flow, flushed: (cycles: number) => Net): Flow {
    const { assembly, level } = this;
    const { lanes, inverse, field } = this.request;
    const comment = "The quotient, which is the first half of each block. It is zero in the remainder's half.";
    const quotients = range(lanes).map((lane) => assembly.state(`quotient${lane}`, field.m, { comment }));
    const products = quotients.map(({ value }, lane) => assembly.place(`taps${lane}`, this.part, [value]));
    const feedback = this.feedback(products, flushed);
    const [inRemainder] = assembly.not('in_remainder', [this.inQuotient(valid)]);
    const results = data.map((symbol, lane) => {
      const sum = assembly.xor(`sum${lane}`, symbol, feedback[lane]);
      quotients[lane].drive(assembly.cleared(`quotient${lane}_next`, inRemainder, inverse ? symbol : sum));
      const held = assembly.register(`held${lane}`, sum, { comment: 'The quotient, and then the remainder.' });
      return assembly.xor(`result${lane}`, held, products[lane][level]);
    });
    return {
      data: results,
      valid: delayedFlag(assembly, 'held_valid', valid, 1, 'The symbols that are held are there.'),
    };
  }

  /** `shares` is what the quotient adds to the lanes of the next cycle. */
  private inOneCycle(
    assembly: Assembly,
    data: readonly Signal[],
    inQuotient: Net,
  ): Record<'results' | 'shares', Signal[]> {
    const { level, half } = this;
    const { lanes, inverse, field } = this.request;
    const products: Signal[][] = [];
    const sharesAt = (position: number): Signal[] =>
      range(level).flatMap((tap) => products[position - half + 2 ** tap]?.slice(tap, tap + 1) ?? []);
    const results = data.map((symbol, lane) => {
      const sum = assembly.sum(`sum${lane}`, [symbol, ...sharesAt(lane)]);
      if (lane % (2 * half) >= half) return sum;
      const quotient = assembly.mask(`quotient${lane}`, inQuotient, inverse ? symbol : sum);
      products[lane] = assembly.place(`taps${lane}`, this.part, [quotient]);
      return assembly.xor(`scaled${lane}`, sum, products[lane][level]);
    });
    const shares = data.map((_, lane) => assembly.sum(`shares${lane}`, [zeros(field.m), ...sharesAt(lane + lanes)]));
    return { results, shares };
  }

  private inQuotient(valid: Net): Net {
    const cycles = (2 * this.half) / this.request.lanes;
    const { index } = counter(this.assembly, 'cycle', cycles, valid, 'Counts the cycles of a block.');
    return unless(this.assembly, 'in_quotient', valid, index.at(-1)!);
  }

  /** Tap j is due 2^i - 2^j symbols later, so 2^j symbols lie between it and the next. The quotient's register is one cycle of that. */
  private feedback(products: readonly Signal[][], flushed: (cycles: number) => Net): Signal[] {
    const { assembly, level } = this;
    const { lanes, lead, field, search } = this.request;
    let symbols = products.map(() => zeros(field.m));
    // The cycle after a reset from which they no longer depend on the state before it.
    let knownFrom = 1;
    for (const tap of range(level)) {
      const [name, distance] = [`after_tap${tap}`, 2 ** tap];
      const sums = symbols.map((symbol, lane) => assembly.xor(`tap${tap}_sum${lane}`, symbol, products[lane][tap]));
      if (distance < lanes) {
        const wrapped = delayLine(assembly, name, sums.slice(-distance), 1, search.cost);
        symbols = [...wrapped, ...sums.slice(0, -distance)];
        knownFrom = 2;
        continue;
      }
      const cycles = distance / lanes - Number(tap === level - 1);
      symbols = delayLine(assembly, name, sums, cycles, search.cost);
      knownFrom += cycles;
      if (knownFrom <= lead) continue;
      symbols = chunks(assembly.mask(`${name}_known`, flushed(lead + distance / lanes), symbols.flat()), field.m);
      knownFrom = 1;
    }
    return symbols;
  }
}

export function planDivisions(request: DivisionRequest): (assembly: Assembly, input: Flow) => Flow {
  const { polynomials, lanes, inverse, lead } = request;
  const rising = range(polynomials.length);
  const parts = rising.map((level) => productsPart(request, level));
  return (assembly, input) => {
    const flushed = resetTimer(assembly, lead + Math.ceil(2 ** (polynomials.length - 2) / lanes));
    return (inverse ? rising : rising.toReversed()).reduce(
      (flow, at) =>
        assembly.prefixed(`level${at}_`, () => {
          const level = new Level(assembly, request, at, parts[at]);
          return isLong(at, lanes) ? level.long(flow, flushed) : level.short(flow);
        }),
      input,
    );
  };
}
