/** The golden model: the definitions, written out. It takes the checked options and no arithmetic from the generator. */
import type { Specification } from '../generator/options/types.js';

/** Bit b of a CCSDS dual-basis symbol, as a conventional symbol. */
const DUAL_BITS = [0xcc, 0xac, 0x79, 0xf0, 0xfd, 0x2e, 0x42, 0xc5];

export type Vector = readonly number[];

export interface GoldenModel {
  readonly transform: (vector: Vector) => number[];
  /** The outputs when input symbol `position` is `symbol` and the rest are zero. */
  readonly response: (position: number, symbol: number) => number[];
}

export function goldenModel({ m, poly, alpha, n, task, inputs, outputs }: Specification): GoldenModel {
  const order = 2 ** m - 1;
  const times = (a: number, b: number): number => {
    let product = 0;
    for (let bit = m - 1; bit >= 0; bit--) {
      product <<= 1;
      if (product >> m) product ^= poly;
      if ((b >> bit) & 1) product ^= a;
    }
    return product;
  };
  const powers = [1];
  while (powers.length < order) powers.push(times(powers[powers.length - 1], alpha));
  const logs = new Map(powers.map((power, log) => [power, log]));

  // Every design evaluates a polynomial: these are its terms' degrees, and the points as powers of alpha.
  const counting = (length: number): number[] => [...Array<number>(length).keys()];
  const reduced = (exponent: number): number => ((exponent % order) + order) % order;
  let [degrees, points] = [inputs, outputs];
  if (task.kind === 'dft') points = outputs.map((j) => (task.inverse ? -1 : 1) * task.root * (order / n) * j);
  else if (task.kind === 'syndromes') {
    [degrees, points] = [
      counting(task.length),
      counting(task.nroots).map((k) => reduced(task.prim) * reduced(task.fcr + k)),
    ];
  } else [degrees, points] = [counting((task.nroots >> 1) + 1), counting(task.length).map((i) => -task.prim * i)];
  points = points.map(reduced);

  const conventional = (symbol: number): number =>
    task.kind !== 'dft' && task.dualBasis
      ? DUAL_BITS.reduce((value, bit, b) => ((symbol >> b) & 1 ? value ^ bit : value), 0)
      : symbol;
  const addTerm = (sums: number[], position: number, symbol: number): number[] => {
    const log = logs.get(conventional(symbol));
    if (log === undefined) return sums;
    for (let k = 0; k < points.length; k++) sums[k] ^= powers[(log + points[k] * degrees[position]) % order];
    return sums;
  };
  const nothing = (): number[] => points.map(() => 0);
  return {
    transform: (vector) => vector.reduce((sums, symbol, position) => addTerm(sums, position, symbol), nothing()),
    response: (position, symbol) => addTerm(nothing(), position, symbol),
  };
}
