/** Shards as ISA-L, Jerasure and zfec make them, and a shard decoder's ports driven directly. */
import { join } from 'node:path';
import { execa } from 'execa';
import { range } from '../../generator/algebra/integers.js';
import { chunks } from '../../generator/algebra/lists.js';
import { withScratch } from '../../system/scratch.js';
import { pack, simulate, unpack } from './raw-simulation.js';

const ZFEC = `
import sys, zfec
k, p = int(sys.argv[2]), int(sys.argv[3])
data = sys.stdin.buffer.read()
size = len(data) // k
shards = zfec.Encoder(k, k + p).encode([data[at * size:(at + 1) * size] for at in range(k)])
sys.stdout.buffer.write(b''.join(shards[k:]))`;

/** `use` gets a function from a scheme, the data shards and P to the parity shards. A shard is a multiple of 64 bytes. */
export const withLibraries = (use) =>
  withScratch({}, async (cwd) => {
    const source = join(import.meta.dirname, 'shard-libraries.cpp');
    await execa('g++', [source, '-I/usr/include/jerasure', '-lisal', '-lJerasure', '-o', 'encode'], { cwd });
    return use(async (scheme, data, parity) => {
      // Debian's own Python is the one that has its packages.
      const [program, ...flags] = scheme === 'zfec' ? ['/usr/bin/python3', '-c', ZFEC] : [join(cwd, 'encode')];
      const { stdout } = await execa(program, [...flags, scheme, String(data.length), String(parity)], {
        input: Uint8Array.from(data.flat()),
        encoding: 'buffer',
        stripFinalNewline: false,
      });
      return chunks([...stdout], data[0].length);
    });
  });

/** Sends each frame of shards, with X in those that are `lost`, and gives the shards and the flags that leave. */
export async function runShards({ report, verilog }, frames) {
  const { module, beat, inputSymbols, outputSymbols, latency } = report;
  const sends = frames.flatMap(({ shards, lost }) =>
    range(shards[0].length / beat).map((at, _, { length }) => {
      const digits = shards.map((shard, number) =>
        lost.includes(number) ? 'x' : pack(shard.slice(at * beat, (at + 1) * beat), 8).toString(16),
      );
      const data = digits.map((own) => `${8 * beat}'h${own}`).reverse();
      const user =
        at === 0
          ? `'d${pack(
              range(inputSymbols).map((number) => lost.includes(number)),
              1,
            )}`
          : "'bx";
      return `send({${data}}, ${user}, ${Number(at === length - 1)});`;
    }),
  );
  const [data, user] = [8 * beat * inputSymbols, inputSymbols].map((width) => `[${width - 1}:0]`);
  const lines = await simulate(
    verilog,
    `reg clk = 0, rst = 1, valid = 0, last; reg ${data} data; reg ${user} user;
    ${module} dut (.clk(clk), .rst(rst), .s_axis_tdata(data), .s_axis_tuser(user), .s_axis_tvalid(valid),
      .s_axis_tlast(last), .m_axis_tready(1'b1));
    always #5 clk = !clk;
    always @(posedge clk) if (!rst && dut.m_axis_tvalid) $display("%h %h %h", dut.m_axis_tdata, dut.m_axis_tuser, dut.m_axis_tlast);
    task send(input ${data} bits, input ${user} lost, input ends);
      begin {valid, last, data, user} = {1'b1, ends, bits, lost}; #1 while (!dut.s_axis_tready) @(negedge clk) #1; @(negedge clk); end
    endtask
    initial begin @(negedge clk) rst = 0; ${sends.join('\n')} valid = 0; repeat (${latency + 2}) @(negedge clk); $finish; end`,
  );
  const ends = lines.flatMap(([, , last], at) => (last ? at + 1 : []));
  return ends.map((end, at) => {
    const beats = lines.slice(ends[at - 1], end);
    const symbols = beats.map(([bits]) => chunks(unpack(bits, 8, beat * outputSymbols), beat));
    return {
      shards: range(outputSymbols).map((shard) => symbols.flatMap((own) => own[shard])),
      failed: [...new Set(beats.map(([, flag]) => Number(flag)))],
    };
  });
}
