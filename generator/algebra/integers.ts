/** A loop, since `Array.from` is many times slower. */
export function range(count: number): number[] {
  const values: number[] = [];
  for (let index = 0; index + 1 <= count; index++) values.push(index);
  return values;
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const gcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : gcd(b, a % b));

/** The remainder in 0..modulus-1, also for negative values. */
export const mod = (value: number, modulus: number): number => ((value % modulus) + modulus) % modulus;

export const divisors = (value: number): number[] => range(value + 1).filter((d) => d > 0 && value % d === 0);

/** Prime factors in rising order, with repeats. */
export function primeFactors(value: number): number[] {
  const factors: number[] = [];
  for (let prime = 2, rest = value; rest > 1; prime++) {
    for (; rest % prime === 0; rest /= prime) factors.push(prime);
  }
  return factors;
}

/** The pairwise coprime prime powers whose product is `value`, in rising order. */
export function primePowers(value: number): number[] {
  const powers = new Map<number, number>();
  for (const prime of primeFactors(value)) powers.set(prime, (powers.get(prime) ?? 1) * prime);
  return [...powers.values()].sort((a, b) => a - b);
}

export function inverseModulo(value: number, modulus: number): number {
  for (let candidate = 0; candidate < modulus; candidate++) {
    if (mod(candidate * value - 1, modulus) === 0) return candidate;
  }
  throw new RangeError(`${value} has no inverse modulo ${modulus}`);
}

export function popcount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Positions of the ones in `mask`, lowest first. */
export function setBits(mask: number): number[] {
  const positions: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) positions.push(31 - Math.clz32(rest & -rest));
  return positions;
}

/** The XOR of the `values` that `mask` selects. */
export function combine(values: readonly number[], mask: number): number {
  let total = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) total ^= values[31 - Math.clz32(rest & -rest)];
  return total;
}

export const hex = (value: number): string => `0x${value.toString(16)}`;

/** The bits that hold every number up to `largest`. */
export const widthOf = (largest: number): number => 32 - Math.clz32(largest);
