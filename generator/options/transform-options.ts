/** The options that say which DFT is computed. */
import { divisors, gcd, mod, primePowers } from '../algebra/integers.js';
import { UsageError } from './errors.js';
import { resolveField } from './field-options.js';
import { indicesOf } from './index-list.js';
import { LONGEST_DFT } from './table.js';
import type { DesignOptions, Specification } from './types.js';

/** A stream is built of short DFTs, one for each prime power. */
export const unsplitRefusal = (n: number): string | undefined =>
  primePowers(n).some((factor) => factor > LONGEST_DFT)
    ? `the length ${n} is prime, so it cannot be split into short DFTs, and one DFT has a size limit of ${LONGEST_DFT} points`
    : undefined;

export function resolveTransform(options: DesignOptions): Specification {
  const field = resolveField(options);
  const order = 2 ** field.m - 1;
  const { n = order, root = 1, inverse = false } = options;
  const lengths = divisors(order).filter((length) => length >= 3 && !unsplitRefusal(length));
  if (!lengths.includes(n)) {
    const cause =
      n < 3
        ? `the length ${n} is below 3`
        : order % n === 0
          ? unsplitRefusal(n)
          : `the length ${n} does not divide 2^${field.m}-1 = ${order}`;
    const other = lengths.length > 0 ? `choose --n from ${lengths.join(', ')}` : 'choose another --m';
    const points = `--points ${n >= order ? 'all' : `0..${n - 1}`}${n > LONGEST_DFT ? ' --beat W' : ''}`;
    const mayEvaluate = !options.convolve && n >= 2 && n <= order + 1;
    throw new UsageError(`${cause}; ${other}${mayEvaluate ? `, or evaluate a polynomial with ${points}` : ''}`);
  }
  if (gcd(root, n) !== 1)
    throw new UsageError(
      `--root ${root} shares the factor ${gcd(root, n)} with n = ${n}; choose a root coprime to ${n}`,
    );
  const [inputs, outputs] = (['inputs', 'outputs'] as const).map((key) => indicesOf(options, key, n, `n = ${n}`));
  return { ...field, n, task: { kind: 'dft', root: mod(root, n), inverse }, inputs, outputs };
}

export function resolveConvolution(options: DesignOptions): Specification {
  const transform = resolveTransform(options);
  return { ...transform, task: { kind: 'convolve' }, inputs: [...transform.inputs, ...transform.inputs] };
}
