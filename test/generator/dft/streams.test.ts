import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { synthesize } from '../../../flow/synth.js';
import { range } from '../../../generator/algebra/integers.js';
import { Random } from '../../../generator/algebra/random.js';
import { ONE, ZERO } from '../../../generator/netlist/ir.js';
import { generate } from '../../../generator/designs/generate.js';
import { frameSchedule } from '../../../generator/stream/permutation.js';
import { BLANK, EMPTY, route } from '../../../generator/transforms/routing.js';
import { verify } from '../../../sim/bench/verify.js';
import { goldenModel } from '../../../sim/models/index.js';
import { prove } from '../../../sim/proof/prove.js';
import { randomVectors } from '../../../sim/vectors/draw.js';
import { withScratch } from '../../../system/scratch.js';
import { yosys } from '../../../system/yosys.js';
import { streamedDesigns } from '../../support/arbitraries.js';
import { checkEverything } from '../../support/checks.js';
import { succeeds } from '../../support/cli.js';
import { MEMORY, withFault, withOperand } from '../../support/faults.js';
import { mutate } from '../../support/mutants.js';
import { runStream, simulate } from '../../support/raw-simulation.js';
import { SLOW, testSample } from '../../support/tiers.js';

testSample(streamedDesigns(33), { seed: 5, quick: 8, all: 14 })(
  'the stream %j simulates under stalls and resets, is proved, and lints clean',
  (options) => checkEverything(options),
);

test('any permutation is routed with no two items of a cycle in one bank', () => {
  const follow = (layers, cycle, lanes) =>
    layers.reduce((items, layer) => layer.map(({ sources, choices }) => items[sources[choices[cycle]]]), lanes);
  const isRouted = (count, inLanes, outLanes, seed) => {
    const [writes, reads] = [
      frameSchedule(range(count), inLanes, EMPTY),
      frameSchedule(new Random(seed).shuffled(range(count)), outLanes, BLANK),
    ];
    const { inward, outward, banks } = route(writes, reads);
    const stored = writes.map((items, cycle) => follow(inward, cycle, items));
    reads.forEach((items, cycle) => {
      const read = banks.map((moves, bank) => stored[moves.find(({ to }) => to[0] === cycle)?.from[0]]?.[bank]);
      const sent = follow(outward, cycle, read);
      expect(items.map((item, lane) => (item < 0 ? item : sent[lane]))).toEqual(items);
    });
  };
  const lanes = fc.integer({ min: 1, max: 24 });
  fc.assert(fc.property(fc.integer({ min: 1, max: 120 }), lanes, lanes, fc.nat(), isRouted), { seed: 1, numRuns: 300 });
});

test('auto follows the bus, and the default points to it', async () => {
  const builtAt = (beat) => generate({ m: 8, arch: 'auto', beat, effort: 0 }).report;
  const [narrow, middling, whole] = [1, 16, 255].map(builtAt);
  expect([narrow.fold, middling.fold, whole.fold]).toEqual(['stream', 'stream', null]);
  expect([narrow.interval, middling.interval, whole.memoryBits]).toEqual([255, 16, 0]);
  expect((await succeeds('--m 6 --beat 1 -o /dev/null')).stderr).toMatch(/--arch auto is much smaller on this bus/);
});

test('addresses that are made by adding, and a frame at the ports, are right', async () => {
  const generated = generate({ m: 6, fold: 'stream', for: 'lut6', effort: 5 });
  expect(generated.verilog).toMatch(/address goes up by/);
  const [vector] = randomVectors({ m: 6, symbols: 63 }, 1, 3);
  const { frames, errors, idleBeats } = await runStream(generated, [vector, vector.slice(1), vector]);
  const result = goldenModel(generated.design).transform(vector);
  expect({ frames, errors, idleBeats }).toEqual({ frames: [result, result], errors: 1, idleBeats: 0 });
});

test('the proof follows data through the memories', async () => {
  const generated = generate({ m: 4, fold: 'stream', beat: 2, effort: 0 });
  const refuted = (rtl) => prove(generated, { rtl, satCycles: 0 });
  const wrongAddress = withOperand(MEMORY.is, MEMORY.readAddress, (address, { xor }) => xor(address, [ZERO, ONE]));
  await expect(refuted(withFault(generated, wrongAddress))).rejects.toThrow(/expected|no defined value/);
  await expect(refuted(mutate(generated.verilog, /posedge(?= clk\)\s+if \(write\))/, 'negedge'))).rejects.toThrow(
    /rising-edge/,
  );
});

test('symbols sit in byte lanes, and tkeep marks the bytes of a short last beat', async () => {
  const { verilog } = generate({ m: 10, n: 3, beat: 2, byteLanes: true, tkeep: true, effort: 0 });
  const bench = `reg clk = 0, rst = 1, last = 0; reg [31:0] data = 32'hfc00ff45;
    cfft3 dut (.clk(clk), .rst(rst), .s_axis_tdata(data), .s_axis_tvalid(1'b1), .s_axis_tlast(last), .m_axis_tready(1'b1));
    always #5 clk = !clk;
    always @(posedge clk) if (dut.m_axis_tvalid === 1) $display("%h %h", dut.m_axis_tdata, dut.m_axis_tkeep);
    initial begin #10 rst = 0; #10 {last, data} = {1'b1, 32'hfffffc00}; #30 $finish(0); end`;
  expect(await simulate(verilog, bench)).toEqual([
    [0x03450345n, 0xfn],
    [0x00000345n, 0x3n],
  ]);
});

test.each(['ecp5', 'xilinx'])('Yosys infers block RAM on %s', SLOW, async (target) => {
  const { blockRams, flipFlops } = await synthesize(generate({ m: 8, fold: 'stream', effort: 0 }), { target });
  expect([blockRams >= 3, flipFlops < 1000]).toEqual([true, true]);
});

test('the netlist for iCE40 has block RAM, and passes the bench', SLOW, async () => {
  const generated = generate({ m: 6, fold: 'stream', effort: 0 });
  const netlist = await withScratch({ 'rtl.v': generated.verilog }, async (cwd) => {
    await yosys(['read_verilog rtl.v', 'synth_ice40 -top cfft63', 'write_verilog -noattr mapped.v'], { cwd });
    return readFileSync(join(cwd, 'mapped.v'), 'utf8');
  });
  expect(netlist).toContain('SB_RAM40_4K');
  const cells = readFileSync('/usr/share/yosys/ice40/cells_sim.v', 'utf8');
  expect(
    await verify(generated, { rtl: `\`define NO_ICE40_DEFAULT_ASSIGNMENTS\n${netlist}\n${cells}`, count: 3 }),
  ).toMatch(/^PASS/);
});
