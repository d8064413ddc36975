/** `make circuits`: runs the named long searches again, or all of them, and rewrites generator/kept/designs.json with what they find. */
import { briefOf } from '../generator/designs/brief.js';
import { basesFor } from '../generator/dft/inner-basis.js';
import { searchRanks } from '../generator/dft/prime-factor.js';
import { blockTasks, type BlockTask } from '../generator/dft/ranks.js';
import { isShort, searchCircuit } from '../generator/dft/single-cfft.js';
import { resolveDesign, type DesignOptions } from '../generator/index.js';
import { blockKey, type KeptDesign } from '../generator/kept/index.js';
import { searchCyclic } from '../generator/transforms/cyclic-cfft.js';
import { splitIntoRanks } from '../generator/transforms/good-thomas.js';
import { readSource, writeFiles } from '../system/files.js';

const SEARCHES: Readonly<Record<string, DesignOptions & { readonly isLate?: boolean }>> = {
  n15: { m: 4, effort: 100_000 },
  n63: { m: 6, effort: 50_000 },
  n255: { m: 8, effort: 400_000 },
  depth: { m: 8, effort: 50_000, optimize: 'depth' },
  aes: { poly: 0x11b, effort: 200_000, isLate: true },
  ccsds: { poly: 0x187, effort: 200_000, isLate: true },
  datamatrix: { poly: 0x12d, effort: 200_000, isLate: true },
  n127: { m: 7, effort: 100_000, isLate: true },
  n511: { m: 9, effort: 100_000, isLate: true },
  n1023: { m: 10, effort: 100_000, isLate: true },
};

const FILE = 'generator/kept/designs.json';

function search({ isLate, ...options }: (typeof SEARCHES)[string]): KeptDesign {
  const design = resolveDesign(options);
  const { poly, n, goal, effort } = design;
  const brief = briefOf(design);
  const { basis, variant: lengths } = searchRanks(brief);
  const tasks = blockTasks(brief, splitIntoRanks(brief.transform, lengths), basesFor(brief, basis));
  const found = <T>(areShort: boolean, find: (task: BlockTask) => T): Record<string, T> =>
    Object.fromEntries(
      tasks
        .filter(({ block }) => isShort(block) === areShort)
        .map((task) => [blockKey(task.block, task.bases), find(task)]),
    );
  const circuits = found(true, ({ block, bases, steps }) => searchCircuit(block, bases, { goal, steps }));
  const cyclic = found(false, ({ block, steps }) => searchCyclic(block, basis, { goal, steps }));
  const kept = { poly, n, goal, effort, basis: basis.elements, lengths, circuits };
  return { ...kept, ...(Object.keys(cyclic).length > 0 && { cyclic }), isLate };
}

const keyOf = ({ poly, n, goal }: KeptDesign): string => `${poly} ${n} ${goal}`;

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SEARCHES)) {
  if (!Object.hasOwn(SEARCHES, name)) {
    console.error(`there is no search ${name}; choose from ${Object.keys(SEARCHES).join(', ')}`);
    process.exit(2);
  }
  const found = search(SEARCHES[name]);
  const designs = new Map(
    [...(JSON.parse(readSource(FILE)) as KeptDesign[]), found].map((kept) => [keyOf(kept), kept]),
  );
  writeFiles([[FILE, `[\n${[...designs.values()].map((kept) => JSON.stringify(kept)).join(',\n')}\n]\n`]]);
  console.log(`found ${name}`);
}
