import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test, vi } from 'vitest';
import { resolveWithCandidates } from '../../generator/designs/resolve.js';
import { longWaitNote } from '../../generator/designs/waiting.js';
import { generate } from '../../generator/index.js';
import { withScratch } from '../../system/scratch.js';
import { expectSuccess, runProcess } from '../../system/tools.js';
import { cli, expectFailure, MAIN, newFolder, succeeds, withOnly } from '../support/cli.js';
import { testEach } from '../support/tiers.js';

describe('generating', () => {
  test('prints the same bytes as the library, and nothing else', async () => {
    const { stdout, stderr } = await succeeds('--m 5 --arch prime-factor --parallel 1 --pipeline 2 --effort 50');
    expect({ stdout, stderr }).toEqual({
      stdout: generate({ m: 5, arch: 'prime-factor', parallel: 1, pipeline: 2, effort: 50 }).verilog,
      stderr: '',
    });
  });

  test("writes a file and a report, and the report's command rebuilds the file", async () => {
    const folder = newFolder();
    const [rtl, json] = ['out.v', 'out.json'].map((name) => join(folder, name));
    expect(
      (await succeeds('--n 5 --root 7 --outputs 4,3,0', ['--poly', 'x^4 + x + 1', '-o', rtl, '--report', json])).stdout,
    ).toBe('');
    const report = JSON.parse(readFileSync(json, 'utf8'));
    expect(report).toMatchObject({
      version: 1,
      module: 'cfft5',
      arch: 'structured',
      m: 4,
      n: 5,
      poly: 19,
      latency: 0,
      interval: 1,
    });
    expect((await succeeds(report.command.replace('gen-cfft', ''))).stdout).toBe(readFileSync(rtl, 'utf8'));
    expect(readdirSync(folder)).toEqual(['out.json', 'out.v']);
  });

  test.each(['0x11d', '285', '0b100011101', "9'h11d", 'x^8+x^4+x^3+x^2+1', '0x1d'])(
    'reads the polynomial %s',
    (poly) => {
      expect(generate({ m: 8, n: 3, poly }).report.poly).toBe(285);
    },
  );

  test('notes a much smaller architecture and copies that it cannot use, on standard error', async () => {
    expect((await succeeds('--m 8')).stderr).toMatch(/^gen-cfft: --arch prime-factor is much smaller[^\n]*\n$/);
    expect((await succeeds('--m 3 --parallel 9')).stderr).toMatch(
      /--parallel 9 is more than --fold planes can use; built 3/,
    );
  });

  test('draws progress on a terminal', async () => {
    const line = `"$NODE" "$MAIN" --m 5 --arch cse -o /dev/null`;
    const { stdout } = await execa('script', ['-qec', line, '/dev/null'], {
      env: { NODE: process.execPath, MAIN },
      input: '',
    });
    expect(stdout).toMatch(/\d+\/\d+ trying/);
  });

  test('ends quietly on a closed pipe', async () => {
    const line = 'set -o pipefail; "$0" "$1" --m 7 --arch structured | head -c 2';
    expect(await execa('bash', ['-c', line, process.execPath, MAIN])).toMatchObject({ stdout: '//', stderr: '' });
  });

  test.each(['', 'model', 'verify', 'prove', 'bundle', 'synth', 'explore', 'complexity'])(
    '%s --help has examples',
    async (command) => {
      expect((await succeeds(`${command} --help`)).stdout).toMatch(new RegExp(`Examples:[^]*gen-cfft ${command}`));
    },
  );
});

