/** Drives a design's ports directly, with no help from the product's bench or its idea of symbol order. */
import { withScratch } from '../../system/scratch.js';
import { expectSuccess, runTool } from '../../system/tools.js';

export const pack = (symbols, m) => symbols.reduce((bits, symbol, at) => bits | (BigInt(symbol) << BigInt(at * m)), 0n);

export const unpack = (bits, m, count) =>
  Array.from({ length: count }, (_, at) => Number(BigInt.asUintN(m, bits >> BigInt(at * m))));

const literal = (bits) => `${bits.toString(2).length}'h${bits.toString(16)}`;

/** Each line that the bench prints, as a list of hex numbers. An X throws. */
export async function simulate(verilog, body) {
  const stdout = await withScratch({ 'rtl.v': verilog, 'raw.v': `module raw;\n${body}\nendmodule\n` }, async (cwd) => {
    expectSuccess('iverilog', await runTool('iverilog', ['-s', 'raw', '-o', 'raw', 'rtl.v', 'raw.v'], { cwd }));
    return expectSuccess('vvp', await runTool('vvp', ['-n', 'raw'], { cwd })).stdout;
  });
  return stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split(' ').map((word) => BigInt(`0x${word}`)));
}

export async function runCombinational({ report, verilog, design }, vectors) {
  const { m, inputSymbols, outputSymbols, module } = report;
  const roots = design.task.kind === 'chien' ? 'dut.out_roots' : "1'b0";
  const steps = vectors.map(
    (vector) => `data = ${literal(pack(vector, m))}; #1 $display("%h %h", dut.out_data, ${roots});`,
  );
  const lines = await simulate(
    verilog,
    `reg [${inputSymbols * m - 1}:0] data; ${module} dut (.in_data(data)); initial begin ${steps.join('\n')} end`,
  );
  return lines.map(([data, flags]) => ({
    symbols: unpack(data, m, outputSymbols),
    roots: unpack(flags, 1, outputSymbols),
  }));
}

/** Sends frames back to back, each a list of symbols in wire order. The receiver is always ready. Symbols have `m` bits. */
export async function runStream({ report, verilog }, frames, m = report.symbolBits ?? report.m) {
  const { module, latency, interval } = report;
  const beat = (report.beat * (report.symbolBits ?? report.m)) / m;
  const sends = frames.flatMap((frame) =>
    Array.from({ length: Math.ceil(frame.length / beat) }, (_, at) => {
      const data = pack(frame.slice(at * beat, (at + 1) * beat), m);
      return `send(${literal(data)}, ${Number((at + 1) * beat >= frame.length)});`;
    }),
  );
  const width = 8 * Math.ceil((beat * m) / 8);
  const lines = await simulate(
    verilog,
    `reg clk = 0, rst = 1, valid = 0, last; reg [${width - 1}:0] data;
    ${module} dut (.clk(clk), .rst(rst), .s_axis_tdata(data), .s_axis_tvalid(valid), .s_axis_tlast(last), .m_axis_tready(1'b1));
    always #5 clk = !clk;
    always @(posedge clk) if (!rst)
      $display("%h %h %h %h %h", valid && !dut.s_axis_tready, dut.frame_error, dut.m_axis_tvalid,
        dut.m_axis_tvalid && dut.m_axis_tlast, dut.m_axis_tvalid ? dut.m_axis_tdata : 1'b0);
    task send(input [${width - 1}:0] bits, input ends);
      begin {valid, last, data} = {1'b1, ends, bits}; while (!dut.s_axis_tready) @(negedge clk); @(negedge clk); end
    endtask
    initial begin @(negedge clk) rst = 0; #1; ${sends.join('\n')} valid = 0; #${10 * (latency + 2 * interval + 2)} $finish(0); end`,
  );
  const received = [[]];
  for (const [, , valid, last, data] of lines) {
    if (valid) received.at(-1).push(...unpack(data, m, beat));
    if (last) received.push([]);
  }
  const count = (column) => lines.filter((line) => line[column]).length;
  return { frames: received.slice(0, -1), idleBeats: count(0), errors: count(1) };
}
