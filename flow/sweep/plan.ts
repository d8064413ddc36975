/** Which designs a sweep builds. */
import { range } from '../../generator/algebra/integers.js';
import { distinct } from '../../generator/algebra/lists.js';
import { estimateGates } from '../../generator/designs/candidates.js';
import { resolveDesign } from '../../generator/designs/resolve.js';
import { share } from '../../generator/dft/folds/ring.js';
import { ARCHITECTURES } from '../../generator/dft/index.js';
import { familyOfPart, isFamilyName } from '../../generator/options/devices.js';
import { quoted, UsageError } from '../../generator/options/errors.js';
import { ARCHITECTURE_NAMES, type Fold } from '../../generator/options/names.js';
import { beatUnitOf } from '../../generator/options/symbols.js';
import { checkEach, commandOf, firstGiven, flagOf } from '../../generator/options/table.js';
import type { Design, DesignOptions } from '../../generator/options/types.js';

/** The options that take a list in a sweep. */
export const AXES = [
  'arch',
  'mvp',
  'fold',
  'parallel',
  'pipeline',
  'maxDepth',
  'maxLevels',
  'beat',
  'optimize',
  'for',
  'clock',
] as const;
type Axis = (typeof AXES)[number];

/** An axis is one value, or text such as `1,2,4`, `0..3` or `none,2`. */
export type SweepOptions = Omit<DesignOptions, Axis> & { readonly [axis in Axis]?: string | number };

const MOST_DESIGNS = 5000;
const DEFAULT_STAGES = { unfolded: [0, 2, 4], folded: [0, 2] };
const DEFAULT_BEATS = [1, 2, 4, 8, 16, 32];
const DEFAULT_LEVELS = [3, 4, 6];
const DEFAULT_COPIES: Readonly<Record<Fold, readonly number[]>> = {
  planes: [1, 2, 4],
  mvp: [2],
  blocks: [1, 2, 4],
  stream: [],
};

/** An architecture that is not asked for is left out when it is both this large and this many times the smallest. */
const RULED_OUT = { gates: 200_000, ratio: 8 };

const tooMany = (): UsageError => new UsageError(`the sweep has more than ${MOST_DESIGNS} designs; shorten its lists`);

function valuesOf(axis: Axis, list: string | number): DesignOptions[] {
  return String(list)
    .split(',')
    .flatMap((item): DesignOptions[] => {
      if (item.trim().toLowerCase() === 'none' && axis !== 'arch') return [{}];
      const [first, last] = /^\s*(\d+)\.\.(\d+)\s*$/.exec(item)?.slice(1).map(Number) ?? [];
      if (first === undefined) return [checkEach({ [axis]: item.trim() })];
      if (last < first) throw new UsageError(`${flagOf(axis)} ${quoted(item)} runs downwards; write ${last}..${first}`);
      if (last - first > MOST_DESIGNS) throw tooMany();
      return range(last - first + 1).map((step) => checkEach({ [axis]: first + step }));
    });
}

/** What a sweep measures, which sets what it tries by default. */
export interface Purpose {
  /** Without it, a codec's levels are swept only if they are asked for. */
  readonly inLuts?: boolean;
  /** With it, designs for energy are tried too. */
  readonly power?: boolean;
}

function defaultsOf(
  axis: Axis,
  options: DesignOptions,
  given: SweepOptions,
  { m, task, interface: ports }: Design,
  { inLuts = true, power = false }: Purpose,
): DesignOptions[] {
  const { arch, fold, decoder, encoder, interleave = 1 } = options;
  const forEnergy: DesignOptions[] = power ? [{ optimize: 'energy' }] : [];
  // A clock sets the stages.
  const isForClock = given.clock !== undefined && String(given.for).toLowerCase().split(',').some(isFamilyName);
  if (isForClock && (axis === 'pipeline' || axis === 'maxLevels')) return [{}];
  if (decoder || encoder) {
    // A codec has one shape, so what is swept is its bus and its clock.
    const unit = beatUnitOf(task);
    const beats = DEFAULT_BEATS.filter((beat) => beat >= unit).map((beat) => (beat > unit ? beat * interleave : unit));
    if (axis === 'beat' && ports === 'axis') return beats.map((beat) => ({ beat }));
    const isUnpaced = !options.pipeline && given.pipeline === undefined && given.maxDepth === undefined;
    if (axis === 'maxLevels' && inLuts && isUnpaced) return [{}, ...DEFAULT_LEVELS.map((maxLevels) => ({ maxLevels }))];
    if (axis === 'for' && options.maxLevels !== undefined) return [{ for: 'lut6' }];
    if (axis === 'optimize') return [{}, ...forEnergy];
    if (axis !== 'pipeline') return [{}];
  }
  if (
    axis === 'optimize' &&
    given.arch === undefined &&
    options.parallel === undefined &&
    fold === undefined &&
    arch !== 'horner' &&
    arch !== 'direct'
  )
    // A design for energy chooses its own stages.
    return [{}, { optimize: 'depth' }, ...(options.pipeline && given.pipeline === undefined ? [] : forEnergy)];
  const mayStream = arch === 'prime-factor' || (arch === 'additive' && task.kind === 'points');
  if (axis === 'fold' && mayStream && given.beat !== undefined) return [{}, { fold: 'stream' }];
  if (axis === 'arch') return ARCHITECTURE_NAMES.map((name) => ({ arch: name }));
  if (axis === 'fold')
    return [
      {},
      ...(arch && arch !== 'auto' && arch !== 'horner' ? ARCHITECTURES[arch].folds.slice(1) : []).map((name) => ({
        fold: name,
      })),
    ];
  if (axis === 'pipeline' && given.maxDepth === undefined && given.maxLevels === undefined)
    return DEFAULT_STAGES[options.parallel ? 'folded' : 'unfolded'].map((pipeline) => ({ pipeline }));
  if (axis !== 'parallel') return [{}];
  const used = fold ?? (arch === 'prime-factor' ? 'blocks' : 'planes');
  const useful = (copies: number): number[] =>
    used !== 'planes' ? [copies] : copies < m ? [share(m, copies).lanes] : [];
  return [{}, ...DEFAULT_COPIES[used].flatMap(useful).map((parallel) => ({ parallel }))];
}

