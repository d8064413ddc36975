/** The control of a shard decoder: it notices a new pattern of missing shards, and steps the solver through it. */
import { range } from '../algebra/integers.js';
import { counter, endOf, type Counter } from '../hardware/counters.js';
import { unless } from '../hardware/logic.js';
import type { Assembly } from '../hardware/part.js';
import { ONE, ZERO, type Net, type Signal } from '../netlist/ir.js';

export interface ShardCounts {
  readonly data: number;
  readonly parity: number;
  /** The bits of a symbol. */
  readonly m: number;
}

/** A step loads the operands, forms the factor's multiples, multiplies, and stores. */
const CYCLES_A_STEP = 4;

/** One cycle to notice the pattern, and one to load it. */
const STARTING_CYCLES = 2;

/** Each data shard takes a step, and each of the first P that are missing takes 2P + m more. */
export const patternCyclesOf = ({ data, parity, m }: ShardCounts): number =>
  STARTING_CYCLES + CYCLES_A_STEP * (data + Math.min(data, parity) * (2 * parity + m));

/** All but `start` and `stores` hold for a whole step. */
export interface Schedule {
  /** The pattern is being loaded. */
  readonly start: Net;
  /** The last cycle of a step. */
  readonly stores: Net;
  /** The data shard that is in hand. */
  readonly shard: Signal;
  /** It is the last cycle for that shard. */
  readonly movesOn: Net;
  readonly forming: Net;
  /** The step of `forming`. */
  readonly term: Signal;
  readonly picking: Net;
  readonly dividing: Net;
  readonly updating: Net;
  /** A step that finds more than P data shards missing. */
  readonly tooMany: Net;
}

export interface PatternControl {
  readonly idle: Net;
  /** The missing shards of each beat that is taken. */
  readonly missing: Signal;
  /** The pattern has been loaded since the reset. */
  readonly isSolved: Net;
  readonly schedule: Schedule;
}

interface Offer {
  readonly valid: Net;
  readonly last: Net;
  readonly pattern: Signal;
}

/** So many steps, from the one after that in which `begins` is high. `ends` is high in the last. */
function phase(
  assembly: Assembly,
  name: string,
  steps: number,
  begins: Net,
  stores: Net,
  comment: string,
): Pick<Counter, 'index'> & { active: Net; ends: Net } {
  if (steps === 0) return { active: ZERO, index: [], ends: begins };
  const flag = assembly.control(name, 1, comment, { enable: stores });
  const [active] = flag.value;
  const { index, last } = counter(
    assembly,
    `${name}_step`,
    steps,
    assembly.and(`${name}_steps`, [active], [stores])[0],
    comment,
  );
  flag.drive(assembly.or(`${name}_next`, [begins], [unless(assembly, `${name}_goes_on`, active, last)]));
  return { active, index, ends: assembly.and(`${name}_ends`, [active], [last])[0] };
}

