/** `make circuits`: runs the long searches again, and rewrites generator/kept/designs.json with what they find. */
import { briefOf } from '../generator/designs/brief.js';
import { basesFor } from '../generator/dft/inner-basis.js';
import { searchRanks } from '../generator/dft/prime-factor.js';
import { blockTasks } from '../generator/dft/ranks.js';
import { searchCircuit } from '../generator/dft/single-cfft.js';
import { resolveDesign, type DesignOptions } from '../generator/index.js';
import { blockKey, type KeptDesign } from '../generator/kept/index.js';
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
  const brief = briefOf(design);
  const { basis, variant: lengths } = searchRanks(brief);
  const tasks = blockTasks(brief, splitIntoRanks(brief.transform, lengths), basesFor(brief, basis));
  const circuits = tasks.map(({ block, bases, steps }) => {
    const circuit = searchCircuit(block, bases, { goal, steps });
    console.log(
      `n = ${n}, ${goal}: ${blockKey(block, bases)}: ${circuit.bits.left.length * circuit.lanes.length} XOR2`,
    );
    return [blockKey(block, bases), circuit] as const;
  });
  return { poly, n, goal, effort, basis: basis.elements, lengths, circuits: Object.fromEntries(circuits) };
}

const lines = SEARCHES.map((options) => JSON.stringify(search(options)));
writeFiles([['generator/kept/designs.json', `[\n${lines.join(',\n')}\n]\n`]]);
