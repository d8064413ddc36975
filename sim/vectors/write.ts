/** Vector files as gen-cfft writes them: one vector a line, with a space between symbols. */
import type { Specification } from '../../generator/options/types.js';
import { ERASED, type Status, type Vector } from '../models/model.js';

export const formatSymbol = (symbol: number, m: number, radix: 10 | 16 = 16): string =>
  `${(symbol % ERASED).toString(radix).padStart(radix === 16 ? Math.ceil(m / 4) : 0, '0')}${symbol >= ERASED ? '?' : ''}`;

/** A decoder's statuses follow its symbols, as comments. */
export const formatAnswers = (
  answers: readonly { symbols: Vector; statuses: readonly Status[] }[],
  m: number,
  radix: 10 | 16 = 16,
): string =>
  answers
    .map(({ symbols, statuses }) => {
      const remarks = statuses.map((status) => (status === 'failed' ? '# failed' : `# corrected ${status}`));
      return `${[...symbols.map((symbol) => formatSymbol(symbol, m, radix)), ...remarks].join(' ')}\n`;
    })
    .join('');

export const formatVectors = (vectors: readonly Vector[], m: number): string =>
  formatAnswers(
    vectors.map((symbols) => ({ symbols, statuses: [] })),
    m,
  );

/** From port order to the order on `axis`, or back. */
export function inWireOrder<T>(
  symbols: readonly T[],
  { task }: Specification,
  side: 'inputs' | 'outputs',
): readonly T[] {
  return task.kind === (side === 'inputs' ? 'syndromes' : 'chien') ? symbols.toReversed() : symbols;
}
