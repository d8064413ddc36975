/** The erased positions of a word, as the key equation wants them. */
import { widthOf } from '../../../algebra/integers.js';
import { equalTo, unless } from '../../../hardware/logic.js';
import type { Assembly } from '../../../hardware/part.js';
import { constant, ZERO, type Net, type Signal } from '../../../netlist/ir.js';
import { lastLanesOf } from '../../../stream/stream.js';
import { stepParts } from '../../linear.js';
import { degreeAt, jumping } from '../../rotation.js';
import { betaTo, powerTable, wordJumpOf, type DecoderPlan } from '../request.js';
import { appendPositions, bitsOfPosition, positionOf, pushPositions, type FlaggedBeat } from './position-lists.js';

/** An entry names its beat by the locator of the beat's first symbol, and not by a number. */
const beatBitsOf = ({ beats, units }: DecoderPlan): number => (beats > 1 ? units.field.m : 0);

/** The bits of an entry of the list. */
export const erasureBits = (plan: DecoderPlan): number => 1 + widthOf(plan.bus.lanes - 1) + beatBitsOf(plan);

/** From the locator of a beat's first symbol. */
function isJumpBeat(assembly: Assembly, plan: DecoderPlan, locator: Signal): Net {
  const jump = wordJumpOf(plan);
  if (!jump) return ZERO;
  return equalTo(assembly, 'beat_jumps', locator, betaTo(plan, degreeAt(plan.code, jump.step * plan.bus.lanes)));
}

/** It holds one entry more than can be corrected, so that too many erasures are noticed. */
export function erasureList(
  plan: DecoderPlan,
): (assembly: Assembly, beat: Omit<FlaggedBeat, 'beat'> & { atLast: Net }) => Signal[] {
  const { code, bus, beats, units, dft, recipe } = plan;
  const [step] = stepParts(dft, [-bus.lanes]);
  const jump = wordJumpOf(plan);
  const [acrossJump] = jump ? stepParts(dft, [jump.rise]) : [];
  return (assembly, { flags, valid, started, atLast }) => {
    const first = constant(betaTo(plan, degreeAt(code, 0)), units.field.m);
    const next = assembly.state('next_locator', beatBitsOf(plan), {
      enable: valid,
      comment: "beta to the position of the next beat's first symbol.",
    });
    const beat = beats > 1 ? assembly.mux('locator', started, next.value, first) : [];
    if (beats > 1) {
      const [stepped] = assembly.place('locator_step', step, [beat]);
      const jumps = isJumpBeat(assembly, plan, beat);
      next.drive(jumping(assembly, 'locator_jump', jumps, acrossJump, stepped));
    }
    const real = flags.map((flag, lane) =>
      lane < lastLanesOf(code.length, bus.lanes) ? flag : unless(assembly, `erased${lane}`, flag, atLast),
    );
    const [flagged, capacity] = [{ flags: real, beat, valid, started }, code.nroots + 1];
    const { positions } =
      recipe.positionList === 'push'
        ? pushPositions(assembly, flagged, capacity)
        : appendPositions(assembly, flagged, capacity, widthOf(capacity));
    return positions.map(bitsOfPosition);
  };
}

/** Whether an entry of the list is valid, and beta to its position, times `rebase` unless that is empty. */
export function erasureLocator(
  assembly: Assembly,
  plan: DecoderPlan,
  entry: Signal,
  rebase: Signal,
): { valid: Net; locator: Signal } {
  const { code, bus, beats, units } = plan;
  const { valid, lane, beat } = positionOf(entry, beatBitsOf(plan));
  const firstDegree = beats > 1 ? 0 : code.length - 1;
  const { lanesPast = [], rise = 0 } = wordJumpOf(plan) ?? {};
  const tableOf = (name: string, jump: number): Signal =>
    powerTable(assembly, plan, name, lane, bus.lanes, (at) => firstDegree - at + (lanesPast.includes(at) ? jump : 0));
  const usual = tableOf('lane_locator', 0);
  const offset =
    lanesPast.length > 0
      ? assembly.mux('lane_offset', isJumpBeat(assembly, plan, beat), tableOf('lane_locator_jumped', rise), usual)
      : usual;
  const locator = beats > 1 ? units.multiply(assembly, 'erasure_locator', beat, offset) : offset;
  return { valid, locator: rebase.length > 0 ? units.multiply(assembly, 'rebased', locator, rebase) : locator };
}
