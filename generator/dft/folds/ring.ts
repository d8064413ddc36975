/** Sharing hardware over time: items rotate past a few units in shift registers, so no wide multiplexer is needed. */
import { range } from '../../algebra/integers.js';
import { chunks } from '../../algebra/lists.js';
import type { Assembly } from '../../hardware/part.js';
import { isZero, zeros, type Net, type Signal } from '../../netlist/ir.js';

export interface Sharing {
  /** Cycles that the items take. */
  readonly steps: number;
  /** Units at work. Item i meets unit i % lanes in cycle floor(i / lanes). */
  readonly lanes: number;
}

/** The fewest units that are as fast as `parallel` of them. */
export function share(items: number, parallel: number): Sharing {
  const steps = Math.ceil(items / parallel);
  return { steps, lanes: Math.ceil(items / steps) };
}

export interface Ring extends Sharing {
  readonly name: string;
  /** High in the one cycle in which the items are at the inputs. The first of them are processed in that cycle. */
  readonly first: Net;
  /** Results take the place of the items. This halves the registers, but puts the units in a loop. */
  readonly inPlace: boolean;
  /** Builds the units, from each lane's item to its results. */
  units(items: Signal[][]): Signal[][];
}

/** Returns each item's results, from registers that hold them `steps` edges after `first`. */
export function rotate(assembly: Assembly, items: readonly (readonly Signal[])[], ring: Ring): Signal[][] {
  const { name, steps, lanes, first } = ring;
  const width = items[0][0].length;
  const slots = steps * lanes;
  const pad = (bits: Signal, count: number): Signal => [...bits, ...zeros(count * width - bits.length)];

  const plural = name.replace(/s?$/, 's');
  const comment = `The ${plural} shift past the units${ring.inPlace ? ', and the results take their places' : ''}.`;
  // One register for each symbol position, holding that symbol of every item.
  const columns = items[0].map((_, at) => {
    const loaded = items.flatMap((item) => item[at]);
    if (isZero(loaded)) return undefined;
    const state = assembly.state(`${name}_buffer${at}`, (ring.inPlace ? slots : slots - lanes) * width, { comment });
    const both = Math.min(loaded.length, state.value.length);
    const muxed =
      steps === 1 ? loaded : assembly.mux(`${name}_now${at}`, first, loaded.slice(0, both), state.value.slice(0, both));
    return { state, now: pad([...muxed, ...loaded.slice(muxed.length), ...state.value.slice(loaded.length)], slots) };
  });
  const results = ring.units(
    range(lanes).map((lane) =>
      columns.map((column) => column?.now.slice(lane * width, (lane + 1) * width) ?? zeros(width)),
    ),
  );

  const free = columns.filter((column) => column !== undefined);
  const shifted = (bits: Signal): Signal => bits.slice(lanes * width);
  const collected = results[0].map((_, at): Signal => {
    const fresh = results.flatMap((result) => result[at]);
    if (isZero(fresh)) return zeros(slots * width);
    const column = ring.inPlace ? free.shift() : undefined;
    const state =
      column?.state ??
      assembly.state(`${name}_results${at}`, slots * width, {
        comment: `The results for the ${plural}, as they shift in.`,
      });
    state.drive([...shifted(column?.now ?? state.value), ...fresh]);
    return state.value;
  });
  for (const { state, now } of free) state.drive(pad(shifted(now), state.value.length / width));
  const symbols = collected.map((bits) => chunks(bits, width));
  return items.map((_, item) => symbols.map((column) => column[item]));
}
