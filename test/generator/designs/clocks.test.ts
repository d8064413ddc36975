/** A family, a part and a clock: the designs are right, and their estimate meets the clock. */
import { describe, expect, test } from 'vitest';
import { TimingGraph } from '../../../generator/cost/clock.js';
import { MOST_LOADS } from '../../../generator/cost/loads.js';
import { lutModel } from '../../../generator/cost/luts.js';
import { buildAtLevels, withRegisterCopies } from '../../../generator/designs/clocking.js';
import { finished } from '../../../generator/designs/generate.js';
import { Builder, generate, modulesOf, ONE, pipeline, resolveDesign } from '../../../generator/index.js';
import { flatten, Op, operandsOf } from '../../../generator/netlist/flatten.js';
import { memoriesIn } from '../../../generator/netlist/ir.js';
import { FAMILIES } from '../../../generator/options/devices.js';
import { isRegisterCopy } from '../../../generator/passes/register-copies.js';
import { prove, verify } from '../../../sim/index.js';
import { bchDesigns, codecDesigns, designs, refusalOf, streamedDesigns } from '../../support/arbitraries.js';
import { checkEverything, expectCleanLint } from '../../support/checks.js';
import { mapped, UNFITTED } from '../../support/levels.js';
import { mutate } from '../../support/mutants.js';
import { FAST, testEach, testSample } from '../../support/tiers.js';

const RS = { m: 5, nroots: 6, decoder: true, effort: 0 };
const STREAM = { m: 6, arch: 'auto', fold: 'stream', beat: 2, effort: 0 };
const TRANSFORM = { m: 5, arch: 'prime-factor', effort: 0 };

/** The clock that a refusal names. */
function fastestClock(options) {
  try {
    generate({ ...options, clock: 5000 });
  } catch (error) {
    return Number(/--clock 5000 is out of reach.*--clock (\d+) works/.exec(error.message)?.[1] ?? error);
  }
}

describe('the timing model, on circuits that are worked out by hand', FAST, () => {
  const cells = { flipFlop: 0.5, lut: 0.25, carry: 0, blockRamRead: 4, blockRamSetup: 0 };
  const wires = { wire: 1, fanOut: 0.125, enableFanOut: 0, detour: 0, blockRamWire: 0.5, growth: 0 };
  const pathOf = (build, scale) => {
    const builder = new Builder();
    builder.output('y', build(builder, builder.input('x', 8)));
    const netlist = { top: builder.finish('top', ''), reset: 'sync' };
    return new TimingGraph(netlist, { ...FAMILIES.ecp5, ram: 'block' }).criticalPath({ cells, wires }, scale);
  };
  const xor = (builder, a, b) => builder.lut('sum', ['xor', 0, 1], [a, b]);

  test('each level takes a wire and a LUT, and the last LUT lies beside its flip-flop', () => {
    const twoLevels = (builder, x) => [xor(builder, xor(builder, x[0], x[1]), x[2])];
    expect([1, 2].map((scale) => pathOf(twoLevels, scale).nanoseconds)).toEqual([0.5 + 2 * 1.25, 0.5 + 2 * 2.25]);
  });

  test('each doubling of the loads adds to the wire', () =>
    expect(pathOf((builder, x) => x.slice(1, 5).map((net) => xor(builder, x[0], net))).nanoseconds).toBe(
      0.5 + 1 + 2 * 0.125 + 0.25,
    ));

  test("a block RAM's read takes its own time, and a longer wire", () => {
    const port = (x) => ({ enable: ONE, address: x.slice(0, 4), data: x.slice(4) });
    const read = (builder, x) => builder.memory('words', 16, { write: port(x), read: port(x.toReversed()) });
    expect(pathOf(read)).toEqual({ nanoseconds: 4 + 0.5 + 1, isBareRead: true });
    expect(pathOf((builder, x) => [xor(builder, ...read(builder, x))])).toEqual({
      nanoseconds: 5.75,
      isBareRead: false,
    });
  });
});

