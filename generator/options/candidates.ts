/** Which architectures can build a design, and the error, with one that can, where the chosen one cannot. */
import { minBy } from '../algebra/lists.js';
import { ARCHITECTURE_NAMES, ARCHITECTURES, type ArchitectureName } from '../architectures/index.js';
import { contextOf } from './context.js';
import { UsageError } from './errors.js';
import type { Design } from './types.js';

type Draft = Omit<Design, 'candidates'>;

/** Pipelining works on every gate at once, and the `mvp` fold adds a multiplexer for most. */
const FLATTENING_LIMIT = 3e6;

export const estimateGates = (design: Draft, arch: ArchitectureName): number =>
  ARCHITECTURES[arch].estimate(contextOf(design, arch));

const millions = (gates: number): string => `${Number((gates / 1e6).toPrecision(2))} million`;

/** Why `arch` cannot build the design, if it cannot. */
function objection(design: Draft, arch: ArchitectureName): string | undefined {
  const { folds, limit } = ARCHITECTURES[arch];
  if (arch === 'horner' && (design.task.kind !== 'syndromes' || design.interface !== 'axis')) {
    return '--arch horner computes streamed syndromes only, and needs --syndromes --interface axis';
  }
  if (design.options.mvp !== undefined && arch !== 'structured')
    return `--mvp applies inside --arch structured, not ${arch}`;
  if (design.parallel !== undefined && folds.length === 0) return `--arch ${arch} has nothing that --parallel can fold`;
  if (design.fold !== undefined && !folds.includes(design.fold)) {
    return `--arch ${arch} has no --fold ${design.fold}, only --fold ${folds.join(' and --fold ')}`;
  }
  const gates = estimateGates(design, arch);
  const share =
    design.parallel !== undefined && (design.fold ?? folds[0]) === 'planes'
      ? Math.min(1, design.parallel / design.m)
      : 1;
  if (gates > limit)
    return `--arch ${arch} would take about ${millions(gates)} gates, past its size limit of ${millions(limit)}`;
  if ((design.pipelining || design.fold === 'mvp') && gates * share > FLATTENING_LIMIT) {
    const what = design.pipelining ? 'pipelining' : '--fold mvp';
    return `--arch ${arch} would take about ${millions(gates * share)} gates, past the size limit of ${millions(FLATTENING_LIMIT)} for ${what}`;
  }
  return undefined;
}

const able = (design: Draft): ArchitectureName[] =>
  ARCHITECTURE_NAMES.filter((arch) => objection(design, arch) === undefined);

export function resolveCandidates(design: Draft, arch: ArchitectureName | 'auto'): ArchitectureName[] {
  const cause = arch === 'auto' ? undefined : objection(design, arch);
  if (arch !== 'auto' && cause === undefined) return [arch];
  const others = able(design);
  if (arch === 'auto' && others.length > 0) return others;
  const smallest = (draft: Draft, names: ArchitectureName[]): string =>
    `--arch ${minBy(names, (name) => estimateGates(draft, name))}`;
  const plain = { ...design, fold: undefined, options: {} };
  const mend =
    others.length > 0
      ? `${smallest(design, others)} works`
      : able(plain).length > 0
        ? `${smallest(plain, able(plain))} works, without --fold and --mvp`
        : 'a shorter transform works, or one with fewer inputs or outputs';
  throw new UsageError(`${cause ?? 'no architecture builds this design within its size limit'}; ${mend}`);
}
