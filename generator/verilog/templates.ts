import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import Handlebars from 'handlebars';
import { remember } from '../algebra/lists.js';

/** The same folder whether the code runs from source or from dist/. */
export const PACKAGE_ROOT = dirname(createRequire(import.meta.url).resolve('gen-cfft/package.json'));

const compiled = new Map<string, HandlebarsTemplateDelegate>();

/** Renders templates/NAME.hbs. Values are escaped in HTML templates only; a value missing from `view` throws. */
export function render(name: string, view: object): string {
  const load = (): HandlebarsTemplateDelegate =>
    Handlebars.compile(readFileSync(join(PACKAGE_ROOT, 'templates', `${name}.hbs`), 'utf8'), {
      noEscape: !name.endsWith('.html'),
      strict: true,
      knownHelpersOnly: true,
    });
  return remember(compiled, name, load)(view);
}
