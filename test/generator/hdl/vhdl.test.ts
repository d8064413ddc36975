import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { synthesize } from '../../../flow/synth.js';
import { PRINTERS } from '../../../generator/hdl/index.js';
import { Namespace } from '../../../generator/hdl/names.js';
import { Builder, generate } from '../../../generator/index.js';
import { constant } from '../../../generator/netlist/ir.js';
import { CheckError, prove, verify } from '../../../sim/index.js';
import { refusalOf, seeded } from '../../support/arbitraries.js';
import { cli, expectFailure, newFolder, succeeds, withOnly } from '../../support/cli.js';
import { firstXorAs, inverted, replaced, stuckAt, withFault } from '../../support/faults.js';
import { CONTROL_FAULTS, mutate } from '../../support/mutants.js';
import { analysisOf, areEquivalent, checkVhdl, everyKind } from '../../support/vhdl.js';
import { SLOW } from '../../support/tiers.js';

const inVhdl = (options) => generate({ effort: 0, lang: 'vhdl', ...options });

test.each(Object.entries(everyKind(7)))('%s in VHDL pass every check, and equal their Verilog', (_, designs) =>
  fc.assert(
    fc.asyncProperty(designs, (options) => checkVhdl(options, 3)),
    seeded(3, 1),
  ),
);

test.each([
  ['kept LUTs, and a name with capitals', { m: 2, nroots: 2, decoder: true, for: 'lut6', maxLevels: 4, name: 'My_RS' }],
  ['tables and memories', { m: 4, fold: 'stream', beat: 2, reset: 'async-low' }],
])('so does a design with %s', (_, options) => checkVhdl({ effort: 0, ...options }, 3));

test.each(['sync', 'async-low'])(
  'what is awkward in VHDL or in GHDL equals its Verilog, with a reset that is %s',
  async (reset) => {
    const builder = new Builder();
    const [a, b] = ['a', 'b'].map((name) => builder.input(name, 40));
    const [wide, ones] = [constant(0x9123456789n, 40), constant(2n ** 40n - 1n, 40)];
    const table = (name, address, width, values) =>
      builder.word({ kind: 'table', name, width, operands: [address], values });
    const results = [
      builder.xor('masked', a, wide),
      builder.register('held', builder.add('sum', b, wide), { reset: true, resetValue: 2n ** 39n + 1n }),
      builder.mux(
        'chosen',
        builder.less('low', a, wide),
        builder.mux('inner', a[0], ones, b),
        builder.add('down', a, ones),
      ),
      builder.xor(
        'both',
        [builder.equal('same', [a[1], b[2]], [b[0], a[3]])],
        [builder.less('bit_less', [a[2]], [b[1]])],
      ),
      builder.and('carryless', builder.add('bit_sum', [a[4]], [b[4]]), [a[5]]),
      table('pair', [a[6]], 3, [5n, 2n]),
      table('short', b.slice(0, 3), 1, [1n, 0n, 1n]),
      table('long', [a[7], b[7]], 36, [2n ** 35n, 7n, 2n ** 33n]),
    ];
    results.forEach((signal, at) => builder.output(`y${at}`, signal));
    builder.output('padded', [a[0], ...wide, b[0]]);
    const netlist = { top: builder.finish('awkward', ''), reset };
    const [verilog, rtl] = ['verilog', 'vhdl'].map((language) =>
      [...PRINTERS[language].file('', netlist, {})].join(''),
    );
    expect(await analysisOf(rtl)).toBe('');
    expect(await areEquivalent({ design: { name: 'awkward', language: 'vhdl' }, verilog, rtl })).toBe(true);
  },
);

test('a comment on a register stays with its declaration, and none is left with nothing under it', () => {
  const { rtl } = inVhdl({ m: 4, nroots: 4, decoder: true, beat: 4 });
  expect(rtl).toMatch(/signal theta_ring +: .*; -- Their thetas/);
  expect(rtl).not.toMatch(/^ +--.*\n\n/m);
});

describe('names', () => {
  test('keep apart in any letter case, and avoid what VHDL forbids', () => {
    const scope = new Namespace('vhdl');
    const wishes = ['sum', 'SUM', 'Signal', 'wire', 'unsigned', '_a__b_', 'a_b'];
    expect(wishes.map((wish) => scope.claim(wish)).join(' ')).toBe(
      'sum SUM_v2 Signal_v2 wire_v2 unsigned_v2 a_b a_b_v2',
    );
  });

  test.each([
    ['Entity', /VHDL keyword/],
    ['a__b', /underscore/],
    ['dft_', /underscore/],
    ['_dft', /underscore/],
    ['IEEE', /libraries/],
    ['In_Data', /name of a port/],
  ])('%s is refused for VHDL alone', (name, cause) => {
    expect(refusalOf({ m: 3, name, lang: 'vhdl' })).toMatch(cause);
    expect(refusalOf({ m: 3, name })).toBeUndefined();
  });

  test.each(['rtl', 'u', 'words', 'value', 'line', 'M', 'dut'])(
    '%s clashes with nothing that is printed',
    async (name) =>
      expect(await verify(inVhdl({ m: 2, fold: 'stream', for: 'lut4', name }), { count: 1 })).toMatch(/^PASS/),
  );
});

