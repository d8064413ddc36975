/** Designs with a limit on levels, and what Yosys makes of them. */
import fc from 'fast-check';
import { expect } from 'vitest';
import { LUT_FAMILIES } from '../../flow/targets/fpga.js';
import { mapToLuts } from '../../flow/targets/luts.js';
import { generate } from '../../generator/index.js';
import { verify } from '../../sim/index.js';
import { withScratch } from '../../system/scratch.js';
import { codecDesigns, designs, streamedDesigns } from './arbitraries.js';

export function mapped({ design, verilog }) {
  const family = LUT_FAMILIES[design.device?.family ?? (design.technology === 'lut4' ? 'ice40' : 'xilinx')];
  return withScratch({ 'rtl.v': verilog }, (cwd) => mapToLuts(design.name, family, { cwd }));
}

export const UNFITTED = { for: undefined, pipeline: undefined, maxDepth: undefined, maxLevels: undefined };

/** The design at the limit, or at the least that its refusal names. */
export function generateWithin(options) {
  try {
    return generate(options);
  } catch (error) {
    const least = Number(/out of reach.* (\d+) works/.exec(error.message)?.[1]);
    if (!least) throw error;
    return generate({ ...options, maxLevels: least });
  }
}

/** Returns the limit that was met. */
export async function expectPromiseKept(options) {
  const generated = generateWithin(options);
  const { depth } = await mapped(generated);
  expect(depth).toBeLessThanOrEqual(generated.report.lutLevels);
  expect(generated.report.lutLevels).toBeLessThanOrEqual(generated.design.options.maxLevels);
  expect(await verify(generated, { count: 5 })).toMatch(/^PASS/);
  return generated.design.options.maxLevels;
}

export const limitedDesigns = (longest) =>
  fc
    .tuple(
      fc.oneof(
        { weight: 3, arbitrary: codecDesigns(longest) },
        streamedDesigns(longest),
        designs(longest).filter((options) => options.interface !== 'comb'),
      ),
      fc.record({ for: fc.constantFrom('lut6', 'lut4', 'ecp5'), maxLevels: fc.integer({ min: 1, max: 5 }) }),
    )
    .map(([design, limit]) => ({ ...design, ...UNFITTED, ...limit }));
