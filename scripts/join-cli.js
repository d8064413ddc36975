// Joins the command's modules, and those of yargs, into a few files, so that it starts sooner.
// The library stays as tsc wrote it.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { build } from 'rolldown';

const COMMAND = 'dist/cli/main.js';

/** The folders of the packages that were copied in. */
const packages = new Set();

const startSooner = {
  name: 'start-sooner',
  // The help is ASCII, and the real measure compiles large patterns as it loads.
  resolveId: (name) => (name === 'string-width' ? '\0width' : null),
  load(path) {
    if (path === '\0width') return 'export default (text) => text.length;';
    const [folder] = /^.*node_modules\/[^/]+/.exec(path) ?? [];
    if (folder) packages.add(folder);
    if (!path.endsWith('.json')) return null;
    // Data parses far faster as JSON than as code.
    const compact = JSON.stringify(JSON.parse(readFileSync(path, 'utf8')));
    return { code: `export default JSON.parse(${JSON.stringify(compact)});`, moduleType: 'js' };
  },
};

await build({
  input: COMMAND,
  platform: 'node',
  plugins: [startSooner],
  external: (name, importer) =>
    !name.startsWith('.') &&
    !isAbsolute(name) &&
    name !== 'yargs' &&
    !/node_modules\/(yargs|cliui|wrap-ansi|strip-ansi)\//.test(importer),
  output: { dir: 'dist/cli', chunkFileNames: 'chunks/[name].js', minify: { mangle: false, compress: false } },
});
chmodSync(COMMAND, 0o755);

const licenceOf = (folder) =>
  readFileSync(
    join(
      folder,
      readdirSync(folder).find((file) => /^licen[cs]e/i.test(file)),
    ),
    'utf8',
  );
const notices = [...packages].sort().map((folder) => `${folder.split('/').at(-1)}\n\n${licenceOf(folder)}`);
writeFileSync('dist/cli/NOTICES.txt', `The command holds copies of these packages.\n\n${notices.join('\n\n')}`);
