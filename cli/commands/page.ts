import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../generator/hdl/templates.js';
import { checkOutputs } from '../../system/files.js';
import { valueFlag, type Command } from '../flags.js';
import { deliver, outputPath } from '../terminal.js';

export const pageCommand: Command = {
  usage: 'page',
  summary: 'write the generator as one web page that works offline',
  takesDesign: false,
  flags: { output: valueFlag('write the HTML to this file', { alias: 'o' }) },
  examples: [['$0 page -o gen-cfft.html', 'then open it in a browser']],
  async run(args) {
    const output = outputPath(args.text('output'));
    checkOutputs([output]);
    // scripts/join-page.js makes it when the package is built.
    await deliver(output, readFileSync(join(PACKAGE_ROOT, 'dist', 'page.html'), 'utf8'));
  },
};
