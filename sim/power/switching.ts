/** How much a design switches for one vector at full rate. It needs no outside tool. */
import { sum } from '../../generator/algebra/integers.js';
import type { Generated } from '../../generator/designs/generate.js';
import type { OnProgress } from '../../generator/dft/search.js';
import { isShards, mostErrorsOf } from '../../generator/options/symbols.js';
import { UsageError } from '../../generator/options/errors.js';
import type { Specification } from '../../generator/options/types.js';
import type { Vector } from '../models/model.js';
import { typicalVectors } from '../vectors/draw.js';
import { gateGraphOf } from './gate-graph.js';
import { play } from './player.js';
import { COUNT_KEYS, UnitDelaySimulator, type CountKey } from './unit-delay.js';

/** Each is for one vector. docs/formats.md describes them. */
export type Counts = Readonly<Record<CountKey, number>>;

export interface Activity extends Counts {
  readonly vectors: number;
  readonly blocks: readonly (Counts & { readonly name: string })[];
}

/** A decoder's own figures are for clean words, unless it is given vectors. */
export type ByDamage<Figures> = Figures & { readonly mostErrors?: Figures };

export type Switching = ByDamage<Activity>;

export interface PowerOptions {
  readonly vectors?: readonly Vector[];
  readonly count?: number;
  readonly seed?: number;
  readonly onProgress?: OnProgress;
}

/** A large design averages over its own gates and cycles, so it needs few vectors. */
const DEFAULT_COUNT = { least: 32, most: 512, transistorCycles: 2e7 };

function defaultCount({ design, report: { transistors, interval } }: Generated): number {
  const { least, most, transistorCycles } = DEFAULT_COUNT;
  const frames = Math.min(most, least * Math.ceil(transistorCycles / (least * Math.max(1, transistors) * interval)));
  return isShards(design.task) ? frames * design.beat! : frames;
}

/** The errors in a word that a decoder corrects, or the shards that one rebuilds. */
export const mostDamageOf = ({ task }: Specification): number =>
  task.kind === 'decoder' ? mostErrorsOf(task) : task.kind === 'shard decoder' ? task.parityShards : 0;

export function measureByDamage<Figures>(
  generated: Generated,
  { vectors, count = defaultCount(generated), seed = 1 }: PowerOptions,
  measure: (vectors: readonly Vector[]) => Figures,
): ByDamage<Figures> {
  const { design } = generated;
  if ((vectors?.length ?? count) < 1) throw new UsageError('power needs at least one vector');
  const figures = measure(vectors ?? typicalVectors(design, count, seed));
  const errors = vectors ? 0 : mostDamageOf(design);
  return { ...figures, ...(errors > 0 && { mostErrors: measure(typicalVectors(design, count, seed, errors)) }) };
}

/** What `--optimize energy` minimises. */
export const energyOf = ({ toggles, enabled }: Pick<Counts, 'toggles' | 'enabled'>): number => toggles + enabled;

export function countSwitching(generated: Generated, options: PowerOptions = {}): Switching {
  const graph = gateGraphOf(generated.netlist, generated.report.luts !== undefined);
  return measureByDamage(generated, options, (given): Activity => {
    const simulator = new UnitDelaySimulator(graph);
    const { vectors } = play(generated, simulator, given, options.onProgress);
    const countsOf = (total: (byBlock: Float64Array) => number): Counts =>
      Object.fromEntries(COUNT_KEYS.map((key) => [key, Math.round(total(simulator.totals[key]) / vectors)])) as Counts;
    const blocks = graph.blockNames.map((name, at) => ({ name, ...countsOf((byBlock) => byBlock[at]) }));
    return {
      ...countsOf((byBlock) => sum([...byBlock])),
      vectors,
      blocks: blocks
        .filter((block) => COUNT_KEYS.some((key) => block[key] > 0))
        .sort((a, b) => energyOf(b) - energyOf(a)),
    };
  });
}
