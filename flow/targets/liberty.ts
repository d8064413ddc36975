/**
 * A first look at a Liberty file, and joining several. Yosys reads past the end of one that is cut short, until memory
 * runs out, and ABC crashes on a damaged table.
 */
import { quoted, UsageError } from '../../generator/options/errors.js';

/** Whole strings and comments, then what opens or closes. A lone quote or comment opener was never closed. */
const TOKENS = /"[^"]*"|\/\*[^]*?\*\/|\/\/.*|\/\*|["(){}]/g;
const OPENERS: Readonly<Record<string, string>> = { ')': '(', '}': '{' };

const damaged = (text: string, at: number, fault: string): UsageError =>
  new UsageError(
    `the --liberty file is cut short or damaged: the ${fault} (line ${text.slice(0, at).split('\n').length}); use a whole copy`,
  );

/** A group, such as a cell, from its keyword to its closing brace. */
export interface Group {
  readonly kind: string;
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** Far more than the keyword and the name before a brace. */
const LONGEST_HEAD = 400;

/** Checks the nesting, and returns the groups directly inside the library. */
export function groupsOf(text: string): Group[] {
  const groups: Group[] = [];
  const open: number[] = [];
  for (const { 0: token, index } of text.matchAll(TOKENS)) {
    if (token === '"' || token === '/*') throw damaged(text, index, `${token} is never closed`);
    if (token === '(' || token === '{') open.push(index);
    else if (token.length === 1) {
      const opened = open.pop() ?? -1;
      if (text[opened] !== OPENERS[token]) throw damaged(text, index, `${token} has no ${OPENERS[token]}`);
      if (token !== '}' || open.length !== 1) continue;
      const head = /(\w+)\s*\(\s*"?([^()"]*?)"?\s*\)\s*$/.exec(text.slice(Math.max(0, opened - LONGEST_HEAD), opened));
      if (head) groups.push({ kind: head[1], name: head[2], start: opened - head[0].length, end: index + 1 });
    }
  }
  const last = open.pop();
  if (last !== undefined) throw damaged(text, last, `${text[last]} is never closed`);
  return groups;
}

