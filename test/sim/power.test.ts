/** The count of switching, which needs no outside tool. */
import { describe, expect, test } from 'vitest';
import { sum } from '../../generator/algebra/integers.js';
import { generate } from '../../generator/index.js';
import { countSwitching, drawVectors } from '../../sim/index.js';
import { gateGraphOf } from '../../sim/power/gate-graph.js';
import { play } from '../../sim/power/player.js';
import { UnitDelaySimulator } from '../../sim/power/unit-delay.js';
import { typicalVectors } from '../../sim/vectors/draw.js';
import { inLockstep } from '../support/lockstep.js';
import { FAST } from '../support/tiers.js';
import { togglesUnderIcarus } from '../support/toggles.js';

describe('F[0] = f[0] + f[1] + f[2] over GF(4), which is two gates in series for each bit', FAST, () => {
  const generated = generate({ m: 2, outputs: '0', arch: 'direct' });
  const counted = (...vectors) => countSwitching(generated, { vectors });

  test('does not switch while its input holds still', () =>
    expect(counted([1, 2, 3])).toMatchObject({ toggles: 0, settled: 0, clocked: 0 }));

  test('glitches if all three inputs of a bit do not cancel in one gate', () => {
    // Two inputs meet in the first gate, and cancel there. Any other two change the output twice.
    const toggles = [
      [1, 1, 0],
      [1, 0, 1],
      [0, 1, 1],
    ].map((vector) => counted([0, 0, 0], vector).toggles);
    expect(toggles.toSorted()).toEqual([2, 2 + 1 + 2, 2 + 1 + 2]);
    expect(counted([0, 0, 0], [1, 1, 1])).toMatchObject({ toggles: 3 + 1, settled: 3 + 1 });
  });
});

test.each([
  [{ m: 4, arch: 'prime-factor' }, 0],
  [{ m: 4, interface: 'valid', pipeline: 3 }, 0.01],
  [{ m: 4, parallel: 2 }, 0.03],
  [{ m: 4, arch: 'prime-factor', parallel: 1, skid: true }, 0.03],
])('the toggles of %j are those under Icarus', async (options, tolerance) => {
  const generated = generate({ ...options, effort: 0 });
  const vectors = typicalVectors(generated.design, 40, 1);
  const { toggles, settled } = countSwitching(generated, { vectors });
  const expected = await togglesUnderIcarus(generated, vectors);
  expect(Math.abs(toggles - expected)).toBeLessThanOrEqual(0.5 + tolerance * expected);
  // A count that left out the glitches would not pass.
  expect(settled).toBeLessThan(0.9 * expected);
});

const RS = { m: 4, nroots: 4, effort: 0 };

test.each([
  { m: 4, arch: 'auto', fold: 'stream', beat: 2, effort: 0 },
  { m: 4, parallel: 1, beat: 4, for: 'lut4', maxLevels: 3, reset: 'async-low', effort: 0 },
  { ...RS, syndromes: true, beat: 4 },
  { ...RS, chien: true, beat: 2 },
  { ...RS, encoder: true, gapless: true, beat: 4 },
  { ...RS, encoder: true, variableLength: 8, parities: '2,4', beat: 3 },
  { ...RS, decoder: true, gapless: true, beat: 4, erasures: true },
  { ...RS, decoder: true, variableLength: 8, parities: '2,4', beat: 2, erasures: true, interleave: 2 },
  { m: 5, bch: 3, decoder: true, beat: 8, effort: 0 },
  { ...RS, decoder: true, interface: 'comb' },
])('%j is simulated truly, on good frames at full rate', FAST, (options) => {
  const generated = generate(options);
  const { design, netlist, report } = generated;
  const graph = gateGraphOf(netlist, false);
  const simulator = inLockstep(generated, new UnitDelaySimulator(graph));
  const isDecoder = options.decoder === true;
  const { vectors, cycles } = play(generated, simulator, typicalVectors(design, 40, 1, Number(isDecoder)));
  expect(cycles / vectors).toBe(report.interval / (report.framesPerInterval ?? 1));
  const leaving = simulator.seen.filter((outputs) => outputs.m_axis_tvalid ?? outputs.out_valid ?? 1n);
  expect(leaving.length).toBeGreaterThan(0);
  // Each word has had one error corrected.
  for (const outputs of isDecoder ? leaving : []) expect((outputs.m_axis_tuser ?? outputs.out_status) & 7n).toBe(2n);

  const mixed = inLockstep(generated, new UnitDelaySimulator(graph));
  play(generated, mixed, drawVectors(design, 12, 1).vectors);
  expect([...simulator.seen, ...mixed.seen].filter((outputs) => outputs.frame_error)).toEqual([]);
});

test('clock edges and memories are counted for each vector, and the blocks add up', FAST, () => {
  const generated = generate({ ...RS, nroots: 6, decoder: true });
  const { flipFlops, interval } = generated.report;
  const { mostErrors, ...clean } = countSwitching(generated);
  expect(clean.clocked).toBe(flipFlops * interval);
  expect(clean.enabled).toSatisfy((enabled) => enabled > 0 && enabled < clean.clocked);
  // The word passes through one memory, and its errors through another.
  expect([clean.bitsWritten, clean.bitsRead]).toEqual([2 * 15 * 4, 2 * 15 * 4]);
  expect(mostErrors.toggles).toBeGreaterThan(1.5 * clean.toggles);
  expect(Math.abs(sum(clean.blocks.map(({ toggles }) => toggles)) - clean.toggles)).toBeLessThan(clean.blocks.length);
  expect(clean.blocks.map(({ name }) => name)).toEqual(expect.arrayContaining(['syndromes', 'key_equation', 'chien']));
});

test('a LUT is one gate, and a flip-flop beside LUTs has no multiplexer', FAST, () => {
  const options = { m: 2, outputs: '0', arch: 'direct', for: 'lut6', interface: 'handshake' };
  const vectors = [
    [0, 0, 0],
    [1, 0, 0],
  ];
  // The input, the LUT and the flip-flop.
  expect(countSwitching(generate(options), { vectors })).toMatchObject({ toggles: 3, settled: 3 });
});