/** `--parallel none` asks for the unfolded design, whatever `--fold` says of the others. */
function mixed(options: DesignOptions, axis: Axis, value: DesignOptions): DesignOptions {
  const isUnfolded = axis === 'parallel' && value.parallel === undefined && options.fold !== 'stream';
  return { ...options, ...value, ...(isUnfolded && { fold: undefined }) };
}

/** Canonical options for each design. `onNote` hears of each value that was asked for but fits no design. */
export function planSweep(
  given: SweepOptions,
  onNote?: (note: string) => void,
  purpose: Purpose = {},
): DesignOptions[] {
  const fixed = checkEach({ ...given, ...Object.fromEntries(AXES.map((axis) => [axis, undefined])) });
  // Some points are too many for anything but a stream.
  const beat = given.points !== undefined && given.beat !== undefined && !given.interface ? 1 : undefined;
  const design = resolveDesign({ ...fixed, arch: 'auto', beat, part: undefined, lutStyle: undefined });
  const asked = new Map(
    AXES.flatMap((axis) => (given[axis] === undefined ? [] : [[axis, valuesOf(axis, given[axis])] as const])),
  );
  const mixes = AXES.reduce<DesignOptions[]>(
    (partial, axis) => {
      if (partial.length * (asked.get(axis)?.length ?? 1) > 8 * MOST_DESIGNS) throw tooMany();
      return partial.flatMap(
        (options) =>
          asked.get(axis)?.map((value) => mixed(options, axis, value)) ??
          defaultsOf(axis, options, given, design, purpose).map((value) => ({ ...options, ...value })),
      );
    },
    [fixed],
  );

  const outcomes = mixes.map((options): { options: DesignOptions; design?: Design; refusal?: UsageError } => {
    // One interface for all, so that every design pays for its output register.
    const isStream =
      options.fold === 'stream' ||
      firstGiven(options, ['beat', 'tkeep', 'byteLanes', 'alwaysReady', 'decoder', 'encoder']);
    const ports = options.interface ?? (isStream ? undefined : 'handshake');
    const part = options.part && familyOfPart(options.part) === options.for ? options.part : undefined;
    try {
      return {
        options,
        design: resolveDesign({ ...options, part, interface: ports, pipeline: options.pipeline || undefined }),
      };
    } catch (error) {
      if (error instanceof UsageError) return { options, refusal: error };
      throw error;
    }
  });
  const designs = outcomes.flatMap(({ design }) => design ?? []);
  if (designs.length === 0) throw outcomes[0].refusal;
  for (const [axis, values] of asked) {
    for (const value of distinct(values.map((options) => options[axis]))) {
      const own = outcomes.filter(({ options }) => options[axis] === value);
      if (own.every(({ refusal }) => refusal)) onNote?.(`left out: ${own[0].refusal!.message}`);
    }
  }

  if (asked.has('clock') && !designs.some(({ device }) => device))
    onNote?.('--clock changes no design of this sweep; add a family with --for, or an FPGA --target');

  const sizes = designs.map((design) =>
    asked.has('arch') || design.options.arch === undefined ? 0 : estimateGates(design, design.candidates[0]),
  );
  const bar = Math.max(RULED_OUT.gates, RULED_OUT.ratio * Math.min(...sizes));
  const kept = new Map(designs.filter((_, at) => sizes[at] <= bar).map(({ options }) => [commandOf(options), options]));
  if (kept.size > MOST_DESIGNS) throw tooMany();
  return [...kept.values()];
}
