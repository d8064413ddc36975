import { resolveDesign } from '../../generator/index.js';
import { checkOutputs, readSource, writeFiles } from '../../system/files.js';
import { toJson } from '../../system/json.js';
import { CHECK_FLAGS, valueFlag, type Command } from '../flags.js';
import { generateWithNotes, note, print } from '../terminal.js';
import { chooseVectors, VECTOR_FLAGS } from '../vector-input.js';

export const verifyCommand: Command = {
  usage: 'verify',
  summary: 'simulate the RTL against golden vectors',
  takesDesign: true,
  flags: {
    sim: valueFlag('icarus, verilator or ghdl [default: icarus, or verilator for a large job; ghdl for VHDL]'),
    ...VECTOR_FLAGS,
    ...CHECK_FLAGS,
    vcd: valueFlag('write the waveform to this file'),
  },
  examples: [['$0 verify --m 8 --parallel 4 --rtl cfft255.v', 'check a file written earlier']],
  async run(args) {
    const design = resolveDesign(args.designFor('rtl'));
    const { requireSimulator, SIMULATOR_NAMES } = await import('../../sim/bench/simulators.js');
    let simulator = args.choice('sim', SIMULATOR_NAMES);
    const [rtlPath, vcd, report] = ['rtl', 'vcd', 'report'].map((name) => args.text(name));
    checkOutputs([vcd, report], [args.matrixFile, rtlPath, args.text('vectors')]);
    const rtl = rtlPath === undefined ? undefined : readSource(rtlPath);
    const options = { simulator, rtl, vcd, timeout: args.timeout, ...(await chooseVectors(args, design)) };
    requireSimulator(design.language, simulator);
    const { verify } = await import('../../sim/bench/verify.js');
    const generated = generateWithNotes(args.designFor('rtl'));
    const result = await verify(generated, {
      ...options,
      onSimulator(chosen, reason) {
        simulator = chosen;
        if (reason) note(reason);
      },
    });
    if (report !== undefined) await writeFiles([[report, toJson(generated.report)]]);
    print(`${result} (${design.name} under ${simulator})\n`);
  },
};
