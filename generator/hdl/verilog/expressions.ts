/** Expression trees as Verilog. */
import { chains, isOperation, wrapped, type Expression, type Piece, type Slice } from '../syntax.js';

const OPERATORS = { xor: '^', and: '&', or: '|', add: '+', subtract: '-', equal: '==', less: '<' };

export const rangeOf = (width: number): string => (width > 1 ? `[${width - 1}:0] ` : '');

function sliceText({ name, vectorWidth, low, count }: Slice): string {
  if (count === vectorWidth) return name;
  return count === 1 ? `${name}[${low}]` : `${name}[${low + count - 1}:${low}]`;
}

function pieceText(piece: Piece): string {
  if (!('bit' in piece)) return sliceText(piece);
  const { bit, count } = piece;
  if (bit === 0) return `${count}'b0`;
  const one = bit === 1 ? "1'b1" : sliceText(bit);
  return count === 1 ? one : `{${count}{${one}}}`;
}

/** In brackets if it has an operator, so that another may follow it. */
export const operandText = (expression: Expression): string =>
  isOperation(expression) && expression.kind !== 'not' ? `(${textOf(expression)})` : textOf(expression);

export function textOf(expression: Expression): string {
  if (expression.kind === 'number') return `${expression.width}'${expression.width > 1 ? 'd' : 'b'}${expression.value}`;
  if (expression.kind === 'bits') {
    const { pieces } = expression;
    return pieces.length === 1 ? pieceText(pieces[0]) : `{${wrapped(pieces.map(pieceText), ',')}}`;
  }
  const { kind, operands } = expression;
  const at = (place: number): string => (chains(expression, place) ? textOf : operandText)(operands[place]);
  if (kind === 'not') return operands[0].kind === 'not' ? `~(${at(0)})` : `~${at(0)}`;
  return kind === 'mux' ? `${at(0)} ? ${at(1)} : ${at(2)}` : `${at(0)} ${OPERATORS[kind]} ${at(1)}`;
}
