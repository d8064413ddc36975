/** Searches each distinct XOR network again, for less switching. The search knows when its inputs change, and what its outputs drive. */
import { range, setBits, sum } from '../algebra/integers.js';
import { groupBy, maxOf, remember } from '../algebra/lists.js';
import { changeTimes, shifted, type ChangeTimes } from '../cost/energy.js';
import { flatten, isState, nodesOf, Op, type Flat, type Scope } from '../netlist/flatten.js';
import type { Module, Signal } from '../netlist/ir.js';
import { lastTimeOf, masksOf } from '../optimiser/glitch-trees.js';
import { LATEST_TIME, type GlitchSearch } from '../optimiser/glitch-walk.js';
import { runJobs } from '../optimiser/jobs.js';
import { NOTHING } from '../optimiser/program.js';
import type { SumNetwork } from '../optimiser/sum-walk.js';
import { programOfSums, sameFunction, sumsOfProgram } from '../optimiser/sums.js';
import { networksOf, replaceNetworks, withChildren, type Network } from './networks.js';
import { prune } from './prune.js';

export interface GlitchRequest {
  readonly effort: number;
  /** No path may get longer. */
  readonly keepsDepth: boolean;
  onProgress?(share: number): void;
}

/** Steps for each unit of effort: for a whole design, and at most for each gate. */
const STEPS = { pool: 12_000, each: 6 };

/** Each round starts from the masks that the last one left. */
const ROUNDS = 4;
const TEMPERATURES = { first: 1.2, last: 0.25, stepsARound: 5 };

/** For each gate after an output, the weights of `OutputLoad`. */
const LOAD_WEIGHTS = { any: 0.3, stray: 0.3 };

/** A smaller network has little to gain, and reads better as it was written. */
const FEWEST_GATES = 8;

/** The walk may add a term to a sum twice. Beside other logic, that term could be an X which the sum must not see. */
const isLinear = ({ cells }: Module): boolean =>
  cells.every(({ kind }) => kind === 'xor' || kind === 'register' || kind === 'instance');

/** The usual times of a network's outputs are the last few at which this share of them change. */
const USUAL = { share: 0.6, times: 3 };

/** One network in one instance of its module. */
interface Use {
  readonly network: Network;
  readonly scope: Scope;
}

const scopesOf = (scope: Scope): Scope[] => [scope, ...[...scope.children.values()].flatMap(scopesOf)];

/** For each node, its share of the gates that it reaches within a cycle. A gate is shared equally among its operands. */
function gatesAfter({ size, ops, order, starts, operands }: Flat): Float64Array {
  const shares = new Float64Array(size);
  for (const node of order.toReversed()) {
    if (isState(ops[node]) || ops[node] === Op.source) continue;
    for (let at = starts[node]; at < starts[node + 1]; at++)
      shares[operands[at]] += (1 + shares[node]) / (starts[node + 1] - starts[node]);
  }
  return shares;
}

/** The bits that at least this share of the masks have. */
const commonBits = (masks: readonly number[], share: number): number =>
  range(32).reduce(
    (common, bit) => common | (Number(sum(masks.map((mask) => (mask >>> bit) & 1)) >= share * masks.length) << bit),
    0,
  );

/** The mask of each of these nets, in each use. Its times count from `originOf` that use. */
const masksIn = (
  uses: readonly Use[],
  { earliest, masks }: ChangeTimes,
  netsOf: (network: Network) => Signal,
  originOf: (use: Use) => number,
): number[][] =>
  uses.map((use) => {
    const origin = originOf(use);
    return nodesOf(use.scope, netsOf(use.network)).map(
      (node) => masks[node] && shifted(masks[node], earliest[node] - origin),
    );
  });

const transposed = (rows: readonly (readonly number[])[]): number[][] =>
  rows[0].map((_, at) => rows.map((row) => row[at]));

/** Less than this is left over from the subtractions. */
const ROUNDING = 1e-6;

/** For each output, the gates after it outside the network, on average. It is rounded up to eighths, so that the walk's sums are exact. */
function outputLoadsOf(uses: readonly Use[], shares: Float64Array): number[] {
  const { pins, sums, outputs } = uses[0].network;
  const totals = range(pins.length + sums.length).map(() => 0);
  for (const { network, scope } of uses) {
    nodesOf(scope, network.gates).forEach((node, at) => {
      totals[pins.length + at] += shares[node];
      for (const term of sums[at]) totals[term] -= (1 + shares[node]) / 2;
    });
  }
  return outputs.map((value) => Math.max(0, Math.ceil((8 * totals[value]) / uses.length - ROUNDING) / 8));
}

interface Surroundings {
  readonly times: ChangeTimes;
  /** As `gatesAfter` gives them. */
  readonly shares: Float64Array;
  /** The longest path of any network, if that must not grow. */
  readonly depth?: number;
}

