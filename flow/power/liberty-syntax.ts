/** Liberty's groups, attributes and Boolean functions. */
import { quoted, UsageError } from '../../generator/options/errors.js';

export interface LibertyGroup {
  readonly kind: string;
  readonly names: readonly string[];
  /** A simple attribute has one value. Quotes are taken off. */
  readonly attributes: Map<string, readonly string[]>;
  readonly groups: LibertyGroup[];
}

const STRING = '"[^"]*"';
const COMMENTS = new RegExp(`(${STRING})|/\\*[^]*?\\*/|//.*|\\\\[ \\t]*\\n`, 'g');

/** `name : value`, `name (values)` with or without a body, or the end of a body. */
const STATEMENTS = new RegExp(
  `(\\w+)\\s*(?::\\s*(${STRING}|[^;\\n}]*)|\\(((?:${STRING}|[^")])*)\\)\\s*(\\{)?)|\\}`,
  'g',
);

const unquoted = (text: string): string => text.replace(/["\\]/g, ' ').trim();

/** The text is one group, whose brackets have been checked. */
export function parseGroup(text: string): LibertyGroup {
  const open: LibertyGroup[] = [{ kind: '', names: [], attributes: new Map(), groups: [] }];
  const plain = text.replace(COMMENTS, (_, string?: string) => string ?? ' ');
  for (const [, key, value, list, body] of plain.matchAll(STATEMENTS) as Iterable<(string | undefined)[]>) {
    const parent = open.at(-1)!;
    const values = value === undefined ? (list?.match(/"[^"]*"|[^\s,]+/g) ?? []).map(unquoted) : [unquoted(value)];
    if (key === undefined) open.length = Math.max(1, open.length - 1);
    else if (body === undefined) parent.attributes.set(key, values);
    else parent.groups.push(open[open.push({ kind: key, names: values, attributes: new Map(), groups: [] }) - 1]);
  }
  return open[0].groups[0];
}

export const groupsIn = ({ groups }: LibertyGroup, ...kinds: string[]): LibertyGroup[] =>
  groups.filter(({ kind }) => kinds.includes(kind));

export const textOf = (group: LibertyGroup | undefined, key: string): string | undefined =>
  group?.attributes.get(key)?.[0];

export function numbersOf(group: LibertyGroup | undefined, key: string): number[] | undefined {
  const words = group?.attributes.get(key)?.flatMap((row) => row.split(/[\s,]+/).filter(Boolean));
  const stray = words?.find((word) => !Number.isFinite(Number(word)));
  if (stray)
    throw new UsageError(`the --liberty file has ${quoted(stray)} in ${key}, which is not a number; use a whole copy`);
  return words?.map(Number);
}

export const numberOf = (group: LibertyGroup | undefined, key: string): number | undefined =>
  numbersOf(group, key)?.[0];

/** From the levels of a cell's pins, one to a bit, to 0 or 1. */
export type PinFunction = (levels: number) => number;

/** `names` are the variables, in the order of their bits. XOR binds tighter than AND, which may be written as a space. */
export function parseFunction(text: string, names: readonly string[]): PinFunction {
  const tokens = text.match(/[\w[\].]+|\S/g) ?? [];
  const fault = (): UsageError =>
    new UsageError(
      `cannot read the function ${quoted(text)} in the --liberty file; leave its cell out with --dont-use`,
    );
  let next = 0;
  const take = (signs: string): boolean => next < tokens.length && signs.includes(tokens[next]) && ++next > 0;
  const inverted =
    (inner: PinFunction): PinFunction =>
    (levels) =>
      inner(levels) ^ 1;
  function atom(): PinFunction {
    if (take('(')) {
      const inner = or();
      if (take(')')) return inner;
      throw fault();
    }
    const name = tokens[next++];
    if (name === '0' || name === '1') return () => Number(name);
    const bit = names.indexOf(name);
    if (bit < 0) throw fault();
    return (levels) => (levels >> bit) & 1;
  }
  function factor(): PinFunction {
    if (take('!')) return inverted(factor());
    let value = atom();
    while (take("'")) value = inverted(value);
    return value;
  }
  const series =
    (operand: () => PinFunction, goesOn: () => boolean, gate: (a: number, b: number) => number) => (): PinFunction => {
      let value = operand();
      while (goesOn()) {
        const [left, right] = [value, operand()];
        value = (levels) => gate(left(levels), right(levels));
      }
      return value;
    };
  const xor = series(
    factor,
    () => take('^'),
    (a, b) => a ^ b,
  );
  const and = series(
    xor,
    () => take('&*') || /^[\w(!]/.test(tokens[next] ?? ''),
    (a, b) => a & b,
  );
  const or = series(
    and,
    () => take('|+'),
    (a, b) => a | b,
  );
  const whole = or();
  if (next < tokens.length) throw fault();
  return whole;
}