/** Each row of a table must be numbers, as many as its indices say. */
function checkTables(text: string, groups: readonly Group[]): void {
  const plain = text.replace(/"[^"]*"|\/\*[^]*?\*\//g, (found) =>
    found[0] === '"' ? found : ' '.repeat(found.length),
  );
  const rowsOf = (body: string, key: string): string[][] | undefined =>
    new RegExp(`\\b${key}\\s*\\(([^()]*)\\)`)
      .exec(body)?.[1]
      .match(/"[^"]*"/g)
      ?.map((row) => row.split(/[\s,"\\]+/).filter(Boolean));
  const templates = new Map(
    groups
      .filter(({ kind }) => kind.endsWith('_template'))
      .map(({ name, start, end }) => [name, plain.slice(start, end)]),
  );
  for (const { 1: template, 2: body, index } of plain.matchAll(
    /\b(?:cell_rise|cell_fall|rise_transition|fall_transition)\s*\(\s*"?([^()"]*?)"?\s*\)\s*\{([^{}]*)\}/g,
  )) {
    const indices = [1, 2, 3].flatMap(
      (at) => rowsOf(body, `index_${at}`) ?? rowsOf(templates.get(template) ?? '', `index_${at}`) ?? [],
    );
    const values = rowsOf(body, 'values')?.flat();
    if (!values && /\bvalues\s*\(\s*[-\d.]/.test(body)) continue;
    const size = indices.reduce((product, { length }) => product * length, 1);
    if (values?.length !== size)
      throw damaged(text, index, `table has ${values?.length ?? 0} values where its indices call for ${size}`);
    const stray = [...values, ...indices.flat()].find((value) => !Number.isFinite(Number(value)));
    if (stray) throw damaged(text, index, `table holds ${quoted(stray)}, which is not a number`);
  }
}

export function without(text: string, groups: readonly Group[]): string {
  const kept = [0, ...groups.map(({ end }) => end)].map((from, at) => text.slice(from, groups[at]?.start));
  return kept.map((piece, at) => (at > 0 ? piece.replace(/^\s*;/, '') : piece)).join('');
}

/** The attributes whose value is a Boolean function. */
const FUNCTIONS = '\\w*function|three_state|clear|preset|next_state|data_in|(?:clocked_on|enable)(?:_also)?|when\\w*';

/** Liberty lets a function go unquoted, as in `clear : !RN`, but Yosys and OpenSTA read only a quoted one. */
export const withQuotedFunctions = (text: string): string =>
  text.replace(
    new RegExp(
      `"[^"]*"|/\\*[^]*?\\*/|\\b((?:${FUNCTIONS})[ \\t]*:[ \\t]*)([^\\s";{}/][^\\n";{}/]*?)(?=[ \\t]*[\\n;}/])`,
      'g',
    ),
    (found, key?: string, value?: string) => (key ? `${key}"${value}"` : found),
  );

/** Without the cells that the library marks `dont_use`. Not every tool and version heeds the mark. */
export const usableCells = (text: string): string =>
  without(
    text,
    groupsOf(text).filter(
      ({ kind, start, end }) => kind === 'cell' && /\bdont_use\s*:\s*"?true/i.test(text.slice(start, end)),
    ),
  );

const unitsOf = (text: string): string =>
  [/\btime_unit\s*:([^;\n]*)/, /\bcapacitive_load_unit\s*\(([^)]*)/]
    .map((unit) =>
      unit
        .exec(text)?.[1]
        .replace(/[\s"]|\.0+\b/g, '')
        .toLowerCase(),
    )
    .join(' and ');

/** One library with the cells of all, but for those whose names match a pattern, in which * is any text. */
export function joinLibraries(texts: readonly string[], dontUse: readonly string[]): string {
  if (texts.length === 1 && dontUse.length === 0) return texts[0];
  const patterns = dontUse.map(
    (pattern) => new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*')}$`),
  );
  const libraries = texts.map((text) => ({ text: checkLiberty(text), groups: groupsOf(text) }));
  const isBarred = ({ kind, name }: Group): boolean =>
    kind === 'cell' && patterns.some((pattern) => pattern.test(name));
  const idle = patterns.findIndex(
    (pattern) =>
      !libraries.some(({ groups }) => groups.some(({ kind, name }) => kind === 'cell' && pattern.test(name))),
  );
  if (idle >= 0)
    throw new UsageError(
      `--dont-use ${quoted(dontUse[idle])} matches no cell; check its spelling, or use * for any text`,
    );
  const [first, ...others] = libraries;
  const alien = others.find(({ text }) => unitsOf(text) !== unitsOf(first.text));
  if (alien)
    throw new UsageError(
      `the --liberty files differ in their units, ${unitsOf(first.text)} against ${unitsOf(alien.text)}; use the files of one corner`,
    );

  const known = new Set(first.groups.map(({ kind, name }) => `${kind} ${name}`));
  const isNew = ({ kind, name }: Group): boolean => known.size < known.add(`${kind} ${name}`).size;
  const added = others.flatMap(({ text, groups }) =>
    groups.filter((group) => !isBarred(group) && isNew(group)).map(({ start, end }) => `  ${text.slice(start, end)}\n`),
  );
  const base = without(first.text, first.groups.filter(isBarred));
  const end = groupsOf(base).at(-1)?.end ?? base.lastIndexOf('}');
  return `${base.slice(0, end)}\n${added.join('')}${base.slice(end)}`;
}

export function checkLiberty(liberty: string | undefined): string {
  if (liberty === undefined) throw new UsageError('--target asic needs a cell library; add --liberty FILE');
  if (!/\blibrary\s*\(/.test(liberty) || !/\bcell\s*\(/.test(liberty))
    throw new UsageError('the --liberty file has no library with cells; name a Liberty file, .lib or .lib.gz');
  checkTables(liberty, groupsOf(liberty));
  return liberty;
}
