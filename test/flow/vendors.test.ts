/** No vendor's tool is at hand, so the scripts run under tclsh, and what they declare is held against the RTL's ports. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { writeBundle } from '../../flow/guarded-folder.js';
import { bundleFiles } from '../../flow/bundle.js';
import { PACKAGE_ROOT } from '../../generator/hdl/templates.js';
import { generate } from '../../generator/index.js';
import { SIMULATORS } from '../../sim/bench/simulators.js';
import { withScratch } from '../../system/scratch.js';
import { newFolder } from '../support/cli.js';
import { mutate } from '../support/mutants.js';

async function callsOf(script, ...args) {
  const recorder = join(PACKAGE_ROOT, 'test/support/vendor-commands.tcl');
  const { stdout } = await execa('tclsh', [recorder, ...args], { env: { SCRIPT: script } });
  const calls = stdout.split('\n').map((line) => line.split('\t'));
  return (command) => calls.filter(([name]) => name === command).map((call) => call.slice(1));
}

/** A bundle, and its RTL's ports as a simulator finds them. */
async function bundleOf(options) {
  const generated = generate({ effort: 0, name: 'Core', ...options });
  const folder = newFolder();
  await writeBundle(folder, bundleFiles(generated, { count: 1 }));
  const [simulator, extension] = options.lang ? [SIMULATORS.ghdl, 'vhd'] : [SIMULATORS.icarus, 'v'];
  const ports = await withScratch({ [`rtl.${extension}`]: generated.rtl }, async (cwd) =>
    simulator.ports(cwd, await simulator.elaborate('Core', { cwd })),
  );
  return { generated, folder, ports, source: `Core.${extension}` };
}

const streamRoleOf = (name) => /^([sm]_axis)_(\w+)/.exec(name)?.slice(1);

/** For each port that belongs in an interface of Vivado's: the port, the interface's type and name, and the port's role. */
const wantedMaps = (ports) =>
  ports.flatMap(({ name }) => {
    const [stream, role] = streamRoleOf(name) ?? [];
    if (stream) return [[name, 'xilinx.com:interface:axis:1.0', stream, role.toUpperCase()]];
    if (name === 'clk') return [[name, 'xilinx.com:signal:clock:1.0', name, 'CLK']];
    return name.startsWith('rst') ? [[name, 'xilinx.com:signal:reset:1.0', name, 'RST']] : [];
  });

function wantedParameters(ports) {
  const reset = ports.find(({ name }) => name.startsWith('rst'))?.name;
  return {
    ...(ports.some(({ name }) => streamRoleOf(name)) && { 'clk/ASSOCIATED_BUSIF': 's_axis:m_axis' }),
    ...(reset && {
      'clk/ASSOCIATED_RESET': reset,
      [`${reset}/POLARITY`]: reset === 'rst' ? 'ACTIVE_HIGH' : 'ACTIVE_LOW',
    }),
  };
}

async function checkVivado({ generated, folder, ports, source }) {
  const calls = await callsOf(join(folder, 'Core_vivado.tcl'), 'xc7a35tcpg236-1');
  expect(calls('add_files')).toEqual([[join(folder, source)]]);
  expect(calls('option')).toContainEqual(['create_project', '-part', 'xc7a35tcpg236-1']);
  expect(calls('option')).toContainEqual(['package_project', '-root_dir', join(folder, 'Core_ip')]);
  expect(calls('save_core')).toEqual([['core']]);
  const all = (wanted) => calls('property').filter(([, name]) => name === wanted);
  const valueOf = (object, name) => all(name).find(([found]) => found === object)?.[2];
  expect([valueOf('fileset', 'top'), valueOf('core', 'description')]).toEqual(['Core', generated.report.command]);
  expect(valueOf('core', 'auto_family_support_level')).toBe('level_2');
  const maps = all('physical_name').map(([path, , port]) => {
    const [, bus, role] = path.split('/');
    const type = valueOf(`core/${bus}`, 'bus_type_vlnv');
    expect(valueOf(`core/${bus}`, 'abstraction_type_vlnv')).toBe(type.replace(':1.0', '_rtl:1.0'));
    // A master drives all but the ready.
    const isDriven = ports.find(({ name }) => name === port)?.direction === 'output';
    expect(valueOf(`core/${bus}`, 'interface_mode')).toBe(isDriven !== (role === 'TREADY') ? 'master' : 'slave');
    return [port, type, bus, role];
  });
  expect(maps.sort()).toEqual(wantedMaps(ports).sort());
  const parameters = all('value').map(([path, , value]) => [path.replace('core/', ''), value]);
  expect(Object.fromEntries(parameters)).toEqual(wantedParameters(ports));
}

