/** Seeded mutants of printed RTL. Each must be caught by a check, or shown by ABC to behave as the original does. */
import { expect } from 'vitest';
import { FLATTEN } from '../../flow/yosys-stats.js';
import { range } from '../../generator/algebra/integers.js';
import { Random } from '../../generator/algebra/random.js';
import { generate } from '../../generator/designs/generate.js';
import { portsOf } from '../../generator/hdl/ports.js';
import { verify } from '../../sim/bench/verify.js';
import { prove } from '../../sim/proof/prove.js';
import { verilogOf } from '../../sim/translation.js';
import { CheckError } from '../../system/errors.js';
import { withScratch } from '../../system/scratch.js';
import { runProcess } from '../../system/tools.js';
import { yosys } from '../../system/yosys.js';

const VERILOG_CHANGES = [
  [/ \^ /g, () => ' | '],
  [/ & /g, () => ' | '],
  [/ \| /g, () => ' & '],
  [/~/g, () => ''],
  [/ == /g, () => ' != '],
  [/(?<=if \()\w+(?=\))/g, () => "1'b1"],
  [/(?<=if \()\w+(?=\))/g, (name) => `!${name}`],
  [/(?<=1'b)[01]/g, (bit) => String(bit ^ 1)],
  [/(?<=\d'[dh])[\da-f]+\b(?!:)/g, (digits) => digits.slice(0, -1) + (parseInt(digits.at(-1), 16) ^ 1).toString(16)],
  [/\w+(?= \? )/g, (name) => `(!${name})`],
  [/(?<= <= |assign \w+ = )[^;]+/g, (value) => `~(${value})`],
];

const VHDL_CHANGES = [
  [/ xor /g, () => ' or '],
  [/(?<= <= \w+) and (?=\w+;)/g, () => ' or '],
  [/(?<= <= \w+) or (?=\w+;)/g, () => ' and '],
  [/\bnot /g, () => ''],
  [/(?<=\)) = (?=\d)/g, () => ' /= '],
  [/(?<=if )\w+ = '1'(?= then)/g, () => 'true'],
  [/(?<=')[01](?=')/g, (bit) => String(bit ^ 1)],
  [/(?<=\) [+=<] )\d+/g, (digits) => String(digits ^ 1)],
  [/(?<= <= )\w+(?=;)/g, (name) => `not ${name}`],
];

/** For each language: its changes, and the text that is no hardware. */
const MUTATIONS = {
  verilog: [VERILOG_CHANGES, /\/\/.*|wire .*unused_bits[^;]*;/g],
  vhdl: [VHDL_CHANGES, /--.*|assert [^;]*;/g],
};

/** Kinds of change are drawn evenly, so that the few gates of the control are not lost among the XORs. */
function mutantsOf({ rtl: text, design }, count, seed) {
  const random = new Random(seed);
  const [changes, idle] = MUTATIONS[design.language];
  const code = text.replace(idle, ({ length }) => ' '.repeat(length));
  const sites = changes.map(([pattern, change]) =>
    random.shuffled([...code.matchAll(pattern)].map((match) => ({ match, change }))),
  );
  const inTurn = range(count).flatMap((at) => sites.flatMap((list) => list[at] ?? []));
  return random
    .shuffled(inTurn.slice(0, Math.max(count, changes.length)))
    .slice(0, count)
    .map(({ match, change }) => {
      const rtl = text.slice(0, match.index) + change(match[0]) + text.slice(match.index + match[0].length);
      return { rtl, line: rtl.slice(rtl.lastIndexOf('\n', match.index) + 1, rtl.indexOf('\n', match.index)) };
    });
}

/** Whether the two agree on all that a neighbour may look at, for any inputs and for ever, from a reset of a state of zeros. */
export async function behaveAlike({ netlist, report, verilog }, rtl) {
  const ports = portsOf(netlist);
  const [inputs, outputs] = ['input', 'output'].map((side) => ports.filter(({ direction }) => direction === side));
  const valid = outputs.find(({ name }) => name.endsWith('valid'))?.name;
  const reset = inputs.find(({ name }) => name.startsWith('rst'))?.name;
  const instance = (prefix, module) =>
    `${outputs.map(({ name, width }) => `wire [${width - 1}:0] ${prefix}${name};`).join('\n')}
    ${module} ${prefix}dut (${ports.map(({ name, direction }) => `.${name}(${direction === 'output' ? prefix : ''}${name})`)});`;
  const differs = outputs.map(
    ({ name }) => `(${valid && !/valid|ready|error/.test(name) ? `a_${valid} && ` : ''}a_${name} != b_${name})`,
  );
  const given = (name) => (name === reset ? `given_${name}` : name);
  const miter = `module miter (${inputs.map(({ name, width }) => `input [${width - 1}:0] ${given(name)}`)}, output differs);
    ${reset ? 'reg started; always @(posedge clk) started <= 1;' : 'wire started = 1;'}
    ${reset ? `wire ${reset} = started ? ${given(reset)} : ${Number(reset === 'rst')};` : ''}
    ${instance('a_', report.module)} ${instance('b_', 'mutant')}
    assign differs = started && (${differs.join(' || ')});
  endmodule`;
  const script = [
    'read_verilog a.v b.v miter.v',
    'hierarchy -top miter',
    'proc',
    ...FLATTEN,
    'memory -nordff',
    'async2sync',
    'techmap',
    'dffunmap',
    'setundef -zero -init',
    'aigmap',
    'opt_clean',
    'write_aiger miter.aig',
  ];
  const files = { 'a.v': verilog, 'b.v': rtl.replaceAll(report.module, 'mutant'), 'miter.v': miter };
  const { stdout } = await withScratch(files, async (cwd) => {
    await yosys(script, { cwd });
    return runProcess('yosys-abc', ['-c', `read miter.aig; ${reset ? 'scorr; pdr' : 'iprove'}`], { cwd, timeout: 120 });
  });
  expect(stdout).toMatch(/Property proved|SATISFIABLE|was asserted/);
  return /Property proved|UNSATISFIABLE/.test(stdout);
}

const fails = (check) =>
  check.then(
    () => false,
    (error) => error instanceof CheckError || Promise.reject(error),
  );

export async function fateOf(generated, rtl) {
  const fault = await verify(generated, { rtl, timeout: 120 }).then(
    () => undefined,
    (error) => error,
  );
  // A mutant that does not compile would test nothing.
  if (/does not compile/.test(fault?.message)) return 'illegal';
  if (fault) return fault instanceof CheckError ? 'caught' : Promise.reject(fault);
  if (await fails(prove(generated, { rtl }))) return 'caught';
  return (await behaveAlike(generated, await verilogOf(generated, rtl))) ? 'equivalent' : 'missed';
}

export async function expectNoneMissed(options, count, seed) {
  const generated = generate({ effort: 5, ...options });
  const fates = [];
  for (const { rtl, line } of mutantsOf(generated, count, seed)) fates.push([await fateOf(generated, rtl), line]);
  expect(fates.filter(([fate]) => fate === 'missed')).toEqual([]);
  expect(fates.filter(([fate]) => fate === 'caught').length).toBeGreaterThan(fates.length / 2);
}

/** Every interface, reset style and kind of design, small enough for ABC. */
export const MUTATED_DESIGNS = [
  { m: 3 },
  { m: 3, parallel: 1, interface: 'valid', reset: 'sync-low' },
  { m: 2, chien: true, nroots: 2, pipeline: 2, skid: true },
  { m: 3, beat: 3, tkeep: true, reset: 'async-low' },
  { m: 3, syndromes: true, nroots: 2, beat: 2, pipeline: 1 },
  { m: 3, chien: true, nroots: 2, beat: 2, arch: 'horner', reset: 'async' },
  { m: 2, fold: 'stream' },
  { m: 3, encoder: true, nroots: 4, beat: 2 },
  { m: 2, decoder: true, nroots: 2, beat: 2 },
];
