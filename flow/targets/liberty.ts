/** A first look at a Liberty file. Yosys reads past the end of one that is cut short, until memory runs out. */
import { UsageError } from '../../generator/options/errors.js';

/** Whole strings and comments, then what opens or closes. A lone quote or comment opener was never closed. */
const TOKENS = /"[^"]*"|\/\*[^]*?\*\/|\/\/.*|\/\*|["(){}]/g;
const OPENERS: Readonly<Record<string, string>> = { ')': '(', '}': '{' };

function checkNesting(text: string): void {
  const damaged = (at: number, fault: string): UsageError =>
    new UsageError(
      `the --liberty file is cut short or damaged: the ${fault} (line ${text.slice(0, at).split('\n').length}); use a whole copy`,
    );
  const open: number[] = [];
  for (const { 0: token, index } of text.matchAll(TOKENS)) {
    if (token === '"' || token === '/*') throw damaged(index, `${token} is never closed`);
    if (token === '(' || token === '{') open.push(index);
    else if (token.length === 1 && text[open.pop() ?? -1] !== OPENERS[token])
      throw damaged(index, `${token} has no ${OPENERS[token]}`);
  }
  const last = open.pop();
  if (last !== undefined) throw damaged(last, `${text[last]} is never closed`);
}

export function checkLiberty(liberty: string | undefined): string {
  if (liberty === undefined) throw new UsageError('--target asic needs a cell library; add --liberty FILE');
  if (!/\blibrary\s*\(/.test(liberty) || !/\bcell\s*\(/.test(liberty))
    throw new UsageError('the --liberty file has no library with cells; name an uncompressed Liberty (.lib) file');
  checkNesting(liberty);
  return liberty;
}
