import { resolveDesign } from '../../generator/index.js';
import type { Proof } from '../../sim/prove.js';
import { checkOutputs, readSource, toJson, writeFiles } from '../../system/files.js';
import { CHECK_FLAGS, valueFlag, type Command } from '../flags.js';
import { generateWithNotes, print } from '../terminal.js';

function coverage({ vectors, cycles, satCycles }: Proof): string[] {
  if (cycles === 0) return ['Covered: every input.'];
  const run = `${vectors} vectors of any data, back to back for ${cycles} cycles after one edge of reset from any state, with the stated latency and interval`;
  if (satCycles === 0)
    return [
      `Covered: ${run}.`,
      'Not covered: longer runs, stalls, later resets, bad frames. verify samples them, and --sat-cycles N checks them.',
    ];
  return [
    `Covered: ${run}.`,
    `Covered by SAT: every pattern of stalls and resets for ${satCycles} cycles, with each vector one of two.`,
    'Not covered: longer runs, and other data under stalls. verify samples them.',
  ];
}

export const proveCommand: Command = {
  usage: 'prove',
  summary: 'prove the Verilog right for all data',
  takesDesign: true,
  flags: {
    ...CHECK_FLAGS,
    'sat-cycles': valueFlag(
      'check the handshake under every stall pattern this long; 0 for no check [default: small designs only]',
    ),
  },
  examples: [['$0 prove --m 8 --parallel 4 --rtl cfft255.v', 'prove a file written earlier']],
  async run(args) {
    const design = resolveDesign(args.design);
    const [rtlPath, report] = ['rtl', 'report'].map((name) => args.text(name));
    checkOutputs([report], [rtlPath]);
    const rtl = rtlPath === undefined ? undefined : readSource(rtlPath);
    const options = { rtl, satCycles: args.integer('sat-cycles', 0, 1000), timeout: args.timeout };
    (await import('../../system/yosys.js')).requireYosys();
    const { prove } = await import('../../sim/prove.js');
    const generated = generateWithNotes(args.design);
    const proof = await prove(generated, options);
    if (report !== undefined) writeFiles([[report, toJson(generated.report)]]);
    print([`PASS: ${design.name} is proved equal to its definition.`, ...coverage(proof), ''].join('\n'));
  },
};
