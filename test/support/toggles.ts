/** Counts toggles another way: Icarus runs the gates that Yosys reads from the printed Verilog, each with a delay of one. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withScratch } from '../../system/scratch.js';
import { expectSuccess, runTool } from '../../system/tools.js';
import { yosys } from '../../system/yosys.js';

const GATES = { $_XOR_: 'A ^ B', $_AND_: 'A & B', $_OR_: 'A | B', $_NOT_: '~A', $_MUX_: 'S ? B : A' };

const HALF_PERIOD = 100;

const netOf = (bit) => (typeof bit === 'number' ? `n${bit}` : `1'b${bit}`);

/** A gate looks at its inputs only once all that change at that time have done so. */
function statementOf({ type, connections }) {
  const named = (text) => text.replace(/\b[ABSYDQ]\b/g, (pin) => netOf(connections[pin][0]));
  if (type === '$_DFF_P_') return named('always @(posedge clk) Q <= D;');
  return named(`initial forever begin #0 Y <= #1 ${GATES[type]}; @(${GATES[type].match(/[ABS]/g).join(' or ')}); end`);
}

/** For an interface of whole vectors, which are sent twice. It counts the second time. */
export const togglesUnderIcarus = ({ design, verilog, report }, vectors) =>
  withScratch({ 'rtl.v': verilog }, async (cwd) => {
    const reading = ['read_verilog rtl.v', `hierarchy -top ${design.name}`, 'proc', 'flatten', 'techmap'];
    await yosys([...reading, 'opt_expr', 'dffunmap', 'opt_clean -purge', 'write_json gates.json'], { cwd });
    const { ports, cells } = JSON.parse(readFileSync(join(cwd, 'gates.json'), 'utf8')).modules[design.name];
    const gates = Object.values(cells).filter(({ type }) => type !== '$scopeinfo');
    const inputs = Object.entries(ports).filter(([name, { direction }]) => direction === 'input' && name !== 'clk');
    const nets = [...inputs.flatMap(([, { bits }]) => bits), ...gates.map(({ connections: { Y, Q } }) => (Y ?? Q)[0])];
    const drive = (port, value) => (ports[port] ? `{${ports[port].bits.map(netOf).reverse()}} <= ${value};` : '');
    const edge = (changes) => `clk = 1; ${changes} #${HALF_PERIOD} clk = 0; #${HALF_PERIOD};`;
    // A vector is on offer from the edge that takes the one before it.
    const sent = vectors.flatMap((vector) => [
      edge(drive('in_data', `{${vector.map((symbol) => `${design.m}'d${symbol}`).reverse()}}`)),
      ...new Array(report.interval - 1).fill(edge('')),
    ]);
    const bench = `module count;
      reg clk = 0; integer toggles = 0;
      ${nets.map((net) => `reg n${net} = 0; always @(n${net}) toggles = toggles + 1;`).join('\n')}
      ${gates.map(statementOf).join('\n')}
      initial begin
        ${edge(drive('rst', 1))} ${edge('')} ${drive('rst', 0)} ${drive('out_ready', 1)} ${drive('in_valid', 1)} #${HALF_PERIOD};
        ${sent.join('\n')}
        toggles = 0;
        ${sent.join('\n')}
        $display("%0d", toggles); $finish;
      end
    endmodule`;
    writeFileSync(join(cwd, 'count.v'), bench);
    expectSuccess('iverilog', await runTool('iverilog', ['-o', 'count', 'count.v'], { cwd }));
    return Number((await runTool('vvp', ['-n', 'count'], { cwd })).stdout.match(/^\d+/)[0]) / vectors.length;
  });
