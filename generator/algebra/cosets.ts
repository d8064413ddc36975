import { range } from './integers.js';
import { sortedSet } from './lists.js';

/** leader, 2 leader, 4 leader, ... modulo n. */
export function cosetOf(leader: number, n: number): number[] {
  const members = [leader];
  for (let next = (2 * leader) % n; next !== leader; next = (2 * next) % n) members.push(next);
  return members;
}

/** The cyclotomic cosets modulo n that hold any of `indices`, each from its smallest member, in rising order. */
export function cyclotomicCosets(n: number, indices: readonly number[] = range(n)): number[][] {
  return sortedSet(indices.map((index) => Math.min(...cosetOf(index, n)))).map((leader) => cosetOf(leader, n));
}

/** The order of 2 modulo n: the size of the largest coset, and the degree of the field that a length-n DFT needs. */
export const blockSize = (n: number): number => cosetOf(1 % n, n).length;
