/** VHDL declares its signals apart from their statements, so a comment that is about a declaration must go with it. */
import type { Statement } from '../syntax.js';

function loads(statement: Statement, name: string): boolean {
  if (statement.kind === 'process') return statement.loads.some((load) => load.name === name);
  return (statement.kind === 'clearing' || statement.kind === 'table') && statement.name === name;
}

/** By the position of each such comment: the signal that its paragraph declares first, and does not load. */
export function declarationComments(statements: readonly Statement[]): Map<number, string> {
  const starts = statements.flatMap(({ kind }, at) => (kind === 'comment' ? at : []));
  const found = new Map<number, string>();
  starts.forEach((start, nth) => {
    const paragraph = statements.slice(start + 1, starts[nth + 1]);
    const first = paragraph.find(({ kind }) => kind !== 'assignment');
    if (first?.kind !== 'declaration') return;
    const isAlone = paragraph.every(({ kind }) => kind === 'declaration');
    if (isAlone || (first.isRegister && !paragraph.some((other) => loads(other, first.name))))
      found.set(start, first.name);
  });
  return found;
}
