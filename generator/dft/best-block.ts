/** The smallest combinational circuit for a partial transform, such as the block inside a Reed-Solomon loop. */
import type { Stage, Tally } from '../hardware/part.js';
import { assemble, type Brief } from './architecture.js';
import { runContest } from './contest.js';
import { ARCHITECTURES, type TransformArchitecture } from './index.js';
import { measureTrial } from './inner-basis.js';

export interface LinearBlock {
  readonly arch: TransformArchitecture;
  readonly stage: Stage;
  readonly tally: Tally;
}

/** `structured` never wins here. */
export const BLOCK_ARCHITECTURES: readonly TransformArchitecture[] = ['direct', 'cse', 'prime-factor', 'additive'];

/** With fewer inputs or outputs than this, a CFFT has nothing to share. */
const NARROWEST_CFFT = 3;

function ableOf(
  brief: Brief,
  allowed: readonly TransformArchitecture[],
): { arch: TransformArchitecture; gates: number }[] {
  const { inputs, outputs } = brief.transform;
  const isNarrow = Math.min(inputs.length, outputs.length) < NARROWEST_CFFT && allowed.includes('direct');
  return (isNarrow ? ['direct' as const] : allowed).map((arch) => ({
    arch,
    gates: ARCHITECTURES[arch].estimate(brief),
  }));
}

export const estimateBlock = (brief: Brief, allowed: readonly TransformArchitecture[]): number =>
  Math.min(...ableOf(brief, allowed).map(({ gates }) => gates));

export function bestBlock(brief: Brief, allowed: readonly TransformArchitecture[]): LinearBlock {
  // For a few scattered points the additive FFT's estimate is far too low, and would rule out what is smaller.
  const floor = ARCHITECTURES.cse.estimate(brief) / 2;
  const entrants = ableOf(brief, allowed).map(({ arch, gates }) => ({
    gates: arch === 'additive' ? Math.max(gates, floor) : gates,
    build(effort: number): LinearBlock {
      // An unfolded datapath never looks at a sequencer.
      const { build, tally } = ARCHITECTURES[arch].plan({ ...brief, effort, folding: undefined });
      return { arch, stage: build as Stage, tally };
    },
  }));
  const measure = ({ stage }: LinearBlock): { area: number; depth: number } =>
    measureTrial(brief, assemble(brief, stage));
  return runContest(entrants, { cost: brief.cost, effort: brief.effort, measure });
}