async function checkDesigner({ generated, folder, ports, source }) {
  const calls = await callsOf(join(folder, 'Core_hw.tcl'));
  const { language, reset } = generated.design;
  expect(calls('add_fileset_file')).toContainEqual([source, language.toUpperCase(), 'PATH', source, 'TOP_LEVEL_FILE']);
  expect(existsSync(join(folder, source))).toBe(true);
  expect(calls('set_fileset_property')).toContainEqual(['QUARTUS_SYNTH', 'TOP_LEVEL', 'Core']);
  const pins = calls('add_interface_port');
  expect(pins.map(([, name, , direction, width]) => [name, direction.toLowerCase(), Number(width)]).sort()).toEqual(
    ports.map(({ name, direction, width }) => [name, direction, width]).sort(),
  );
  const kinds = new Map(calls('add_interface').map(([name, ...kind]) => [name, kind.join(' ')]));
  for (const [bus, port, role] of pins) {
    const [stream, streamRole] = streamRoleOf(port) ?? [];
    const signals = { clk: ['clock end', 'clk'], rst: ['reset end', 'reset'], rst_n: ['reset end', 'reset_n'] };
    expect([kinds.get(bus), role]).toEqual(
      stream
        ? [`axi4stream ${stream === 'm_axis' ? 'start' : 'end'}`, streamRole]
        : (signals[port] ?? ['conduit end', role]),
    );
  }
  expect(new Set(pins.map(([bus, , role]) => `${bus} ${role}`)).size).toBe(pins.length);
  const ties = [...kinds.keys()]
    .filter((bus) => kinds.has('clock') && bus !== 'clock')
    .flatMap((bus) => [
      [bus, 'associatedClock', 'clock'],
      bus === 'reset'
        ? [bus, 'synchronousEdges', reset.startsWith('sync') ? 'BOTH' : 'DEASSERT']
        : [bus, 'associatedReset', 'reset'],
    ]);
  expect(calls('set_interface_property')).toEqual(ties);
}

const DECODER = { m: 3, nroots: 2, decoder: true, erasures: true, showErrors: true, beat: 2, tkeep: true };

describe.each([
  DECODER,
  { ...DECODER, beat: 1, alwaysReady: true, reset: 'async-low', lang: 'vhdl' },
  { m: 3, inputs: '0..2,5', pipeline: 1, reset: 'async', lang: 'vhdl' },
  { m: 3, chien: true, nroots: 2, beat: 2, reset: 'sync-low' },
  { m: 4, bch: 1, decoder: true, interface: 'comb' },
])('%j', (options) => {
  test('is packaged for Vivado with its own ports', async () => checkVivado(await bundleOf(options)));

  test('is described to Platform Designer with its own ports', async () => checkDesigner(await bundleOf(options)));

  test('has interface attributes just if it has streams', async () => {
    const { generated, ports } = await bundleOf(options);
    const pattern = options.lang
      ? /attribute X_INTERFACE_(?<kind>\w+) of (?<port>\w+) : signal is "(?<value>.*)";/g
      : /\(\* X_INTERFACE_(?<kind>\w+) = "(?<value>.*)" \*\)(?=[^]*?put +wire (?:\S+\] )?(?<port>\w+))/g;
    const found = (wanted) =>
      [...generated.rtl.matchAll(pattern)].map(({ groups }) => groups).filter(({ kind }) => kind === wanted);
    const marked = generated.report.interface === 'axis' ? ports : [];
    expect(
      found('INFO')
        .map(({ port, value }) => [port, ...value.split(' ')])
        .sort(),
    ).toEqual(wantedMaps(marked).sort());
    const parameters = found('PARAMETER').flatMap(({ port, value }) =>
      value.split(', ').map((pair) => `${port}/${pair}`.split(' ')),
    );
    expect(Object.fromEntries(parameters)).toEqual(wantedParameters(marked));
  });
});

test.each([
  ['Core_vivado.tcl', checkVivado, 'physical_name m_axis_tlast', 'physical_name s_axis_tlast'],
  ['Core_vivado.tcl', checkVivado, 'ACTIVE_HIGH', 'ACTIVE_LOW'],
  ['Core_vivado.tcl', checkVivado, '-import_files', '-import'],
  ['Core_hw.tcl', checkDesigner, 'tuser Input 2', 'tuser Input 1'],
  ['Core_hw.tcl', checkDesigner, /add_interface_port .*frame_error.*/, ''],
])('a fault in %s is found (%#)', async (file, check, from, to) => {
  const bundle = await bundleOf(DECODER);
  const path = join(bundle.folder, file);
  writeFileSync(path, mutate(readFileSync(path, 'utf8'), from, to));
  await expect(check(bundle)).rejects.toThrow(/expected|no option/);
});