describe('a mutant is caught', () => {
  const HANDSHAKE = { m: 3, pipeline: 2 };
  const DECODER = { m: 3, nroots: 2, decoder: true, beat: 2, showErrors: true };

  test.each([
    ...CONTROL_FAULTS,
    { name: 'a wrong gate', options: { m: 3 }, fault: firstXorAs('or'), bench: /symbol \d: expected/ },
    {
      name: 'a ready that is no register',
      options: { ...HANDSHAKE, skid: true },
      fault: replaced('in_ready', (ready, { and }) => and(ready, 'out_ready')),
      bench: /follows/,
    },
  ])('by verify and prove: $name', async ({ options, fault, bench }) => {
    const generated = inVhdl(options);
    const rtl = withFault(generated, fault);
    await expect(verify(generated, { rtl })).rejects.toThrow(bench);
    await expect(prove(generated, { rtl })).rejects.toThrow(CheckError);
  });

  test.each([
    ['a late asynchronous reset', { ...HANDSHAKE, reset: 'async' }, /\(clk, rst\)/g, '(clk)', /before an edge/],
    [
      'a port that is too wide',
      { m: 2, arch: 'direct' },
      /(?<=in_data +: in {2}std_logic_vector\()5/,
      '6',
      /no 6-bit input in_data/,
    ],
    ['a port too many', { m: 2 }, /(?=in_data +: in)/, 'spare : out std_logic; ', /port spare/],
  ])('by verify and prove: %s', async (_, options, from, to, cause) => {
    const generated = inVhdl(options);
    const rtl = mutate(generated.rtl, from, to);
    await expect(verify(generated, { rtl })).rejects.toThrow(cause);
    await expect(prove(generated, { rtl })).rejects.toThrow(CheckError);
  });

  test.each([
    ['a wrong status', DECODER, inverted('m_axis_tuser'), /m_axis_tuser/],
    ['wrong errors', DECODER, stuckAt('out_errors', 0), /out_errors/],
    ['a wrong status in a run', { ...DECODER, gapless: true }, inverted('m_axis_tuser'), /m_axis_tuser/],
    ['a bad shape that passes', { ...DECODER, variableLength: 4 }, stuckAt('frame_error', 0), /frame_error/],
  ])('by verify: %s', (_, options, fault, cause) => {
    const generated = inVhdl(options);
    return expect(verify(generated, { rtl: withFault(generated, fault) })).rejects.toThrow(cause);
  });

  test.each([
    [' xor ', ' or '],
    ['rising_edge', 'falling_edge'],
    [/(?<=if rst = '1' then\s+\w+ <= ')0/, '1'],
    ["if rst = '1'", "if rst = '0'"],
  ])('by the comparison with the Verilog: %s', async (from, to) => {
    const generated = inVhdl({ ...HANDSHAKE, reset: 'async' });
    expect(await areEquivalent(generated, mutate(generated.rtl, from, to))).toBe(false);
  });
});

describe('prove refuses', () => {
  const generated = inVhdl({ m: 3, n: 7 });
  const edited = (declarations, statement) =>
    mutate(
      generated.rtl,
      /(architecture rtl of cfft7 is\n)([^]*)out_data <= ([^;]*);/,
      `$1 signal y : std_logic_vector(20 downto 0); ${declarations}\n$2 y <= $3; ${statement}`,
    );
  const [, label, port] = /(\w+) : entity work[^;]*?(\w+) => \w+\n {2}\);(?![^]*end entity)/.exec(generated.rtl);

  test.each([
    ['', 'with in_data(1 downto 0) select out_data <= y when "00", y when "01", y when others;', /when others/],
    [
      'signal w : std_logic_vector(41 downto 0);',
      `w <= (y & y) xor "1${'0'.repeat(41)}"; out_data <= w(20 downto 0);`,
      /32 bits/,
    ],
    [
      `signal ${label}_${port} : std_logic;`,
      `${label}_${port} <= y(0); out_data <= y(20 downto 1) & ${label}_${port};`,
      /rename/,
    ],
    ['', 'process (in_data) begin out_data <= y; end process;', /process \(in_data\).*simulation and synthesis/],
    ['', 'out_data <= y after 1 ns;', /simulation and synthesis/],
    [
      '',
      'out_data <= y;\n-- synthesis translate_off\nout_data <= not y;\n-- synthesis translate_on',
      /simulation and synthesis/,
    ],
  ])('what GHDL would not translate faithfully (%#)', (declarations, statement, cause) =>
    expect(prove(generated, { rtl: edited(declarations, statement) })).rejects.toThrow(cause),
  );

  test('no harmless edit', () =>
    expect(prove(generated, { rtl: edited('', 'out_data <= y;') })).resolves.toBeDefined());
});

test('synth keeps the LUTs, as it does in the Verilog', SLOW, async () => {
  const options = { m: 4, arch: 'auto', for: 'lut4', effort: 0 };
  const [verilog, vhdl] = await Promise.all(
    [generate(options), inVhdl(options)].map((generated) => synthesize(generated, { target: 'ice40' })),
  );
  expect([vhdl.luts, vhdl.depth]).toEqual([verilog.luts, verilog.depth]);
});

test.each([verify, prove])(
  'a check takes VHDL in capitals, and says when a file is in the other language (%#)',
  async (check) => {
    const [vhdl, verilog] = [inVhdl, generate].map((make) => make({ m: 2, beat: 2, name: 'Dft' }));
    await check(vhdl, { rtl: vhdl.rtl.toUpperCase() });
    await expect(check(vhdl, { rtl: verilog.rtl })).rejects.toThrow(/give --lang verilog/);
    await expect(check(verilog, { rtl: vhdl.rtl })).rejects.toThrow(/give --lang vhdl/);
    await expect(check(vhdl, { rtl: mutate(vhdl.rtl, 'frame_error <=', 'frame_eror <=') })).rejects.toThrow(
      /:\n +rtl.vhd:\d+:\d+: no declaration for "frame_eror"$/,
    );
  },
);

describe('the command', () => {
  test('takes the language from the name of the file', async () => {
    const path = join(newFolder(), 'dft.VHD');
    await succeeds('--m 3 --effort 0 -o', [path]);
    expect(readFileSync(path, 'utf8')).toBe(inVhdl({ m: 3 }).rtl);
    // As an editor on Windows saves it.
    writeFileSync(path, `\ufeff${readFileSync(path, 'utf8').replaceAll('\n', '\r\n')}`);
    expect((await succeeds('verify --m 3 --effort 0 --rtl', [path])).stdout).toMatch(/^PASS.*under ghdl/);
    expect((await succeeds('prove --m 3 --effort 0 --rtl', [path])).stdout).toMatch(/^PASS[^]*Trusted: GHDL/);
    expectFailure(await cli('verify --m 3 --name other --rtl', [path]), 1, /does not compile/);
  });

  test.each([
    ['--m 3 --lang vhdl --timescale 1ns/1ps', /VHDL needs none/],
    ['verify --m 3 --lang vhdl --sim icarus', /use --sim ghdl/],
    ['verify --m 3 --sim ghdl', /use --sim icarus or verilator/],
  ])('refuses %s', async (line, cause) => expectFailure(await cli(line), 2, cause));

  test.each(['verify', 'prove', 'synth'])('%s names the package of a missing GHDL', async (command) =>
    expectFailure(
      await cli(`${command} --m 2 --lang vhdl`, [], withOnly('yosys')),
      3,
      /install the package ghdl-mcode/,
    ),
  );

  test('bundles VHDL throughout, with a bench that runs appended vectors', async () => {
    const design = '--m 3 --decoder --nroots 2 --erasures';
    const folder = newFolder();
    await succeeds(`bundle ${design} --lang vhdl --name rs --count 3 -o`, [folder]);
    expect(readdirSync(folder).filter((name) => /\.v/.test(name))).toEqual(['rs.vhd', 'rs_tb.vhd']);
    const core = parse(readFileSync(join(folder, 'rs.core'), 'utf8'));
    expect([core.filesets.rtl, core.targets.sim.flow_options.tool]).toEqual([
      { files: ['rs.vhd'], file_type: 'vhdlSource' },
      'ghdl',
    ]);
    const make = (...args) => execa('make', args, { cwd: folder, reject: false });
    const append = (file, text) => writeFileSync(join(folder, file), text, { flag: 'a' });
    expect(await make('lint', 'sim')).toMatchObject({ exitCode: 0, stderr: '' });
    const line = '0 0 5? 0 1? 0 0';
    append('rs_inputs.hex', `\n// mine\r\n${line}\r\n`);
    expect(await make()).toMatchObject({
      exitCode: 2,
      stdout: expect.stringMatching(/FAIL: vector 3 has 7 input symbols, 0 exp/),
    });
    append('rs_expected.hex', (await succeeds(`model ${design}`, [], { input: line })).stdout);
    expect((await make('STD=08')).stdout).toContain('PASS: 4 vectors');
    append('rs_inputs.hex', '0 0 9');
    expect((await make()).stdout).toMatch(/FAIL: vector 4 .* not a hex symbol of 3 bits/);
  });
});
