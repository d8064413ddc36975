import type { Field } from '../algebra/field.js';

/** All or part of a DFT: output k is the sum over i of input i times kernel^(inputs[i] outputs[k]). */
export interface Transform {
  readonly field: Field;
  readonly n: number;
  /** An element of order n. */
  readonly kernel: number;
  /** Distinct indices below n, in port order. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

export const entryOf = ({ field, kernel, inputs, outputs }: Transform, row: number, column: number): number =>
  field.power(kernel, outputs[row] * inputs[column]);

/** The DFT matrix is symmetric, so its transposed part is the part with inputs and outputs exchanged. */
export const transposeTransform = (transform: Transform): Transform => ({
  ...transform,
  inputs: transform.outputs,
  outputs: transform.inputs,
});

export const isWhole = ({ n, inputs, outputs }: Transform): boolean => inputs.length === n && outputs.length === n;

/** It is whole, and both sides are in the order of their indices. */
export const isInOrder = (transform: Transform): boolean =>
  isWhole(transform) &&
  [transform.inputs, transform.outputs].every((indices) => indices.every((index, at) => index === at));
