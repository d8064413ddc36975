// @module-tag fast
import { expect, test } from 'vitest';
import { range } from '../../generator/algebra/integers.js';
import { lutModel } from '../../generator/cost/luts.js';
import { FieldUnits } from '../../generator/hardware/field-units.js';
import { Assembly } from '../../generator/hardware/part.js';
import { Evaluator, Field, modulesOf } from '../../generator/index.js';
import { FAMILIES } from '../../generator/options/devices.js';
import { GoldenField } from '../../sim/models/field.js';

test.each([
  [0x43, 'ecp5', 40],
  [0x11b, 'ecp5', 75],
  [0x409, 'xilinx', 80],
  [0x1053, 'xilinx', 110],
])('modulo %i, the inverter for %s works on halves, is right, and is no larger than %i LUTs', (poly, family, luts) => {
  const [field, cost, assembly] = [new Field(poly), lutModel(FAMILIES[family], 'area'), new Assembly()];
  const units = new FieldUnits(field, cost, 0, false, false);
  assembly.output('y', units.invert(assembly, 'inverse', assembly.input('x', field.m)));
  const top = assembly.finish('top', '');
  expect(modulesOf(top)[0].comment).toMatch(/two halves/);
  expect(cost.luts({ top, reset: 'sync' })).toBeLessThanOrEqual(luts);
  const [evaluator, golden] = [new Evaluator(top), new GoldenField({ m: field.m, poly, alpha: field.generator })];
  const symbols = range(2 ** field.m);
  expect(symbols.map((x) => Number(evaluator.evaluate({ x: BigInt(x) }).y))).toEqual(
    symbols.map((x) => golden.inverse(x)),
  );
});
