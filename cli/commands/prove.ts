import { resolveDesign } from '../../generator/index.js';
import { coverageOf } from '../../sim/proof/coverage.js';
import { checkOutputs, readSource, writeFiles } from '../../system/files.js';
import { toJson } from '../../system/json.js';
import { CHECK_FLAGS, valueFlag, type Command } from '../flags.js';
import { generateWithNotes, print } from '../terminal.js';

export const proveCommand: Command = {
  usage: 'prove',
  summary: 'prove the RTL right for all data',
  takesDesign: true,
  flags: {
    ...CHECK_FLAGS,
    'sat-cycles': valueFlag(
      'check every stall pattern this long; 0 for no check [default: as far as a few seconds allow]',
    ),
  },
  examples: [['$0 prove --m 8 --parallel 4 --rtl cfft255.v', 'prove a file written earlier']],
  async run(args) {
    const design = resolveDesign(args.designFor('rtl'));
    const [rtlPath, report] = ['rtl', 'report'].map((name) => args.text(name));
    checkOutputs([report], [args.matrixFile, rtlPath]);
    const rtl = rtlPath === undefined ? undefined : readSource(rtlPath);
    const options = { rtl, satCycles: args.integer('sat-cycles', 0, 100_000), timeout: args.timeout };
    (await import('../../system/yosys.js')).requireYosys(design.language);
    const { prove } = await import('../../sim/proof/prove.js');
    const generated = generateWithNotes(args.designFor('rtl'));
    const proof = await prove(generated, options);
    if (report !== undefined) await writeFiles([[report, toJson(generated.report)]]);
    print(`${coverageOf(design, proof).join('\n')}\n`);
  },
};
