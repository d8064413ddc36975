import { availableParallelism } from 'node:os';
import { complexityPlot, countOperations } from '../../flow/complexity.js';
import { planSweep } from '../../flow/sweep/plan.js';
import { rank, withoutRepeats } from '../../flow/sweep/rank.js';
import { summaryFiles } from '../../flow/sweep/summary.js';
import { range } from '../../generator/algebra/integers.js';
import { measured, type Section } from '../section.js';

export const plots: Section = async () => {
  const pool = { jobs: Math.min(4, availableParallelism()) };
  const reports = await measured(
    planSweep({ m: 8 }, undefined, { power: true }).map((options) => ({ options, power: true })),
  );
  return {
    'tradeoff.svg': summaryFiles(rank(withoutRepeats(reports)), [])['tradeoff.svg'],
    'complexity.svg': complexityPlot(await countOperations(range(13).slice(3), undefined, pool)),
  };
};
