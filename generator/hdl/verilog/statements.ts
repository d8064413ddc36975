/** Statements as the values that templates/module.v.hbs lays out. */
import type { Instantiation, Load, Lookup, Process, Statement } from '../syntax.js';
import { operandText, rangeOf, textOf } from './expressions.js';

type Layout = 'comment' | 'instance' | 'process' | 'clearing' | 'table';

/** Most statements are one `line`. The others have a layout of their own in the template. */
export type StatementView =
  { readonly line: string } | { readonly line: false; readonly kind: Readonly<Record<Layout, object | false>> };

const laidOut = (kind: Layout, view: object): StatementView => ({
  line: false,
  kind: { comment: false, instance: false, process: false, clearing: false, table: false, [kind]: view },
});

function instanceView({ module, name, connections, fitsOneLine, meaning }: Instantiation): StatementView {
  const pins = connections.map(({ port, value }) => `.${port}(${textOf(value)})`);
  const remark = meaning ? `// ${meaning.name} = ${textOf(meaning.value)}\n  ` : '';
  if (fitsOneLine) return { line: `${remark}${module} ${name} (${pins.join(', ')})` };
  return laidOut('instance', { module, name, connections: pins.join(',\n    ') });
}

function tableView({ name, width, address, values }: Lookup): StatementView {
  const literal = (value: bigint): string => `${width}'h${value.toString(16)}`;
  const rows = values.map((value, at) => ({ label: `${address.width}'d${at}`, value: literal(value) }));
  if (rows.length < 2 ** address.width) rows.push({ label: 'default', value: literal(0n) });
  // Yosys makes multiplexers of so short a table, and with no default it leaves an X in them.
  else if (address.width <= 2) rows[rows.length - 1].label = 'default';
  return laidOut('table', { name, address: textOf(address), rows });
}

const loadView = ({ name, value, when, resetValue }: Load): object => ({
  name,
  value: textOf(value),
  when: when ? `if (${when.isInverted ? `!${operandText(when.select)}` : textOf(when.select)}) ` : '',
  initial: resetValue ? textOf(resetValue) : false,
});

const processView = ({ enable, loads }: Process): StatementView =>
  laidOut('process', {
    reset: loads[0].resetValue !== undefined,
    condition: enable ? `if (${textOf(enable)}) ` : '',
    loads: loads.map(loadView),
    only: loads.length === 1 && loadView(loads[0]),
  });

export function statementView(statement: Statement): StatementView {
  const keep = 'isKept' in statement && statement.isKept ? '(* keep = "true" *) ' : '';
  switch (statement.kind) {
    case 'comment':
      return laidOut('comment', statement);
    case 'declaration':
      return { line: `${keep}${statement.isRegister ? 'reg' : 'wire'} ${rangeOf(statement.width)}${statement.name}` };
    // Linters pass over what reaches a wire with "unused" in its name.
    case 'unread':
    case 'assignment': {
      const { name, value } = statement;
      const declares = statement.kind === 'unread' || statement.declares;
      return { line: `${keep}${declares ? `wire ${rangeOf(value.width)}` : 'assign '}${name} = ${textOf(value)}` };
    }
    case 'instance':
      return instanceView(statement);
    case 'table':
      return tableView(statement);
    case 'process':
      return processView(statement);
    case 'clearing': {
      const [enable, select] = [statement.enable, statement.select].map(operandText);
      const [zero, value] = [statement.zero, statement.value].map(textOf);
      return laidOut('clearing', { name: statement.name, enable, select, zero, value });
    }
  }
}

/** A template is slow for each item that it visits, so a run of plain lines is one item. */
export function joinLines(statements: readonly StatementView[]): StatementView[] {
  const joined: StatementView[] = [];
  for (const statement of statements) {
    const before = joined.at(-1)?.line;
    if (before && statement.line) joined[joined.length - 1] = { line: `${before};\n  ${statement.line}` };
    else joined.push(statement);
  }
  return joined;
}
