import { muchSmallerCount } from '../../generator/elaborate.js';
import { checkOutputs, toJson } from '../../system/files.js';
import { valueFlag, type Command } from '../flags.js';
import { deliver, generateWithNotes, note, outputPath } from '../terminal.js';

export const generateCommand: Command = {
  usage: '$0',
  summary: 'print one self-contained Verilog file',
  takesDesign: true,
  flags: {
    output: valueFlag('write the Verilog to this file', { alias: 'o' }),
    report: valueFlag('write the JSON report to this file'),
  },
  examples: [
    ['$0 --m 8 --parallel 4 > cfft255.v', 'the 255-point CFFT, folded'],
    ['$0 --m 8 --arch auto --max-depth 6', 'the smallest circuit, pipelined'],
    ['$0 --code kp4-544-514 --syndromes --beat 32', 'syndromes on AXI4-Stream'],
    ['$0 verify --help', "a command's own flags"],
  ],
  async run(args) {
    const [output, reportPath] = [outputPath(args.text('output')), args.text('report')];
    checkOutputs([output, reportPath]);
    const generated = generateWithNotes(args.design);
    const { design, report } = generated;
    const fewer =
      design.options.arch === undefined && report.arch === 'structured' && muchSmallerCount(design, report.xor2);
    if (fewer)
      note(
        `--arch prime-factor is much smaller: about ${fewer} XOR gates unfolded, where this design has ${report.xor2}`,
      );
    await deliver(output, generated.verilogPieces(), [[reportPath, toJson(report)]]);
  },
};