type Setting = Pick<GlitchSearch, 'program' | 'inputMasks' | 'loads' | 'usualTimes'>;

/** Undefined if the network is too deep for a mask. */
function settingOf(uses: readonly Use[], { times, shares, depth }: Surroundings): Setting | undefined {
  const firstChangeOf = ({ network, scope }: Use): number =>
    nodesOf(scope, network.sources.flat()).reduce((first, node) => Math.min(first, times.earliest[node]), Infinity);
  const seenAt = (netsOf: (network: Network) => Signal): number[][] =>
    transposed(masksIn(uses, times, netsOf, depth === undefined ? firstChangeOf : () => 0));
  // Where the depth is kept, each input is as late as in any use, and each output is due as early as in any.
  const inputMasks = seenAt(({ sources }) => sources.flat()).map(
    (seen) => commonBits(seen, 1 / 2) | (depth === undefined ? 0 : 1 << maxOf(seen.map(lastTimeOf))) || seen[0] || 1,
  );
  const dueTimes = seenAt(({ results }) => results).map((seen) => Math.max(0, Math.min(...seen.map(lastTimeOf))));
  const program = programOfSums(uses[0].network);
  const masks = masksOf(program, inputMasks);
  if (masks.some((mask) => mask === 0 || lastTimeOf(mask) > LATEST_TIME)) return undefined;
  const loads = outputLoadsOf(uses, shares).map((gates, at) => ({
    weight: LOAD_WEIGHTS.any * gates,
    strayWeight: LOAD_WEIGHTS.stray * gates,
    deadline: Math.min(LATEST_TIME, depth === undefined ? Infinity : gates > 0 ? dueTimes[at] : depth),
  }));
  const outputMasks = program.outputs.map((value) => masks[value]);
  const usualTimes = setBits(commonBits(outputMasks, USUAL.share))
    .slice(-USUAL.times)
    .reduce((mask, bit) => mask | (1 << bit), 0);
  return { program, inputMasks, loads, usualTimes };
}

function temperaturesOf(round: number): number[] {
  const { first, last, stepsARound } = TEMPERATURES;
  const cooling = range(stepsARound).map((step) => first * (last / first) ** ((round + step / stepsARound) / ROUNDS));
  return round === ROUNDS - 1 ? [...cooling, 0] : cooling;
}

function afterRound(top: Module, round: number, { effort, keepsDepth, onProgress }: GlitchRequest): Module {
  const flat = flatten(top, true);
  const networks = new Map<Module, Network[]>();
  const uses = scopesOf(flat.root).flatMap((scope) =>
    remember(networks, scope.module, () =>
      isLinear(scope.module) ? networksOf(scope.module, false).filter(({ sums }) => sums.length >= FEWEST_GATES) : [],
    ).map((network) => ({ network, scope })),
  );
  const times = changeTimes(flat);
  const lastChangeOf = (node: number): number => times.earliest[node] + lastTimeOf(times.masks[node]);
  const depth = maxOf(uses.flatMap(({ network, scope }) => nodesOf(scope, network.results).map(lastChangeOf)));
  const surroundings = { times, shares: gatesAfter(flat), depth: keepsDepth ? depth : undefined };
  const rate = STEPS.pool / sum(uses.map(({ network }) => network.sums.length));
  const tasks = [...groupBy(uses, ({ network }) => network.key).values()].flatMap((alike) => {
    const setting = settingOf(alike, surroundings);
    const { network } = alike[0];
    const steps = (effort * network.sums.length * Math.min(STEPS.each, rate * alike.length)) / ROUNDS;
    return setting ? [{ network, job: { ...setting, steps, seed: round, temperatures: temperaturesOf(round) } }] : [];
  });
  const jobs = tasks.map(({ job }) => job);
  const found = new Map<string, SumNetwork>();
  runJobs('glitches', jobs, (share) => onProgress?.((round + share) / ROUNDS)).forEach((program, at) => {
    if (program.outputs.includes(NOTHING)) return;
    const { network } = tasks[at];
    const result = sumsOfProgram(program);
    if (!sameFunction(result, network)) throw new Error('a network of sums differs from its original');
    found.set(network.key, result);
  });

  const done = new Map<Module, Module>();
  const visit = (module: Module): Module =>
    remember(done, module, () => {
      const own = networks.get(module)!.filter(({ key }) => found.has(key));
      const replacements = own.map((network) => [network, found.get(network.key)!] as const);
      return withChildren(replaceNetworks(module, replacements, true), visit);
    });
  return prune(visit(top));
}

export const reduceGlitches = (top: Module, request: GlitchRequest): Module =>
  range(request.effort > 0 ? ROUNDS : 0).reduce((module, round) => afterRound(module, round, request), top);
