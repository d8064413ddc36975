/** `make circuits`: runs the long searches again, and rewrites generator/kept/designs.ts with what they find. */
import { basesFor } from '../generator/architectures/inner-basis.js';
import { searchRanks } from '../generator/architectures/prime-factor.js';
import { blockTasks } from '../generator/architectures/ranks.js';
import { searchCircuit } from '../generator/architectures/single-cfft.js';
import { resolveDesign, type DesignOptions } from '../generator/index.js';
import { blockKey, type KeptDesign } from '../generator/kept/index.js';
import { contextOf } from '../generator/options/context.js';
import { splitIntoRanks } from '../generator/transforms/good-thomas.js';
import { writeFiles } from '../system/files.js';

const SEARCHES: readonly DesignOptions[] = [
  { m: 4, effort: 100_000 },
  { m: 6, effort: 50_000 },
  { m: 8, effort: 400_000 },
  { m: 8, effort: 50_000, optimize: 'depth' },
];

function search(options: DesignOptions): KeptDesign {
  const design = resolveDesign(options);
  const { poly, n, goal, effort } = design;
  const context = contextOf(design, 'prime-factor');
  const { basis, variant: lengths } = searchRanks(context);
  const tasks = blockTasks(context, splitIntoRanks(context.transform, lengths), basesFor(context, basis));
  const circuits = tasks.map(({ block, bases, steps }) => {
    const circuit = searchCircuit(block, bases, { goal, steps });
    console.log(
      `n = ${n}, ${goal}: ${blockKey(block, bases)}: ${circuit.bits.left.length * circuit.lanes.length} XOR2`,
    );
    return [blockKey(block, bases), circuit] as const;
  });
  return { poly, n, goal, effort, basis: basis.elements, lengths, circuits: Object.fromEntries(circuits) };
}

const text = [
  '// Written by `make circuits`. Do not edit.',
  "import type { KeptDesign } from './index.js';",
  '',
  'export const KEPT_DESIGNS: readonly KeptDesign[] = [',
  ...SEARCHES.map((options) => `  ${JSON.stringify(search(options))},`),
  '];',
  '',
];
writeFiles([['generator/kept/designs.ts', text.join('\n')]]);
