/** `--points`: where a polynomial is evaluated. */
import { range, sum } from '../algebra/integers.js';
import { resolveField } from './field-options.js';
import { formatIndexList, indicesOf, parseList } from './index-list.js';
import type { DesignOptions, Specification } from './types.js';

const bitReversed = (value: number, bits: number): number =>
  sum(range(bits).map((bit) => ((value >> bit) & 1) << (bits - 1 - bit)));

const NAMED_ORDERS = new Map<string, (index: number, m: number) => number>([
  ['all', (index) => index],
  ['bit-reversed', bitReversed],
]);

const nameOf = (given: DesignOptions['points']): string => String(given).trim().toLowerCase();

function parsePoints(given: NonNullable<DesignOptions['points']>, m: number): number[] {
  const order = NAMED_ORDERS.get(nameOf(given));
  if (order) return range(2 ** m).map((index) => order(index, m));
  return parseList('--points', given, {
    noun: 'point',
    item: 'a symbol',
    example: '0,1,7..20,0x1d, or all, or bit-reversed',
    least: 0,
    most: 2 ** m - 1,
    suggestion: `the symbols of GF(2^${m}) are 0..${2 ** m - 1}`,
    takesHex: true,
  });
}

export const formatPoints = (given: DesignOptions['points'], points: readonly number[]): string =>
  NAMED_ORDERS.has(nameOf(given)) ? nameOf(given) : formatIndexList(points);

export function resolvePoints(options: DesignOptions): Specification {
  const field = resolveField(options);
  const { inverse = false } = options;
  const points = parsePoints(options.points!, field.m);
  const n = points.length;
  const amongPoints = (key: 'inputs' | 'outputs'): number[] => indicesOf(options, key, n, `${n} points`);
  // A polynomial may have more coefficients than it has points, up to the size of the field.
  const inputs =
    inverse || options.inputs === undefined
      ? amongPoints('inputs')
      : indicesOf(options, 'inputs', 2 ** field.m, `m = ${field.m}`);
  return { ...field, n, task: { kind: 'points', points, inverse }, inputs, outputs: amongPoints('outputs') };
}