export function patternControl(assembly: Assembly, { data, parity, m }: ShardCounts, offer: Offer): PatternControl {
  const start = assembly.control('start', 1, 'A frame with a new pattern waits, and the pattern is loaded.');
  const busy = assembly.control('busy', 1, 'The solver works on a new pattern.');
  const [starts] = start.value;
  const cycles = assembly.control('step_cycle', CYCLES_A_STEP, 'One bit for each cycle of a step.');
  const stores = cycles.value.at(-1)!;

  const movesOn = assembly.wire('moves_on', 1);
  const comment = "High for each shard that is missing. The data shards' bits go once round while the solver works.";
  const [turns] = assembly.or('missing_data_changes', [starts], movesOn.value);
  const missingData = assembly.control('missing_data', data, comment, { enable: turns });
  const turned = [...missingData.value.slice(1), missingData.value[0]];
  missingData.drive(assembly.mux('missing_data_next', starts, offer.pattern.slice(0, data), turned));
  const missingParity = assembly.control('missing_parity', parity, comment, { enable: starts });
  missingParity.drive(offer.pattern.slice(data));
  const missing = [...missingData.value, ...missingParity.value];
  const solved = assembly.control('solved', 1, 'A pattern has been loaded since the reset.', { enable: starts });
  solved.drive([ONE]);

  const inFrame = assembly.control('in_frame', 1, "The beat on offer is not its frame's first.");
  const differs = assembly.reduce('or', 'pattern_differs', assembly.xor('pattern_changes', offer.pattern, missing));
  const [isNew] = assembly.and(
    'new_pattern',
    [unless(assembly, 'first_beat', offer.valid, inFrame.value[0])],
    [differs],
  );
  const [waits] = assembly.or('waits', [isNew], busy.value);
  const [idle] = assembly.not('idle', [waits]);
  const [taken] = assembly.and('taken', [offer.valid], [idle]);
  inFrame.drive(assembly.mux('in_frame_next', taken, assembly.not('frame_goes_on', [offer.last]), inFrame.value));
  start.drive([unless(assembly, 'start_next', isNew, busy.value[0])]);

  const [startsOrStores] = assembly.or('step_begins', [starts], [stores]);
  const scanning = assembly.control('scanning', 1, 'This step asks whether a data shard is missing.', {
    enable: startsOrStores,
  });
  const [isMissing] = assembly.and('shard_missing', scanning.value, missingData.value.slice(0, 1));
  const eliminated = assembly.wire('eliminated', 1);
  const [counts] = assembly.or('rounds_change', [starts], eliminated.value);
  const rounds = assembly.control('rounds', parity, 'A one for each missing data shard so far.', { enable: counts });
  rounds.drive(assembly.cleared('rounds_next', starts, [ONE, ...rounds.value.slice(0, -1)]));
  const isFull = rounds.value.at(-1)!;
  const isWanted = unless(assembly, 'shard_wanted', isMissing, isFull);

  const next = (name: string, steps: number, begins: Net, what: string): ReturnType<typeof phase> =>
    phase(assembly, name, steps, begins, stores, what);
  const forming = next('forming', parity, isWanted, "These steps form the matrix times the shard's column.");
  const picking = next('picking', 1, forming.ends, 'This step picks the pivot.');
  const dividing = next('dividing', m - 1, picking.ends, 'These steps divide that column by the pivot.');
  const updating = next('updating', parity, dividing.ends, "These steps add the pivot's row to the others.");
  eliminated.drive(assembly.and('eliminated_now', [updating.ends], [stores]));

  // What follows is known early in a step, and wanted only at its end.
  const isDone = assembly.control('shard_done', 1, 'This is the last step for its data shard.');
  isDone.drive(
    assembly.or('shard_done_next', [updating.ends], [unless(assembly, 'shard_skipped', scanning.value[0], isWanted)]),
  );
  movesOn.drive(assembly.and('moves_on_now', isDone.value, [stores]));
  const shard = counter(assembly, 'shard', data, movesOn.value[0], 'The data shard that is in hand.');
  const finishes = endOf(assembly, 'finishes', shard);
  scanning.drive(
    assembly.or('scanning_next', [starts], [unless(assembly, 'scans_again', isDone.value[0], shard.last)]),
  );
  const [firstCycle] = assembly.or('step_cycle_next', [starts], [unless(assembly, 'steps_again', stores, finishes)]);
  cycles.drive([firstCycle, ...range(CYCLES_A_STEP - 1).map((cycle) => cycles.value[cycle])]);
  busy.drive([unless(assembly, 'busy_next', waits, finishes)]);

  return {
    idle,
    missing,
    isSolved: solved.value[0],
    schedule: {
      start: starts,
      stores,
      shard: shard.index,
      movesOn: movesOn.value[0],
      forming: forming.active,
      term: forming.index,
      picking: picking.active,
      dividing: dividing.active,
      updating: updating.active,
      tooMany: assembly.and('too_many', [isMissing], [isFull])[0],
    },
  };
}
