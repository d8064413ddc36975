/** For a binary code, whose every error is a one: the search alone. */
import { range } from '../../../../algebra/integers.js';
import { chunks } from '../../../../algebra/lists.js';
import { delayed, registered } from '../../../../hardware/logic.js';
import type { Assembly } from '../../../../hardware/part.js';
import { delay } from '../../../../hardware/timing.js';
import { ONE } from '../../../../netlist/ir.js';
import { isAtJump } from '../../../rotation.js';
import { planSearch, searchJumpOf, type SearchOrder } from '../../../search.js';
import type { DecoderPlan } from '../../request.js';
import type { Solution } from '../solvers/algorithm.js';
import type { BeatErrors, Delivered, Delivery } from './delivery.js';
import { statusOf, type Finder } from './finder.js';
import { checkRootCount, countRoots, rootFlags } from './root-count.js';
import { atWordEnd, searchTiming } from './search-timing.js';

/** Multiplying by a power of x changes no root, and degrees that are centred on zero keep the constants sparse. */
export const centredDegrees = (capacity: number): number[] => range(capacity + 1).map((k) => k - (capacity >> 1));

export function rootFinder(plan: DecoderPlan, delivery: Delivery, order: SearchOrder): Finder<Delivered> {
  const { dft, bus, capacity, blocks } = plan;
  const { backwards } = delivery;
  const loop = planSearch('locator', dft, centredDegrees(capacity), order, blocks);

  const build = (assembly: Assembly, solution: Solution): BeatErrors => {
    const { start, locator, sideband, lastWrong = [] } = solution;
    const timing = searchTiming(assembly, plan, solution);
    const beat = timing.beats(backwards);
    const [beyond] = registered(assembly, 'last_wrong_held', lastWrong, {
      enable: start.net,
      comment: "The word's last bit is wrong.",
    });
    const jumps = isAtJump(assembly, searchJumpOf(dft, order), beat.index);
    const searched = loop.build(assembly, locator, start.net, jumps);
    const values = range(bus.lanes).map((lane) => searched[lane] ?? [ONE]);
    const isHere = atWordEnd(timing, beat, backwards);
    const roots = rootFlags(assembly, plan, values, { isHere, lastLane: [], beyond });
    const { count, valid, first } = countRoots(assembly, plan, timing, beat, roots);
    const { failed, length } = checkRootCount(assembly, timing, solution, count);
    const comment = 'Each beat is delayed by an edge, so that the last one comes with the status.';
    const beside = { comment: "The word's sideband, beside each of its beats." };
    return {
      errors: chunks(registered(assembly, 'errors_found', roots, { comment }), 1),
      valid: delay(assembly, 'errors_valid', valid, 1, comment),
      first: delay(assembly, 'errors_first', first, 1, comment),
      last: timing.fromStart.at(count.time),
      status: statusOf(assembly, failed, length),
      sideband: sideband.through((nets) => {
        const held = registered(assembly, 'sideband_held', nets, { ...beside, enable: start.net });
        return delayed(assembly, 'errors_sideband', held, valid.time + 1 - beat.valid.time, beside);
      }),
    };
  };

  const search = { comment: "The Chien search: the locator's roots are the bits that are wrong.", build };
  return {
    tally: loop.tally,
    build: (chain, solution) => delivery.started(chain.assembly, chain.step('chien', search, solution)),
    correct: delivery.correct,
  };
}
