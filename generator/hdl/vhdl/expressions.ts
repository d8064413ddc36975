/** Expression trees as VHDL-93, in which a choice or a comparison is no value, and must stand at the top of a statement. */
import { chains, isOperation, wrapped, type Expression, type Operation, type Piece, type Slice } from '../syntax.js';

export const typeOf = (width: number): string => (width > 1 ? `std_logic_vector(${width - 1} downto 0)` : 'std_logic');

export const rangeText = (low: number, count: number): string =>
  count === 1 ? `(${low})` : `(${low + count - 1} downto ${low})`;

export function literal(value: bigint, width: number): string {
  if (width === 1) return `'${value}'`;
  return width % 4 === 0
    ? `x"${value.toString(16).padStart(width / 4, '0')}"`
    : `"${value.toString(2).padStart(width, '0')}"`;
}

/** GHDL 2.0's synthesis spoils a wider constant, unless it is zero. */
export const WIDEST_CONSTANT = 32;

/** Every VHDL tool has the integers below this. */
const INTEGER_BOUND = 2n ** 31n;

/** Longer runs of zeros read better as a range. */
const LONGEST_ZERO_LITERAL = 8;

type Constant = Extract<Expression, { kind: 'number' }>;

export const isWideConstant = (expression: Expression): expression is Constant =>
  expression.kind === 'number' && expression.width > WIDEST_CONSTANT && expression.value !== 0n;

const sliceText = ({ name, vectorWidth, low, count }: Slice): string =>
  count === vectorWidth ? name : name + rangeText(low, count);

/** Neighbouring constants as one, since GHDL would join them anyway. */
function joinConstants(pieces: readonly Piece[]): (Piece | Constant)[] {
  const joined: (Piece | Constant)[] = [];
  for (const piece of pieces) {
    if (!('bit' in piece) || typeof piece.bit !== 'number') {
      joined.push(piece);
      continue;
    }
    const { width = 0, value = 0n } = 'value' in (joined.at(-1) ?? {}) ? (joined.pop() as Constant) : {};
    const shift = BigInt(piece.count);
    const run = piece.bit === 1 ? (1n << shift) - 1n : 0n;
    joined.push({ kind: 'number', width: width + piece.count, value: (value << shift) | run });
  }
  return joined;
}

/** A signal or a slice of one, whose type is known wherever it stands. */
export const isName = (expression: Expression): boolean =>
  expression.kind === 'bits' && expression.pieces.length === 1 && !('bit' in expression.pieces[0]);

const isComparison = ({ kind }: Expression): boolean => kind === 'equal' || kind === 'less';

const isLogic = (expression: Expression): expression is Operation =>
  ['and', 'or', 'xor', 'not'].includes(expression.kind);

/** One bit that is best written as a condition. */
const compares = (expression: Expression): boolean =>
  isComparison(expression) || (isLogic(expression) && expression.operands.some(compares));

/** The first whose condition holds gives the value. The last has none. */
export interface Choice {
  readonly when?: string;
  readonly value: string;
}

export class Writer {
  /** `lift` gives an expression a signal of its own, and returns its name. */
  constructor(private readonly lift: (wish: string, expression: Expression) => string) {}

  /** All that is assigned to a signal. */
  choices(expression: Expression): Choice[] {
    if (compares(expression)) return [{ when: this.condition(expression), value: "'1'" }, { value: "'0'" }];
    if (expression.kind !== 'mux') return [{ value: this.whole(expression) }];
    const [select, ifHigh, ifLow] = expression.operands;
    return [{ when: this.condition(select), value: this.whole(ifHigh) }, ...this.choices(ifLow)];
  }

  /** Where the target gives the width. */
  whole(expression: Expression): string {
    const isZero = expression.kind === 'number' && expression.value === 0n && expression.width > 1;
    return isZero ? "(others => '0')" : this.value(expression);
  }

  condition(expression: Expression, isInverted = false): string {
    if (expression.kind === 'number') return String((expression.value === 1n) !== isInverted);
    if (expression.kind === 'not') return this.condition(expression.operands[0], !isInverted);
    if (isOperation(expression) && isComparison(expression)) return this.comparison(expression, isInverted);
    if (!isLogic(expression) || (expression.kind === 'xor' && !compares(expression)))
      return `${this.operand(expression)} = '${isInverted ? 0 : 1}'`;
    const text = expression.operands
      .map((operand, place) => (chains(expression, place) ? this.condition(operand) : this.term(operand)))
      .join(` ${expression.kind} `);
    return isInverted ? `not (${text})` : text;
  }