const KINDS = [TRANSFORM, RS, STREAM, { ...RS, decoder: false, encoder: true, beat: 4 }];
const onFamilies = (isQuick) =>
  Object.keys(FAMILIES).flatMap((family, at) =>
    KINDS.filter((_, kind) => (kind === at) === isQuick).map((options) => ({ ...options, for: family })),
  );

testEach(onFamilies(true), onFamilies(false))(
  '%j meets the clock that its refusal names, and a slower one with fewer flip-flops',
  (options) => {
    const fastest = fastestClock(options);
    const [fast, slow] = [fastest, fastest / 3].map((clock) => generate({ ...options, clock }).report);
    expect(fast.estimatedMHz).toBeGreaterThanOrEqual(fastest);
    expect(slow.estimatedMHz).toSatisfy((mhz) => mhz >= fastest / 3 && mhz < fast.estimatedMHz);
    expect(slow.flipFlops).toBeLessThan(fast.flipFlops);
  },
);

test('a slower part needs more stages for one clock', FAST, () => {
  const latencies = ['hx8k', 'lp8k', 'up5k'].map(
    (part) => generate({ ...TRANSFORM, for: 'ice40', part, clock: 70 }).report.latency,
  );
  expect(latencies).toSatisfy(([hx, lp, up]) => hx < lp && lp < up);
});

test('--max-levels and --pipeline still bind', FAST, () => {
  const options = { ...TRANSFORM, for: 'ecp5', clock: 50 };
  expect(generate(options).report.lutLevels).toBeGreaterThan(2);
  expect(generate({ ...options, maxLevels: 2 }).report.lutLevels).toBe(2);
  expect(generate({ ...options, pipeline: 5 }).report).toMatchObject({ pipeline: 5, latency: 5 });
  expect(() => generate({ ...options, pipeline: 1, clock: 250 })).toThrow(/--pipeline 1 leaves.*--clock \d+ works/);
  expect(() => generate({ ...RS, for: 'ecp5', clock: 50, maxLevels: 1 })).toThrow(/--max-levels \d works/);
});

test('with no family, a clock leaves the file as it is', FAST, () => {
  for (const options of [TRANSFORM, { ...RS, for: 'lut4' }])
    expect(generate({ ...options, clock: 400 }).rtl).toBe(generate(options).rtl);
});

test.each([
  [{ for: 'ecp5', clock: 100, interface: 'comb' }, /--clock needs a clock/],
  [{ clock: '200MHz' }, /--clock takes a number.*with no unit/],
  [{ clock: 0 }, /--clock takes a number/],
  [{ for: 'ice40', part: '25k-6' }, /give --for ecp5/],
  [{ for: 'lut4', part: 'hx8k' }, /give --for ice40/],
  [{ for: 'gates', ram: 'block' }, /--for gates lacks/],
  [{ lutStyle: 'nets' }, /add a family/],
])('%j is refused', FAST, (options, cause) => expect(refusalOf({ m: 4, ...options })).toMatch(cause));

test("the header gives the clock and the block RAMs, and says that Xilinx's estimate is unchecked", FAST, () => {
  const [ecp5, xilinx] = ['ecp5', 'xilinx'].map((family) => generate({ ...RS, for: family, ram: 'block', clock: 100 }));
  expect(ecp5.rtl).toContain(`2 block RAMs; about ${ecp5.report.estimatedMHz} MHz on the ECP5 85k-8, an estimate\n`);
  expect(xilinx.rtl).toMatch(/MHz on the Xilinx 7-series, an estimate that is unchecked/);
  expect([ecp5.report.estimateUnchecked, xilinx.report.estimateUnchecked]).toEqual([undefined, true]);
  expect([ecp5.notes, xilinx.notes]).toEqual([[], [expect.stringMatching(/unchecked/)]]);
});

test('a design that is too large for its part gets a note', FAST, () =>
  expect(generate({ m: 6, arch: 'prime-factor', for: 'ice40', part: 'hx1k', effort: 0 }).notes).toEqual([
    expect.stringMatching(/needs \d+ LUTs, and the iCE40 hx1k has 1280/),
  ]),
);

