import { range } from './integers.js';

/** The first item with the lowest score. */
export function minBy<T>(items: readonly T[], score: (item: T) => number): T {
  const scores = items.map(score);
  return items[scores.reduce((best, value, index) => (value < scores[best] ? index : best), 0)];
}

/** The `count` items with the lowest scores, best first. */
export function lowest<T>(items: readonly T[], count: number, score: (item: T) => number): T[] {
  const scored = items.map((item) => ({ item, value: score(item) })).sort((a, b) => a.value - b.value);
  return scored.slice(0, count).map(({ item }) => item);
}

export const maxOf = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);

export const distinct = <T>(items: readonly T[]): T[] => [...new Set(items)];

export const sortedSet = (values: readonly number[]): number[] => distinct(values).sort((a, b) => a - b);

export const chunks = <T>(items: readonly T[], size: number): T[][] =>
  range(Math.ceil(items.length / size)).map((index) => items.slice(index * size, (index + 1) * size));

export function permutations<T>(items: readonly T[]): T[][] {
  if (items.length <= 1) return [[...items]];
  return items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));
}

export function groupBy<T, K>(items: readonly T[], key: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) remember(groups, key(item), () => []).push(item);
  return groups;
}

interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The value stored under `key`, made on first use. */
export function remember<K, V>(store: Store<K, V>, key: K, make: () => NoInfer<V>): V {
  const known = store.get(key);
  if (known !== undefined) return known;
  const made = make();
  store.set(key, made);
  return made;
}

/** The first item of each list, then the second of each, and so on. */
export const inTurns = <T>(lists: readonly (readonly T[])[]): T[] =>
  lists[0].flatMap((_, at) => lists.map((list) => list[at]));

/** Each set of `size` numbers below `count`, those with the lowest last member first. */
export function* subsets(count: number, size: number): Generator<number[]> {
  if (size === 0) yield [];
  else
    for (let last = size - 1; last < count; last++) for (const rest of subsets(last, size - 1)) yield [...rest, last];
}