test.each([
  ['', /no field is given/],
  ['--m 8 --paralel 4', /unknown flag --paralel; did you mean --parallel\?/],
  ['--m 8 --sim icarus', /belongs to gen-cfft verify/],
  ['verfy --m 3', /did you mean the command verify/],
  ['--m 17', /from 1 to 16/],
  ['--m 4.5', /whole number/],
  ['--m', /following: m/],
  ['--m 3 --m 4', /more than once/],
  ['--poly 0x11c', /reducible/],
  ['--m 4 --poly 0x11d', /degree 8, but --m is 4/],
  ['--m 4 --alpha 8', /not a primitive element/],
  ['--m 8 --n 16', /does not divide.*3, 5, 15, 17, 51, 85, 255/],
  ['--m 16', /size limit of 4095.*add --arch auto --beat 1/],
  ['--m 4 --root 3', /shares the factor 3/],
  ['--m 3 --name module', /keyword/],
  ['--m 3 --name a;b', /not an identifier/],
  ['--m 12 --arch direct', /size limit.*--arch prime-factor works/],
  ['--m 4 --arch additive --parallel 2', /nothing that --parallel can fold.*works/],
  ['--m 4 --parallel 2 --fold blocks', /--arch prime-factor works/],
  ['--m 4 --arch horner', /needs --syndromes --interface axis/],
  ['--m 4 --parallel 2 --interface comb', /needs a clock/],
  ['--m 4 --pipeline 2 --max-depth 4', /give one of them/],
  ['--m 4 --beat 2 --max-depth 2', /out of reach.*--max-depth \d+ works/],
  ['--m 4 --inputs 0..15', /index 15 is out of range/],
  ['--m 4 --outputs 1,0..3', /index 1 is repeated/],
  ['--m 4 --syndromes --nroots 15', /less than the length/],
  ['--m 4 --syndromes --nroots 2 --length 16', /above 2\^4-1/],
  ['--m 4 --chien --nroots 2 --prim 5', /shares the factor 5/],
  ['--code dvb --syndromes', /unknown; choose from ccsds-255-223.*kp4-544-514/],
  ['--code dvb-204-188 --syndromes --fcr 1', /contradicts --code/],
  ['--code dvb-204-188', /add --syndromes or --chien/],
  ['--code dvb-204-188 --syndromes --dual-basis', /CCSDS field/],
  ['--m 3 -o /no/such/folder/x.v', /no such file or folder/],
  ['verify --m 3 --count 0', /--count takes/],
  ['verify --m 3 --rtl /no/such/file', /cannot read/],
  ['bundle --m 3', /-o DIR/],
  ['synth --m 3 --target asic', /add --liberty/],
  ['synth --m 3 --target asic --liberty /dev/null', /no library with cells/],
  ['synth --m 3 --part hx1k', /goes with --target ice40/],
  ['explore --m 3 --pipeline 1,x', /--pipeline takes a whole number/],
  ['explore --m 12 --arch direct', /size limit/],
  ['complexity --from 5 --to 4', /above --to/],
])('gen-cfft %s is bad usage', async (line, cause) => expectFailure(await cli(line), 2, cause));

