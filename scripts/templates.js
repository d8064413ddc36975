import { readdirSync, readFileSync } from 'node:fs';
import Handlebars from 'handlebars';
import { compileOptionsFor } from '../dist/generator/hdl/templates.js';

/** The text of an object that has, for each template whose name matches, a function that gives its compiled form. */
export function compiledTemplates(wanted) {
  const entries = readdirSync('templates', { recursive: true })
    .filter((file) => file.endsWith('.hbs'))
    .map((file) => file.slice(0, -'.hbs'.length))
    .filter((name) => wanted.test(name))
    .sort()
    .map((name) => {
      const template = Handlebars.precompile(readFileSync(`templates/${name}.hbs`, 'utf8'), compileOptionsFor(name));
      return `  ${JSON.stringify(name)}: () => (${template}),\n`;
    });
  return `{\n${entries.join('')}}`;
}
