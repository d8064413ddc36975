import { expect } from 'vitest';
import { range } from '../../generator/algebra/integers.js';
import { Random } from '../../generator/algebra/random.js';
import { generate, resolveDesign } from '../../generator/index.js';

/** Partial transforms whose indices start at zero, start anywhere, or are scattered. */
export function partialShapes(count, largestField, mostIndices) {
  const random = new Random(count);
  return range(count).map(() => {
    const m = 4 + random.below(largestField - 3);
    const n = 2 ** m - 1;
    const indices = () => {
      const size = Math.min(n, 2 + random.below(mostIndices - 1));
      const first = random.below(2) * random.below(n - size + 1);
      return random.below(4) ? `${first}..${first + size - 1}` : random.shuffled(range(n)).slice(0, size).join();
    };
    return { m, inputs: indices(), outputs: indices() };
  });
}

export function expectAutoNearBest(shape) {
  const sizeOf = (arch, effort) => generate({ ...shape, arch, effort }).report.xor2;
  const auto = sizeOf('auto');
  // No search makes a circuit four times smaller.
  for (const arch of resolveDesign({ ...shape, arch: 'auto' }).candidates)
    if (sizeOf(arch, 0) < 4 * auto) expect(auto, arch).toBeLessThanOrEqual(1.03 * sizeOf(arch));
}
