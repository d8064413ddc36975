/** Files whose lines are words of their own shapes. */
import { quoted } from '../../generator/options/errors.js';
import { isBinary, symbolBitsOf } from '../../generator/options/symbols.js';
import type { CodecTask, Specification } from '../../generator/options/types.js';
import { variesInShape } from '../../generator/options/word-shapes.js';
import { withParity, type Vector } from '../models/model.js';
import { misfitOf } from '../models/shapes.js';
import { Misread, type Entry, type VectorShape } from './tokens.js';

/** What `parseVectors` must know of a design's input. */
export function vectorShapeOf(specification: Specification): VectorShape {
  const { poly, inputs, task } = specification;
  return {
    m: symbolBitsOf(specification),
    poly: isBinary(specification) ? undefined : poly,
    symbols: inputs.length,
    ...(isBinary(specification) && { isBinary: true }),
    erasures: task.kind === 'shard decoder' || (task.kind === 'decoder' && task.erasures),
    ...(variesInShape(task) && { misfit: (symbols, parity) => misfitOf(task as CodecTask, symbols, parity) }),
  };
}

const COUNT = /^[ \t]*parity[ \t]*=[ \t]*([^\s,;:[{(#]*):?/i;

/** The text without the `parity=N` that may start each line, and those counts by their lines. */
export function takeCounts(text: string): { text: string; counts: Map<number, number> } {
  const counts = new Map<number, number>();
  const lines = text.split('\n').map((line, at) => {
    const [found, digits] = COUNT.exec(line) ?? [];
    if (found === undefined) return line;
    if (!/^\d{1,9}$/.test(digits))
      throw new Misread(at + 1, `${quoted(found.trim())} gives no count; write it in decimal, as in parity=16`);
    counts.set(at + 1, Number(digits));
    return line.slice(found.length);
  });
  return { text: lines.join('\n'), counts };
}

/** The words that are marked off, and the symbols after the last, which are of the full shape. */
export function wordsOf(
  entries: readonly Entry[],
  counts: Map<number, number>,
  shape: VectorShape,
): { words: Vector[]; rest: number[] } {
  const words: Vector[] = [];
  let rest: number[] = [];
  for (const entry of entries) {
    if (typeof entry === 'number') {
      rest.push(entry);
      continue;
    }
    const parity = counts.get(entry.line);
    const misfit = shape.misfit!(rest.length, parity);
    if (misfit) throw new Misread(entry.line, misfit);
    words.push(withParity(rest, parity));
    counts.delete(entry.line);
    rest = [];
  }
  for (const [line, count] of counts)
    throw new Misread(line, `parity=${count} has no word beside it; put a whole word on its line`);
  return { words, rest };
}
