/**
 * Proves each module that states what it computes. Its registers are taken as wires. Two functions of degree at most d
 * are equal if they agree wherever at most d inputs are one, and the gates bound the module's degree.
 */
import { combine, range, setBits } from '../../generator/algebra/integers.js';
import { chunks } from '../../generator/algebra/lists.js';
import type { Generated } from '../../generator/designs/generate.js';
import type { Claim, Module, Port } from '../../generator/netlist/ir.js';
import { coreTaskOf } from '../../generator/options/layout-options.js';
import type { CodecTask, Design } from '../../generator/options/types.js';
import { moduleNames } from '../../generator/hdl/module-names.js';
import { Namespace } from '../../generator/hdl/names.js';
import { CheckError } from '../../system/errors.js';
import { fromDual, GoldenField, toDual } from '../models/field.js';
import { formatSymbol } from '../vectors/write.js';
import { Kind, readGates, type Gates, type YosysDesign } from './gates.js';
import { LANES, LaneSimulator } from './lanes.js';

interface Reference {
  readonly symbols: number;
  readonly degree: number;
  readonly compute: (x: readonly number[]) => number[];
}

/** With this many input bits, every value is tried. */
const EXHAUSTIVE_BITS = 16;

function referenceFor(claim: Claim, design: Design, field: GoldenField): Reference {
  const { m } = design;
  const prim = field.reduced(coreTaskOf(design.task as CodecTask, design.n).prim);
  const beta = (exponent: number): number => field.alphaTo(prim * field.reduced(exponent));
  const ofOne = (degree: number, compute: (x: number) => number[]): Reference => ({
    symbols: 1,
    degree,
    compute: ([x]) => compute(x),
  });
  switch (claim.kind) {
    case 'evaluation': {
      const { degrees, points, dual } = claim;
      const at = (x: readonly number[], point: number): number =>
        x.reduce(
          (total, symbol, l) =>
            symbol === 0 ? total : total ^ field.times(dual ? fromDual(symbol) : symbol, beta(point * degrees[l])),
          0,
        );
      return { symbols: degrees.length, degree: 1, compute: (x) => points.map((point) => at(x, point)) };
    }
    case 'bit evaluation': {
      const { degrees, points } = claim;
      const compute = (x: readonly number[]): number[] => {
        const ones = x.flatMap((symbol, at) => setBits(symbol).flatMap((bit) => degrees[at * m + bit] ?? []));
        return points.map((point) => ones.reduce((total, degree) => total ^ beta(point * degree), 0));
      };
      return { symbols: Math.ceil(degrees.length / m), degree: 1, compute };
    }
    case 'products': {
      const termOf = ([x, ...multiples]: number[]): number => combine(multiples, x);
      return {
        symbols: claim.terms * (m + 1),
        degree: 2,
        compute: (x) => [chunks(x, m + 1).reduce((total, term) => total ^ termOf(term), 0)],
      };
    }
    case 'scaling':
      return ofOne(1, (x) => [field.times(x, beta(claim.exponent))]);
    case 'multiples':
      return ofOne(1, (x) => range(m).map((bit) => field.times(x, 1 << bit)));
    case 'conjugate':
      return ofOne(1, (x) => [range(claim.times).reduce((power) => field.times(power, power), x)]);
    case 'to dual':
      return ofOne(1, (x) => [toDual(x)]);
    case 'inverse':
      return ofOne(m, (x) => [field.inverse(x)]);
  }
}

/** The same gates with the pipeline moving and its registers gone. */
function withoutRegisters(gates: Gates): Gates {
  const [kinds, operands] = [gates.kinds.slice(), gates.operands.slice()];
  const enables = ['advance', 'awake'].flatMap((port) => gates.ports.get(port)?.nets[0] ?? []);
  const isMoving = (net: number): boolean =>
    enables.includes(net) ||
    (gates.kinds[net] === Kind.wire && isMoving(gates.operands[3 * net])) ||
    (gates.kinds[net] === Kind.and && isMoving(gates.operands[3 * net]) && isMoving(gates.operands[3 * net + 1]));
  gates.kinds.forEach((kind, net) => {
    const isEnable = kind === Kind.mux && enables.length > 0 && isMoving(gates.operands[3 * net]);
    if (kind !== Kind.flipFlop && !isEnable) return;
    kinds[net] = Kind.wire;
    operands.set([operands[3 * net + (isEnable ? 2 : 0)], 0, 0], 3 * net);
  });
  return { ...gates, kinds, operands };
}