describe('memories', () => {
  const stylesOf = (options) => [...new Set(generate(options).rtl.match(/(?<=ram_style = ")\w+/g))];

  test.each([
    [{ for: 'ecp5' }, ['distributed']],
    [{ for: 'ecp5', ram: 'block' }, ['block']],
    [{ for: 'ice40' }, ['block']],
    [{ for: 'ice40', ram: 'logic' }, ['registers']],
    [{ for: 'lut6', maxLevels: 3 }, []],
    [{ for: 'lut6', ram: 'block' }, ['block']],
    [{ ram: 'logic' }, ['distributed']],
  ])('with %j go to %j', FAST, (options, styles) => expect(stylesOf({ ...STREAM, ...options })).toEqual(styles));

  test('that lut4 puts in block RAM get a note, if an ECP5 would not', FAST, () => {
    const notesOf = (options) => generate({ ...STREAM, maxLevels: 3, ...options }).notes;
    expect(notesOf({ for: 'lut4' })).toEqual([expect.stringMatching(/small memories in block RAM.*--for ecp5/)]);
    expect([{ for: 'lut4', ram: 'block' }, { for: 'ice40' }].flatMap(notesOf)).toEqual([]);
  });

  test('in block RAM are followed directly by a register if the clock needs it, and only then', FAST, () => {
    const readersAt = (clock) => {
      const flat = flatten(generate({ ...RS, for: 'ecp5', ram: 'block', clock }).netlist.top);
      const isRead = (node) => flat.ops[flat.ops[node] === Op.tap ? operandsOf(flat, node)[0] : node] === Op.memory;
      const readers = [...flat.order].filter(
        (node) => flat.ops[node] !== Op.tap && operandsOf(flat, node).some(isRead),
      );
      return [...new Set(readers.map((node) => flat.ops[node]))];
    };
    expect([readersAt(50), readersAt(fastestClock({ ...RS, for: 'ecp5', ram: 'block' }))]).toEqual([
      [Op.word],
      [Op.register],
    ]);
  });

  test('leave block RAM if its read alone is too slow', FAST, () => {
    const options = { m: 6, arch: 'auto', fold: 'stream', beat: 1, for: 'ecp5', effort: 0 };
    const inBlocks = fastestClock({ ...options, ram: 'block' });
    const blockRamsAt = (clock) => generate({ ...options, clock }).report.blockRams;
    expect(blockRamsAt(inBlocks)).toBeGreaterThan(0);
    expect(blockRamsAt(inBlocks + 5)).toBe(0);
    expect(generate({ ...options, clock: inBlocks + 5, maxLevels: 6 }).report.blockRams).toBe(0);
  });

  testEach(
    [{ ...RS, m: 4, for: 'ecp5', maxLevels: 4 }],
    [
      { ...STREAM, for: 'ecp5', maxLevels: 2 },
      { ...STREAM, for: 'ecp5', ram: 'block', maxLevels: 2, lang: 'vhdl' },
      { ...STREAM, for: 'ice40', ram: 'logic', maxLevels: 6 },
      { ...STREAM, for: 'xilinx', maxLevels: 2 },
      { ...RS, m: 8, for: 'ecp5', maxLevels: 4 },
      { ...RS, m: 8, for: 'ice40', maxLevels: 4 },
      { ...RS, m: 8, for: 'xilinx', maxLevels: 4 },
    ],
  )('of %j take the LUTs, levels and block RAMs that the report says', async (options) => {
    const generated = generate(options);
    const { luts, depth, blockRams } = await mapped(generated);
    expect(memoriesIn(generated.netlist.top).length).toBeGreaterThan(0);
    expect([blockRams, depth <= options.maxLevels]).toEqual([generated.report.blockRams, true]);
    expect(luts / generated.report.luts).toSatisfy((share) => share > 0.8 && share < 1.1);
  });
});

test.each([
  [MOST_LOADS, 0],
  [MOST_LOADS + 1, 1],
])('for a clock, two levels through a LUT of %i loads take %i cuts', FAST, (loads, cuts) => {
  const builder = new Builder();
  const [select, other, ...data] = builder.input('x', 2 + loads);
  const wide = builder.lut('wide', ['xor', 0, 1], [select, other]);
  builder.output(
    'y',
    data.map((net, bit) => builder.lut(`y${bit}`, ['and', 0, 1], [wide, net])),
  );
  const cost = lutModel({ ...FAMILIES.ecp5, blockReadLevels: 5 }, 'area');
  expect(pipeline(builder.finish('top', ''), { target: { depth: 2 }, cost }).cuts).toBe(cuts);
});

describe('registers with many loads', () => {
  function withCopies(sample) {
    const options = { ...sample, for: sample.for ?? 'ecp5', clock: 100 };
    const plain = buildAtLevels(resolveDesign(options), 2);
    return [plain, withRegisterCopies(plain)].map((built) => finished(options, built));
  }

  testEach(
    [{ ...STREAM, m: 4, beat: 5 }],
    [
      { ...RS, beat: 8, reset: 'async-low' },
      { ...STREAM, beat: 7, lang: 'vhdl' },
      { ...STREAM, beat: 7, for: 'ice40' },
      { ...STREAM, beat: 7, for: 'xilinx' },
      { m: 5, parallel: 1, beat: 8, effort: 0 },
    ],
  )('of %j are copied, and the copies survive synthesis', async (options) => {
    const [plain, copied] = withCopies(options);
    expect(modulesOf(copied.netlist.top).some(({ cells }) => cells.some(isRegisterCopy))).toBe(true);
    expect(await verify(copied, { count: 5 })).toMatch(/^PASS/);
    expect((await prove(copied, { satCycles: 0 })).stallsFreeze).toBe(true);
    await expectCleanLint(copied.verilog);
    const [before, after] = await Promise.all([plain, copied].map(mapped));
    expect(after.flipFlops - before.flipFlops).toBeGreaterThan(
      0.9 * (copied.report.flipFlops - plain.report.flipFlops),
    );
  });

  test('fail the proof if a copy of the stall does not follow its original', async () => {
    const [, copied] = withCopies({ ...STREAM, m: 4, beat: 5 });
    const rtl = mutate(copied.rtl, /(?<=skid_empty_copy1 \([^;]*\.data\()[^)]+/, "1'b1");
    await expect(prove(copied, { rtl, satCycles: 0 })).rejects.toThrow(/stall/);
  });
});

testEach(
  [{ ...RS, m: 4, for: 'lut6', maxLevels: 4 }],
  [
    { ...RS, m: 4, for: 'ecp5', clock: 150, lang: 'vhdl' },
    { ...TRANSFORM, for: 'xilinx' },
  ],
)('--lut-style nets prints each LUT of %j on one kept net', async (options) => {
  const [modules, nets] = ['modules', 'nets'].map((lutStyle) => generate({ ...options, lutStyle }));
  const instances = modules.verilog.match(/^ {2}\w+ \w+ \(\.x0/gm);
  expect(nets.verilog.match(/^ {2}\(\* keep = "true" \*\) wire \w+/gm)).toHaveLength(instances.length);
  expect(nets.verilog).not.toMatch(/keep_hierarchy/);
  if (options.lang) expect(nets.rtl.match(/attribute keep of/g)).toHaveLength(instances.length);
  await checkEverything({ ...options, lutStyle: 'nets' });
});

describe.each([
  ['transforms', designs(31).filter((options) => options.interface !== 'comb'), 1, 6],
  ['streams', streamedDesigns(63), 0, 3],
  ['codecs', codecDesigns(20), 1, 8],
  ['BCH codecs', bchDesigns(63).filter((options) => options.interface !== 'comb'), 0, 3],
])('random %s at their fastest clock', (_, arbitrary, quick, all) =>
  testSample(arbitrary, { seed: 28, quick, all })('%j', (sample) => {
    const families = Object.keys(FAMILIES);
    const options = {
      ...sample,
      ...UNFITTED,
      effort: 0,
      for: families[JSON.stringify(sample).length % families.length],
    };
    return checkEverything({ ...options, clock: fastestClock(options) });
  }),
);