  /** A condition that another operator may follow. */
  term(expression: Expression): string {
    const isJoined = (part: Expression): boolean =>
      part.kind === 'and' || part.kind === 'or' || (part.kind === 'xor' && compares(part));
    const isTwiceInverted = expression.kind === 'not' && expression.operands[0].kind === 'not';
    return isJoined(expression) || isTwiceInverted ? `(${this.condition(expression)})` : this.condition(expression);
  }

  /** As an integer, to index an array. */
  index(expression: Expression): string {
    const isBit = expression.width === 1;
    return `to_integer(${isBit ? `unsigned'(0 => ${this.value(expression)})` : this.unsigned(expression)})`;
  }

  private value(expression: Expression): string {
    if (expression.kind === 'number') return this.constant(expression);
    if (expression.kind === 'bits')
      return wrapped(
        joinConstants(expression.pieces).map((piece) => this.piece(piece)),
        ' &',
      );
    const { kind, width, operands, name } = expression;
    if (kind === 'mux' || isComparison(expression)) return this.lift(name, expression);
    if (kind === 'not')
      return `not ${operands[0].kind === 'not' ? `(${this.value(operands[0])})` : this.operand(operands[0])}`;
    const isSum = kind === 'add' || kind === 'subtract';
    if (isSum && width > 1) return `std_logic_vector(${this.unsigned(expression)})`;
    return operands
      .map((operand, place) => (chains(expression, place) ? this.value(operand) : this.operand(operand)))
      .join(isSum ? ' xor ' : ` ${kind} `);
  }

  private operand(expression: Expression): string {
    const { kind, width } = expression;
    const isBare =
      kind === 'bits'
        ? expression.pieces.length === 1
        : !['and', 'or', 'xor'].includes(kind) && !(kind === 'add' && width === 1);
    return isBare ? this.value(expression) : `(${this.value(expression)})`;
  }

  private constant(constant: Constant): string {
    const { value, width } = constant;
    if (isWideConstant(constant)) return this.lift('pattern', constant);
    return value === 0n && width > LONGEST_ZERO_LITERAL ? `(${width - 1} downto 0 => '0')` : literal(value, width);
  }

  private piece(piece: Piece | Constant): string {
    if ('value' in piece) return this.constant(piece);
    if (!('bit' in piece)) return sliceText(piece);
    return `(${piece.count - 1} downto 0 => ${sliceText(piece.bit as Slice)})`;
  }

  /** Of two bits or more. */
  private unsigned(expression: Expression): string {
    if (expression.kind === 'add' || expression.kind === 'subtract') {
      const [left, right] = this.numbers(expression);
      return `${left} ${expression.kind === 'add' ? '+' : '-'} ${right}`;
    }
    const text = this.value(expression);
    const hasType = /^\w+(\([^()]*\))?$/.test(text);
    return hasType ? `unsigned(${text})` : `unsigned(std_logic_vector'(${text}))`;
  }

  /** One of the two may be an integer. */
  private numbers({ operands }: Operation): string[] {
    return operands.map((operand, place) => {
      if (operand.kind === 'number' && operand.value < INTEGER_BOUND && operands[1 - place].kind !== 'number')
        return String(operand.value);
      const isSum = operand.kind === 'add' || operand.kind === 'subtract';
      return isSum ? `(${this.unsigned(operand)})` : this.unsigned(operand);
    });
  }

  private comparison(expression: Operation, isInverted: boolean): string {
    const { kind, operands } = expression;
    const sign = kind === 'equal' ? (isInverted ? '/=' : '=') : isInverted ? '>=' : '<';
    if (operands.every((operand) => operand.kind === 'number')) {
      const [a, b] = operands.map(({ value }) => value);
      return String((kind === 'equal' ? a === b : a < b) !== isInverted);
    }
    const isPlain = operands[0].width === 1 || (kind === 'equal' && operands.every(isName));
    return (isPlain ? operands.map((operand) => this.operand(operand)) : this.numbers(expression)).join(` ${sign} `);
  }
}