function degreesOf({ gates, order }: LaneSimulator, variables: readonly number[]): Float64Array {
  const { kinds, operands } = gates;
  // What is neither a constant nor one of the claim's inputs could be anything.
  const degrees = new Float64Array(kinds.length).fill(Infinity).fill(0, 0, 2);
  for (const net of variables) degrees[net] = 1;
  for (const net of order) {
    const [a, b, c] = [0, 1, 2].map((side) => degrees[operands[3 * net + side]]);
    const kind = kinds[net];
    if (kind !== Kind.read)
      degrees[net] =
        kind === Kind.and || kind === Kind.or ? a + b : kind === Kind.mux ? a + Math.max(b, c) : Math.max(a, b);
  }
  return degrees;
}

/** Each case lists the input bits that are one. */
function* casesOf(bits: readonly number[], degree: number): Generator<number[]> {
  if (bits.length <= EXHAUSTIVE_BITS) {
    for (let value = 0; value < 2 ** bits.length; value++) yield setBits(value).map((at) => bits[at]);
    return;
  }
  yield [];
  for (const [at, bit] of bits.entries()) {
    yield [bit];
    for (let other = 0; degree > 1 && other < at; other++) yield [bits[other], bit];
  }
}

function checkModule(gates: Gates, name: string, module: Module, reference: Reference, m: number): void {
  const found = [...gates.ports].filter(([port]) => port !== 'clk').map(([, { nets }]) => nets);
  const ports = [...module.inputs, ...module.outputs];
  if (ports.length !== found.length || ports.some(({ nets }, at) => nets.length !== found[at].length)) {
    throw new CheckError(`module ${name} does not have the ports that this design gives it`);
  }
  const pinsOf = (some: readonly Port[]): (readonly [net: number, origin: number])[] =>
    some.flatMap(
      (port) => port.origins?.map((origin, bit) => [found[ports.indexOf(port)][bit], origin] as const) ?? [],
    );
  const [inputs, outputs] = [pinsOf(module.inputs), pinsOf(module.outputs)];
  const simulator = new LaneSimulator(withoutRegisters(gates));
  const tied = new Map(module.claim!.tied);
  const free = range(reference.symbols * m).filter((bit) => !tied.has(bit));
  const ones = [...tied].filter(([, value]) => value === 1).map(([bit]) => bit);
  const degrees = degreesOf(
    simulator,
    inputs.map(([net]) => net),
  );
  const tangled = outputs.find(([net]) => degrees[net] > reference.degree);
  if (tangled && free.length > EXHAUSTIVE_BITS) {
    throw new CheckError(
      `net ${gates.nameOf(tangled[0])} is not ${reference.degree === 1 ? 'linear' : 'bilinear'} in its module's inputs`,
    );
  }

  const check = (cases: readonly number[][]): void => {
    const words = new Int32Array(reference.symbols * m);
    const given = cases.map((bits, lane) => {
      const symbols = new Array<number>(reference.symbols).fill(0);
      for (const bit of [...bits, ...ones]) {
        words[bit] |= 1 << lane;
        symbols[Math.floor(bit / m)] |= 1 << (bit % m);
      }
      return symbols;
    });
    for (const [net, origin] of inputs) simulator.values[net] = words[origin];
    simulator.settle();
    given.forEach((symbols, lane) => {
      const wanted = reference.compute(symbols);
      const wrong = outputs.find(
        ([net, origin]) => ((simulator.values[net] >> lane) ^ (wanted[Math.floor(origin / m)] >> (origin % m))) & 1,
      );
      if (!wrong) return;
      const set = symbols.flatMap((symbol, at) =>
        symbol ? [`input symbol ${at} is ${formatSymbol(symbol, m)} and `] : [],
      );
      throw new CheckError(
        `module ${name}: bit ${wrong[1] % m} of output symbol ${Math.floor(wrong[1] / m)} is wrong when ${set.join('')}all else is zero`,
      );
    });
  };
  const batch: number[][] = [];
  for (const bits of casesOf(free, reference.degree)) if (batch.push(bits) === LANES) check(batch.splice(0));
  check(batch);
}

/** Returns how many modules were proved. */
export function checkClaims(read: YosysDesign, { design, netlist }: Generated): number {
  const field = new GoldenField(design);
  const claimed = [...moduleNames(netlist.top, new Namespace(design.language))].filter(([{ claim }]) => claim);
  // GHDL gives names in lower case.
  const isSame = (a: string, b: string): boolean =>
    a === b || (design.language === 'vhdl' && a.toLowerCase() === b.toLowerCase());
  for (const [module, printed] of claimed) {
    const name = Object.keys(read.modules).find((found) => isSame(found, printed));
    if (name === undefined)
      throw new CheckError(`the RTL does not use module ${printed}, which the proof of a decoder checks by itself`);
    checkModule(readGates(read, name), name, module, referenceFor(module.claim!, design, field), design.m);
  }
  return claimed.length;
}