describe('files', () => {
  test('a failure leaves an existing file alone, and one name cannot serve twice', async () => {
    const folder = newFolder();
    const [path, link] = ['old.v', 'link.v'].map((name) => join(folder, name));
    writeFileSync(path, 'old');
    symlinkSync(path, link);
    expectFailure(await cli('--m 4 --n 4 -o', [path]), 2, /does not divide/);
    expectFailure(await cli('--m 3 -o', [path, '--report', join(folder, 'missing', 'r.json')]), 2, /cannot write/);
    expectFailure(await cli('--m 3 -o', [path, '--report', link]), 2, /two purposes/);
    expectFailure(await cli('verify --m 3 --rtl', [path, '--vcd', path]), 2, /two purposes/);
    expect(readFileSync(path, 'utf8')).toBe('old');
  });

  test.each(['SIGINT', 'SIGTERM'])('%s while a file is written leaves the old one, and no draft', async (signal) => {
    const folder = newFolder();
    const [path, pipe] = ['old.v', 'report'].map((name) => join(folder, name));
    writeFileSync(path, 'old');
    // The report is written after the RTL, and a pipe that nobody reads holds it up.
    await execa('mkfifo', [pipe]);
    const run = cli('--m 3 -o', [path, '--report', pipe]);
    await vi.waitUntil(() => readdirSync(folder).length === 3, { timeout: 60_000 });
    run.kill(signal);
    expect((await run).signal).toBe(signal);
    expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['old.v', 'report'], 'old']);
  });

  test('model reads a pipe or a file', async () => {
    const path = join(newFolder(), 'in.txt');
    writeFileSync(path, '0 1 0 0 0 0 0\n');
    expect((await succeeds('model --m 3', [path])).stdout).toBe('1 2 4 3 6 7 5\n');
    expect((await succeeds('model --m 8 --n 3 --radix 10', [], { input: '10, 0, 0' })).stdout).toBe('0a 0a 0a\n');
    expectFailure(await cli('model --m 3', [], { input: '0 1 0 0 0 0 0\n1 2\n' }), 2, /line 2: found 2 symbols/);
  });

  test.each(['verify', 'prove'])('%s passes a saved file and exits 1 on a corrupted one', async (command) => {
    const path = join(newFolder(), 'design.v');
    const { verilog } = generate({ m: 4, parallel: 2 });
    writeFileSync(path, `\ufeff${verilog.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect((await succeeds(`${command} --m 4 --parallel 2 --rtl`, [path])).stdout).toMatch(/^PASS/);
    for (const corrupted of [verilog.replace(/(?<= = .*) \^ /, ' & '), verilog.slice(0, 5000)]) {
      writeFileSync(path, corrupted);
      expectFailure(await cli(`${command} --m 4 --parallel 2 --rtl`, [path]), 1, /FAIL/);
    }
  });

  testEach(['icarus'], ['verilator'])('verify under %s takes vectors and writes a waveform', async (simulator) => {
    const folder = newFolder();
    const [vectors, vcd] = ['in.csv', 'waves.vcd'].map((name) => join(folder, name));
    writeFileSync(vectors, '1,2,3\n3,2,1\n');
    const { stdout } = await succeeds(
      `verify --m 2 --parallel 1 --sim ${simulator} --vectors`,
      [vectors, '--vcd', vcd],
      { env: { TMPDIR: folder } },
    );
    expect(stdout).toMatch(/^PASS: 2 vectors/);
    expect(existsSync(vcd) && readFileSync(vcd, 'utf8')).toMatch(/\$scope module addnet/);
  });
});

test.each([
  ['verify --m 3', /apt-get install iverilog/],
  ['verify --m 3 --sim verilator', /apt-get install verilator/],
  ['synth --m 3 --target asic --liberty /usr/share/qflow/tech/osu018/osu018_stdcells.lib', /apt-get install opensta/],
])('%s exits 3 without its tool', async (line, cause) => expectFailure(await cli(line, [], withOnly()), 3, cause));

describe('temporary files', () => {
  const FULL = /no room for temporary files in "\/.*; free some space, or set TMPDIR/;

  test('a full disk is named, whether we write to it or a tool does', async () => {
    await expect(withScratch({}, async () => writeFileSync('/dev/full', 'text'))).rejects.toThrow(FULL);
    const copy = async (cwd) => expectSuccess('cp', await runProcess('cp', ['rtl.v', '/dev/full'], { cwd }));
    await expect(withScratch({ 'rtl.v': 'text' }, copy)).rejects.toThrow(FULL);
  });

  test('a TMPDIR that is missing is named', async () =>
    expectFailure(await cli('verify --m 2', [], { env: { TMPDIR: '/no/such' } }), 3, /"\/no\/such".* does not exist/));
});

describe('a long wait', () => {
  testEach(['--m 16 --nroots 2000 --decoder'], ['--m 16 --arch auto --beat 1 --for lut6 --max-levels 3'])(
    'for %s is told before it starts, with no terminal',
    async (line) => {
      const run = cli(line);
      const [first] = await once(run.stderr, 'data');
      run.kill();
      expect(String(first)).toMatch(/^gen-cfft: this design is large, so generating it may take a minute or more/);
      expect((await run).stdout).toBe('');
    },
  );

  test.each([
    [{ m: 8, parallel: 4 }, undefined],
    [{ m: 12 }, undefined],
    [{ code: 'dvb-204-188', decoder: true, for: 'lut6', maxLevels: 3 }, undefined],
    [{ m: 8, arch: 'cse', effort: 100_000 }, expect.stringMatching(/^--effort 100000 is high/)],
  ])('is foretold for %j only if it is likely', (options, note) => {
    const { design, candidates } = resolveWithCandidates(options);
    expect(longWaitNote(design, candidates)).toEqual(note);
  });
});
