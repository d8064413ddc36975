import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type Handlebars from 'handlebars';
import { remember } from '../algebra/lists.js';

const load = createRequire(import.meta.url);

/** The same folder whether the code runs from source or from dist/. */
export const PACKAGE_ROOT = dirname(load.resolve('gen-cfft/package.json'));

export const VERSION = (load('gen-cfft/package.json') as { version: string }).version;

/** Values are escaped in HTML templates only, and one that is missing from the view throws. */
export const compileOptionsFor = (name: string): CompileOptions => ({
  noEscape: !name.endsWith('.html'),
  strict: true,
  knownHelpersOnly: true,
});

/** Handlebars loads on first use, since a sweep's many workers print nothing. Its one-file builds load fastest. */
function compile(name: string): HandlebarsTemplateDelegate {
  if (import.meta.url.endsWith('.ts')) {
    const source = readFileSync(join(PACKAGE_ROOT, 'templates', `${name}.hbs`), 'utf8');
    return (load('handlebars/dist/handlebars.js') as typeof Handlebars).compile(source, compileOptionsFor(name));
  }
  const built = load(join(PACKAGE_ROOT, 'dist', 'templates.cjs')) as Record<string, () => TemplateSpecification>;
  return (load('handlebars/dist/handlebars.runtime.js') as typeof Handlebars).template(built[name]());
}

const compiled = new Map<string, HandlebarsTemplateDelegate>();

/** Renders templates/NAME.hbs. */
export const render = (name: string, view: object): string => remember(compiled, name, () => compile(name))(view);
