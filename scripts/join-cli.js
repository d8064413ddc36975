// Joins the command's modules, and those of yargs, into a few files, so that it starts sooner.
// The library stays as tsc wrote it.
import { chmodSync, writeFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';
import { copies } from './copies.js';

const COMMAND = 'dist/cli/main.js';

// The help is ASCII, and the real measure compiles large patterns as it loads.
const plainWidth = {
  name: 'plain-width',
  resolveId: (name) => (name === 'string-width' ? '\0width' : null),
  load: (path) => (path === '\0width' ? 'export default (text) => text.length;' : null),
};
const copied = copies();

await build({
  input: COMMAND,
  platform: 'node',
  plugins: [plainWidth, copied],
  external: (name, importer) =>
    !name.startsWith('.') &&
    !isAbsolute(name) &&
    name !== 'yargs' &&
    !/node_modules\/(yargs|cliui|wrap-ansi|strip-ansi)\//.test(importer),
  output: { dir: 'dist/cli', chunkFileNames: 'chunks/[name].js', minify: { mangle: false, compress: false } },
});
chmodSync(COMMAND, 0o755);
writeFileSync('dist/cli/NOTICES.txt', `The command holds copies of these packages.\n\n${copied.notices()}`);
