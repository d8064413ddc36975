// Compiles the templates when the package is built, so that a run needs only Handlebars's small runtime.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import Handlebars from 'handlebars';
import { compileOptionsFor } from '../dist/generator/hdl/templates.js';

const entries = readdirSync('templates', { recursive: true })
  .filter((file) => file.endsWith('.hbs'))
  .sort()
  .map((file) => {
    const name = file.slice(0, -'.hbs'.length);
    const template = Handlebars.precompile(readFileSync(`templates/${file}`, 'utf8'), compileOptionsFor(name));
    return `  ${JSON.stringify(name)}: () => (${template}),\n`;
  });
writeFileSync('dist/templates.cjs', `module.exports = {\n${entries.join('')}};\n`);
