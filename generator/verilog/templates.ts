import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type Handlebars from 'handlebars';
import { remember } from '../algebra/lists.js';

const load = createRequire(import.meta.url);

/** The same folder whether the code runs from source or from dist/. */
export const PACKAGE_ROOT = dirname(load.resolve('gen-cfft/package.json'));

export const VERSION = (load('gen-cfft/package.json') as { version: string }).version;

const compiled = new Map<string, HandlebarsTemplateDelegate>();

/** Renders templates/NAME.hbs. Values are escaped in HTML templates only; a value missing from `view` throws. */
export function render(name: string, view: object): string {
  // Handlebars loads on first use, since a sweep's many workers print nothing. Its one-file build loads fastest.
  const compile = (): HandlebarsTemplateDelegate =>
    (load('handlebars/dist/handlebars.js') as typeof Handlebars).compile(
      readFileSync(join(PACKAGE_ROOT, 'templates', `${name}.hbs`), 'utf8'),
      {
        noEscape: !name.endsWith('.html'),
        strict: true,
        knownHelpersOnly: true,
      },
    );
  return remember(compiled, name, compile)(view);
}
