/** The erased positions of a word, as the key equation wants them. */
import { unless } from '../hardware/logic.js';
import type { Assembly } from '../hardware/part.js';
import { constant, type Net, type Signal } from '../netlist/ir.js';
import { lastLanesOf } from '../stream/stream.js';
import { bitsOfPlace, gatherPlaces, placeOf, type FlaggedBeat } from './gather.js';
import { stepParts } from './linear.js';
import { betaTo, powerTable, type Shape } from './shape.js';

/** One more than can be corrected, so that too many show. Each is `bitsOfPlace`; its tag is its beat's first locator. */
export function erasureList(
  shape: Shape,
): (assembly: Assembly, beat: Omit<FlaggedBeat, 'tag'> & { atLast: Net }) => Signal[] {
  const { code, lanes, beats, units, brief } = shape;
  const { m } = units.field;
  const [step] = stepParts(brief, [-lanes]);
  return (assembly, { flags, valid, started, atLast }) => {
    const first = constant(betaTo(shape, code.length - 1), m);
    const next = assembly.state('next_locator', beats > 1 ? m : 0, {
      enable: valid,
      comment: "beta to the position of the next beat's first symbol.",
    });
    const tag = beats > 1 ? assembly.mux('locator', started, next.value, first) : [];
    if (beats > 1) next.drive(assembly.place('locator_step', step, [tag])[0]);
    const real = flags.map((flag, lane) =>
      lane < lastLanesOf(code.length, lanes) ? flag : unless(assembly, `erased${lane}`, flag, atLast),
    );
    return gatherPlaces(assembly, { flags: real, tag, valid, started }, code.nroots + 1).places.map(bitsOfPlace);
  };
}

/** Whether an entry of the list is valid, and beta to its position. */
export function erasureLocator(assembly: Assembly, shape: Shape, entry: Signal): { valid: Net; locator: Signal } {
  const { code, lanes, beats, units } = shape;
  const { valid, lane, tag } = placeOf(entry, beats > 1 ? units.field.m : 0);
  const offset = powerTable(
    assembly,
    shape,
    'lane_locator',
    lane,
    lanes,
    (at) => (beats > 1 ? 0 : code.length - 1) - at,
  );
  return { valid, locator: beats > 1 ? units.multiply(assembly, 'erasure_locator', tag, offset) : offset };
}
