/** What a module says, in no language yet: named signals, expression trees and statements. */

/** `count` bits of a declared vector, from bit `low` up. */
export interface Slice {
  readonly name: string;
  readonly vectorWidth: number;
  readonly low: number;
  readonly count: number;
}

/** One bit, `count` times. */
export interface Repeat {
  readonly bit: Slice | 0 | 1;
  readonly count: number;
}

export type Piece = Slice | Repeat;

export type Operator = 'xor' | 'and' | 'or' | 'not' | 'mux' | 'add' | 'subtract' | 'equal' | 'less';

export interface Operation {
  readonly kind: Operator;
  readonly width: number;
  readonly operands: readonly Expression[];
  /** What to call it, for a language that cannot write it inside another. */
  readonly name: string;
}

/** The pieces of `bits` come most significant first. */
export type Expression =
  | { readonly kind: 'bits'; readonly width: number; readonly pieces: readonly Piece[] }
  | { readonly kind: 'number'; readonly width: number; readonly value: bigint }
  | Operation;

export const isOperation = (expression: Expression): expression is Operation => 'operands' in expression;

export const named = (name: string, width: number): Expression => ({
  kind: 'bits',
  width,
  pieces: [{ name, vectorWidth: width, low: 0, count: width }],
});

/** Whether the operand at `place` goes on its parent's chain. All others get brackets, which keep the tree's depth. */
export const chains = ({ kind, operands }: Operation, place: number): boolean =>
  operands[place].kind === kind &&
  (kind === 'mux' ? place === 2 : place === 0 && (kind === 'xor' || kind === 'and' || kind === 'or'));

const PIECES_A_LINE = 8;

/** A long list goes on over several lines. */
export const wrapped = (pieces: readonly string[], joint: string): string =>
  pieces.reduce((text, piece, at) => `${text}${joint}${at % PIECES_A_LINE ? ' ' : '\n    '}${piece}`);

export interface Load {
  readonly name: string;
  readonly value: Expression;
  /** It keeps its value unless this is high, or low if `isInverted`. */
  readonly when?: { readonly select: Expression; readonly isInverted: boolean };
  readonly resetValue?: Expression;
}

export interface Connection {
  readonly port: string;
  readonly value: Expression;
  readonly isOutput: boolean;
}

export interface Instantiation {
  readonly kind: 'instance';
  readonly module: string;
  readonly name: string;
  readonly connections: readonly Connection[];
  readonly fitsOneLine: boolean;
  /** For a LUT that is not a plain sum: what it computes, in the names of the module that it is in. */
  readonly meaning?: { readonly name: string; readonly value: Expression };
}

export interface Lookup {
  readonly kind: 'table';
  readonly name: string;
  readonly width: number;
  readonly address: Expression;
  /** Past their end it gives zero. */
  readonly values: readonly bigint[];
}

/** Registers that share an enable, and either all have a reset or none. */
export interface Process {
  readonly kind: 'process';
  readonly enable?: Expression;
  readonly loads: readonly Load[];
}

/** A register that takes zero if `select` is high. Written so, all its bits share the one gate before a flip-flop's clear. */
export interface Clearing {
  readonly kind: 'clearing';
  readonly name: string;
  readonly enable: Expression;
  readonly select: Expression;
  readonly zero: Expression;
  readonly value: Expression;
}

export interface Declaration {
  readonly kind: 'declaration';
  readonly name: string;
  readonly width: number;
  readonly isRegister: boolean;
  /** Synthesis is asked to keep the net. */
  readonly isKept?: boolean;
}

export interface Assignment extends Pick<Declaration, 'name' | 'isKept'> {
  readonly kind: 'assignment';
  readonly value: Expression;
  readonly declares: boolean;
}

export type Statement =
  | { readonly kind: 'comment'; readonly lines: readonly string[] }
  | Declaration
  | Assignment
  /** Bits that nothing else reads. */
  | { readonly kind: 'unread'; readonly name: string; readonly value: Expression }
  | Instantiation
  | Lookup
  | Process
  | Clearing;
