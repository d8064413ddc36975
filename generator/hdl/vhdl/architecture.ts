/** The statements of a module as an architecture: its declarations, and its body. */
import { range } from '../../algebra/integers.js';
import { maxOf } from '../../algebra/lists.js';
import { isActiveLow, isSynchronous, type ResetStyle } from '../../netlist/ir.js';
import type { Namespace } from '../names.js';
import { resetPort } from '../ports.js';
import { chains, isOperation } from '../syntax.js';
import type { Clearing, Connection, Expression, Instantiation, Load, Lookup, Process, Statement } from '../syntax.js';
import { declarationComments } from './comments.js';
import { isName, isWideConstant, literal, rangeText, typeOf, WIDEST_CONSTANT, Writer } from './expressions.js';

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line.replaceAll('\n', '\n  ')}`);

/** Statements under a condition; with none, under `else`. */
type Branch = readonly [when: string | undefined, lines: readonly string[]];

function branching(branches: readonly Branch[]): string[] {
  if (branches[0][0] === undefined) return [...branches[0][1]];
  const arms = branches.flatMap(([when, lines], at) => [
    when === undefined ? 'else' : `${at === 0 ? 'if' : 'elsif'} ${when} then`,
    ...indented(lines),
  ]);
  return [...arms, 'end if;'];
}

/** A longer assignment with choices has a line for each. */
const LONGEST_LINE = 110;

/** The widest names are not worth lining up with. */
const LONGEST_ALIGNED = 32;

/** A wide constant goes in slices. */
function constantLines(name: string, width: number, value: bigint): string[] {
  return range(Math.ceil(width / WIDEST_CONSTANT))
    .reverse()
    .map((word) => {
      const low = word * WIDEST_CONSTANT;
      const count = Math.min(WIDEST_CONSTANT, width - low);
      return `${name}${rangeText(low, count)} <= ${literal(BigInt.asUintN(count, value >> BigInt(low)), count)};`;
    });
}

export class Architecture {
  private readonly signals: (readonly [name: string, width: number])[] = [];
  private readonly remarks = new Map<string, readonly string[]>();
  private readonly kept: string[] = [];
  private readonly tables: string[] = [];
  private readonly lines: string[] = [];
  private readonly writer = new Writer((wish, expression) => this.lift(wish, expression));

  /** The statements' signals are already named, so a name that is made here never displaces one of theirs. */
  constructor(
    statements: readonly Statement[],
    private readonly scope: Namespace,
    private readonly reset: ResetStyle,
  ) {
    const moved = declarationComments(statements);
    statements.forEach((statement, at) => {
      const signal = moved.get(at);
      if (statement.kind !== 'comment' || signal === undefined) return this.add(statement);
      this.remarks.set(signal, statement.lines);
      this.write(['']);
    });
  }

  get declarations(): string {
    const column = maxOf(this.signals.map(([{ length }]) => (length > LONGEST_ALIGNED ? 0 : length)));
    const signals = this.signals.map(([name, width]) => {
      const remark = this.remarks.get(name);
      return `signal ${name.padEnd(column)} : ${typeOf(width)};${remark ? ` -- ${remark.join(' ')}` : ''}`;
    });
    const keeps = this.kept.map((name) => `attribute keep of ${name} : signal is true;`);
    if (keeps.length > 0) keeps.unshift('attribute keep : boolean;');
    return indented([...signals, ...keeps, ...this.tables]).join('\n');
  }

  get body(): string {
    return indented(this.lines)
      .join('\n')
      .replace(/^ +$/gm, '')
      .replace(/^\n+|(?<=\n\n)\n+/g, '');
  }

  private add(statement: Statement): void {
    if ('isKept' in statement && statement.isKept) this.kept.push(statement.name);
    switch (statement.kind) {
      case 'comment':
        return this.write(['', ...statement.lines.map((line) => `-- ${line}`)]);
      case 'declaration':
        return void this.signals.push([statement.name, statement.width]);
      case 'assignment':
        if (statement.declares) this.signals.push([statement.name, statement.value.width]);
        return this.assign(statement.name, statement.value);
      case 'unread':
        return;
      case 'instance':
        return this.addInstance(statement);
      case 'table':
        return this.addTable(statement);
      case 'process':
        return this.addProcess(statement);
      case 'clearing':
        return this.addClearing(statement);
    }
  }

  private write(lines: readonly string[]): void {
    for (const line of lines) this.lines.push(line);
  }

  private lift(wish: string, expression: Expression): string {
    const name = this.scope.claim(wish);
    this.signals.push([name, expression.width]);
    this.assign(name, expression);
    return name;
  }

  private assign(name: string, expression: Expression): void {
    if (isWideConstant(expression)) return this.write(constantLines(name, expression.width, expression.value));
    const arms = this.writer
      .choices(expression)
      .map(({ when, value }) => (when ? `${value} when ${when} else` : value));
    const line = `${name} <= ${arms.join(' ')};`;
    this.lines.push(arms.length === 1 || line.length <= LONGEST_LINE ? line : `${name} <=\n  ${arms.join('\n  ')};`);
  }

  /** GHDL's synthesis names a wire for each output LABEL_PORT, whether or not a signal has that name. */
  private labelFor({ name, connections }: Instantiation): string {
    const outputs = connections.filter(({ isOutput }) => isOutput);
    for (;;) {
      const label = this.scope.claim(`u_${name}`);
      const wires = outputs.map(({ port }) => `${label}_${port}`);
      if (wires.some((wire) => this.scope.has(wire))) continue;
      for (const wire of wires) this.scope.claim(wire);
      return label;
    }
  }

  /** For a comment, in which a choice may stand inside another operator. */
  private formulaText(expression: Expression): string {
    if (!isOperation(expression)) return this.writer.whole(expression);
    const [a, b, c] = expression.operands.map((operand, at) =>
      isOperation(operand) && operand.kind !== 'not' && !chains(expression, at)
        ? `(${this.formulaText(operand)})`
        : this.formulaText(operand),
    );
    if (expression.kind === 'not') return `not ${a}`;
    return expression.kind === 'mux' ? `${b} when ${a} else ${c}` : `${a} ${expression.kind} ${b}`;
  }

  private addInstance(instance: Instantiation): void {
    const { module, name, connections, fitsOneLine, meaning } = instance;
    if (meaning) this.lines.push(`-- ${meaning.name} = ${this.formulaText(meaning.value)}`);
    // VHDL-93 connects a port only to a name or a constant.
    const actual = ({ port, value }: Connection): string =>
      isName(value) || value.kind === 'number' ? this.writer.whole(value) : this.lift(`${name}_${port}`, value);
    const pins = connections.map((connection) => `${connection.port} => ${actual(connection)}`);
    const map = fitsOneLine ? pins.join(', ') : `\n  ${pins.join(',\n  ')}\n`;
    this.lines.push(`${this.labelFor(instance)} : entity work.${module} port map (${map});`);
  }

  /** An array, and no `case`: GHDL's synthesis drops `when others`. */
  private addTable({ name, width, address, values }: Lookup): void {
    const [type, table] = [`${name}_array`, `${name}_table`].map((wish) => this.scope.claim(wish));
    const size = 2 ** address.width;
    const rows = values.slice(0, size).map((value, at) => `${at} => ${literal(value, width)}`);
    if (rows.length < size) rows.push(`others => ${literal(0n, width)}`);
    this.tables.push(
      `type ${type} is array (${size - 1} downto 0) of ${typeOf(width)};`,
      `constant ${table} : ${type} := (\n  ${rows.join(',\n  ')}\n);`,
    );
    this.write([`${name} <= ${table}(${this.writer.index(address)});`]);
  }

  private loadLines({ name, value, when }: Load): string[] {
    const lines = branching(
      this.writer.choices(value).map((choice): Branch => [choice.when, [`${name} <= ${choice.value};`]]),
    );
    return when ? branching([[this.writer.condition(when.select, when.isInverted), lines]]) : lines;
  }

  private resetLines({ name, resetValue }: Load): string[] {
    if (isWideConstant(resetValue!)) return constantLines(name, resetValue.width, resetValue.value);
    return [`${name} <= ${this.writer.whole(resetValue!)};`];
  }

  private addProcess({ enable, loads }: Process): void {
    const loading: Branch = [enable && this.writer.condition(enable), loads.flatMap((load) => this.loadLines(load))];
    if (!loads[0].resetValue) return this.clocked([loading]);
    const resetting: Branch = [
      `${resetPort(this.reset)} = '${isActiveLow(this.reset) ? 0 : 1}'`,
      loads.flatMap((load) => this.resetLines(load)),
    ];
    if (isSynchronous(this.reset)) this.clocked([resetting, loading]);
    else this.clocked([loading], resetting);
  }

  private addClearing({ name, enable, select, zero, value }: Clearing): void {
    const { writer } = this;
    // The enable is printed twice, so it must get at most one helper signal.
    const enabled = writer.term(enable);
    this.clocked([
      [`${enabled} and ${writer.term(select)}`, this.loadLines({ name, value: zero })],
      [enabled, this.loadLines({ name, value })],
    ]);
  }

  private clocked(onEdge: readonly Branch[], atOnce?: Branch): void {
    this.write([
      `process (clk${atOnce ? `, ${resetPort(this.reset)}` : ''}) begin`,
      ...indented(branching([...(atOnce ? [atOnce] : []), ['rising_edge(clk)', branching(onEdge)]])),
      'end process;',
    ]);
  }
}
