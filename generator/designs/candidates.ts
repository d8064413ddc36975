/** The architectures that can build a design. If the chosen one cannot, the error names one that can. */
import { minBy } from '../algebra/lists.js';
import { UsageError } from '../options/errors.js';
import { ARCHITECTURE_NAMES, type ArchitectureName } from '../options/names.js';
import { withRecipe } from '../options/recipes.js';
import type { DesignSettings } from '../options/types.js';
import type { Candidate } from './kind.js';
import { kindOf } from './kinds/index.js';

const feasibleCandidates = (design: DesignSettings, architectures: readonly ArchitectureName[]): Candidate[] =>
  architectures.flatMap((arch) => kindOf(design).candidates(design, arch)).filter(({ refusal }) => !refusal);

export const estimateGates = (design: DesignSettings, arch: ArchitectureName): number =>
  Math.min(
    ...kindOf(design)
      .candidates(design, arch)
      .map(({ gates }) => gates),
  );

export function candidatesOf(design: DesignSettings): Candidate[] {
  const { defaultArch, streamArch = 'prime-factor' } = kindOf(design);
  const arch = design.options.arch ?? (design.fold === 'stream' ? streamArch : defaultArch);
  const able = feasibleCandidates(design, arch === 'auto' ? ARCHITECTURE_NAMES : [arch]);
  if (able.length > 0) return able;
  const smallest = (settings: DesignSettings): string | undefined => {
    const others = ARCHITECTURE_NAMES.flatMap((name) =>
      feasibleCandidates(withRecipe({ ...settings, options: { ...settings.options, arch: name } }), [name]),
    );
    return others.length > 0 ? `--arch ${minBy(others, ({ gates }) => gates).arch} works` : undefined;
  };
  const plain = smallest({ ...design, fold: undefined, options: { ...design.options, mvp: undefined } });
  const suggestion =
    smallest(design) ??
    (plain
      ? `${plain}, without --fold and --mvp`
      : (kindOf(design).smallerSuggestion?.(design) ??
        'a shorter transform works, or one with fewer inputs or outputs'));
  const cause =
    arch === 'auto'
      ? 'no architecture builds this design within its size limit'
      : kindOf(design).candidates(design, arch)[0].refusal;
  throw new UsageError(`${cause}; ${suggestion}`);
}
