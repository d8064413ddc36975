/** The second half of `make circuits`: packs the most used kept designs into LUTs, and rewrites generator/kept/sums.json. */
import { transformRequestOf, costOf } from '../generator/designs/requests.js';
import { levelsFor } from '../generator/designs/fitting.js';
import { assemble } from '../generator/dft/architecture.js';
import { primeFactor } from '../generator/dft/prime-factor.js';
import type { Stage } from '../generator/hardware/part.js';
import { resolveDesign, type DesignOptions } from '../generator/index.js';
import { KEPT_DESIGNS, type KeptDesign } from '../generator/kept/index.js';
import type { KeptSums } from '../generator/kept/sums.js';
import type { SumNetwork } from '../generator/optimiser/sum-walk.js';
import { packIntoLuts } from '../generator/passes/remap.js';
import { writeFiles } from '../system/files.js';

const EFFORT = 15_000;

/** What a design may ask of a kept one. With stages, a design for area tries the one for depth too. */
const USES: Readonly<Record<KeptDesign['goal'], readonly DesignOptions[]>> = {
  area: [{}, { interface: 'valid' }],
  depth: [{ optimize: 'depth' }, { interface: 'valid' }],
};

function search({ poly, n, goal }: KeptDesign, use: DesignOptions): KeptSums {
  const design = resolveDesign({ poly, n, arch: 'prime-factor', ...use });
  const request = { ...transformRequestOf(design), cost: { ...costOf(design), goal } };
  const [size, levels] = [request.cost.lutInputs!, levelsFor(design)];
  const networks: SumNetwork[] = [];
  const gates = assemble(request, primeFactor.plan(request).build as Stage).finish('kept', '');
  const top = packIntoLuts(gates, {
    size,
    levels,
    effort: EFFORT,
    looped: false,
    onFound: (network) => networks.push(network),
  });
  console.log(`n = ${n}, ${goal}, ${levels} levels: ${request.cost.luts!({ top, reset: 'sync' })} LUT${size}`);
  return { poly, n, goal, size, levels, effort: EFFORT, networks };
}

const lines = KEPT_DESIGNS.filter(({ isPolished }) => !isPolished).flatMap((kept) =>
  USES[kept.goal].flatMap((use) =>
    (['lut6', 'lut4'] as const).map((aim) => JSON.stringify(search(kept, { ...use, for: aim }))),
  ),
);
await writeFiles([['generator/kept/sums.json', `[\n${lines.join(',\n')}\n]\n`]]);
