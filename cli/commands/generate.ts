import { smallerDesignNotes } from '../../generator/designs/advice.js';
import { checkOutputs } from '../../system/files.js';
import { toJson } from '../../system/json.js';
import { valueFlag, type Command } from '../flags.js';
import { deliver, generateWithNotes, note, outputPath } from '../terminal.js';

export const generateCommand: Command = {
  usage: '$0',
  summary: 'print one self-contained file of Verilog or VHDL',
  takesDesign: true,
  flags: {
    output: valueFlag('write the RTL to this file', { alias: 'o' }),
    report: valueFlag('write the JSON report to this file'),
  },
  examples: [
    ['$0 --m 8 --parallel 4 > cfft255.v', 'the 255-point CFFT, folded'],
    ['$0 --m 8 --arch auto --for lut6', 'the fewest LUTs'],
    ['$0 --m 8 --arch auto --for gates --max-depth 6', 'the fewest transistors, pipelined'],
    ['$0 --code kp4-544-514 --decoder --beat 32', 'a Reed-Solomon decoder on AXI4-Stream'],
    ['$0 --code nand-512-8 --decoder --beat 8', 'a BCH decoder for flash pages'],
    ['$0 --code secded-72-64 --decoder --interface comb', 'a decoder with no clock'],
    ['$0 --m 8 --arch auto -o cfft255.vhd', 'VHDL, since the file is named so'],
    ['$0 verify --help', "a command's own flags"],
  ],
  async run(args) {
    const [output, reportPath] = [outputPath(args.text('output')), args.text('report')];
    checkOutputs([output, reportPath], [args.matrixFile]);
    const generated = generateWithNotes(args.designFor('output'));
    smallerDesignNotes(generated).forEach(note);
    await deliver(output, generated.rtlPieces(), [[reportPath, toJson(generated.report)]]);
  },
};
