/** A convolution with no transform: the product of two polynomials, with its degrees taken modulo n. */
import { range } from '../algebra/integers.js';
import { groupBy, maxOf } from '../algebra/lists.js';
import type { Assembly, Part } from '../hardware/part.js';
import { isZero, zeros, type Signal } from '../netlist/ir.js';
import type { Transform } from '../transforms/transform.js';
import { estimateMultiplier } from './multiplier.js';

export type ProductMethod = 'schoolbook' | 'karatsuba';

/** The indices of each factor's symbols, and those of the product's, among n. */
export type ProductShape = Pick<Transform, 'field' | 'n' | 'inputs' | 'outputs'>;

/** In XOR gates. Karatsuba's method has about six additions for each multiplication. */
export function estimateProduct({ field: { m }, n, inputs, outputs }: ProductShape, method: ProductMethod): number {
  return method === 'karatsuba'
    ? (maxOf(inputs) + 1) ** Math.log2(3) * (estimateMultiplier(m) + 6 * m)
    : inputs.length * Math.min(inputs.length, outputs.length, n) * (estimateMultiplier(m) + m);
}

class Products {
  private count = 0;

  constructor(
    private readonly assembly: Assembly,
    private readonly multiplier: Part,
  ) {}

  multiply(a: Signal, b: Signal): Signal {
    if (isZero(a) || isZero(b)) return zeros(a.length);
    return this.assembly.place(`product${this.count++}`, this.multiplier, [a, b])[0];
  }

  add(name: string, terms: readonly (Signal | undefined)[]): Signal {
    const present = terms.filter((term) => term !== undefined).filter((term) => !isZero(term));
    this.assembly.tally.additions += Math.max(0, present.length - 1);
    return this.assembly.sum(name, [zeros(this.multiplier.width), ...present]);
  }

  /** Of two polynomials of one length, lowest degree first. */
  karatsuba(name: string, a: readonly Signal[], b: readonly Signal[]): Signal[] {
    if (a.length === 1) return [this.multiply(a[0], b[0])];
    const half = Math.ceil(a.length / 2);
    const folded = (label: string, factor: readonly Signal[]): Signal[] =>
      range(half).map((at) => this.add(`${name}_${label}${at}`, [factor[at], factor[at + half]]));
    const low = this.karatsuba(`${name}l`, a.slice(0, half), b.slice(0, half));
    const high = this.karatsuba(`${name}h`, a.slice(half), b.slice(half));
    const middle = this.karatsuba(`${name}m`, folded('a', a), folded('b', b));
    // With t = x^half, the product is (1 + t)(low + t high) + t middle.
    const shared = range(2 * a.length - 1).map((at) => this.add(`${name}_s${at}`, [low[at], high[at - half]]));
    return shared.map((own, at) => this.add(`${name}_y${at}`, [own, shared[at - half], middle[at - half]]));
  }
}

export function polynomialProduct(
  assembly: Assembly,
  { field, n, inputs, outputs }: ProductShape,
  { method, multiplier }: { method: ProductMethod; multiplier: Part },
  [a, b]: readonly (readonly Signal[])[],
): Signal[] {
  const products = new Products(assembly, multiplier);
  const positions = new Map(inputs.map((index, at) => [index, at]));
  if (method === 'schoolbook') {
    return outputs.map((index) =>
      products.add(
        `y${index}`,
        inputs.map((own, at) => {
          const other = positions.get((index + n - own) % n);
          return other === undefined ? undefined : products.multiply(a[at], b[other]);
        }),
      ),
    );
  }
  const dense = (factor: readonly Signal[]): Signal[] =>
    range(maxOf(inputs) + 1).map((index) => factor[positions.get(index) ?? -1] ?? zeros(field.m));
  const product = products.karatsuba('p', dense(a), dense(b));
  const degrees = groupBy(range(product.length), (degree) => degree % n);
  return outputs.map((index) => products.add(`y${index}`, degrees.get(index)?.map((degree) => product[degree]) ?? []));
}
